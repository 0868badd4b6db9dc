// Package arrow reads the arrows that join the lines of a derivation: a book's, and those of Elsa.
package arrow

import (
	"regexp"
	"strings"
)

// An Arrow is what a line claims about the one before it. The zero Arrow claims one step by any rule.
type Arrow struct {
	Text string
	// Rule is "α", "β", "η" or "def", or "" for any.
	Rule string
	// Strategy is "normal" or "applicative", or "" for any redex.
	Strategy string
	// Many is set for any number of steps, and OrNone for an equality such as =β, which a line also has with itself.
	Many, OrNone bool
	// Literal is set for Elsa's arrows. One step of theirs does one thing, where a book's may rename and unfold too.
	Literal bool
	// Backward is set if the step leads from the line to the one before it.
	Backward bool
	// Form is the kind of normal form that the line must be.
	Form Form
}

// A Form is a kind of normal form, named by Elsa's letter.
type Form string

// The forms.
const (
	Strong Form = "s" // no redex
	Weak   Form = "w" // none but under a λ
	Head   Form = "h" // none but in the arguments of a variable
)

// elsaSteps are what may stand between = and >, or between < and =.
var elsaSteps = map[string]Arrow{
	"a":  {Rule: "α"},
	"b":  {Rule: "β"},
	"e":  {Rule: "η"},
	"d":  {Rule: "def"},
	"n":  {Rule: "β", Strategy: "normal"},
	"p":  {Rule: "β", Strategy: "applicative"},
	"*":  {Rule: "β", Many: true},
	"n*": {Rule: "β", Many: true, Strategy: "normal"},
	"p*": {Rule: "β", Many: true, Strategy: "applicative"},
	"~":  {Rule: "β", Many: true, Form: Strong},
}

var (
	elsaForward  = regexp.MustCompile(`^=([abednp*~]|[np]\*)(?::([swh]))?>`)
	elsaBackward = regexp.MustCompile(`^<([benp*]|[np]\*)=`)
	// A rule's letter touches its arrow and has a blank after it, since it could be a name.
	manySteps = regexp.MustCompile(`^(?:(?:↠|-+>>|(?:-+>|[→⟶])\*)(?:_?(βη|β)\s)?|(?:-+>|[→⟶])_?(β)\*)`)
	oneStep   = regexp.MustCompile(`^(-+>|=+>|[=→⇒⟶⟹≡])(?:_?(?:βη|([αβη]))\s)?`)
)

// Elsa returns the arrow of Elsa's with which text starts.
func Elsa(text string) (a Arrow, found bool) {
	const longest = len("=n*:s>")
	text = text[:min(len(text), longest)]
	if match := elsaBackward.FindStringSubmatch(text); match != nil {
		a = elsaSteps[match[1]]
		a.Text, a.Literal, a.Backward = match[0], true, true
		return a, true
	}
	match := elsaForward.FindStringSubmatch(text)
	if match == nil {
		return Arrow{}, false
	}
	a = elsaSteps[match[1]]
	a.Text, a.Literal = match[0], true
	if a.Form == "" { // The strong form of =~> is each of the others too.
		a.Form = Form(match[2])
	}
	return a, true
}

// Read returns the arrow of either kind with which text starts. Among formulas, =a>b
// is no arrow of Elsa's: a blank, a bracket or a λ follows one.
func Read(text string) (a Arrow, found bool) {
	if a, found := Elsa(text); found && (a.Many || startsTerm(text[len(a.Text):])) {
		return a, true
	}
	if match := manySteps.FindStringSubmatch(text); match != nil {
		a = Arrow{Text: strings.TrimSpace(match[0]), Many: true}
		if match[1]+match[2] == "β" {
			a.Rule = "β"
		}
		return a, true
	}
	if match := oneStep.FindStringSubmatch(text); match != nil {
		return Arrow{Text: strings.TrimSpace(match[0]), Rule: match[2], OrNone: match[1] == "=" || match[1] == "≡"}, true
	}
	return Arrow{}, false
}

func startsTerm(text string) bool {
	return text == "" || strings.IndexAny(text, " \t\r\n\u00a0(\\λ") == 0
}
