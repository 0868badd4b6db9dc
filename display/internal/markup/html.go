package markup

import (
	"html"
	"strings"
)

// An untrusted notebook keeps only literal inline styles. The colours are
// translucent or middling, so that they suit light and dark themes alike.
const (
	tableStyle = "margin:4px 0;border-collapse:collapse;table-layout:auto;font-size:14px"
	cellStyle  = "text-align:left;vertical-align:baseline;padding:3px 10px;max-width:none"
	faintStyle = "color:#888888"
	codeStyle  = "background-color:transparent;padding:0;"
	markStyle  = "background-color:rgba(255,183,0,0.3);text-decoration:none;padding:1px 0;border-bottom:2px solid #e08e00"
	textStyle  = "margin:4px 0"
)

// Code has its own style for breaking lines, which overrides that of its cell.
const (
	wrapped  = "white-space:pre-wrap;overflow-wrap:anywhere"
	unbroken = "white-space:pre"
)

// sharedColours tint the shared parts of a term in turn. None is near the colour of a mark.
var sharedColours = []string{"rgba(30,136,229,0.28)", "rgba(0,170,110,0.28)", "rgba(190,80,230,0.28)", "rgba(128,128,128,0.28)"}

// maxUnbroken is the width up to which a column's cells are kept on one line.
const maxUnbroken = 24

// HTML returns t for a notebook. It leaves a formula to MathJax.
func (t Table) HTML() string {
	var b strings.Builder
	paragraph := func(l Line) {
		if l.text() != "" {
			b.WriteString(element("p", textStyle, l.html(wrapped)) + "\n")
		}
	}
	paragraph(Line{{Kind: Strong, Text: t.Title}})
	paragraph(t.Intro)
	if headers, rows := t.grid(); rows != nil {
		columns := widths(headers, rows)
		b.WriteString(`<table style="` + tableStyle + `">` + "\n")
		if headers != nil {
			b.WriteString("<thead>" + htmlRow("th", headers, columns) + "</thead>\n")
		}
		b.WriteString("<tbody>\n")
		for _, row := range rows {
			b.WriteString(htmlRow("td", row, columns) + "\n")
		}
		b.WriteString("</tbody></table>\n")
	}
	paragraph(Line{{Kind: Faint, Text: t.Note}})
	return b.String()
}

func htmlRow(tag string, row []Line, columns []int) string {
	var b strings.Builder
	for i, cell := range row {
		style, breaking := cellStyle, wrapped
		if columns[i] <= maxUnbroken {
			style, breaking = cellStyle+";white-space:nowrap", unbroken
		}
		b.WriteString(element(tag, style, cell.html(breaking)))
	}
	return "<tr>" + b.String() + "</tr>"
}

func element(tag, style, content string) string {
	return "<" + tag + ` style="` + style + `">` + content + "</" + tag + ">"
}

// html writes l, with its code either wrapped or unbroken.
func (l Line) html(breaking string) string {
	var b strings.Builder
	for len(l) > 0 {
		span := l[0]
		switch span.Kind {
		case Text:
			b.WriteString(htmlText(span.Text))
		case Faint:
			b.WriteString(element("span", faintStyle, htmlText(span.Text)))
		case Strong:
			b.WriteString("<b>" + htmlText(span.Text) + "</b>")
		case Math:
			// Sphinx has MathJax look only in this class, and only for these delimiters.
			b.WriteString(`<span class="math">\(` + html.EscapeString(span.LaTeX) + `\)</span>`)
		default:
			var code strings.Builder
			for ; len(l) > 0 && l[0].Kind == span.Kind; l = l[1:] {
				code.WriteString(l[0].htmlCode())
			}
			b.WriteString(element("code", codeStyle+breaking, code.String()))
			continue
		}
		l = l[1:]
	}
	return b.String()
}

func (s Span) htmlCode() string {
	text := strings.ReplaceAll(html.EscapeString(s.Text), "\n", "<br>")
	if s.Marked {
		// Not <mark>: an untrusted notebook forces its text to black, in a dark theme too.
		text = element("u", markStyle, text)
	}
	if s.Shared > 0 {
		text = element("span", "padding:3px 0;background-color:"+sharedColours[(s.Shared-1)%len(sharedColours)], text)
	}
	return text
}

// MathJax looks for $…$ and \(…\) outside code, but not across elements.
var mathGuard = strings.NewReplacer("$", "<span>$</span>", `\`, `<span>\</span>`, "\n", "<br>")

func htmlText(text string) string { return mathGuard.Replace(html.EscapeString(text)) }
