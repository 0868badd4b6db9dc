package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"example.com/srl/cmd/srl/internal/console"
	"example.com/srl/engine"
	"example.com/srl/install"
	"example.com/srl/internal/srldot"
	"example.com/srl/kernel"
	"example.com/srl/kernel/cell"
)

type runCommand struct {
	File string `arg:"" help:"A .srl file, a .lam file in the classic notation or Tromp's, a .lc file of Elsa's to check, or - for standard input."`
	Out  string `placeholder:"DIR" help:"Save each picture in this folder, as PNG and SVG."`
}

func (c runCommand) Run(options cell.Options) error {
	options.Pictures = c.Out != ""
	ctx, session, out := context.Background(), cell.New(options), console.NewOutput(c.Out, c.File)
	if c.File == "-" {
		return cmp.Or(session.RunReader(ctx, "standard input", os.Stdin, out), out.Err())
	}
	return cmp.Or(session.RunFile(ctx, c.File, out), out.Err())
}

type evalCommand struct {
	Text string `arg:"" help:"Statements, in quotes; ; or a line end separates them."`
}

func (c evalCommand) Run(options cell.Options) error {
	var out console.Output
	return cmp.Or(cell.New(options).Run(context.Background(), "", c.Text, &out), out.Err())
}

type replCommand struct{}

func (replCommand) Run(options cell.Options, line *commandLine) error {
	if !console.IsInteractive() {
		return runCommand{File: "-"}.Run(options)
	}
	if line.Print == nil {
		options.Infix = true
	}
	fmt.Printf("SRL %s. %%help shows the way, Tab completes, Ctrl-C stops and Ctrl-D leaves.\n", kernel.Version)
	return console.Converse(cell.New(options))
}

type kernelCommand struct {
	File    string   `short:"f" required:"" placeholder:"FILE" help:"The connection file that Jupyter wrote."`
	Ignored []string `arg:"" optional:"" passthrough:"" help:"What jupyter run appends."`
}

func (c kernelCommand) Run(options cell.Options) error {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	return kernel.Serve(ctx, c.File, options)
}

type placeFlags struct {
	User      bool   `xor:"place" help:"Your own Jupyter, in the folder that jupyter --data-dir prints. This is the default."`
	Prefix    string `xor:"place" placeholder:"DIR" help:"The Jupyter under DIR/share/jupyter."`
	SysPrefix bool   `xor:"place" help:"The Jupyter of the active Python environment."`
}

func (f placeFlags) apply(change func(install.Place) (string, error), done string) error {
	dir, err := change(install.Place{Prefix: f.Prefix, SysPrefix: f.SysPrefix})
	if err == nil {
		fmt.Println(done, dir)
	}
	return err
}

type (
	installCommand   struct{ placeFlags }
	uninstallCommand struct{ placeFlags }
	versionCommand   struct{}
)

func (c installCommand) Run(options cell.Options) error {
	if options != (cell.Options{Limits: engine.DefaultLimits()}) {
		return errors.New("install records no settings: add them to argv in the kernel.json that it writes")
	}
	if err := c.apply(install.Install, "Installed the SRL kernel in"); err != nil {
		return err
	}
	if err := srldot.Share(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, "srl: Graphviz is not compiled, so each user's first graph will be slow:", err)
	}
	return nil
}

func (c uninstallCommand) Run() error {
	return c.apply(install.Uninstall, "Removed the SRL kernel from")
}

func (versionCommand) Run() error {
	_, err := fmt.Println(version)
	return err
}
