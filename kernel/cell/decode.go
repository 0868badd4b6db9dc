package cell

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/srl/engine"
)

// wideEncodings are known by their byte-order marks. The longer marks come first,
// because one of them starts with a shorter one.
var wideEncodings = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

// plainLines gives every line the same end, and drops the mark of UTF-8.
var plainLines = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "")

// decode returns the text of a file, however it was saved. A legacy code page is
// refused, because nothing says which one it is, and λ is another letter in each.
func decode(name string, data []byte) (string, error) {
	text, err := decodeAs(name, data, detect(data))
	if err != nil {
		return "", err
	}
	for i, r := range text {
		switch {
		case r == 0:
			return "", &engine.Error{Kind: engine.SyntaxError, Message: name + " is not a text file", Hint: "save it as plain text, in UTF-8"}
		case isStrayByte(text[i:], r):
			return "", &engine.Error{
				Kind: engine.SyntaxError, Hint: "save the file as UTF-8",
				Place: within(engine.NewSource(name, text[:i]+strings.ToValidUTF8(text[i:], string(r))), i, i),
				Message: fmt.Sprintf("the encoding is not UTF-8 but a legacy code page: byte 0x%X is %q in Windows-1252 and %q in Windows-1253",
					text[i], charmap.Windows1252.DecodeByte(text[i]), charmap.Windows1253.DecodeByte(text[i])),
			}
		}
	}
	return text, nil
}

// decodeAs returns data as text with plain lines. With no encoding, its bytes stay as they are.
func decodeAs(name string, data []byte, from encoding.Encoding) (text string, err error) {
	if from != nil {
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return "", unreadable(name, err)
		}
	}
	return strings.TrimSuffix(plainLines.Replace(string(data)), "\x1a"), nil // DOS ends a file so
}

// packedFormats are what data often comes in, by the bytes with which each starts.
var packedFormats = map[string]string{
	"PK\x03\x04": "an .xlsx, .ods or .zip file", "\xd0\xcf\x11\xe0": "an .xls file", "\x1f\x8b": "compressed with gzip",
	"%PDF-": "a PDF file", "\x93NUMPY": "a NumPy file", "PAR1\x15": "a Parquet file",
}

// decodeData returns the text of a data file, in the named encoding if there is one. Unlike decode,
// it reads a legacy code page as Windows-1252, with a note: its numbers are the same in each.
func decodeData(name string, data []byte, encodingName string) (text, note string, err error) {
	notText := func(what string) error {
		return &engine.Error{Kind: engine.UsageError, Message: name + " is " + what, Hint: "%data reads text: unpack the file, or save the sheet as CSV"}
	}
	for start, format := range packedFormats {
		if bytes.HasPrefix(data, []byte(start)) {
			return "", "", notText(format)
		}
	}
	from := encodingNamed(encodingName)
	if from == nil {
		from = detect(data)
	}
	text, err = decodeAs(name, data, from)
	if err != nil {
		return "", "", err
	}
	if strings.Contains(text, "\x00") {
		return "", "", notText("not a text file")
	}
	if !utf8.ValidString(text) {
		text, note = asWindows1252(text)
	}
	return text, note, nil
}

// asWindows1252 reads each byte that is not UTF-8, so that a file may be partly in each. The note names the first.
func asWindows1252(text string) (mended, note string) {
	var b strings.Builder
	for i, r := range text {
		if isStrayByte(text[i:], r) {
			r = charmap.Windows1252.DecodeByte(text[i])
			if note == "" {
				note = fmt.Sprintf("the file is not UTF-8, and is read as Windows-1252; if %q in line %d is wrong, add --encoding=NAME",
					r, 1+strings.Count(text[:i], "\n"))
			}
		}
		b.WriteRune(r)
	}
	return b.String(), note
}

// isStrayByte reports whether r, the first rune of text, stands for a byte that is not UTF-8.
func isStrayByte(text string, r rune) bool {
	return r == utf8.RuneError && !strings.HasPrefix(text, string(r))
}

// encodingNamed returns the encoding that a web page would name so, or nil.
func encodingNamed(name string) encoding.Encoding {
	named, _ := htmlindex.Get(name) // it is nil with an error
	return named
}

// detect returns the encoding of data, or nil for one with no zero bytes in ASCII.
// With no mark, it is the one that reads the most ASCII, of which programs are made.
func detect(data []byte) (found encoding.Encoding) {
	for _, wide := range wideEncodings {
		if bytes.HasPrefix(data, []byte(wide.mark)) {
			return wide.encoding
		}
	}
	sample := data[:min(len(data), 4096)]
	if bytes.IndexByte(sample, 0) < 0 {
		return nil
	}
	most := len(sample) / 16 // less than this is chance, in a file that is not text
	for _, wide := range wideEncodings {
		text, _ := wide.encoding.NewDecoder().Bytes(sample) // what is wrong is replaced, and not counted
		ascii := 0
		for _, b := range text {
			if b != 0 && b < utf8.RuneSelf {
				ascii++
			}
		}
		if ascii > most {
			found, most = wide.encoding, ascii
		}
	}
	return found
}
