package display

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/srl/display/internal/markup"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
	"example.com/srl/internal/steady"
)

// Under a Style with a Limit, a stepper keeps as many frames as fit these bounds.
const (
	maxStepperFrames = 100
	maxStepperBytes  = 1_500_000  // of HTML
	maxStepperArea   = 20_000_000 // of pictures, in CSS pixels
)

// A stepper is the steps of a recording, to be shown one at a time.
type stepper struct {
	frames   []frame
	notation term.Notation
	remark   string // stands below the frames
	notes    []string
	// draw returns a picture for each frame. It is nil if the frames are text alone.
	draw func() ([]picture.Picture, error)
}

// A frame is one step.
type frame struct {
	number  int  // a gap in the numbers is a part that was left out
	caption Cell // names the rule
	body    Table
	// alone stands in for body where the earlier frames are out of sight, and so repeats some of them. It may be nil.
	alone *Table
}

// A writtenFrame is a frame in each form that the style asks for.
type writtenFrame struct {
	number                 int
	plain, paper, onScreen markup.Frame
	picture                picture.Picture
}

// play shows a stepper. Its HTML steps, and its other forms have the frames in order.
//
// An output has only one PNG, and a PDF shrinks that to fit a page. So pictures are spread over
// several outputs: a page of them each in a notebook, and else one each. The last output has the
// whole stepper as its HTML, and the others show nothing there.
func (s Style) play(ctx context.Context, st stepper) ([]Bundle, error) {
	var pictures []picture.Picture
	notes := slices.Clone(st.notes)
	if s.Pictures && st.draw != nil && !private.Of(&s).Steady.Is(steady.Surveying) {
		var err error
		pictures, err = st.draw()
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			pictures, notes = nil, append(notes, "no picture: "+err.Error())
		}
	}
	frames, err := s.writtenFrames(ctx, st, pictures)
	if err != nil {
		return nil, err
	}
	if missing := len(st.frames) - len(frames); missing > 0 {
		notes = append(notes, "the stepper leaves out "+english.Count(missing, "step")+" in the middle, to keep the notebook small; srl run shows them all")
	}
	markGaps(frames)

	var outputs []Bundle
	if pictures != nil && !private.Of(&s).Steady.Is(steady.Moving) { // No screen shows the pages.
		outputs, err = s.pages(ctx, frames)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			notes = append(notes, "no pictures for a PDF or for files: "+err.Error())
		}
	}
	hasPages := outputs != nil
	if !hasPages {
		outputs = []Bundle{{Plain: plainFrames(frames)}}
	}
	outputs[0] = withNotes(outputs[0], notes...)
	last, remark := &outputs[len(outputs)-1], markup.Table{Note: st.remark}
	last.Plain = strings.TrimSpace(last.Plain + "\n" + remark.Plain())
	if !s.Rich {
		return outputs, nil
	}
	var onScreen []markup.Frame
	for _, f := range frames {
		onScreen = append(onScreen, f.onScreen)
	}
	last.HTML = markup.Stepper(onScreen)
	if st.remark != "" { // It stands below every frame, so it must not read as a caption of the first.
		last.HTML += markup.Table{Note: "at the end: " + st.remark}.HTML()
	}
	if !hasPages {
		paper := joinFrames(frames, "\n\n", func(f writtenFrame) string { return f.paper.Markdown() })
		last.Markdown = strings.TrimSpace(paper + "\n\n" + remark.Markdown())
	}
	return outputs, nil
}

// writtenFrames writes out frames from both ends in turn, until they meet or there is no more room.
func (s Style) writtenFrames(ctx context.Context, st stepper, pictures []picture.Picture) ([]writtenFrame, error) {
	var start, end []writtenFrame
	bytes, area := 0, 0.0
	for taken := range st.frames {
		i, side := len(start), &start
		if taken%2 == 1 {
			i, side = len(st.frames)-1-len(end), &end
		}
		var p picture.Picture
		if pictures != nil {
			p = pictures[i]
		}
		f, err := s.writtenFrame(ctx, st, st.frames[i], p)
		if err != nil {
			return nil, err
		}
		bytes += len(f.onScreen.Body.HTML()) + len(f.onScreen.Image)
		area += p.Width.Points() * p.Height.Points()
		isFull := taken == maxStepperFrames || bytes > maxStepperBytes || area > maxStepperArea
		if s.Limit > 0 && isFull && len(end) > 0 {
			break
		}
		*side = append(*side, f)
	}
	slices.Reverse(end)
	return append(start, end...), nil
}

