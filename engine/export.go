package engine

import (
	"context"

	"example.com/srl/engine/internal/export"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// ExportOptions say what code to write.
type ExportOptions struct {
	Language string // "python", "go" or "c"; or "csv", for the numbers of a vector or a matrix
	Name     string // of the function; it is changed if the language forbids it
	Simplify bool

	//lint:ignore U1000 private.Of opens it.
	exportOptionsFields
}

type exportOptionsFields = private.Fields[struct {
	// Like, if it has a Term, lists examples of the first arguments. The code takes lists of their shapes.
	Like Expression
}]

// Export returns a source file with one function, which computes the normal form
// of x and names shared work once. It takes x's parameters, then x's symbols in
// alphabetical order.
func (e *Engine) Export(ctx context.Context, x Expression, options ExportOptions) (code string, err error) {
	like := private.Of(&options).Like
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		program.GuardFormulas()
		linkSubject := program.Link
		if like.Term != nil || x.Term.Kind == term.Var && e.definitions[x.Term.Atom.Name] == nil {
			linkSubject = program.LinkFunction // A name of the library, all alone, is the function to export.
		}
		t := linkSubject(x)
		var examples *term.Term
		if like.Term != nil {
			examples = program.Link(like)
		}
		normalize := e.restarting(m, program)
		result := func(t *term.Term) *term.Term {
			normal := normalize(t)
			program.ReviewFormula(normal)
			if options.Simplify {
				return simplify.Simplify(m, normal)
			}
			return normal
		}
		if options.Language == "csv" {
			code = export.CSV(m, result(t))
			return
		}
		signature := export.NewSignature(m, program, t, examples, normalize)
		failure := fault.Catch(func() { code = export.Code(m, options.Language, options.Name, signature, result(signature.Apply(t))) })
		if failure != nil {
			panic(signature.Explain(failure))
		}
	})
	return code, err
}

// restarting returns a function that normalizes on one machine, so that each definition
// is evaluated once. After a failure, which spoils a machine, it takes a new one.
func (e *Engine) restarting(m *meter.Meter, program *link.Program) func(*term.Term) *term.Term {
	var idle normalizer
	return func(t *term.Term) *term.Term {
		machine := idle
		if machine == nil {
			machine = e.machine(m, program)
		}
		idle = nil
		normal := machine.Normalize(t)
		idle = machine
		return normal
	}
}
