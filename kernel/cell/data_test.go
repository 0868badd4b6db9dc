package cell

import (
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/srl/engine"
)

// loadData saves content as d.csv in the current folder, and reads it as d.
func loadData(t *testing.T, s *Session, content, flags string) (*recording, error) {
	require.NoError(t, os.WriteFile("d.csv", []byte(content), 0o666))
	return record(s, "%data d d.csv "+flags)
}

func valueIn(t *testing.T, s *Session, code string) string {
	out, err := record(s, code)
	require.NoError(t, err, code)
	return strings.TrimSpace(out.text.String())
}

func savedAs(t *testing.T, e encoding.Encoding, text string) string {
	saved, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return saved
}

func TestDataAsSpreadsheetsSaveIt(t *testing.T) {
	t.Chdir(t.TempDir())
	const clean = "café,size,n\nZoë,1234.5,12\nAl,-0.25,3000\nZoë,7.0,-4\n"
	tabs := strings.ReplaceAll(clean, ",", "\t")
	const semicolons = "café;size;n\nZoë;1234,5;12\nAl;-0,25;3000\nZoë;7,0;-4\n"
	want, err := loadData(t, plainSession(), clean, "")
	require.NoError(t, err)
	assert.Empty(t, want.notes)
	for name, c := range map[string]struct{ content, note string }{
		"mark":                {content: "\ufeff" + clean},
		"CRLF":                {content: strings.ReplaceAll(clean, "\n", "\r\n")},
		"CR":                  {content: strings.ReplaceAll(clean, "\n", "\r")},
		"no last line end":    {content: strings.TrimSpace(clean)},
		"Unicode text":        {content: savedAs(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(tabs, "\n", "\r\n"))},
		"UTF-16 with no mark": {content: savedAs(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean)},
		"Windows-1252":        {savedAs(t, charmap.Windows1252, semicolons), "'é' in line 1"},
		"partly so":           {strings.Replace(clean, "ë", "\xeb", 1), "'ë' in line 2"},
		"decomposed":          {content: strings.Replace(clean, "ë", "e\u0308", 1)},
		"semicolons":          {content: semicolons},
		"bars":                {content: strings.ReplaceAll(clean, ",", "|")},
		"Excel's line":        {content: "sep=;\n" + semicolons},
		"blanks":              {content: strings.NewReplacer(",", " ,\u00a0", "\n", " \n\t").Replace(clean)},
		"quotes in blanks":    {content: " \"café\" , \"size\",\"n\"\n\"Zoë\" ,\"1,234.5\",12\nAl,\" -0.25\",\"3000\" \nZoë,7.0,-4\n"},
		"quoted commas":       {content: "café,size,n\nZoë,\"1234,5\",12\nAl,\"-0,25\",3000\nZoë,\"7,0\",-4\n"},
		"quoted line end":     {content: strings.Replace(clean, "size", "\"size\n\"", 1)},
		"thin spaces":         {content: "café;size;n\nZoë;1\u202f234,5;+12\nAl;−0,25;3\u00a0000\nZoë;7,0;−4\n"},
		"accounts":            {content: "café;size;n\nZoë;1.234,50 €;１２\nAl;(0,25 €);3'000\nZoë;7,0E+00;4-\n"},
		"German thousands":    {strings.Replace(semicolons, "3000", "3.000", 1), `"3.000" in line 3 of column "n" is read as 3000`},
		"trailing delimiters": {content: strings.ReplaceAll(clean, "\n", ",,\n")},
		"only in the rows":    {content: "café,size,n\nZoë,1234.5,12,\nAl,-0.25,3000,\nZoë,7.0,-4,\n"},
		"from column B":       {content: ",,,\n," + strings.ReplaceAll(clean, "\n", "\n,")},
		"empty rows":          {content: strings.ReplaceAll(clean, "\n", "\n\n,,\n \n")},
		"title":               {"Plants, by size\n\n" + clean, `line 1, "Plants", is taken for a title`},
		"padded titles":       {"Plants;;\nYear;2024;\n;;\n" + semicolons, "lines 1 to 2"},
		"comment":             {"# one, two, three\n" + clean, "title"},
		"footer":              {clean + "\nSource: a garden,,\n", `line 6, "Source: a garden", is taken for a footer`},
		"totals":              {clean + "Total,1241.25,3008\n", "footer"},
	} {
		s := plainSession()
		got, err := loadData(t, s, c.content, "")
		if !assert.NoError(t, err, name) {
			continue
		}
		assert.Equal(t, want.text.String(), got.text.String(), name)
		assert.Equal(t, "[[1, 2, 1], [1234.5, -0.25, 7.0], [12, 3000, -4]]", valueIn(t, s, "[d_café, d_size, d_n]"), name)
		assert.Equal(t, c.note == "", got.notes == nil, "%s: %s", name, got.notes)
		assert.Contains(t, strings.Join(got.notes, "\n"), c.note, name)
	}
}

