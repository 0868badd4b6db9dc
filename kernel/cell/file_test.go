package cell

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for path, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	}
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return encoded
}

func TestLoad(t *testing.T) {
	inFolderWith(t, map[string]string{
		"my lib/main.srl":  "%load more.lam\nfour = twice(succ, 2)\n%notation classic",
		"my lib/more.lam":  "-- classic\ntwice = λf.λx.f (f x)\n%load 'no #1.srl'",
		"my lib/no #1.srl": "one = (succ)(succ)-1",
		"a.srl":            "%load b.srl",
		"b.srl":            "\n%load ./a.srl",
		"bad.srl":          "fine = 1\n2 x",
	})
	s := plainSession()
	assert.Equal(t, "[1, 4]\n", shown(t, s, "%load my lib/main.srl  # twice is no cycle\n%load my lib/main.srl\n[one, four]"))
	assert.Equal(t, "srl\n", shown(t, s, "%notation"))

	_, err := record(s, "%load a.srl")
	assert.EqualError(t, err, "b.srl, line 2, column 7: a file loads itself: a.srl → b.srl → a.srl")
	_, err = record(s, "%load bad.srl")
	assert.ErrorContains(t, err, "bad.srl, line 2, column 3")
	assert.Equal(t, "fine\n", shown(t, s, "fine"))
	assert.Empty(t, s.loading)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for name, clean := range map[string]string{
		"a.srl": "%echo go\n# λ\ncafé(x) =\n    x + 1\n(λy.café(y))2\n",
		"a.lam": "-- λ\n%echo go\ncafé = λx.\n    x + 1\n(λy.café y) 2\n",
	} {
		saved := map[string]string{
			"CRLF":       strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR":         strings.ReplaceAll(clean, "\n", "\r"),
			"unended":    strings.TrimSpace(clean),
			"tabs":       strings.ReplaceAll(clean, "    ", "\t"),
			"decomposed": strings.Replace(clean, "é", norm.NFD.String("é"), 1),
		}
		for label, e := range map[string]encoding.Encoding{
			"UTF-8":    unicode.UTF8,
			"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
			"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
			"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
			"UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		} {
			saved[label], saved[label+" with a mark"] = encode(t, e, clean), encode(t, e, "\ufeff"+clean)
		}
		for label, text := range saved {
			inFolderWith(t, map[string]string{name: text})
			assert.Equal(t, "go\n3\n", shown(t, plainSession(), "%load "+name), "%s, %s", name, label)
		}
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		encode(t, charmap.Windows1253, "1\n(λx.x)1"): "line 2, column 2: the encoding is not UTF-8 but a legacy code page: byte 0xEB is 'ë' in Windows-1252 and 'λ' in Windows-1253",
		"PK\x03\x04" + strings.Repeat("\x00", 99):    "is not a text file",
		strings.Repeat("#", 17<<20):                  "over the size limit of 16MiB",
	} {
		var out recording
		assert.ErrorContains(t, plainSession().RunReader(t.Context(), "f", strings.NewReader(text), &out), want)
		assert.Empty(t, out.bundles)
	}
}
