package cell

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// twoMinuses matches arithmetic that may have been meant for a flag.
var twoMinuses = regexp.MustCompile(`--([\t\pZ]*)(\pL{3,})(?:$|[\s=;#,])`)

// noteStrayFlags points out a flag that was read as arithmetic, as in sin(x)--play.
func (c *call) noteStrayFlags(ctx context.Context) {
	if c.written != term.SRL {
		return
	}
	for _, x := range c.args {
		code, _, _ := strings.Cut(x.Place.Text(), "#")
		match := twoMinuses.FindStringSubmatch(code)
		if match == nil || !c.isSymbolIn(ctx, x, match[2]) {
			continue
		}
		gap, name := match[1], match[2]
		reading := fmt.Sprintf("--%s%s is read as two minus signs and the symbol %s", gap, name, name)
		_, isOwn := c.command.lookupFlag(name)
		takers := commandsWithFlag(name)
		switch {
		case isOwn:
			c.out.Note(fmt.Sprintf("%s; for the flag, write --%s with a blank before it and none inside", reading, name))
		case c.command == evaluating && gap == "" && takers != nil:
			c.out.Note(fmt.Sprintf("%s; the flag goes on a line that starts with %s", reading, either(takers)))
		}
	}
}

// isSymbolIn reports whether x uses a name that nothing binds or defines.
func (c *call) isSymbolIn(ctx context.Context, x engine.Expression, name string) bool {
	_, isDefined := c.engine.Lookup(name)
	_, isBuiltin := engine.LookupBuiltin(name)
	if isDefined || isBuiltin {
		return false
	}
	variables, err := c.engine.Variables(ctx, x)
	return err == nil && slices.ContainsFunc(variables.Free, func(v engine.Variable) bool { return v.Name == name })
}

// commandsWithFlag returns the titles of the commands that take a flag.
func commandsWithFlag(name string) (titles []string) {
	for _, row := range commands {
		_, takes := row.lookupFlag(name)
		if takes {
			titles = append(titles, row.title())
		}
	}
	return titles
}
