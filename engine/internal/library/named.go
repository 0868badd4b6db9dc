package library

// The rows that the machines name.

// Arithmetic and tests.
var (
	Add, Sub, Mul, Quo, Expt    = Lookup("+"), Lookup("-"), Lookup("*"), Lookup("/"), Lookup("expt")
	Float, Fraction             = Lookup("float"), Lookup("fraction")
	Abs, Exp, Log               = Lookup("abs"), Lookup("exp"), Lookup("log")
	Sin, Cos, Csc, Cot          = Lookup("sin"), Lookup("cos"), Lookup("csc"), Lookup("cot")
	Sinh, Cosh, Csch, Coth      = Lookup("sinh"), Lookup("cosh"), Lookup("csch"), Lookup("coth")
	True, False, Equal, Unequal = Lookup("true"), Lookup("false"), Lookup("="), Lookup("!=")
	Atom, Nought, Symbolic      = Lookup("atom"), Lookup("nought"), Lookup("symbolic")
)

// Lists.
var (
	Head, Tail, Cons, Nil, Fix = Lookup("^"), Lookup("~"), Lookup("&"), Lookup("nil"), Lookup("?")
	Map, Map2, Fold            = Lookup("map"), Lookup("map2"), Lookup("fold")
	Take, Drop, Append         = Lookup("take"), Lookup("drop"), Lookup("append")
	Length, Sum, Inner         = Lookup("length"), Lookup("sum"), Lookup("inner")
	Range, UnequalLength       = Lookup("range"), Lookup("unequal")
)

// Vectors and matrices.
var (
	Broadcast, Depth, Extent    = Lookup("broadcast"), Lookup("depth"), Lookup("extent")
	Transpose, Reshape, Flatten = Lookup("transpose"), Lookup("reshape"), Lookup("flatten")
	Linspace, Spread, SumTo     = Lookup("linspace"), Lookup("spread"), Lookup("sumTo")
	Total, Maximum, Minimum     = Lookup("total"), Lookup("maximum"), Lookup("minimum")
	MatrixProduct, Dot          = Lookup("@"), Lookup("dot")
	Det, Inverse, Norm          = Lookup("det"), Lookup("inverse"), Lookup("norm")
)

// Derivatives.
var (
	Diff, Diffa, Diffb, Difff          = Lookup("diff"), Lookup("diffa"), Lookup("diffb"), Lookup("difff")
	Partial, Derive, Taylor            = Lookup("partial"), Lookup("derive"), Lookup("taylor")
	Grad, ValueAndGrad, Jacobian       = Lookup("grad"), Lookup("value_and_grad"), Lookup("jacobian")
	DifffAt, Collect, PackedAlike      = Lookup("difffAt"), Lookup("collect"), Lookup("packedAlike")
	StopGradient, CustomJVP, CustomVJP = Lookup("stop_gradient"), Lookup("custom_jvp"), Lookup("custom_vjp")
	Fitted, Differs, NotLinear         = Lookup("fitted"), Lookup("differs"), Lookup("notLinear")
)