func TestDataValues(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct{ content, flags, code, want, note string }{
		{"1,2,3\n4,5,6\n", "", "[d, d_3]", "[[[1, 2, 3], [4, 5, 6]], [3, 6]]", ""},
		{"1,2.5\n3,4\n", "", "[d, d_1, d_2]", "[[[1.0, 2.5], [3.0, 4.0]], [1, 3], [2.5, 4.0]]", ""},
		{"1,5;2,5\n3;4,25\n", "", "d", "[[1.5, 2.5], [3.0, 4.25]]", ""},
		{"1,,3\n4,,6\n", "", "d_3", "[3, 6]", "2 cells are empty"},
		{"a,1\nb,2\na,3\n", "", "d_1", "[1, 2, 1]", ""},
		{"a,1\nb,2\n", "", "d_1", "[1, 2]", "add --header"},
		{"name,2019\nb,2\n", "--header", "d_2019", "[2]", ""},
		{"id,0,1\n5,6,7\n", "", "d_0", "[6]", "add --no-header"},
		{"u,v\nx,y\nz,y\n", "", "d_v", "[1, 1]", "add --no-header"},
		{"u,v\nx,y\n", "--no-header", "d_2", "[1, 2]", ""},
		{"  1.0e+00  2.0e+00 \n 3.0e+00 -4.5e-01\n", "", "d", "[[1.0, 2.0], [3.0, -0.45]]", ""},
		{"# x,y\n1,2\n", "", "d_x", "[1]", ""},
		{"x\n1\n\"\"\n3\n", "", "d_x", "[1.0, nan, 3.0]", "line 3"},
		{"A title\nx\n1\n", "", "d_x", "[1]", "title"},
		{"x\n1,5\n2,25\n", "", "d_x", "[1.5, 2.25]", "--delimiter=comma"},
		{"1,5\n2,25\n", "", "d", "[[1, 5], [2, 25]]", "--decimal=comma"},
		{"1,5\n2,25\n", "--decimal=comma", "d", "[[1.5], [2.25]]", ""},
		{"x\n1 234\n", "", "d", "[[1234]]", ""},
		{"a;b\n1,234;1\n", "--decimal=comma", "d_a", "[1.234]", ""},
		{"a;b\n1,234;1\n", "--thousands=comma", "d_a", "[1234]", ""},
		{"a;b\n1,234;1\n1,5;2\n", "", "d_a", "[1.234, 1.5]", ""},
		{"a,b\n\"1,234\",1\n\"12,34,567\",2\n", "", "d_a", "[1234, 1234567]", ""},
		{"a,b\n1.234,1\n", "", "d_a", "[1.234]", ""},
		{"a\tb\n1.234\t1\n", "", "d_a", "[1.234]", "--decimal"},
		{"a,b\n1.1%,-inf\n", "", "d", "[[0.011, -inf]]", "percent"},
		{"a,b\n1,NA\n#N/A,x\nNaN,-\n-,x\n", "", "[d_a, d_b]", "[[1.0, nan, nan, nan], [nan, 1.0, 2.0, 1.0]]", "4 cells"},
		{"a,b\n1,-999\n2,lost\n3,4\n", "--missing=-999,lost", "d_b", "[nan, nan, 4.0]", "2 cells"},
		{"a,b,c\n1,2\n3,4,5\n", "", "d_c", "[nan, 5.0]", "short row"},
		{"a,b\n140737488355327,140737488355328\n", "", "[d_a, d_b]", "[[140737488355327], [140737488355328.0]]", "exact"},
		{"zip code,b\n90210,1\nSW1,2\n10001,3\n", "--text=zip_code,2", "d", "[[1, 1], [2, 2], [3, 3]]", ""},
		{"k,n\nfern,1\nFern,2\n5\" pot,3\n\"a\" b,4\n", "", "d_k", "[1, 2, 3, 4]", `"fern" and "Fern"`},
		{",x\n0,5\n1,6\n", "", "[d_1, d_x]", "[[0, 1], [5, 6]]", ""},
		{",0,1\n0,5,6\n", "", "[d_1_2, d_0, d_1]", "[[0], [5], [6]]", ""},
		{"a,a,a_2,if,λ,Area (m²),%,変数,x'\n1,2,3,4,5,6,7,8,9\n", "", "[d_a, d_a_3, d_a_2, d_if, d_lambda, d_Area_m2, d_7, d_変数, d_x]",
			"[[1], [2], [3], [4], [5], [6], [7], [8], [9]]", ""},
		{"1,2\nx,y\n3,4\n5,6\n\n7,8\n", "--skip=1 --footer=2", "d", "[[3, 4]]", ""},
		{"k,n\na,1\ntotal,2\n", "--footer=0", "d_n", "[1, 2]", ""},
		{"a;b,c\n1;2,3\n", "--delimiter=comma", "d_c", "[3]", ""},
		{savedAs(t, charmap.Windows1251, "рост\n1\n"), "--encoding=cp1251", "d_рост", "[1]", ""},
	} {
		s := plainSession()
		out, err := loadData(t, s, c.content, c.flags)
		if assert.NoError(t, err, c.content) {
			assert.Equal(t, c.want, valueIn(t, s, c.code), c.content)
			assert.Equal(t, c.note == "", out.notes == nil, "%s: %s", c.content, out.notes)
			assert.Contains(t, strings.Join(out.notes, "\n"), c.note, c.content)
		}
	}
}

