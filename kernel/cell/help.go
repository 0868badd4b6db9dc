package cell

import (
	"strings"

	"example.com/srl/display"
)

// codeRows returns a row for each line of code.
func codeRows(code string) (rows [][]display.Cell) {
	for line := range strings.SplitSeq(code, "\n") {
		rows = append(rows, []display.Cell{display.Code(line)})
	}
	return rows
}

// A Match is a way to complete what is at the cursor. Its Type is one that
// Jupyter has an icon for, such as "function" or "magic".
type Match struct{ Text, Type string }
