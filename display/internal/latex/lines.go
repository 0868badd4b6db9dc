package latex

import (
	"strings"
	"unicode/utf8"
)

// Browsers do not break maths into lines, so we do. Until then the text of a box
// holds these marks, never inside braces.
const (
	softBreak = "\x01" // a line may end here
	hardBreak = "\x02" // a line ends here
)

// lineWidth is about how many characters of maths fit across a page.
const lineWidth = 64

// lines breaks tex at every hard break, and at soft ones where it is too wide.
func lines(tex string) (all []string) {
	for paragraph := range strings.SplitSeq(tex, hardBreak) {
		line, width := "", 0
		for piece := range strings.SplitSeq(paragraph, softBreak) {
			more := measure(piece)
			if width > lineWidth/4 && width+more > lineWidth {
				all, line, width = append(all, line), `\quad {}`, 0
			}
			line, width = line+piece, width+more
		}
		all = append(all, line)
	}
	return all
}

// stack sets lines one under another.
func stack(lines []string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	rows := make([][]string, len(lines))
	for i, line := range lines {
		rows[i] = []string{"", line}
	}
	return environment("aligned", rows)
}

// commandWidths holds the commands that are not one character wide.
var commandWidths = map[string]int{
	`\left`: 0, `\right`: 0, `\Bigl`: 0, `\Bigr`: 0, `\mathit`: 0, `\mathrm`: 0, `\text`: 0,
	`\operatorname`: 0, `\,`: 0, `\quad`: 2, `\sin`: 3, `\cos`: 3, `\tan`: 3, `\log`: 3, `\exp`: 3,
}

// measure estimates the width of tex in characters.
func measure(tex string) int {
	// A group is open for each brace and environment. Its rows lie one above another.
	type group struct {
		widest, row int
		numerator   bool
	}
	groups := []group{{}}
	for tex != "" {
		var t string
		t, tex = nextToken(tex)
		top := &groups[len(groups)-1]
		switch {
		case t == "{" || t == `\begin` || t == `\frac{`:
			groups = append(groups, group{numerator: t == `\frac{`})
		case t == `\color`:
			_, tex, _ = strings.Cut(tex, "}")
		case t == `\\`:
			top.widest, top.row = max(top.widest, top.row), 0
		case t == "}" && top.numerator:
			*top, tex = group{widest: top.row}, strings.TrimPrefix(tex, "{")
		case (t == "}" || t == `\end`) && len(groups) > 1:
			groups = groups[:len(groups)-1]
			groups[len(groups)-1].row += max(top.widest, top.row)
		case t == "+" || t == "-" || t == "=":
			top.row += 2
		case !strings.Contains(" ^_&"+softBreak+hardBreak, t):
			width, ok := commandWidths[t]
			if !ok {
				width = 1
			}
			top.row += width
		}
		if t == `\begin` || t == `\end` {
			_, tex, _ = strings.Cut(tex, "}")
		}
	}
	return groups[0].row
}

// nextToken splits off a command or a character.
func nextToken(tex string) (token, rest string) {
	_, end := utf8.DecodeRuneInString(tex)
	switch {
	case strings.HasPrefix(tex, `\frac{`):
		end = len(`\frac{`)
	case tex[0] == '\\' && len(tex) > 1:
		for end = 2; isLetter(rune(tex[1])) && end < len(tex) && isLetter(rune(tex[end])); {
			end++
		}
	}
	return tex[:end], tex[end:]
}
