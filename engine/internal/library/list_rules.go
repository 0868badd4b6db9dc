package library

// A ListRule differentiates a row that is done on whole vectors and matrices, as one
// operation. Its expressions are in the operands x and y, the result z, and the tangent
// or adjoint t. They are ordinary SRL, so they serve floats, exact numbers, symbols and
// the next derivative out alike, and the tables show them as they stand here.
type ListRule struct {
	// Ranks are the depths of x and y that the rule is for.
	Ranks [2]int
	// Tangents say what the tangent t of each operand adds to that of z, and Shares what
	// the adjoint t of z adds to that of each operand. They are empty for a count or a shape.
	Tangents, Shares [2]string
	// WantsSquare is set if a matrix x must be square, and Compares if x must hold no symbol.
	WantsSquare, Compares bool
}

func (r ListRule) ofSquare() ListRule {
	r.WantsSquare = true
	return r
}

func (r ListRule) comparing() ListRule {
	r.Compares = true
	return r
}

// AnyRank is the rank of an operand that a rule takes at every depth.
const AnyRank = -1

// rule returns the rule of a row of one argument.
func rule(rank int, tangent, share string) ListRule {
	return ListRule{Ranks: [2]int{rank, AnyRank}, Tangents: [2]string{tangent}, Shares: [2]string{share}}
}

// ruleAfterCount returns the rule of a row whose first argument is a count or a shape.
func ruleAfterCount(tangent, share string) ListRule {
	return ListRule{Ranks: [2]int{AnyRank, AnyRank}, Tangents: [2]string{1: tangent}, Shares: [2]string{1: share}}
}

var productRules = []ListRule{
	{Ranks: [2]int{1, 1}, Tangents: [2]string{"t @ y", "x @ t"}, Shares: [2]string{"t*y", "t*x"}},
	{Ranks: [2]int{2, 1}, Tangents: [2]string{"t @ y", "x @ t"}, Shares: [2]string{"outer(t, y)", "transpose(x) @ t"}},
	{Ranks: [2]int{1, 2}, Tangents: [2]string{"t @ y", "x @ t"}, Shares: [2]string{"y @ t", "outer(x, t)"}},
	{Ranks: [2]int{2, 2}, Tangents: [2]string{"t @ y", "x @ t"}, Shares: [2]string{"t @ transpose(y)", "transpose(x) @ t"}},
}

var (
	softmaxRules = []ListRule{
		rule(1, "z*(t - z @ t)", "z*(t - z @ t)"),
		rule(2, "z*(t - column(map(sum, z*t)))", "z*(t - column(map(sum, z*t)))"),
	}
	extremeRules      = []ListRule{rule(AnyRank, "total(t*firstMatch(x, z))", "t*firstMatch(x, z)").comparing()}
	extremesOfRowRule = []ListRule{rule(2, "map(sum, t*firstMatch(x, z))", "column(t)*firstMatch(x, z)").comparing()}
)