func TestBadDataLeavesTheDefinitions(t *testing.T) {
	t.Chdir(t.TempDir())
	s := plainSession()
	_, err := loadData(t, s, "old\n7\n", "")
	require.NoError(t, err)
	for _, c := range [][3]string{
		{"a,b\n1,\"1,234\"\n", "", "d.csv, line 2, column 3: \"1,234\" in column \"b\" may be 1234 or 1.234"},
		{"a\n1,234\n", "", "add --decimal=point to read 1234, or --decimal=comma to read 1.234"},
		{"a;b\n1.234;1\n", "", "may be 1.234 or 1234"},
		{"a;b\n1.5;1\n2,5;2\n", "", `"2,5" has a decimal comma, but "1.5" in line 2`},
		{"a;b\n1.5;1\n", "--decimal=comma", "not a number with the decimal mark ','"},
		{"a,b\n1,2\n3,4x\n5,6\n", "", `line 3, column 3: "4x" is not a number`},
		{"a,b\ncm,kg\n1,2\n3,4\n", "", `line 2, column 1: "cm" is not a number`},
		{"a,b\n1,2\n3,4,5\n6,7\n", "", "line 3, column 5: this row has 3 cells, against 2 in the header"},
		{"a,b\n\"x,2\ny,3\n\"z\",4\n", "", "line 2, column 1: this quote is never closed"},
		{"", "", "d.csv has no rows of data"},
		{"\"\"\n", "", "no rows"},
		{",,\n,,\n", "", "no rows"},
		{"a,b\n", "", "add --no-header"},
		{"1\n", "--skip=9", "no rows"},
		{"1\n", "--text=b", `there is no column "b"`},
		{"1\n", "--encoding=ebcdic-9", "there is no encoding"},
		{"1\n", "--header --no-header", "contradict"},
		{"1\n", "--decimal=comma --thousands=comma", "cannot be the decimal mark"},
		{"PK\x03\x04\x14\x00", "", ".xlsx"},
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00", "", "not a text file"},
		{strings.Repeat("1,", 20_000), "", "over the limit of 16384 columns"},
		{strings.Repeat("a,", 16_000) + "\n" + strings.Repeat("1\n", 700), "--delimiter=comma --header --skip=0", "over the limit of 10000000 cells"},
	} {
		_, err := loadData(t, s, c[0], c[1])
		if assert.Error(t, err, "%.80s", c[0]) {
			assert.Contains(t, err.(*engine.Error).Report(), c[2])
		}
	}
	require.NoError(t, os.Truncate("d.csv", maxDataSize+1))
	for code, want := range map[string]string{
		"%data d d.csv": "over the size limit of 64", "%data d .": "not a plain file", "%data d " + os.DevNull: "not a plain file",
		"%data d e.csv": "cannot read e.csv", "%data d.csv": "needs 2 arguments", "%data d.csv d": "needs a name", "%data if d.csv": "needs a name",
	} {
		_, err := record(s, code)
		assert.ErrorContains(t, err, want)
	}
	assert.Equal(t, "[[[7]], [7]]", valueIn(t, s, "[d, d_old]"))
}

