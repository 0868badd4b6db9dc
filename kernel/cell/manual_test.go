package cell

import (
	goflag "flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = goflag.Bool("update", false, "write the generated files again")

const (
	refresh   = "go test ./kernel/cell -run Manual -update"
	generated = "<!-- Generated from the tables that %help reads. Edit those, then run: " + refresh + "\n-->\n"
)

func TestManualIsCurrent(t *testing.T) {
	t.Chdir("testdata")
	for name, page := range map[string]string{"commands.md": commandsPage(t), "library.md": libraryPage(t)} {
		path := "../../../docs/" + name
		if *update {
			require.NoError(t, os.WriteFile(path, []byte(page), 0o666))
		}
		if saved := readText(t, path); !slices.EqualFunc(filledLines(saved), filledLines(page), sameLine) {
			assert.Equal(t, page, saved, "docs/%s is out of date; run %s", name, refresh)
		}
	}
}

const commandsIntro = `# Commands

A command is a statement that starts with ^%^. It works in a notebook, in a file and at the prompt.

- Flags may stand anywhere after the name. A value follows ^=^, and has blanks only inside brackets:
  ^--to=2*pi^, ^--seed=[1, 0]^.
- ^%%name^ applies a command to the rest of the cell: definitions run as usual, and each expression goes to the
  command. Its flags stay on its own line. A command of two expressions takes them in pairs.
- A cell that has a syntax error, or misuses a command, runs none of its statements.
- ^%help NAME^, or a cell of just ^NAME?^, shows what this page says.

The examples show the plain text, indented below the input; ^...^ stands for what is left out. A notebook shows
formulas, tables and pictures.

`

func commandsPage(t *testing.T) string {
	var page strings.Builder
	page.WriteString(generated + strings.ReplaceAll(commandsIntro, "^", "`") + "| Command | What it does |\n|---|---|\n")
	for _, row := range slices.Concat(commandGroups()...) {
		fmt.Fprintf(&page, "| [%s](#%s) | %s |\n", codeCell(row.usage), row.name, proseCell(row.summary()))
	}
	for _, group := range commandGroups() {
		fmt.Fprintf(&page, "\n## %s\n", group[0].group)
		for _, row := range group {
			fmt.Fprintf(&page, "\n### %s\n\n`%s`\n\n%s\n\n", row.title(), row.usage, prose.Replace(row.help))
			if row.flags != nil {
				page.WriteString("| Flag | Meaning |\n|---|---|\n")
				for _, f := range row.flags {
					fmt.Fprintf(&page, "| %s | %s |\n", codeCell(f.usage()), proseCell(f.help))
				}
				page.WriteString("\n")
			}
			fmt.Fprintf(&page, "```srl\n%s\n%s```\n", row.example, exampleOutput(t, row.example))
		}
	}
	return page.String()
}

var timing = regexp.MustCompile(`(?m)^\S+s and \d+ steps`)

// exampleOutput returns the result lines of a transcript, without what varies or runs long.
func exampleOutput(t *testing.T, example string) (transcript string) {
	const most = 24
	out, err := record(plainSession(), example)
	require.NoError(t, err, example)
	lines := slices.Collect(strings.Lines(timing.ReplaceAllString(out.text.String(), "... and ... steps")))
	if strings.HasPrefix(out.text.String(), "digraph") {
		lines = []string{lines[0], "...\n"}
	} else if len(lines) > most {
		lines = append(lines[:most], "...\n")
	}
	for _, line := range lines {
		transcript += "\t" + line
	}
	return transcript
}

func libraryPage(t *testing.T) string {
	var page strings.Builder
	page.WriteString(generated + "# The library\n\n" +
		"These names need no definition. You may define any of them anew; the library keeps its own.\n" +
		"`%help NAME`, or Shift-Tab in a notebook, shows the same as this page. The results are written as after `%print infix`.\n")
	for _, group := range builtinGroups() {
		fmt.Fprintf(&page, "\n## %s\n\n| Use | Meaning | Example | Result |\n|---|---|---|---|\n", group[0].Group)
		for _, b := range group {
			result := strings.TrimSpace(exampleOutput(t, "%print infix\n"+b.Example))
			fmt.Fprintf(&page, "| %s | %s | %s | %s |\n", codeCell(b.Usage), proseCell(builtinHelp(b)), codeCell(b.Example), codeCell(result))
		}
	}
	return page.String()
}

var prose = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "<", `\<`, "[", `\[`, "$", `\$`, "~", `\~`)

func proseCell(text string) string { return strings.ReplaceAll(prose.Replace(text), "|", `\|`) }
func codeCell(text string) string  { return "`" + strings.ReplaceAll(text, "|", `\|`) + "`" }

func TestRowsAreWhole(t *testing.T) {
	for i, row := range commands {
		first, _ := lookupCommand(row.name)
		assert.Same(t, &commands[i], first, "two rows are named %s", row.name)
		assert.Equal(t, row.name, strings.TrimLeft(row.title(), "%"))
		assert.Contains(t, row.example, row.title())
		assert.NotEmpty(t, row.group, row.name)
		assert.True(t, strings.HasSuffix(row.help, "."), row.name)
		assert.True(t, row.reads != expressions || row.least > 0, "%s needs a least", row.name)
		assert.True(t, row.reads != restOfCell || row.needsWholeCell(), "%s needs %%%%", row.name)
		for _, f := range row.flags {
			assert.NotEmpty(t, f.help, "%s --%s", row.name, f.name)
			assert.False(t, strings.HasSuffix(f.usage(), "="), "%s --%s needs a name for its value", row.name, f.name)
		}
	}
}
