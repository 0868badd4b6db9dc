package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"example.com/srl/kernel/cell"
)

const (
	firstPrompt = "srl> "
	laterPrompt = "...> "
)

// IsInteractive reports whether both stdin and stdout are a terminal.
func IsInteractive() bool {
	_, notTerminal := liner.TerminalMode()
	out, err := os.Stdout.Stat()
	return notTerminal == nil && err == nil && out.Mode()&os.ModeCharDevice != 0
}

// Converse runs what the user types, until Ctrl-D, exit or quit.
func Converse(session *cell.Session) error {
	editor := liner.NewLiner()
	defer editor.Close()
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(completer(session))
	// Ctrl-C between a prompt and a statement must not end the session.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	history := openHistory(editor)
	defer history.Close()

	for number := 1; ; number++ {
		code, err := readCell(editor, session, history)
		switch word := strings.TrimSpace(code); {
		case errors.Is(err, liner.ErrPromptAborted):
		case errors.Is(err, io.EOF):
			fmt.Println()
			return nil
		case err != nil, word == "exit", word == "quit":
			return err
		default:
			ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
			if err := session.Run(ctx, fmt.Sprint("input ", number), code, &Output{}); err != nil {
				Report(err)
			}
			stop()
		}
	}
}

// readCell reads lines until they make a cell. An empty line ends it in any case.
func readCell(editor *liner.State, session *cell.Session, history io.Writer) (code string, err error) {
	for prompt := firstPrompt; ; prompt = laterPrompt {
		line, afresh, err := readLine(editor, prompt)
		if err != nil {
			return "", err
		}
		if afresh {
			code = ""
		}
		code += line
		if strings.TrimSpace(line) == "" {
			return code, nil
		}
		editor.AppendHistory(line)
		fmt.Fprintln(history, line)
		if status, _ := session.IsComplete(code); status != "incomplete" {
			return code, nil
		}
		code += "\n"
	}
}

// readLine also reports whether Ctrl-C came as a signal, which the editor does not
// see. That is so on a dumb terminal, and on any other just after the prompt
// appears. The editor cannot be stopped, so it goes on to read a new cell's first line.
func readLine(editor *liner.State, prompt string) (line string, afresh bool, err error) {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	read := make(chan struct{})
	go func() {
		line, err = editor.Prompt(prompt)
		close(read)
	}()
	for {
		select {
		case <-read:
			return line, afresh, err
		case <-interrupts:
			afresh = true
			if liner.TerminalSupported() { // a dumb terminal has echoed it
				fmt.Print("^C")
			}
			fmt.Print("\n", firstPrompt)
		}
	}
}

func completer(session *cell.Session) liner.WordCompleter {
	return func(line string, position int) (head string, completions []string, tail string) {
		before := string([]rune(line)[:position])
		if strings.TrimSpace(before) == "" { // Tab indents, so that pasted code keeps its shape
			return before, []string{"    "}, line[len(before):]
		}
		matches, start, end := session.Complete(line, len(before))
		for _, match := range matches {
			completions = append(completions, match.Text)
		}
		return line[:start], completions, line[end:]
	}
}

// openHistory gives the editor the lines of earlier sessions, and returns the file
// to which new ones are added. History is a comfort: without a place for it the
// file is nil, and writes to it do nothing.
func openHistory(editor *liner.State) *os.File {
	cache, err := os.UserCacheDir()
	if err != nil || os.MkdirAll(filepath.Join(cache, "srl"), 0o700) != nil {
		return nil
	}
	file, err := os.OpenFile(filepath.Join(cache, "srl", "history"), os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return nil
	}
	// The editor stops at a line that it finds too long, and keeps only so many.
	if lines, err := editor.ReadHistory(file); (err != nil || lines > 2*liner.HistoryLimit) && file.Truncate(0) == nil {
		editor.WriteHistory(file)
	}
	return file
}
