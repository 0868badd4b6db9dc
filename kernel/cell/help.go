package cell

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

var helpCommands = []command{{
	name: "help", group: "The session", usage: "%help [NAME]", reads: words, most: 1, run: runHelp,
	complete: func(s *Session, _ string) []Match { return s.topics() },
	help: "Explains a built-in, a command, a definition of yours or a rule such as β3, beta3 or 1-a. " +
		"Alone it gives an overview, and %help rules lists the rules.",
	example: "%help map",
}}

// notationForms are the rows of the overview: a form, and what it means.
var notationForms = [][2]string{
	{"λx.E", `A function; also \x.E, and λx y.E for two. Type \lambda and Tab for λ.`},
	{"(f)x", "Application, as in the papers. (f)(g)x is f(g(x))."},
	{"f(x, y)", "A call, which is ((f)x)y."},
	{"a*x**2 + b <= c", "A formula, with the usual precedence."},
	{"3x^2, (x + 1)(x - 1)", "A number multiplies what it touches, and so do brackets round arithmetic."},
	{"[a, b]", "A list. ^[a, b] is its head, ~[a, b] its tail and (2)[a, b] its second item."},
	{"v[2], A[i, j], v[2..-1]", "Items. They count from 1, and from the end if negative. A[1..-1, j] is a column."},
	{"1..n", "The whole numbers from 1 to n."},
	{"[E for x in xs if C]", "A comprehension. It may have several fors and ifs."},
	{"u + v, A @ x", "Arithmetic on lists goes item by item, and @ is the matrix product."},
	{"p and q, p or q, not p", "Logic. It binds more loosely than a comparison."},
	{"if C then A else B", "A choice."},
	{"let x = E in B", "A local name."},
	{"f(x) = E", "A definition; also name = E. A name that has none is a symbol."},
	{"[a, b] = E", "A pattern, which names a list's items. It may also be a parameter, or follow λ, let or for."},
	{"diff(x, P)", "The derivative of a formula. difff(F) lists all those of a function."},
	{"f'(x), f''(x)", "The derivatives of a function that is defined or built in."},
	{"# a comment", "A line end or ; ends a statement, and an indented line continues one."},
}