var listRules = map[string][]ListRule{
	"take":      {ruleAfterCount("take(x, t)", "append(t, 0*drop(x, y))")},
	"drop":      {ruleAfterCount("drop(x, t)", "append(0*take(x, y), t)")},
	"reshape":   {ruleAfterCount("reshape(x, t)", "reshape(shape(y), t)")},
	"spread":    {ruleAfterCount("spread(x, t)", "sumTo(shape(y), t)")},
	"sumTo":     {ruleAfterCount("sumTo(x, t)", "spread(shape(y), t)")},
	"flatten":   {rule(AnyRank, "flatten(t)", "reshape(shape(x), t)")},
	"reverse":   {rule(AnyRank, "reverse(t)", "reverse(t)")},
	"transpose": {rule(2, "transpose(t)", "transpose(t)")},
	"diag":      {rule(AnyRank, "diag(t)", "diag(t)").ofSquare()},
	"append": {{Ranks: [2]int{AnyRank, AnyRank},
		Tangents: [2]string{"append(t, 0*y)", "append(0*x, t)"}, Shares: [2]string{"take(length(x), t)", "drop(length(x), t)"}}},

	"sum":       {rule(AnyRank, "sum(t)", "spread(shape(x), t)")},
	"total":     {rule(AnyRank, "total(t)", "spread(shape(x), t)")},
	"mean":      {rule(AnyRank, "mean(t)", "spread(shape(x), t/length(x))")},
	"maximum":   extremeRules,
	"minimum":   extremeRules,
	"norm":      {rule(AnyRank, "total(x/z*t)", "t*(x/z)")},
	"logsumexp": {rule(1, "softmax(x) @ t", "t*softmax(x)"), rule(AnyRank, "softmax(flatten(x)) @ flatten(t)", "t*reshape(shape(x), softmax(flatten(x)))")},
	"softmax":   softmaxRules,

	"softmaxOfRows":   softmaxRules[1:],
	"sumOfRows":       {rule(2, "map(sum, t)", "spread(shape(x), column(t))")},
	"meanOfRows":      {rule(2, "map(mean, t)", "spread(shape(x), column(t/length(^(x))))")},
	"maximumOfRows":   extremesOfRowRule,
	"minimumOfRows":   extremesOfRowRule,
	"normOfRows":      {rule(2, "map(sum, x/column(z)*t)", "column(t)*(x/column(z))")},
	"logsumexpOfRows": {rule(2, "map(sum, softmax(x)*t)", "column(t)*softmax(x)")},

	"@":       productRules,
	"dot":     productRules,
	"inner":   productRules[:1],
	"outer":   {{Ranks: [2]int{1, 1}, Tangents: [2]string{"outer(t, y)", "outer(x, t)"}, Shares: [2]string{"t @ y", "transpose(t) @ x"}}},
	"trace":   {rule(2, "trace(t)", "t*eye(length(x))").ofSquare()},
	"det":     {rule(2, "z*trace(inverse(x) @ t)", "t*z*transpose(inverse(x))")},
	"inverse": {rule(2, "-(z @ t @ z)", "-(transpose(z) @ t @ transpose(z))")},
	"solve": {
		{Ranks: [2]int{2, 1}, Tangents: [2]string{"-solve(x, t @ z)", "solve(x, t)"}, Shares: [2]string{"-outer(solve(transpose(x), t), z)", "solve(transpose(x), t)"}},
		{Ranks: [2]int{2, 2}, Tangents: [2]string{"-solve(x, t @ z)", "solve(x, t)"}, Shares: [2]string{"-(solve(transpose(x), t) @ transpose(z))", "solve(transpose(x), t)"}},
	},
}

// ruleHelpers are what the rules above need besides the public names.
var ruleHelpers = []*Row{
	{Name: "column", Source: "λv.reshape([-1, 1], v)"},
	// spread repeats t to fill a shape, and sumTo adds t up to a shape. Each undoes the other's derivative.
	{Name: "spread", Demands: []Demand{List, Lazy}, Source: "λshape.λt.t + zeros(shape)"},
	{Name: "sumTo", Demands: []Demand{List, Lazy}, Source: `λshape.λt.if depth(t) > length(shape) then sumTo(shape, sum(t)) else
		if nil(shape) then t else map(sumTo(~(shape)), if ^(shape) == 1 then [sum(t)] else t)`},
	// 1 at the first place where x has the number z, and 0 elsewhere. If z is a list, each item goes with a row.
	{Name: "firstMatch", Demands: []Demand{Lazy, Lazy}, Source: `λx.λz.if atom(z) then
			(let xs = flatten([x]); k = placeOf(z, 1, xs) in reshape(lengths(x), map(λi.if i == k then 1 else 0, iota(length(xs)))))
		else map2(firstMatch, x, z)`},
	ofRows("sum"), ofRows("mean"), ofRows("maximum"), ofRows("minimum"), ofRows("norm"), ofRows("logsumexp"), ofRows("softmax"),
}

// ofRows returns the row that stands for map(f, A) as one operation.
func ofRows(f string) *Row {
	return &Row{Name: f + "OfRows", Demands: oneList, Source: "λA.map(λrow." + f + "(row), A)", Maps: f}
}

func init() {
	for name, rules := range listRules {
		Lookup(name).ListRules = rules
	}
	for _, row := range ruleHelpers {
		if row.Maps != "" {
			Lookup(row.Maps).OfRows = row
		}
	}
	Lookup("total").OfRows = Lookup("sumOfRows")
}

// ListRule returns the row's rule for operands of those ranks, or nil.
func (r *Row) ListRule(x, y int) *ListRule {
	for i := range r.ListRules {
		ranks := r.ListRules[i].Ranks
		if (ranks[0] == AnyRank || ranks[0] == x) && (ranks[1] == AnyRank || ranks[1] == y) {
			return &r.ListRules[i]
		}
	}
	return nil
}
