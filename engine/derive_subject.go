package engine

import (
	"fmt"
	"slices"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// A subject is what Derive has been given, read as a formula or an equation in symbols.
type subject struct {
	meter   *meter.Meter
	formula *term.Term
	// name is the y or the f(x) that the formula goes by, or nil.
	name *term.Term
	// The wanted variables are all of them, or the one that was asked for.
	variables, wanted []*term.Atom
	dependents        []*term.Atom
	// solves is set if the formula is an equation that defines the first dependent.
	solves bool
	point  []exchange.Equation
	notes  []string

	books  map[*term.Atom]*calculus.Book
	slopes map[*term.Atom]*term.Term // the first derivatives that an equation has given
}

func (e *Engine) readSubject(m *meter.Meter, x Expression, options DeriveOptions) *subject {
	program := e.newExactProgram(m)
	for _, name := range append([]string{options.Wrt}, options.Implicit...) {
		program.KeepSymbol(name)
	}
	s := &subject{meter: m, books: map[*term.Atom]*calculus.Book{}, slopes: map[*term.Atom]*term.Term{}}
	body := x
	if options.Implicit == nil {
		s.name, body = splitName(m, program, x, options.Wrt)
	}
	expressions := []Expression{body}
	if options.At != nil {
		expressions = append(expressions, *options.At)
	}
	linked := program.LinkAll(expressions...)
	s.notes = append(program.Notes(), notesOnSubject(program, linked[0])...)
	s.readFormula(program, linked[0], e.nameIn(x))
	written, _ := terms.Sides(body.Term)
	evaluated, _ := terms.Sides(s.formula)
	isDecided := written != nil && evaluated == nil
	_, definesX := e.Lookup("x")
	if (s.variables == nil || isDecided) && options.Wrt == "" && definesX {
		options.Wrt = "x" // An earlier x = 3 should not make a constant of x^2.
		return e.readSubject(m, x, options)
	}
	if isDecided {
		panic(fault.New(fault.Usage, "both sides of this equation are numbers, so it has no variable"))
	}
	s.readDependents(options)
	s.chooseVariables(program, options.Wrt)
	if options.At != nil {
		s.readPoint(exactForm(m, program, linked[1]), options.At.Place)
	}
	return s
}

// nameIn returns the name that x is, if that is a definition or a built-in.
func (e *Engine) nameIn(x Expression) string {
	if x.Term.Kind != term.Var {
		return ""
	}
	name := x.Term.Atom.Name
	_, isDefined := e.Lookup(name)
	if isDefined || library.Public(name) != nil {
		return name
	}
	return ""
}

// splitName splits y = E or f(x) = E, where the name is not the variable and E does not mention it. Anything else has no name.
func splitName(m *meter.Meter, program *link.Program, x Expression, variable string) (name *term.Term, body Expression) {
	left, right := terms.Sides(x.Term)
	if left == nil {
		return nil, x
	}
	head, parameters := left.Spine()
	isNoVariable := func(t *term.Term) bool { return t.Kind != term.Var }
	if isNoVariable(head) || slices.ContainsFunc(parameters, isNoVariable) {
		return nil, x
	}
	if head.Atom.Name == variable || library.Public(head.Atom.Name) != nil || terms.Mentions(right, head.Atom.Name) {
		return nil, x
	}
	name = term.NewVar(&term.Atom{Name: head.Atom.Name})
	for _, parameter := range parameters {
		program.KeepSymbol(parameter.Atom.Name)
		name = term.NewApply(name, term.NewVar(program.Symbol(parameter.Atom.Name)))
	}
	x.Term = right
	return name, x
}

func notesOnSubject(program *link.Program, linked *term.Term) (notes []string) {
	runTogether := program.RunTogetherNote(linked)
	if runTogether != "" {
		notes = append(notes, runTogether)
	}
	x, _ := calculus.AsDerivative(linked)
	if x != nil {
		notes = append(notes, fmt.Sprintf("this differentiates a derivative; for the working of diff(%s, P) itself, write %%derive P", x.Name))
	}
	for _, name := range []string{"stop_gradient", "custom_jvp", "custom_vjp"} {
		if program.Uses(library.Lookup(name)) {
			notes = append(notes, "a worked solution goes by the formula's value, and so takes no notice of "+name)
		}
	}
	return notes
}

// readFormula evaluates the subject. The variables of a function are its parameters, and those of a formula its symbols.
func (s *subject) readFormula(program *link.Program, linked *term.Term, name string) {
	s.formula = exactForm(s.meter, program, linked)
	numbers, functions := calculus.Symbols(s.meter, s.formula)
	var parameters []*term.Term
	for _, parameter := range parameterNames(s.formula) {
		parameters = append(parameters, term.NewVar(unusedAtom(parameter, slices.Concat(numbers, functions, s.variables))))
		s.variables = append(s.variables, parameters[len(parameters)-1].Atom)
	}
	if s.name == nil && name != "" {
		s.name = term.NewApply(term.NewVar(&term.Atom{Name: name}), parameters...)
	}
	switch {
	case parameters != nil:
		s.formula = exactForm(s.meter, program, term.NewApply(linked, parameters...))
	case s.name != nil && s.name.Kind == term.Apply:
		s.variables, _ = calculus.Symbols(s.meter, s.name)
	default:
		s.variables = numbers
	}
}

// parameterNames returns a name for each argument that a normal form waits for.
func parameterNames(f *term.Term) (names []string) {
	for ; f.Kind == term.Lambda; f = f.Left {
		names = append(names, f.Atom.Name)
	}
	head, args := f.Spine()
	row := link.Row(head)
	switch {
	case row == library.Partial && len(args) == 2:
		return append(names, "x")
	case row != nil && row.Compute != nil && len(args) < row.Arity():
		return append(names, []string{"x", "y"}[:row.Arity()-len(args)]...)
	}
	return names
}

// unusedAtom returns a new atom of that name, with a number after it if the name is taken.
func unusedAtom(name string, taken []*term.Atom) *term.Atom {
	x := &term.Atom{Name: name}
	for n := 1; atomNamed(x.Name, taken) != nil; n++ {
		x.Name = fmt.Sprint(name, n)
	}
	return x
}

func atomNamed(name string, atoms []*term.Atom) *term.Atom {
	i := slices.IndexFunc(atoms, func(x *term.Atom) bool { return x.Name == name })
	if i < 0 {
		return nil
	}
	return atoms[i]
}

// likelyDependent returns the name of the function in an equation of several symbols: the one that is not the variable, or else y.
func (s *subject) likelyDependent(wrt string) string {
	others := slices.DeleteFunc(slices.Clone(s.variables), func(x *term.Atom) bool { return x.Name == wrt })
	hasVariable := wrt == "" || len(others) < len(s.variables)
	switch {
	case len(others) == 1:
		return others[0].Name
	case hasVariable && atomNamed("y", others) != nil:
		return "y"
	}
	panic(fault.New(fault.Usage, "an equation in several symbols does not say which of them are functions").
		Hinting("name them, as in --implicit=%s", others[len(others)-1].Name))
}

// readDependents sets apart the symbols that are functions of the variable.
func (s *subject) readDependents(options DeriveOptions) {
	names := options.Implicit
	left, _ := terms.Sides(s.formula)
	if left != nil && names == nil && len(s.variables) > 1 {
		names = []string{s.likelyDependent(options.Wrt)}
	}
	for _, name := range names {
		y := atomNamed(name, s.variables)
		switch {
		case name == options.Wrt:
			panic(fault.New(fault.Usage, "%s cannot be both the variable and a function of it", name))
		case y == nil:
			panic(fault.New(fault.Usage, "%s does not occur in %s", name, formula.Excerpt(s.formula)))
		}
		s.dependents = append(s.dependents, y)
	}
	s.variables = slices.DeleteFunc(s.variables, func(x *term.Atom) bool { return slices.Contains(s.dependents, x) })
	s.solves = left != nil && s.dependents != nil
	if s.solves {
		s.name = term.NewVar(s.dependents[0])
	}
}

// chooseVariables settles what to differentiate by. With no variable in sight, that is x.
func (s *subject) chooseVariables(program *link.Program, wrt string) {
	if wrt == "" && len(s.variables) > 0 {
		s.wanted = s.variables
		return
	}
	x := atomNamed(wrt, s.variables)
	switch {
	case wrt == "":
		x = unusedAtom("x", s.dependents)
	case x == nil:
		x = program.Symbol(wrt)
	}
	if !slices.Contains(s.variables, x) {
		if len(s.variables) > 0 && s.dependents == nil && !terms.Mentions(s.formula, wrt) {
			s.notes = append(s.notes, fmt.Sprintf("%s does not occur in %s, so the derivative is 0", wrt, formula.Excerpt(s.formula)))
		}
		s.variables = append(s.variables, x)
	}
	s.wanted = []*term.Atom{x}
}
