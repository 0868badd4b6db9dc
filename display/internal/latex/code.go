package latex

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// token matches a number, a name, or any other one character.
var token = regexp.MustCompile(`(?s)[0-9]{1,20}|λ|[^\PLλ](?:[^\PLλ]|[\pM\pN_])*['′]*|.`)

// Code typesets the plain text of a term as it stands, the way the papers print
// it. It returns pieces of maths, between which a line may break.
func Code(text string, underlined bool) []string {
	const pieceLength = 8
	var pieces []string
	var piece strings.Builder
	tokens, length := token.FindAllString(text, -1), 0
	for i, t := range tokens {
		if t == "^" && (i == len(tokens)-1 || tokens[i+1] != ")") {
			piece.WriteString(`{}^{\wedge}`) // a power's caret, unlike the papers' (^)
		} else {
			piece.WriteString(codeToken(t))
		}
		length += utf8.RuneCountInString(t)
		if i == len(tokens)-1 || length >= pieceLength && strings.Contains(") .]", t) || length >= 3*pieceLength {
			tex := piece.String()
			if underlined { // the phantom keeps the line at one depth from piece to piece
				tex = `\underline{\vphantom{(}` + tex + "}"
			}
			pieces, length = append(pieces, strings.TrimSpace(tex)), 0
			piece.Reset()
		}
	}
	return pieces
}

func codeToken(t string) string {
	if r, size := utf8.DecodeRuneInString(t); size == len(t) && fontOf(r, upright) == "" {
		return character(r)
	}
	tex, _ := name(t, upright)
	return tex
}
