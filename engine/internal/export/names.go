package export

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// names hands out identifiers that are legal, unreserved and distinct.
type names struct {
	taken      map[string]bool
	isReserved func(string) bool
}

func newNames(isReserved func(string) bool) names { return names{map[string]bool{}, isReserved} }

// claim returns the free identifier that is nearest to name.
func (n names) claim(name string) string {
	stem := identifier(name)
	if n.isReserved(stem) {
		stem += "_"
	}
	name = stem
	for i := 2; n.taken[name]; i++ {
		name = stem + "_" + strconv.Itoa(i)
	}
	n.taken[name] = true
	return name
}

// identifier keeps ASCII and Greek letters, digits and _, and spells out the rest.
func identifier(name string) string {
	var b strings.Builder
	for _, r := range norm.NFKC.String(name) {
		switch {
		case 'a' <= r && r <= 'z', 'A' <= r && r <= 'Z', '0' <= r && r <= '9', r == '_', 'α' <= r && r <= 'ω', 'Α' <= r && r <= 'Ω' && r != 0x3A2:
			b.WriteRune(r)
		case r == '\'' || r == '′':
			b.WriteString("_prime")
		default:
			fmt.Fprintf(&b, "u%04x", r)
		}
	}
	if text := b.String(); text != "" && !strings.ContainsAny(text[:1], "_0123456789") {
		return text
	}
	return "v" + b.String()
}

func among(words string) func(string) bool {
	list := strings.Fields(words)
	return func(name string) bool { return slices.Contains(list, name) }
}

var (
	keywordInC = among(`alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern
		false float for goto if inline int long nullptr register restrict return short signed sizeof static static_assert struct
		switch thread_local true typedef typeof typeof_unqual union unsigned void volatile while linux unix i386
		INFINITY NAN NULL MAXFLOAT HUGE HUGE_VAL HUGE_VALF HUGE_VALL DOMAIN SING OVERFLOW UNDERFLOW TLOSS PLOSS math_errhandling
		pow fabs fmin fmax fmod round copysign floor sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh`)
	macroInC = regexp.MustCompile(`^(FP|M|MATH)_[A-Z0-9_]*[A-Z0-9]$`)
	// What math.h declares, and what compilers know without a header.
	functionInC = regexp.MustCompile(`^(a?(sin|cos|tan)h?|atan2|cbrt|ceil|copysign|drem|erfc?|exp(2|10|m1)?|fabs|fdim|finite|floor|fma|fmax|fmin|fmod|` +
		`frexp|[lt]?gamma|hypot|ilogb|[jy][01n]|ldexp|l?l?(rint|round)|log(10|1p|2|b)?|modf|nan|nearbyint|next(after|toward)|pow|remainder|remquo|` +
		`scalbl?n?|significand|sqrt|trunc|conj|c(abs|arg|exp|imag|log|pow|proj|real|sqrt))[fl]?$|^(is(finite|inf|nan|normal|less|greater|unordered)\w*|fpclassify|signbit|signgam|` +
		`float_t|double_t|main|abort|l?l?abs|exit|free|index|[cm]alloc|printf|puts)$`)
)

func reservedInC(name string) bool { return keywordInC(name) || macroInC.MatchString(name) }

func declaredInC(name string) bool { return functionInC.MatchString(name) }
