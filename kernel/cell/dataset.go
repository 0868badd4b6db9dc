package cell

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
	"example.com/srl/kernel/cell/internal/sheet"
)

// How much of a data set is shown. Its definitions keep longer legends, for %help.
const (
	shownRows    = 5
	shownColumns = 8
	shownNames   = 40
	shownLegends = 20
	shownWords   = 12
	keptWords    = 500
)

// A dataSet is a table, and the names that %data gives it.
type dataSet struct {
	*sheet.Table
	name, file string
	names      []string // of the columns
}

// nameColumns names each column by its header, or else by its number. The later of two that are alike gets _2.
func (d *dataSet) nameColumns(ctx context.Context) {
	d.names = make([]string, len(d.Columns))
	taken := map[string]bool{}
	for i, column := range d.Columns {
		stem := nameOfHeader(ctx, column.Header)
		if stem != "" && !taken[stem] {
			d.names[i], taken[stem] = d.name+"_"+stem, true
		}
	}
	copies := map[string]int{}
	for i, column := range d.Columns {
		if d.names[i] != "" {
			continue
		}
		stem := nameOfHeader(ctx, column.Header)
		if stem == "" {
			stem = strconv.Itoa(i + 1)
		}
		free := stem
		for taken[free] {
			copies[stem]++
			free = fmt.Sprint(stem, "_", copies[stem]+1)
		}
		d.names[i], taken[free] = d.name+"_"+free, true
	}
}

func (d *dataSet) isExact() bool {
	for _, column := range d.Columns {
		if !column.Exact {
			return false
		}
	}
	return true
}

// definitions returns the matrix and then its columns. Their places are lines of one source, which describe them.
func (d *dataSet) definitions() []engine.Data {
	width := len(d.Columns)
	items := []engine.Data{{Name: d.name, Shape: []int{d.Rows, width}, Floats: d.Floats, Exact: d.isExact()}}
	lines := []string{d.summary() + " Its columns are " + abridged(d.names, shownColumns) + "."}
	for j, column := range d.Columns {
		floats := make([]float64, d.Rows)
		for i := range floats {
			floats[i] = d.Floats[i*width+j]
		}
		items = append(items, engine.Data{Name: d.names[j], Shape: []int{d.Rows}, Floats: floats, Exact: column.Exact})
		line := fmt.Sprintf("%s is column %d of %s, with %s.", d.names[j], j+1, printable(d.file), english.CountInWords(d.Rows, numberKind(column.Exact)))
		if column.Legend != nil {
			line += "\n" + legendText(column.Legend, keptWords)
		}
		lines = append(lines, line)
	}
	source, start := engine.NewSource(d.file, strings.Join(lines, "\n")), 0
	for i, line := range lines {
		private.Of(&items[i]).Place = within(source, start, start+len(line))
		start += len(line) + 1
	}
	return items
}

func numberKind(exact bool) string {
	if exact {
		return "exact number"
	}
	return "float"
}

func (d *dataSet) summary() string {
	origin := printable(d.file)
	if !d.HasHeader {
		origin += ", which has no header"
	}
	return fmt.Sprintf("%s is a %d×%d matrix of %ss, from %s.", d.name, d.Rows, len(d.Columns), numberKind(d.isExact()), origin)
}

// tables shows the shape, the first rows under the names of their columns, and the legends.
func (d *dataSet) tables() []display.Table {
	first := display.Table{Intro: display.Text(d.summary()), Rows: make([][]display.Cell, min(d.Rows, shownRows))}
	width := len(d.Columns)
	for j, name := range d.names {
		if width > shownColumns && j >= shownColumns-1 && j < width-1 {
			continue
		}
		isGap := width > shownColumns && j == shownColumns-2
		if isGap {
			name = "…"
		}
		first.Headers = append(first.Headers, name)
		for i := range first.Rows {
			text := d.numberText(i, j)
			if isGap {
				text = "…"
			}
			first.Rows[i] = append(first.Rows[i], display.Text(text))
		}
	}
	if d.Rows > shownRows {
		first.Note = fmt.Sprintf("The first %d rows of %d.", shownRows, d.Rows)
	}
	tables := []display.Table{first}
	if width > shownColumns {
		tables = append(tables, display.Table{Intro: display.Join(display.Text("The columns are "), display.Code(abridged(d.names, shownNames)))})
	}
	if legends := d.legends(); legends.Rows != nil {
		tables = append(tables, legends)
	}
	return tables
}

func (d *dataSet) numberText(row, column int) string {
	x := d.Floats[row*len(d.Columns)+column]
	if d.Columns[column].Exact {
		return num.Int(int64(x)).String()
	}
	return num.Float(x).String()
}

func (d *dataSet) legends() (table display.Table) {
	for j, column := range d.Columns {
		if len(column.Legend) > shownWords || column.Legend != nil && len(table.Rows) == shownLegends {
			table.Note = "%help and a column's name shows more of its legend."
		}
		if column.Legend != nil && len(table.Rows) < shownLegends {
			table.Rows = append(table.Rows, entry(d.names[j], legendText(column.Legend, shownWords)))
		}
	}
	return table
}

func legendText(words []string, most int) string {
	var entries []string
	for i, word := range words[:min(len(words), most)] {
		word = printable(abridge(word))
		if strings.Contains(word, ",") {
			word = `"` + word + `"`
		}
		entries = append(entries, fmt.Sprint(i+1, " = ", word))
	}
	if len(words) > most {
		entries = append(entries, fmt.Sprintf("and %d more", len(words)-most))
	}
	return strings.Join(entries, ", ")
}

// abridged lists at most so many of the names, the last among them.
func abridged(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most-1], ", ") + ", …, " + names[len(names)-1]
}

// printable blanks the characters that would steer a terminal, or reorder the text beside them.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return ' '
		}
		return r
	}, text)
}

// matrixOf returns the name of the matrix with which %data defined d, or "" if it did not.
func (s *Session) matrixOf(d engine.Definition) string {
	for name, place := range s.data {
		if place.Source == d.Place.Source {
			return name
		}
	}
	return ""
}

// isListedWithMatrix reports whether d is a column that the description of its matrix names.
func (s *Session) isListedWithMatrix(d engine.Definition) bool {
	matrix, defined := s.engine.Lookup(s.matrixOf(d))
	return defined && matrix.Name != d.Name && matrix.Place.Source == d.Place.Source
}
