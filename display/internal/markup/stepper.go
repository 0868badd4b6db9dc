package markup

import (
	"encoding/base64"
	"fmt"
	"html"
	"strings"
)

// A Frame is what a stepper shows at one time.
type Frame struct {
	Position string // such as "Step 2 of 5"
	Caption  Line
	Body     Table
	Image    string // an element from Image, or empty
}

// Heading returns the position and the caption as one line of text.
func (f Frame) Heading() string { return f.Position + ": " + f.Caption.plain() }

// Plain returns the heading, and the body indented below it.
func (f Frame) Plain() string {
	body := f.Body.Plain()
	if body == "" {
		return f.Heading()
	}
	return f.Heading() + "\n    " + strings.ReplaceAll(body, "\n", "\n    ")
}

// Markdown returns the frame for a page, without its image.
func (f Frame) Markdown() string {
	heading := append(Line{{Kind: Strong, Text: f.Position + ":"}, {Text: " "}}, f.Caption...)
	return strings.TrimSpace(heading.markdown() + "\n\n" + f.Body.Markdown())
}

// Image returns an element that shows an SVG. An untrusted notebook hides SVG in any other form.
func Image(svg []byte, description string, width int) string {
	return fmt.Sprintf(`<img src="data:image/svg+xml;base64,%s" alt="%s" width="%d" style="max-width:100%%;height:auto">`,
		base64.StdEncoding.EncodeToString(svg), html.EscapeString(description), width)
}

// Nothing is HTML that shows nothing.
const Nothing = "<span hidden></span>"

// A stepper has no script, style sheet, input or id, which an untrusted notebook would
// lose. Nor has it links to its frames: those scroll the page, and in a copy of the
// cell they lead to the original. Its state is the number of open <details>.
//
// It is a row, of which a window shows the left end:
//
//	open details … | frame 0
//
// A closed <details> has no width, and an open one is as wide as the window. Later frames
// hang to the left of frame 0, so each open <details> pushes the next frame into view.
//
// A frame only draws its buttons. What takes the click is the transparent summary of a
// <details>, which lies over Next while that is closed, and over Back once it is open.
const (
	windowStyle  = "display:flex;width:100%;overflow:hidden;position:relative;z-index:0"
	switchStyle  = "flex:none;max-width:100%%;margin:0;padding:0;border:0;order:%d"
	summaryStyle = "display:block;position:relative;max-width:88px;height:32px;margin:0;padding:0;cursor:pointer;z-index:%d"
	// A summary is 0 or 88px wide, so this is at 88px or at 0.
	targetStyle = "position:absolute;top:0;left:-100%;margin-left:88px;width:88px;height:32px"
	spacerStyle = "width:20000px"
	stripStyle  = "display:flex;flex-direction:row-reverse;flex:0 0 100%%;min-width:0;order:%d"
	frameStyle  = "flex:0 0 100%;min-width:0"

	barStyle     = "height:32px;line-height:30px;white-space:nowrap"
	buttonStyle  = "display:inline-block;box-sizing:border-box;width:82px;margin-right:6px;text-align:center;border:1px solid #888888;border-radius:4px;background-color:rgba(128,128,128,0.12)"
	captionStyle = "margin:8px 0 4px 0;font-size:17px"
	bodyStyle    = "overflow-x:auto;overflow-y:hidden"

	// A browser prints all the frames, wherever the style sheet is kept.
	printSheet = "<style>@media print{.srl-stepper,.srl-stepper>div{display:block!important;overflow:visible!important}" +
		".srl-stepper>details,.srl-button{display:none!important}.srl-stepper>div>div{break-inside:avoid;margin-bottom:1em}}</style>"
)

// Stepper returns HTML that shows one of the frames at a time, with buttons to go back and forward.
func Stepper(frames []Frame) string {
	var b strings.Builder
	b.WriteString(printSheet + "\n" + `<div class="srl-stepper" style="` + windowStyle + `">` + "\n")
	for i := 1; i < len(frames); i++ {
		// The Tab key meets these from the first, and the row has them from the last.
		place := len(frames) - i
		summary := fmt.Sprintf(`<summary title="%s" style="`+summaryStyle+`">%s</summary>`,
			html.EscapeString("Show or undo "+strings.ToLower(frames[i].Position)), place, element("span", targetStyle, ""))
		b.WriteString(element("details", fmt.Sprintf(switchStyle, place), summary+element("div", spacerStyle, "")) + "\n")
	}
	var strip strings.Builder
	for i, f := range frames {
		bar := button("‹ Back", i > 0) + button("Next ›", i < len(frames)-1) + " " + Line{{Kind: Faint, Text: f.Position}}.html(wrapped)
		content := element("div", barStyle, bar) + element("div", captionStyle, f.Caption.html(wrapped)) + element("div", bodyStyle, f.Body.HTML()+f.Image)
		strip.WriteString(element("div", frameStyle, content) + "\n")
	}
	b.WriteString(element("div", fmt.Sprintf(stripStyle, len(frames)), strip.String()) + "</div>\n")
	return b.String()
}

// button draws a button. It is inert so that quick clicks do not select its text.
func button(label string, isEnabled bool) string {
	style := buttonStyle
	if !isEnabled {
		style += ";opacity:0.3"
	}
	return `<span class="srl-button" inert style="` + style + `">` + label + "</span>"
}