func (s Style) writtenFrame(ctx context.Context, st stepper, f frame, p picture.Picture) (writtenFrame, error) {
	err := ctx.Err()
	write := func(style Style, body Table) (out markup.Frame) {
		body.Notation = st.notation
		out.Position = fmt.Sprintf("Step %d of %d", f.number, st.frames[len(st.frames)-1].number)
		if err == nil {
			out.Caption, err = style.line(ctx, f.caption, st.notation)
		}
		if err == nil {
			out.Body, err = style.written(ctx, body)
		}
		return out
	}
	w := writtenFrame{number: f.number, plain: write(s.forPlain(), f.body), paper: write(s.forRich(), f.body), picture: p}
	w.onScreen = w.paper
	if s.Rich && f.alone != nil {
		w.onScreen = write(s.forRich(), *f.alone)
	}
	if err != nil || !s.Rich || p.Draw == nil {
		return w, err
	}
	image, err := p.RenderSVG(ctx)
	w.onScreen.Image = markup.Image(image.SVG, "The graph at "+strings.ToLower(w.paper.Position), image.Width)
	return w, err
}

// markGaps says in its caption if steps were left out before a frame.
func markGaps(frames []writtenFrame) {
	for i := 1; i < len(frames); i++ {
		missing := frames[i].number - frames[i-1].number - 1
		if missing == 0 {
			continue
		}
		gap := markup.Line{{Kind: markup.Faint, Text: " (after " + english.Count(missing, "step") + " not shown)"}}
		for _, form := range []*markup.Frame{&frames[i].plain, &frames[i].paper, &frames[i].onScreen} {
			form.Caption = slices.Concat(form.Caption, gap)
		}
	}
}

// pages returns the outputs that hold the frames' pictures, each under its heading. They
// are most of the work, so it gives up before ctx's deadline, in time to show the rest.
func (s Style) pages(ctx context.Context, frames []writtenFrame) (pages []Bundle, err error) {
	ctx, cancel := picture.WithTimeToSpare(ctx)
	defer cancel()
	framed := make([]picture.Frame, len(frames))
	for i, f := range frames {
		framed[i] = picture.Frame{
			Picture: f.picture,
			Title:   picture.Label(drawable.Replace(f.paper.Heading()), maxCaption),
			Caption: picture.Label(drawable.Replace(f.paper.Body.Plain()), maxCaption),
		}
	}
	for len(frames) > 0 {
		var page Bundle
		length, render := 1, picture.Picture.Render
		if s.Rich {
			length, render, page.HTML = picture.FirstPage(framed), picture.Picture.RenderForPrint, markup.Nothing
		}
		image, err := render(picture.Sheet(framed[:length]), ctx)
		if ctx.Err() != nil {
			return nil, errors.New("drawing them took too long; raise the time with %limit")
		}
		if err != nil {
			return nil, err
		}
		page.Plain = plainFrames(frames[:length])
		page.PNG, page.SVG, page.Width, page.Height = image.PNG, image.SVG, image.Width, image.Height
		pages, frames, framed = append(pages, page), frames[length:], framed[length:]
	}
	return pages, nil
}

func plainFrames(frames []writtenFrame) string {
	return joinFrames(frames, "\n", func(f writtenFrame) string { return f.plain.Plain() })
}

func joinFrames(frames []writtenFrame, separator string, text func(writtenFrame) string) string {
	texts := make([]string, len(frames))
	for i, f := range frames {
		texts[i] = text(f)
	}
	return strings.Join(texts, separator)
}

// ruleCaption names a rule and says what it does. Either may be empty, and without a rule the frame is the start.
func ruleCaption(rule, gist string) Cell {
	switch {
	case rule == "":
		return strong("start")
	case gist == "":
		return strong(rule)
	}
	return Join(strong(rule), Text(" – "+gist))
}
