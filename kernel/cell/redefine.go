package cell

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

var derivativesOfFunctions = []string{"deriv", "difff", "grad", "jacobian"}

// noteDerivativeRule is for deriv(f) = E, written to give f a derivative. A deriv of the user's own uses its
// parameter f, so there is a note only if d does not, or if f is the name of a function already.
func (c *call) noteDerivativeRule(d engine.Definition) {
	lambda := d.Value.Term
	if !slices.Contains(derivativesOfFunctions, d.Name) || lambda.Kind != term.Lambda || !strings.HasPrefix(d.Place.Text(), d.Name+"(") {
		return
	}
	f := lambda.Atom.Name
	defined, isDefined := c.engine.Lookup(f)
	builtin, _ := engine.LookupBuiltin(f)
	isFunction := isDefined && defined.Value.Term.Kind == term.Lambda || builtin.Arity > 0
	if isFunction || !terms.Mentions(lambda.Left, f) {
		c.out.Note(fmt.Sprintf("this defines %s anew, for every function; to give %s a derivative of your own, write g = custom_jvp(%s, λx.λv.slope*v)", d.Name, f, f))
	}
}