func TestLoadingDataAgainReplacesItsColumns(t *testing.T) {
	t.Chdir(t.TempDir())
	s := plainSession()
	_, err := loadData(t, s, "a,b,c\n1,2,3\n", "")
	require.NoError(t, err)
	assert.Equal(t, "[6, [2]]", valueIn(t, s, "d_c = 9\nall = total(d)\nlast = d_b\n[all, last]"))
	require.NoError(t, os.WriteFile("my data.csv", []byte("a\n5\n"), 0o666))
	valueIn(t, s, "%data d my data.csv --header")
	assert.Equal(t, "[[5], d_b, 9, 5]", valueIn(t, s, "[d_a, last, d_c, all]"))
	matches, _, _ := s.Complete("d_", 2)
	assert.Equal(t, []Match{{"d_a", typeValue}, {"d_c", typeValue}}, matches)
	matches, _, _ = s.Complete("%data d d", 9)
	assert.Equal(t, []Match{{"d.csv", typePath}}, matches)
}

func TestCellTextStaysText(t *testing.T) {
	t.Chdir(t.TempDir())
	out, err := loadData(t, New(Options{Notebook: true}), "<b>k</b>,n\n<script>$x$,1\n\x1b[31m|*a*\u202e,2\n", "")
	require.NoError(t, err)
	b := out.bundles[0]
	assert.Contains(t, b.HTML, "&lt;script&gt;<span>$</span>x")
	assert.Contains(t, b.Plain, "d_b_k_b  1 = <script>$x$, 2 =  [31m|*a*")
	for _, markup := range []string{"<script>", "$x$", "\x1b", "\u202e"} {
		assert.NotContains(t, b.HTML+b.Markdown, markup)
	}
}

func TestLargeDataIsNotCopiedOrPrinted(t *testing.T) {
	t.Chdir(t.TempDir())
	s := plainSession()
	out, err := loadData(t, s, strings.Repeat(strings.Repeat("0,255,", 392)+"7\n", 300), "")
	require.NoError(t, err)
	assert.Contains(t, out.text.String(), "300×785 matrix of exact numbers")
	inspected, _ := s.Inspect("d_785", 1)
	assert.Contains(t, inspected.Plain, "column 785 of d.csv")
	assert.Less(t, len(out.text.String()+valueIn(t, s, "%defs\n%help d")), 2000)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	assert.Equal(t, "[2100, 1]", valueIn(t, s, "%engine graph\nn = length(d)\n[sum(d_785), (2)[d, 1]]"))
	assert.Equal(t, "λx.x", valueIn(t, s, "λx.x"), "the search for its name passes d and n")
	runtime.ReadMemStats(&after)
	const listOfData = 300 * 785 * 32
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(listOfData))
}

func TestExportedCSVReadsBack(t *testing.T) {
	t.Chdir(t.TempDir())
	for value, name := range map[string]string{
		"[[1, 234], [-2, 345]]": "d", "[[1, 234]]": "d", "[[0, 1, 2], [3, 4, 5]]": "d", "[1.234, 2.0]": "d_1", "[nan, nan]": "d_1", "[nan, 1.5]": "d_1", "7": "(1)d_1",
		"[[nan, inf], [-inf, 0.0*(-1)], [5e-324, 1.7976931348623157e308]]": "d", "randn(1, [20, 3])*1e-7": "d", "[[1.234, 5.678]]": "d",
	} {
		s := plainSession()
		_, err := loadData(t, s, valueIn(t, s, "%export csv "+value), "")
		require.NoError(t, err, value)
		assert.Equal(t, valueIn(t, s, value), valueIn(t, s, name), value)
	}
}