// notationTopics are the words for which %help shows the notation.
var notationTopics = []string{"let", "in", "if", "then", "else", "for", "..", "[", "[]", "λ", "lambda", `\`}

// infixNames are the built-ins that a formula writes in another way.
var infixNames = map[string]string{"==": "=", "**": "expt", "≤": "<=", "≥": ">=", "≠": "!="}

const rulesTopic = "rules"

func runHelp(ctx context.Context, c *call) error {
	if len(c.words) == 0 {
		return c.show(c.style.Table(ctx, overview()...))
	}
	name := c.words[0].Text()
	tables := c.nameHelp(ctx, name)
	if row, ok := lookupCommand(strings.TrimLeft(name, "%")); ok {
		tables = append(tables, commandHelp(row)...)
	}
	if rule, ok := engine.LookupRule(name); ok {
		tables = append(tables, display.Table{Title: "Rule " + rule.Name, Intro: display.Text(rule.Help), Rows: codeRows(rule.Law)})
	}
	if tables == nil && slices.Contains(useCommand.choices, name) {
		tables = commandHelp(&useCommand)
	}
	if name == rulesTopic {
		tables = append(tables, rulesHelp())
	}
	if tables == nil {
		var known []string
		for _, topic := range c.topics() {
			known = append(known, topic.Text)
		}
		err := c.misuse(c.words[0], "%s is not a built-in, a command, a definition or a rule", quote(name))
		return suggest(err.Hinting("with no name, %%help lists what there is"), name, known)
	}
	return c.show(c.style.Table(ctx, tables...))
}

// topics returns all that %help explains.
func (s *Session) topics() []Match {
	topics := append(s.names(), Match{rulesTopic, typeValue})
	for _, row := range commands {
		topics = append(topics, Match{row.name, typeCommand}, Match{row.title(), typeCommand})
	}
	for _, rule := range engine.Rules() {
		for _, name := range append(rule.Aliases, rule.Name) {
			topics = append(topics, Match{name, typeValue})
		}
	}
	return topics
}

func overview() []display.Table {
	tables := []display.Table{notationHelp()}
	for _, group := range commandGroups() {
		table := display.Table{Title: group[0].group}
		for _, row := range group {
			table.Rows = append(table.Rows, entry(row.usage, row.summary()))
		}
		tables = append(tables, table)
	}
	library := display.Table{Title: "The library", Note: "%help NAME says more of a name, a command or a rule. %%name applies a command to a whole cell."}
	for _, group := range builtinGroups() {
		heading := group[0].Group
		for line := range slices.Chunk(group, 14) {
			var names []string
			for _, b := range line {
				names = append(names, b.Name)
			}
			library.Rows = append(library.Rows, []display.Cell{display.Text(heading), display.Code(strings.Join(names, " "))})
			heading = ""
		}
	}
	return append(tables, library)
}

func notationHelp() display.Table {
	table := display.Table{Title: "The SRL notation"}
	for _, form := range notationForms {
		table.Rows = append(table.Rows, entry(form[0], form[1]))
	}
	return table
}

func rulesHelp() display.Table {
	table := display.Table{Title: "The rules of the graph reducer", Note: "%help RULE explains one."}
	for _, rule := range engine.Rules() {
		table.Rows = append(table.Rows, []display.Cell{display.Text(rule.Name), display.Code(rule.Law)})
	}
	return table
}

// nameHelp returns what name means in an expression, or nil.
func (s *Session) nameHelp(ctx context.Context, name string) (tables []display.Table) {
	if stem, order := s.withoutPrimes(name); order > 0 {
		return s.primedHelp(ctx, name, stem)
	}
	d, defined := s.engine.Lookup(name)
	if defined {
		tables = append(tables, display.Table{Title: "Your definition of " + abridge(name), Rows: s.definitionRows(ctx, d)})
	}
	if b, ok := engine.LookupBuiltin(cmp.Or(infixNames[name], name)); ok {
		table := display.Table{Title: b.Usage, Intro: display.Text(builtinHelp(b)), Rows: [][]display.Cell{labelled("Example", b.Example)}}
		if results, err := engine.New().Run(ctx, b.Example); err == nil {
			var plain display.Style
			private.Of(&plain).Infix = private.Of(&s.style).Infix
			result, _ := plain.Result(ctx, results[0]) // only an interrupt can fail it
			table.Rows = append(table.Rows, labelled("Result", result.Plain))
		}
		if defined {
			table.Note = "Your definition hides this built-in."
		} else if s.notation != term.SRL {
			table.Note = "This is written in the SRL notation."
		}
		tables = append(tables, table)
	}
	if tables == nil && slices.Contains(notationTopics, name) {
		tables = append(tables, notationHelp())
	}
	return tables
}

func builtinHelp(b engine.Builtin) string {
	if len(b.Aliases) == 0 {
		return b.Help
	}
	return b.Help + " Also written " + either(b.Aliases) + "."
}

func commandHelp(row *command) []display.Table {
	table := display.Table{Title: row.usage, Intro: display.Text(row.help)}
	for _, f := range row.flags {
		table.Rows = append(table.Rows, entry(f.usage(), f.help))
	}
	return []display.Table{table, {Intro: display.Text("For example:"), Rows: codeRows(row.example)}}
}

func (c *command) summary() string {
	sentence, _, _ := strings.Cut(c.help, ". ")
	return strings.TrimSuffix(sentence, ".") + "."
}

func commandGroups() [][]command {
	return grouped(commands, func(c command) string { return c.group })
}

func builtinGroups() [][]engine.Builtin {
	return grouped(engine.Builtins(), func(b engine.Builtin) string { return b.Group })
}

// grouped gathers rows by their headings, in the order in which those first appear.
func grouped[Row any](rows []Row, heading func(Row) string) (groups [][]Row) {
	for _, row := range rows {
		i := slices.IndexFunc(groups, func(group []Row) bool { return heading(group[0]) == heading(row) })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], row)
	}
	return groups
}

func entry(code, meaning string) []display.Cell {
	return []display.Cell{display.Code(code), display.Text(meaning)}
}

func labelled(label, code string) []display.Cell {
	return []display.Cell{display.Text(label), display.Code(code)}
}

// codeRows returns a row for each line of code.
func codeRows(code string) (rows [][]display.Cell) {
	for line := range strings.SplitSeq(code, "\n") {
		rows = append(rows, []display.Cell{display.Code(line)})
	}
	return rows
}
