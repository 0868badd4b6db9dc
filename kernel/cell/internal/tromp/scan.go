package tromp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A token is a name, a keyword or one character. At the end of the input its text is empty.
type token struct {
	text       string
	isName     bool
	start, end int
}

const (
	lambdas = `\λ𝛌𝜆𝝀𝝺𝞴`
	primes  = "'′’"
)

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

func inName(r rune) bool {
	isAlphanumeric := unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || '₀' <= r && r <= '₉'
	return isAlphanumeric && !strings.ContainsRune(lambdas, r) || r == '_' || strings.ContainsRune(primes, r)
}

// scan returns the token of text that follows offset.
func scan(text string, offset int) token {
	rest := strings.TrimLeftFunc(text[offset:], isBlank)
	for strings.HasPrefix(rest, "--") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeftFunc(rest, isBlank)
	}
	start := len(text) - len(rest)
	if word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, inName))]; word != "" {
		return token{plain(word), word != "let" && word != "in", start, start + len(word)}
	}
	r, size := utf8.DecodeRuneInString(rest)
	if strings.ContainsRune(lambdas, r) {
		return token{`\`, false, start, start + size}
	}
	return token{rest[:size], false, start, start + size}
}

var plainPrimes = strings.NewReplacer("′", "'", "’", "'")

// plain returns the one spelling of a name, however its accents and primes were saved.
func plain(name string) string { return norm.NFKC.String(plainPrimes.Replace(name)) }

// classicName returns name, or the like of it if the classic notation cannot read that: _2 for 2, and x_s for x's.
func classicName(name string) string {
	stem := strings.TrimRight(name, "'")
	name = strings.ReplaceAll(stem, "'", "_") + name[len(stem):]
	if first, _ := utf8.DecodeRuneInString(name); first != '_' && !unicode.IsLetter(first) {
		return "_" + name
	}
	return name
}
