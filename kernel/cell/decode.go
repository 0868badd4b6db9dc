package cell

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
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
	if wide := detect(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", unreadable(name, err)
		}
	}
	text := strings.TrimSuffix(plainLines.Replace(string(data)), "\x1a") // DOS ends a file so
	for i, r := range text {
		switch {
		case r == 0:
			return "", &engine.Error{Kind: engine.SyntaxError, Message: name + " is not a text file", Hint: "save it as plain text, in UTF-8"}
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], string(r)):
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
