// Srl runs the Simple Reduction Language: from a file, from its arguments, at a
// prompt, or as a Jupyter kernel.
package main

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"

	"github.com/alecthomas/kong"

	"example.com/srl/cmd/srl/internal/console"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/kernel"
	"example.com/srl/kernel/cell"
)

const version = "srl " + kernel.Version

// The exit codes besides 0.
const (
	failed  = 1
	misused = 2
)

type commandLine struct {
	Engine   string  `enum:"fast,graph" default:"fast" help:"The machine that gives results: fast or graph."`
	Notation string  `enum:"srl,classic" default:"srl" help:"The notation to start in: srl or classic."`
	Print    *string `enum:"prefix,infix" placeholder:"FORM" help:"How to write terms: prefix, as the papers do, or infix. Only the prompt starts with infix."`
	Timeout  string  `placeholder:"TIME" help:"The time that one statement may take: 10s unless you say 500ms, 1m, none or the like."`
	Memory   string  `placeholder:"SIZE" help:"The memory that one statement may take: 1GiB unless you say 512MiB, none or the like."`

	ShowVersion kong.VersionFlag `name:"version" hidden:""`

	Run       runCommand       `cmd:"" help:"Run a file and print each result."`
	Eval      evalCommand      `cmd:"" help:"Run the text given and print each result."`
	Repl      replCommand      `cmd:"" default:"1" help:"Read statements at a prompt. This is the default."`
	Kernel    kernelCommand    `cmd:"" help:"Serve as a Jupyter kernel. Jupyter runs this."`
	Install   installCommand   `cmd:"" help:"Register the kernel with Jupyter."`
	Uninstall uninstallCommand `cmd:"" help:"Remove the kernel from Jupyter."`
	Version   versionCommand   `cmd:"" help:"Print the version."`
}

func main() {
	var line commandLine
	parser := kong.Must(&line, kong.Name("srl"), kong.Vars{"version": version}, kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Description("The Simple Reduction Language, with derivatives. Try: srl eval 'diff(x, x*sin(x))'"))
	command, err := parser.Parse(protectText(os.Args[1:]))
	options, wrongLimit := line.options()
	err = errors.Join(err, wrongLimit)
	if err != nil {
		fmt.Fprintf(os.Stderr, "srl: %v\nhint: write srl run FILE, or srl eval 'TEXT' with the quotes; srl --help lists the rest\n", err)
		os.Exit(misused)
	}
	if err := command.Run(options, &line); err != nil {
		console.Report(err)
		os.Exit(failed)
	}
}

func (line *commandLine) options() (options cell.Options, err error) {
	options.Limits = engine.DefaultLimits()
	if line.Engine == engine.Graph.String() {
		options.Machine = engine.Graph
	}
	if line.Notation == term.Classic.String() {
		options.Notation = term.Classic
	}
	options.Infix = line.Print != nil && *line.Print == "infix"
	if line.Timeout != "" {
		options.Limits.Time, err = cell.ParseTime(line.Timeout)
		if err != nil {
			return options, fmt.Errorf("--timeout: %w", err)
		}
	}
	if line.Memory != "" {
		options.Limits.Memory, err = cell.ParseMemory(line.Memory)
		if err != nil {
			return options, fmt.Errorf("--memory: %w", err)
		}
	}
	return options, nil
}

var flagShape = regexp.MustCompile(`^(-h|--[a-z][a-z-]+(=.*)?)$`)

// protectText moves the text of eval behind --, if its minus would make it a flag.
func protectText(args []string) []string {
	eval := slices.Index(args, "eval")
	if eval < 0 || slices.Contains(args, "--") {
		return args
	}
	for i := eval + 1; i < len(args); i++ {
		if len(args[i]) > 0 && args[i][0] == '-' && !flagShape.MatchString(args[i]) {
			return slices.Concat(args[:i], args[i+1:], []string{"--", args[i]})
		}
	}
	return args
}
