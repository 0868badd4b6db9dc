package termtest

import (
	"flag"
	"strconv"
	"testing"

	_ "pgregory.net/rapid" // defines the flags
)

// RunSeeded runs a package's tests with a fixed seed and so many checks of each
// property, unless the command line says otherwise.
func RunSeeded(m *testing.M, checks int) {
	for name, value := range map[string]string{"seed": "1984", "checks": strconv.Itoa(checks), "nofailfile": "true"} {
		if err := flag.Set("rapid."+name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}
