package cell

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/kernel/cell/internal/sheet"
)

// maxDataSize is the number of bytes that a data file may hold.
const maxDataSize = 64 << 20

var dataCommand = command{
	name: "data", group: "The session", usage: "%data NAME FILE", reads: words, least: 2, most: many,
	complete: pathsEnding(".csv", ".tsv", ".txt"), check: checkData, run: runData, lasting: true,
	help: "Reads a CSV or TSV file. It defines NAME as the matrix of its rows, and NAME_column for each column. " +
		"Words are numbered 1, 2, …, and an empty cell becomes nan. A flag is needed only where the file is ambiguous.",
	example: "%data plants plants.csv\nmean(plants_height)",
	flags: []flag{
		{name: "delimiter", kind: wordFlag, choices: []string{"comma", "semicolon", "tab", "bar", "space"}, help: "What separates the cells."},
		{name: "decimal", kind: wordFlag, choices: []string{"point", "comma"}, help: "The decimal mark. The other one may separate the thousands."},
		{name: "thousands", kind: wordFlag, choices: []string{"comma", "point"}, help: "What separates the thousands. The other one is the decimal mark."},
		{name: "header", help: "The first row names the columns."},
		{name: "no-header", help: "The first row is data."},
		{name: "skip", kind: integerFlag, value: "N", help: "How many lines stand above the table."},
		{name: "footer", kind: integerFlag, value: "N", help: "How many rows stand below it, not counting empty ones."},
		{name: "text", kind: wordFlag, value: "COLUMNS", help: "Columns to read as text, by name or number, separated by commas."},
		{name: "missing", kind: wordFlag, value: "WORDS", help: "Further cells to read as nan, separated by commas."},
		{name: "encoding", kind: wordFlag, value: "NAME", help: "The file's encoding, such as windows-1251 or shift_jis."},
	},
}

// namedMarks are the characters that the flags spell out.
var namedMarks = map[string]byte{"comma": ',', "semicolon": ';', "tab": '\t', "bar": '|', "space": ' ', "point": '.'}

func checkData(ctx context.Context, c *call) error {
	name := c.words[0].Text()
	c.parsed = nameIn(ctx, name)
	switch {
	case c.parsed == "" || nameIn(ctx, name+"_1") == "":
		return c.misuse(c.words[0], "%%data needs a name for the matrix before the file, not %s", quote(name))
	case c.has("header") && c.has("no-header"):
		return c.misuse(c.flags["no-header"].place, "--header and --no-header contradict each other")
	case c.has("decimal") && c.word("decimal") == c.word("thousands"):
		return c.misuse(c.flags["thousands"].place, "a %s cannot be the decimal mark and part the thousands too", c.word("decimal"))
	case c.has("encoding") && encodingNamed(c.word("encoding")) == nil:
		return c.misuse(c.flags["encoding"].place, "there is no encoding %s", quote(c.word("encoding"))).
			Hinting("the names are those of the web, such as utf-8, utf-16le, windows-1250, macintosh and gbk")
	}
	return nil
}

// nameIn returns the name that text is, as the parser spells it, or "".
func nameIn(ctx context.Context, text string) string {
	x, err := engine.ParseExpression(ctx, engine.NewSource("", text), term.SRL)
	if err != nil || x.Term.Kind != term.Var || strings.ContainsFunc(text, func(r rune) bool { return !inName(r) }) {
		return ""
	}
	return x.Term.Atom.Name
}

func runData(ctx context.Context, c *call) error {
	path, place, err := c.plainFile(c.words[1:])
	if err != nil {
		return err
	}
	table, err := c.readTable(ctx, path)
	if err != nil {
		return placed(err, place)
	}
	set := dataSet{name: c.parsed.(string), file: place.Text(), Table: table}
	set.nameColumns(ctx)
	shown, err := c.style.Table(ctx, set.tables()...)
	if err != nil {
		return err
	}
	items := set.definitions()
	c.engine.DefineData(set.name, items...)
	c.data[set.name] = private.Of(&items[0]).Place
	shown.Notes = append(shown.Notes, table.Notes...)
	return c.show(shown, nil)
}

func (c *call) readTable(ctx context.Context, path string) (*sheet.Table, error) {
	data, err := readDataFile(path)
	if err != nil {
		return nil, err
	}
	text, note, err := decodeData(path, data, c.word("encoding"))
	if err != nil {
		return nil, err
	}
	options := c.sheetOptions()
	wanted := commaList(c.word("text"))
	found := map[string]bool{}
	options.IsText = func(number int, header string) bool {
		isText := false
		for _, name := range []string{strconv.Itoa(number), header, nameOfHeader(ctx, header), c.parsed.(string) + "_" + nameOfHeader(ctx, header)} {
			found[name] = true
			isText = isText || slices.Contains(wanted, name)
		}
		return isText
	}
	table, err := sheet.Read(ctx, engine.NewSource(path, text), options)
	if err != nil {
		return nil, err
	}
	for _, name := range wanted {
		if !found[name] {
			return nil, c.misuse(c.flags["text"].place, "there is no column %s", quote(name)).Hinting("give its name or its number, counting from 1")
		}
	}
	if note != "" {
		table.Notes = slices.Insert(table.Notes, 0, note)
	}
	return table, nil
}

// commaList returns the words between commas.
func commaList(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
}

func (c *call) sheetOptions() sheet.Options {
	options := sheet.Options{Delimiter: namedMarks[c.word("delimiter")], Missing: commaList(c.word("missing"))}
	options.Decimal = cmp.Or(namedMarks[c.word("decimal")], map[string]byte{"comma": '.', "point": ','}[c.word("thousands")])
	if c.has("header") {
		options.Header = sheet.WithHeader
	}
	if c.has("no-header") {
		options.Header = sheet.NoHeader
	}
	if c.has("skip") {
		options.Skip = new(c.integer("skip", 0))
	}
	if c.has("footer") {
		options.Footer = new(c.integer("footer", 0))
	}
	return options
}

// readDataFile refuses a file that is too large before it reads any of it.
func readDataFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, unreadable(path, err)
	}
	if info.Size() > maxDataSize {
		return nil, &engine.Error{
			Kind: engine.LimitError, Hint: "save a part of it as another file",
			Message: fmt.Sprintf("%s is over the size limit of %s", path, sizeText(maxDataSize)),
		}
	}
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(f, data); err != nil {
		return nil, unreadable(path, err)
	}
	return data, nil
}

// nameOfHeader keeps what may stand in a name, and puts one _ for each run of anything else.
func nameOfHeader(ctx context.Context, header string) string {
	const longest = 60
	header = strings.ReplaceAll(norm.NFKC.String(fmt.Sprintf("%.*s", longest, header)), "λ", "lambda")
	parts := strings.FieldsFunc(header, func(r rune) bool {
		if r <= unicode.MaxASCII {
			return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
		}
		return nameIn(ctx, "_"+string(r)) != "_"+string(r)
	})
	return strings.Join(parts, "_")
}
