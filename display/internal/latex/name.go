package latex

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// greek gives the command for each Greek letter that has one.
var greek = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "varepsilon", 'ϵ': "epsilon",
	'ζ': "zeta", 'η': "eta", 'θ': "theta", 'ϑ': "vartheta", 'ι': "iota", 'κ': "kappa",
	'λ': "lambda", 'μ': "mu", 'ν': "nu", 'ξ': "xi", 'π': "pi", 'ϖ': "varpi", 'ρ': "rho",
	'ϱ': "varrho", 'σ': "sigma", 'ς': "varsigma", 'τ': "tau", 'υ': "upsilon", 'φ': "varphi",
	'ϕ': "phi", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Π': "Pi",
	'Σ': "Sigma", 'Υ': "Upsilon", 'Φ': "Phi", 'Ψ': "Psi", 'Ω': "Omega",
}

// spelled gives the letter for a name such as "theta".
var spelled = func() map[string]string {
	letters := map[string]string{"hbar": "ℏ"}
	for letter, name := range greek {
		letters[name] = string(letter)
	}
	return letters
}()

// signs are the other characters that a PDF's text font may lack.
var signs = map[rune]string{
	'∂': `\partial`, '∇': `\nabla`, '∞': `\infty`, 'ℏ': `\hbar`, 'ℓ': `\ell`, '→': `\to`,
	'←': `\leftarrow`, '↦': `\mapsto`, '⇒': `\Rightarrow`, '≤': `\le`, '≥': `\ge`, '≠': `\ne`,
	'≈': `\approx`, '≡': `\equiv`, '∈': `\in`, '∉': `\notin`, '∘': `\circ`, '⋮': `\vdots`,
	'⟨': `\langle`, '⟩': `\rangle`, '∅': `\emptyset`, '∪': `\cup`, '′': `{}'`, '″': `{}''`,
	'↑': `{\uparrow}`, '⁻': `{}^{-}`, '¹': `{}^{1}`,
}

var accents = map[rune]string{
	'\u0300': `\grave`, '\u0301': `\acute`, '\u0302': `\hat`, '\u0303': `\tilde`,
	'\u0304': `\bar`, '\u0305': `\bar`, '\u0307': `\dot`, '\u0308': `\ddot`,
}

// Sign returns the maths for a character that a PDF's text font may lack: a
// Greek letter, a subscript digit, or a sign such as ∂.
func Sign(r rune) (tex string, ok bool) {
	if name, ok := greek[r]; ok {
		return `\` + name + " ", true
	}
	if '₀' <= r && r <= '₉' {
		return "{}_{" + string(r-'₀'+'0') + "}", true
	}
	tex, ok = signs[r]
	return tex + " ", ok
}

const (
	italic  = `\mathit`
	upright = `\mathrm`
)

// name typesets a name: theta as θ, x1 and x_1 with a subscript, v̇ with its
// accent, a word in the given font. It reports whether that is a single letter.
func name(text, font string) (tex string, single bool) {
	stem := strings.TrimRight(text, "'′")
	primes := strings.Repeat("'", utf8.RuneCountInString(text[len(stem):]))
	parts := strings.Split(stem, "_")
	if len(parts) == 1 {
		if base := strings.TrimRight(stem, "0123456789₀₁₂₃₄₅₆₇₈₉"); base != stem {
			parts = []string{base, norm.NFKC.String(stem[len(base):])}
		}
	}
	for i, part := range parts {
		if part == "" {
			return literal(stem, font) + primes, false
		}
		if i == 0 {
			tex, single = word(part, font)
		} else {
			parts[i], _ = word(part, upright)
		}
	}
	if len(parts) > 1 {
		tex += "_{" + strings.Join(parts[1:], ",") + "}"
	}
	return tex + primes, single
}

func word(text, font string) (tex string, single bool) {
	if letter, ok := spelled[text]; ok {
		text = letter
	}
	runes := []rune(norm.NFD.String(text))
	switch {
	case strings.Trim(text, "0123456789") == "":
		return text, false
	case len(runes) == 1 && isLetter(runes[0]):
		return text, true
	case len(runes) == 2 && accents[runes[1]] != "" && (isLetter(runes[0]) || greek[runes[0]] != ""):
		base, _ := word(string(runes[0]), font)
		return accents[runes[1]] + "{" + base + "}", true
	case len(runes) > 2 && isTangentOrAdjoint(runes[len(runes)-1]) && !isTangentOrAdjoint(runes[len(runes)-2]):
		accent := accents[runes[len(runes)-1]]
		base, single := word(norm.NFC.String(string(runes[:len(runes)-1])), font)
		if !single && accent == `\bar` {
			accent = `\overline`
		}
		return accent + "{" + base + "}", single
	}
	return literal(text, font), len(runes) == 1
}

// isTangentOrAdjoint reports whether r is an accent that goes over a whole word.
func isTangentOrAdjoint(r rune) bool { return r == '\u0307' || r == '\u0304' }

func isLetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// literal typesets any text character for character, as one group.
func literal(text, font string) string {
	var pieces []string
	for runes := []rune(text); len(runes) > 0; {
		command := fontOf(runes[0], font)
		if command == "" {
			pieces, runes = append(pieces, character(runes[0])), runes[1:]
			continue
		}
		end := 1
		for end < len(runes) && fontOf(runes[end], font) == command {
			end++
		}
		pieces, runes = append(pieces, command+"{"+string(runes[:end])+"}"), runes[end:]
	}
	if len(pieces) == 1 {
		return pieces[0]
	}
	return "{" + strings.Join(pieces, "") + "}"
}

// fontOf returns the command that a run of characters like r goes in, if any.
func fontOf(r rune, font string) string {
	if _, ok := Sign(r); ok {
		return ""
	}
	switch {
	case isLetter(r) || '0' <= r && r <= '9':
		return font
	case r >= utf8.RuneSelf && unicode.IsGraphic(r) && r != '…':
		return `\text`
	}
	return ""
}

// character typesets a sign or a punctuation mark, with no space round it.
func character(r rune) string {
	if tex, ok := Sign(r); ok {
		return tex
	}
	switch r {
	case '#', '$', '%', '&', '_', '{', '}':
		return `\` + string(r)
	case '(', ')', '[', ']', '.', '/':
		return string(r)
	case '\\':
		return `\backslash `
	case '^':
		return `{\wedge}`
	case '~':
		return `{\sim}`
	case '|':
		return `\vert `
	case '\'', '`':
		return `{}'`
	case '"':
		return `{}''`
	case '…':
		return `\ldots `
	case '<', '>': // the spaces keep HTML from seeing a tag
		return "{ " + string(r) + " }"
	}
	if r == ' ' || !unicode.IsGraphic(r) {
		return `\;`
	}
	return "{" + string(r) + "}"
}
