package sheet

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// missingMarks are what spreadsheets, R, pandas and people put for no value.
var missingMarks = []string{
	"", "NA", "N/A", "n/a", "na", "<NA>", "NaN", "nan", "NAN", "-nan", "NULL", "null",
	"#N/A", "#NV", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!",
}

// placeholders stand for no value among numbers. Among words they are words.
var placeholders = []string{"-", "–", "—", "−", "--", ".", "..", "?", "None"}

// isMissing reports whether a cell among numbers has no value.
func (r *reader) isMissing(text string) bool {
	return r.isMissingWord(text) || slices.Contains(placeholders, text)
}

func (r *reader) isMissingWord(text string) bool {
	return slices.Contains(missingMarks, text) || slices.Contains(r.Missing, text)
}

// A number is the value of a cell.
type number struct {
	value   float64
	whole   bool // it is written with no decimal mark, exponent or percent sign
	percent bool
}

func isNumber(text string) bool {
	_, withPoint := readNumber(text, '.')
	_, withComma := readNumber(text, ',')
	return withPoint || withComma
}

// readNumber reads a cell in which decimal is the decimal mark, and the other mark may group the digits.
func readNumber(text string, decimal byte) (n number, ok bool) {
	plain, marks := true, 0
	for i := range len(text) {
		if text[i] == decimal {
			marks++
		} else if !isDigit(text[i]) && (i > 0 || text[i] != '-') {
			plain = false
		}
	}
	switch {
	case plain && marks == 0 && len(text) < 16:
		whole, err := strconv.ParseInt(text, 10, 64)
		return number{value: float64(whole), whole: true}, err == nil
	case plain:
		return parseFloat(strings.Replace(text, ",", ".", 1), marks == 0)
	}
	return readFormatted(text, decimal)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func parseFloat(text string, whole bool) (n number, ok bool) {
	value, err := strconv.ParseFloat(text, 64)
	return number{value: value, whole: whole}, err == nil || errors.Is(err, strconv.ErrRange)
}

// plainSign gives a blank for every space and apostrophe, a hyphen for every minus sign, and ASCII for its wide forms.
func plainSign(r rune) rune {
	switch {
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	case r == '−' || r == '–' || r == '‐' || r == '‑':
		return '-'
	case unicode.IsSpace(r) || r == '\'' || r == '’':
		return ' '
	case unicode.Is(unicode.Cf, r): // invisible, like a mark of direction
		return -1
	}
	return r
}

// groupedDigits matches thousands, and the lakhs of India, with _ between the groups.
var groupedDigits = regexp.MustCompile(`^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$`)

// readFormatted reads a number as a spreadsheet shows it: 1 234,5 or 1e-3 or ($1,200.50) or 12%.
func readFormatted(text string, decimal byte) (n number, ok bool) {
	text, negative := unsigned(strings.Map(plainSign, text))
	text, percent := strings.CutSuffix(text, "%")
	text = strings.TrimSpace(text)
	if strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity") || text == "∞" {
		n, ok = number{value: math.Inf(1)}, true
	} else {
		n, ok = readMagnitude(text, decimal, percent)
	}
	if negative && (n.value != 0 || !n.whole) {
		n.value = -n.value
	}
	return n, ok
}

// unsigned takes off a currency symbol and a sign, which accounts write last or as brackets.
func unsigned(text string) (rest string, negative bool) {
	trim := func(text string) string {
		return strings.TrimFunc(text, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
	}
	text = trim(text)
	for _, sign := range [][2]string{{"-", ""}, {"", "-"}, {"(", ")"}} {
		if strings.HasPrefix(text, sign[0]) && strings.HasSuffix(text, sign[1]) {
			return trim(text[len(sign[0]) : len(text)-len(sign[1])]), true
		}
	}
	return trim(strings.TrimPrefix(text, "+")), false
}

func readMagnitude(text string, decimal byte, percent bool) (n number, ok bool) {
	exponent := ""
	if at := strings.IndexAny(text, "eE"); at >= 0 && !percent {
		text, exponent = text[:at], text[at:]
	}
	integer, fraction, hasMark := strings.Cut(text, string(decimal))
	if strings.ContainsAny(integer, " .,") {
		groups := strings.NewReplacer(" ", "_", ".", "_", ",", "_").Replace(integer)
		if !groupedDigits.MatchString(groups) {
			return n, false
		}
		integer = strings.ReplaceAll(groups, "_", "")
	}
	if strings.Trim(integer+fraction, "0123456789") != "" || strings.Contains(exponent, "_") {
		return n, false
	}
	whole := !hasMark && exponent == "" && !percent
	if percent {
		exponent = "e-2" // a division would round twice
	}
	n, ok = parseFloat(integer+"."+fraction+exponent, whole)
	n.percent = percent
	return n, ok
}
