package markup

import (
	"fmt"
	"strings"
	"unicode"

	"example.com/srl/display/internal/latex"
)

// Markdown returns t as a pipe table, which notebooks and pandoc both read.
func (t Table) Markdown() string {
	var blocks []string
	paragraph := func(l Line) {
		if l.text() != "" {
			blocks = append(blocks, l.markdown())
		}
	}
	paragraph(Line{{Kind: Strong, Text: t.Title}})
	paragraph(t.Intro)
	if headers, rows := t.grid(); rows != nil {
		columns := widths(headers, rows)
		if headers == nil {
			headers = make([]Line, len(columns))
		}
		// pandoc shares out the page among the columns as the dashes do.
		rule := "|"
		for _, width := range columns {
			rule += ":" + strings.Repeat("-", min(width, maxPadding)+2) + "|"
		}
		lines := []string{markdownRow(headers), rule}
		for _, row := range rows {
			lines = append(lines, markdownRow(row))
		}
		blocks = append(blocks, strings.Join(lines, "\n"))
	}
	paragraph(textLine(t.Note))
	return strings.Join(blocks, "\n\n")
}

func markdownRow(row []Line) string {
	text := "|"
	for _, cell := range row {
		text += " " + cell.markdown() + " |"
	}
	return text
}

// A markdownWriter keeps neighbouring maths, code and text from running together.
type markdownWriter struct {
	strings.Builder
	fenced bool // what was written last ends in $ or `
}

func (l Line) markdown() string {
	var w markdownWriter
	for _, span := range l {
		switch span.Kind {
		case Math:
			w.math(span.LaTeX)
		case Term:
			w.term(span)
		case Code:
			w.runs(span.Text, w.code)
		case Strong:
			var inner markdownWriter
			inner.runs(strings.TrimSpace(span.Text), inner.prose)
			if inner.Len() > 0 {
				w.write("**"+inner.String()+"**", false)
			}
		default:
			w.runs(span.Text, w.prose)
		}
	}
	return w.String()
}

// write adds text. Two fences in a row would be read as one, and to pandoc a $
// before a digit ends no maths, so an empty element parts them.
func (w *markdownWriter) write(text string, fenced bool) {
	if w.fenced && strings.ContainsAny(text[:1], "$`0123456789") {
		w.WriteString("<span></span>")
	}
	w.WriteString(text)
	w.fenced = fenced
}

func (w *markdownWriter) math(tex string) {
	tex = strings.TrimSpace(tex)
	if tex != "" {
		w.write("$"+tex+"$", true)
	}
}

// term writes maths in pieces, since an underline cannot break across lines.
func (w *markdownWriter) term(span Span) {
	for _, piece := range latex.Code(span.Text, span.Marked) {
		if w.fenced {
			w.write("&#8203;", false) // a space of no width
		}
		w.math(piece)
	}
}

// runs writes as maths the characters that a PDF's text fonts lack, and hands
// the runs between them to other.
func (w *markdownWriter) runs(text string, other func(string)) {
	start := 0
	for i, r := range text {
		if tex, ok := latex.Sign(r); ok {
			other(text[start:i])
			w.math(tex)
			start = i + len(string(r))
		}
	}
	other(text[start:])
}

func (w *markdownWriter) code(text string) {
	// These would end the code, the cell or the row, or start maths in JupyterLab.
	for text != "" {
		end := strings.IndexAny(text, "`|\n$\\")
		if end < 0 {
			end = len(text)
		}
		if run := text[:end]; strings.TrimSpace(run) == "" {
			w.prose(run)
		} else {
			body := strings.TrimSpace(run) // pandoc would drop the spaces at its ends
			before, after, _ := strings.Cut(run, body)
			w.prose(before)
			w.write("`"+body+"`", true)
			w.prose(after)
		}
		rest := min(end+1, len(text))
		w.prose(text[end:rest])
		text = text[rest:]
	}
}

func (w *markdownWriter) prose(text string) {
	for i, r := range text {
		switch {
		case r == '$' || r == '\\' || strings.HasPrefix(text[i:], "--"): // not maths, and not a dash
			w.write(fmt.Sprintf("<span>&#%d;</span>", r), false)
		case !unicode.IsGraphic(r):
			w.write(" ", false)
		case strings.ContainsRune("`*_{}[]<>#+-!|&~^@\"", r) || (r == '.' || r == ')') && !followsLetter(text, i):
			w.write(fmt.Sprintf("&#%d;", r), false)
		default:
			w.write(string(r), false)
		}
	}
}

// followsLetter tells the end of a word from the "1." or "1)" that starts a list.
func followsLetter(text string, i int) bool { return i > 1 && unicode.IsLetter(rune(text[i-1])) }
