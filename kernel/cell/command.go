package cell

import (
	"context"
	"slices"
	"strings"
)

// commands is the table that running, completion, %help and the manual all read.
var commands []command

// The table is filled here because %help, one of its rows, refers to it.
func init() {
	commands = slices.Concat(
		watchingCommands,
		derivativeCommands,
		lambdaCommands,
		machineCommands,
		exploreCommands,
		helpCommands,
		sessionCommands,
		settingCommands,
	)
}

// A command is one row of the table.
type command struct {
	name    string // without its %
	group   string // a heading in %help and the manual
	usage   string // without flags, as in "%equal A, B"; it starts with %% if the command must
	help    string // the first sentence is its summary
	example string // a cell that runs in a new session; errors quote its lines from the command on
	flags   []flag
	guesses []string // what other programs call it, for a hint

	reads reading
	// orClassic reads and shows expressions in the classic notation if only that can read them.
	orClassic bool
	// orIndices takes a term with de Bruijn indices too.
	orIndices bool
	// asserts is set if the command is there to fail on a wrong answer, whatever its flags.
	asserts bool
	// makesNumerals is set if the command itself reads an applied number as a Church numeral, so that needs no note.
	makesNumerals bool
	// least and most bound the number of expressions, or of words. If most is 0 it is least.
	least, most int
	// choices are what the first word may be. Before expressions, that word is required.
	choices []string
	// complete offers words that are not a fixed set, given the start of one.
	complete func(s *Session, prefix string) []Match

	// lasting marks a command that changes definitions or settings. A kernel that takes another's place runs it again.
	lasting bool
	// laysOut marks a command whose picture needs Graphviz, which is made ready before the time limit starts.
	laysOut bool

	// check, if set, runs when the cell is read, before any of it runs. The call has
	// no Session yet. It may leave what it has parsed in call.parsed.
	check func(context.Context, *call) error
	run   func(context.Context, *call) error
}

// A reading says what follows a command's name. Flags may stand anywhere among
// expressions or words.
type reading uint8

const (
	expressions     reading = iota // call.args, between commas; with %%, the cell's expressions in turn
	words                          // call.words, between blanks; quotes keep blanks in a word
	restOfLine                     // call.text, as it stands
	restOfCell                     // call.words on the command's line, and call.text below it
	controlsAndCell                // likewise, but the words are controls and their flags, and the text is statements
)

// many is a value of command.most.
const many = 1 << 30

// A flag is an option of a command.
type flag struct {
	name    string // without its --
	kind    flagKind
	value   string   // what the help calls the value, as in "N"; choices stand in for it
	choices []string // of a wordFlag; nil allows any word
	least   int      // of an integerFlag
	help    string
	guesses []string // what other programs call it, for a hint
}

type flagKind uint8

const (
	switchFlag     flagKind = iota // no value; see call.has
	wordFlag                       // see call.word
	integerFlag                    // see call.integer
	expressionFlag                 // see call.expression and call.numbers
)

func lookupCommand(name string) (*command, bool) {
	i := slices.IndexFunc(commands, func(c command) bool { return c.name == name })
	if i < 0 {
		return nil, false
	}
	return &commands[i], true
}

func (c *command) lookupFlag(name string) (flag, bool) {
	i := slices.IndexFunc(c.flags, func(f flag) bool { return f.name == name })
	if i < 0 {
		return flag{}, false
	}
	return c.flags[i], true
}

// title returns the command's name as it is typed.
func (c *command) title() string {
	title, _, _ := strings.Cut(c.usage, " ")
	return title
}

func (c *command) needsWholeCell() bool { return strings.HasPrefix(c.usage, "%%") }

// sample returns the example without the definitions that it starts with.
func (c *command) sample() string {
	sample := c.example[max(0, strings.Index(c.example, c.title())):]
	if c.needsWholeCell() {
		return "\n    " + strings.ReplaceAll(sample, "\n", "\n    ")
	}
	line, _, _ := strings.Cut(sample, "\n")
	line, _, _ = strings.Cut(line, "  #")
	return " " + line
}

func (f flag) usage() string {
	switch {
	case f.kind == switchFlag:
		return "--" + f.name
	case f.choices != nil:
		return "--" + f.name + "=" + strings.Join(f.choices, "|")
	}
	return "--" + f.name + "=" + f.value
}
