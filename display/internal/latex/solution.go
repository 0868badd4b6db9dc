package latex

import (
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// pageWidth is about how many characters fit across a page when formulas and words share it.
const pageWidth = 84

// A step is a typeset line of a solution: left = right, because of the reason. Any part may be empty.
type step struct{ left, sign, right, reason string }

// Derivation typesets worked solutions, one under another.
func Derivation(d exchange.Derivation) string {
	s := newSolutionSetter(d.Partial)
	var blocks []string
	for _, solution := range d.Solutions {
		blocks = append(blocks, s.solution(solution, len(d.Solutions) > 1))
	}
	if len(blocks) == 1 {
		return withFewMacros(blocks[0])
	}
	return withFewMacros(`\begin{aligned} & ` + strings.Join(blocks, ` \\[14pt] & `) + ` \end{aligned}`)
}

func newSolutionSetter(isPartial bool) *setter {
	s := newSetter(term.SRL)
	s.differential = "d"
	if isPartial {
		s.differential = `\partial`
	}
	return s
}

// begin readies s for the next solution.
func (s *setter) begin(solution exchange.Solution) {
	s.closed, s.eIsTaken = true, s.eIsTaken || hasSymbolE(solution.Lines[0].Term)
}

// A WorkingLine is a line of a solution, typeset by itself. Only the first has the solution's Label and At.
type WorkingLine struct{ Label, At, Formula, Where string }

// Workings typesets the lines of each solution one by one.
func Workings(d exchange.Derivation) (all [][]WorkingLine) {
	s := newSolutionSetter(d.Partial)
	for _, solution := range d.Solutions {
		all = append(all, s.working(solution))
	}
	return all
}

func (s *setter) working(solution exchange.Solution) []WorkingLine {
	s.begin(solution)
	s.nodes = 0
	set := make([]WorkingLine, len(solution.Lines))
	set[0].At = s.equations(solution.At)
	if solution.Label != nil {
		set[0].Label = stack(lines(s.label(solution.Label)))
	}
	for i, line := range solution.Lines {
		each := s.step(line, i > 0 || solution.Label != nil)
		if each.sign != "" {
			each.right = each.left + "{} = " + each.right
		}
		if i == len(set)-1 {
			each.right += inDecimals(line.Term, solution.Decimal)
		}
		s.nodes = 0
		set[i].Formula, set[i].Where = stack(lines(each.right)), s.equations(line.Where)
	}
	return set
}

func (s *setter) solution(solution exchange.Solution, isOneOfSeveral bool) string {
	s.begin(solution)
	var steps []step
	if solution.Label != nil {
		steps = append(steps, step{right: s.label(solution.Label)})
	}
	for _, line := range solution.Lines {
		steps = append(steps, s.step(line, len(steps) > 0))
	}
	last := &steps[len(steps)-1]
	last.right += inDecimals(solution.Lines[len(solution.Lines)-1].Term, solution.Decimal)
	lead := ""
	switch {
	case solution.At != nil:
		lead = `\text{At } ` + s.equations(solution.At) + `\text{:}\quad `
		steps = onOneLine(steps)
	case len(steps) == 1 && isOneOfSeveral:
		by := slices.Clone(solution.By)
		slices.Reverse(by)
		lead = s.leibniz(by, "") + `\;{:}\;\; `
	}
	return lead + laidOut(steps)
}

// label typesets dy/dx for the derivative of a name.
func (s *setter) label(t *term.Term) string {
	s.nodes = 0
	by, of := asDerivative(t)
	if by != nil && of.Kind == term.Var {
		return s.leibniz(by, s.term(of).tex)
	}
	return s.term(t).tex
}

func (s *setter) step(line exchange.SolutionLine, follows bool) step {
	s.nodes, s.marks = 0, line.Marks
	var set step
	left, right := terms.Sides(line.Term)
	switch {
	case left != nil:
		set = step{left: s.term(left).tex, sign: "=", right: s.term(right).tex}
	case follows:
		set = step{sign: "=", right: s.term(line.Term).tex}
	default:
		set = step{right: s.term(line.Term).tex}
	}
	s.nodes = 0
	switch {
	case line.Where != nil:
		set.reason = words(line.Rule+": ") + s.equations(line.Where)
	case line.Rule != "":
		set.reason = words(line.Rule)
	}
	return set
}

func (s *setter) equations(all []exchange.Equation) string {
	var texts []string
	for _, each := range all {
		texts = append(texts, s.term(each.Left).sealed()+" = "+s.term(each.Right).sealed())
	}
	return strings.Join(texts, `,\;\; `)
}

// inDecimals typesets ≈ 0.707107, unless the exact value says as much.
func inDecimals(exact *term.Term, value *float64) string {
	if value == nil || math.IsInf(*value, 0) || exact.Kind == term.Number && (exact.Atom.Value.IsInteger() || !exact.Atom.Value.IsExact()) {
		return ""
	}
	text := Short(num.Float(*value))
	if exact.Kind == term.Number && isSameNumber(text, exact.Atom.Value) {
		return " = " + Numeral(text)
	}
	return ` \approx ` + Numeral(text)
}

func isSameNumber(text string, n num.Number) bool {
	r, isNumber := new(big.Rat).SetString(text)
	return isNumber && r.Cmp(n.Rat()) == 0
}

// onOneLine joins a chain of steps that have no reasons.
func onOneLine(steps []step) []step {
	var texts []string
	for _, each := range steps {
		if each.left != "" {
			return steps
		}
		texts = append(texts, each.right)
	}
	return []step{{right: strings.Join(texts, softBreak+" = ")}}
}

// laidOut aligns steps at their signs. Where the page is too narrow, the first formula gets
// a line of its own, and then each reason goes under its formula.
func laidOut(steps []step) string {
	if len(steps) == 1 && steps[0].left == "" {
		return stack(lines(steps[0].right))
	}
	if steps[0].sign == "" && steps[1].left == "" {
		compact := slices.Clone(steps[1:])
		compact[0].left = steps[0].right
		if widthOf(compact) <= pageWidth {
			steps = compact
		}
	}
	reasonsFit := widthOf(steps) <= pageWidth
	var rows []string
	for _, each := range steps {
		rows = append(rows, each.rows(reasonsFit))
	}
	return `\begin{aligned} ` + strings.Join(rows, ` \\[6pt] `) + ` \end{aligned}`
}

func widthOf(steps []step) int {
	var left, right, reason int
	for _, each := range steps {
		left, right, reason = max(left, measure(each.left)), max(right, measure(each.right)), max(reason, measure(each.reason))
	}
	return left + right + reason
}

func (each step) rows(reasonFits bool) string {
	sign := `{} = `
	if each.sign == "" {
		sign = `\phantom{{} = {}} `
	}
	text := "{}" + stack(lines(each.left)) + " & " + sign + strings.Join(lines(each.right), ` \\ & \quad `)
	switch {
	case each.reason == "":
		return text
	case reasonFits:
		return text + " && " + each.reason
	}
	return text + ` \\ & \qquad ` + coloured(reasonColour, each.reason)
}

const reasonColour = "gray"

// words typesets prose. A word that is more than plain letters is a name or a formula, and is set as maths.
func words(text string) string {
	var tex strings.Builder
	for _, piece := range wordOrOther.FindAllString(text, -1) {
		if prose.MatchString(piece) {
			tex.WriteString(`\text{` + piece + "}")
		} else {
			set, _ := name(piece, upright)
			tex.WriteString(set)
		}
	}
	return strings.ReplaceAll(tex.String(), `}\text{ }\text{`, " ")
}

var (
	wordOrOther = regexp.MustCompile(` |[^ ]+`)
	prose       = regexp.MustCompile(`^( |a|[a-zA-Z]{2,}[,:]?|1/2)$`)
)
