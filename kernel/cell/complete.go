package cell

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// A Match is a way to complete what is at the cursor. Its Type is a word that
// Jupyter's front ends know, such as "function" or "magic".
type Match struct{ Text, Type string }

// The values of Match.Type.
const (
	typeFunction = "function"
	typeValue    = "instance"
	typeKeyword  = "keyword"
	typeCommand  = "magic"
	typeFlag     = "param"
	typePath     = "path"
	typeLetter   = "text"
)

// Complete returns what may replace the bytes of code from start to end, which
// is the cursor: names, commands, flags, their values, and letters for \lambda and the like.
func (s *Session) Complete(code string, cursor int) (matches []Match, start, end int) {
	end = clamp(code, cursor)
	prefix, candidates := s.candidates(code, end)
	start = end - len(prefix)
	if letter, ok := greekLetters[prefix]; ok {
		return []Match{{letter, typeLetter}}, start, end
	}
	matches = slices.DeleteFunc(candidates, func(m Match) bool {
		return !strings.HasPrefix(m.Text, prefix) && !strings.HasPrefix(strings.Replace(m.Text, "%%", "%", 1), prefix)
	})
	slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Compare(a.Text, b.Text) })
	return slices.CompactFunc(matches, func(a, b Match) bool { return a.Text == b.Text }), start, end
}

// candidates returns the start of a word that ends at the cursor, and all that may stand there.
func (s *Session) candidates(code string, cursor int) (prefix string, all []Match) {
	statement := statementBefore(code, cursor)
	name := trailing(statement, inName)
	row, arguments, inCommand := splitCommand(statement)
	switch {
	case strings.Contains(statement, "#"):
		return "", nil
	case strings.HasSuffix(statement, `\`+name) && (row == nil || row.name != "load" && row.name != "data"):
		for spelling := range greekLetters {
			all = append(all, Match{spelling, typeLetter})
		}
		return `\` + name, all
	case inCommand && arguments == "":
		return statement, commandMatches(strings.HasPrefix(statement, "%%"))
	case row != nil:
		if prefix, all, ok := s.argumentCandidates(row, arguments); ok {
			return prefix, all
		}
	}
	for control := range controlsIn(code) {
		all = append(all, Match{control, typeValue})
	}
	all = append(all, s.names()...)
	for _, head := range definitionHead.FindAllStringSubmatch(code, -1) {
		all = append(all, Match{head[1], nameType(head[2] != "")})
	}
	for _, head := range patternHead.FindAllStringSubmatch(code, -1) {
		all = append(all, values(patternNames(head[1]))...)
	}
	return name, all
}

// patternHead is definitionHead for [a, b] = E.
var patternHead = regexp.MustCompile(`(?m)(?:^|;|\blet )[ \t]*(\[[\pL\pM\d_', \[\]]*\])[ \t]*=(?:[^=]|$)`)

// definitionHead finds what a cell defines before it has run, even if it does not parse yet.
var definitionHead = regexp.MustCompile(`(?m)(?:^|;|\blet )[ \t]*([\pL_][\pL\pM\d_]*'*)(\([^()\n]*\))?[ \t]*=(?:[^=]|$)`)

func commandMatches(wholeCell bool) (all []Match) {
	for _, row := range commands {
		if wholeCell && row.reads == expressions {
			all = append(all, Match{"%%" + row.name, typeCommand})
		} else {
			all = append(all, Match{row.title(), typeCommand})
		}
	}
	return all
}

// argumentCandidates is candidates within a command. It is not ok where an expression is due.
func (s *Session) argumentCandidates(row *command, arguments string) (prefix string, all []Match, ok bool) {
	word := trailing(arguments, isNotSpace)
	given, value, hasValue := strings.Cut(word, "=")
	switch {
	case strings.HasPrefix(word, "--") && hasValue:
		f, _ := row.lookupFlag(given[2:])
		return value, values(f.choices), f.choices != nil || f.kind == integerFlag
	case strings.HasPrefix(word, "--"):
		for _, f := range row.flags {
			text, _, _ := strings.Cut(f.usage(), "=")
			if f.kind != switchFlag {
				text += "="
			}
			all = append(all, Match{text, typeFlag})
		}
		return word, all, true
	case row.choices != nil && word == strings.TrimSpace(arguments):
		return word, values(row.choices), true
	case row.complete != nil:
		return word, row.complete(s, word), true
	}
	return "", nil, row.reads != expressions && row.reads != controlsAndCell
}

func values(choices []string) (all []Match) {
	for _, choice := range choices {
		all = append(all, Match{choice, typeValue})
	}
	return all
}

// names returns the words that mean something in an expression, the user's own first.
func (s *Session) names() (all []Match) {
	for _, d := range s.engine.Definitions() {
		all = append(all, Match{d.Name, nameType(d.Value.Term.Kind == term.Lambda)})
	}
	for _, b := range engine.Builtins() {
		for _, name := range append(b.Aliases, b.Name) {
			if trailing(name, inName) == name {
				all = append(all, Match{name, nameType(b.Usage != b.Name)})
			}
		}
	}
	for _, keyword := range []string{"let", "in", "if", "then", "else", "for"} {
		all = append(all, Match{keyword, typeKeyword})
	}
	return all
}

func nameType(isFunction bool) string {
	if isFunction {
		return typeFunction
	}
	return typeValue
}

// pathsEnding returns the completion that offers folders, and files with those extensions.
func pathsEnding(extensions ...string) func(*Session, string) []Match {
	return func(s *Session, prefix string) []Match { return s.pathsBeside(prefix, extensions) }
}

func (s *Session) pathsBeside(prefix string, extensions []string) (all []Match) {
	folder, _ := filepath.Split(prefix)
	entries, _ := os.ReadDir(cmp.Or(s.resolve(folder), ".")) // a folder that cannot be read offers nothing
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, "."):
		case entry.IsDir():
			all = append(all, Match{folder + name + "/", typePath})
		case slices.Contains(extensions, strings.ToLower(filepath.Ext(name))):
			all = append(all, Match{folder + name, typePath})
		}
	}
	return all
}

// greekLetters maps LaTeX's names, such as \theta and \Theta, to the letters.
var greekLetters = func() map[string]string {
	letters, alphabet := map[string]string{}, []rune("αβγδεζηθικλμνξοπρστυφχψω")
	for i, name := range strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu
		nu xi omicron pi rho sigma tau upsilon phi chi psi omega`) {
		letters[`\`+name] = string(alphabet[i])
		letters[`\`+capital(name)] = strings.ToUpper(string(alphabet[i]))
	}
	for _, name := range strings.Fields("epsilon theta rho phi") {
		letters[`\var`+name] = letters[`\`+name]
	}
	return letters
}()
