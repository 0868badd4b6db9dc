package protocol

import (
	"errors"
	"os"
	"strconv"
)

// nbgrader marks a cell by the first of these among its outputs:
//
//	an error, or any text on stderr     no marks
//	an execute_result that is a number  that many marks
//	any other execute_result            full marks
//
// So a cell that fails sends no execute_result. A test sends its notes to stdout,
// and if it ends with numbers, the result before them is an execute_result too.

// BeginTest says that the rest of the cell holds an assertion.
func (c *cellOutput) BeginTest() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.isTest = true
}

// noteStream returns where notes go. A cell with no assertion may be marked too,
// and nbgrader sets the variable while it runs a notebook.
func (c *cellOutput) noteStream() string {
	if c.isTest || os.Getenv("NBGRADER_EXECUTION") != "" {
		return "stdout"
	}
	return "stderr"
}

// readsAsCredit reports whether Python's float accepts the plain text of a result.
func readsAsCredit(plain string) bool {
	_, err := strconv.ParseFloat(plain, 64)
	return err == nil || errors.Is(err, strconv.ErrRange)
}
