package latex

import "strings"

var asKerns = strings.NewReplacer(`\\`, `\\`, `\,`, `\mkern3mu `, `\;`, `\mkern5mu `, `\quad`, `\mkern18mu `, `\qquad`, `\mkern36mu `)

// withFewMacros writes the spaces of a long formula as kerns. To KaTeX each space is several
// macros, and it refuses a formula with more than a thousand.
func withFewMacros(tex string) string {
	const mostSpaces = 200
	if strings.Count(tex, `\,`)+strings.Count(tex, `\;`)+strings.Count(tex, "quad") <= mostSpaces {
		return tex
	}
	return asKerns.Replace(tex)
}
