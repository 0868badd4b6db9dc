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
	if value, isShort := shortInteger(text); isShort {
		return number{value: value, whole: true}, true
	}
	isPlain, hasMark := true, false
	for i := range len(text) {
		switch b := text[i]; {
		case isDigit(b), b == '-' && i == 0:
		case b == decimal:
			hasMark = true
		case inNoNumber(b):
			return n, false
		default:
			isPlain = false
		}
	}
	if isPlain && hasMark {
		return parseFloat(strings.Replace(text, ",", ".", 1), false)
	}
	return readFormatted(text, decimal)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// inNoNumber reports whether b is a letter other than those of an exponent and of infinity.
func inNoNumber(b byte) bool {
	return ('a' <= b && b <= 'z' || 'A' <= b && b <= 'Z') && strings.IndexByte("einftyEINFTY", b) < 0
}

// shortInteger reads what most cells of a large file are: a few digits, perhaps after a minus sign.
func shortInteger(text string) (value float64, ok bool) {
	digits := strings.TrimPrefix(text, "-")
	if digits == "" || len(digits) > 15 {
		return 0, false
	}
	var n int64
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return 0, false
		}
		n = 10*n + int64(digits[i]-'0')
	}
	if len(digits) < len(text) {
		n = -n
	}
	return float64(n), true
}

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

var groupMarks = strings.NewReplacer(" ", "_", ".", "_", ",", "_")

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
		groups := groupMarks.Replace(integer)
		if !groupedDigits.MatchString(groups) {
			return n, false
		}
		integer = strings.ReplaceAll(groups, "_", "")
	}
	if integer+fraction == "" || strings.Trim(integer+fraction, "0123456789") != "" || strings.Contains(exponent, "_") {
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
