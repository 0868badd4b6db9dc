package promises

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/txtar"
)

// A result is what a released cell showed, and what it shows today.
type result struct {
	name    string // the release and the place
	code    string
	was, is string
	message string // of today's error, if any
}

// entry returns the lines for corrections.txt, with the reason left to fill in.
func (r result) entry() string {
	return fmt.Sprintf("-- %s --\nreason: \n%s%s\n", r.name, indent("> ", strings.TrimSpace(r.code)+"\n"), indent("\t", r.is))
}

func indent(prefix, text string) string {
	var indented strings.Builder
	for line := range strings.Lines(text) {
		indented.WriteString(prefix + line)
	}
	return indented.String()
}

// parseCorrections returns the new text of each corrected result, by its name.
func parseCorrections(file []byte) (map[string]string, error) {
	corrections := map[string]string{}
	for _, entry := range txtar.Parse(file).Files {
		if _, seen := corrections[entry.Name]; seen {
			return nil, fmt.Errorf("%s is listed twice", entry.Name)
		}
		first, rest, _ := strings.Cut(string(entry.Data), "\n")
		reason, labelled := strings.CutPrefix(first, "reason:")
		if !labelled || strings.TrimSpace(reason) == "" {
			return nil, fmt.Errorf("%s needs a reason on its first line", entry.Name)
		}
		var text strings.Builder
		for line := range strings.Lines(rest) {
			if shown, indented := strings.CutPrefix(line, "\t"); indented {
				text.WriteString(shown)
			}
		}
		corrections[entry.Name] = text.String()
	}
	return corrections, nil
}

// review returns the results that changed with no correction to match, and the
// names of the corrections that no result needs.
func review(results []result, corrections map[string]string) (changed []result, needless []string) {
	unused := maps.Clone(corrections)
	for _, r := range results {
		if kept(r.code, r.was, r.is) {
			continue
		}
		corrected, listed := corrections[r.name]
		delete(unused, r.name)
		if !listed || !kept(r.code, corrected, r.is) {
			changed = append(changed, r)
		}
	}
	return changed, slices.Sorted(maps.Keys(unused))
}
