// Package install registers the running program with Jupyter as the kernel
// named srl, together with its colours.
package install

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// kernelspec is the folder as the wheels ship it. Install changes only the
// command in kernel.json.
//
//go:embed kernelspec
var kernelspec embed.FS

const specFile = "kernel.json"

// Install writes the kernelspec, replacing an earlier one, and returns its
// folder. The kernelspec names this program by its absolute path. The place
// gets the JupyterLab extension too, and the Pygments lexer.
func Install(place Place) (dir string, err error) {
	dir, err = place.kernelDir()
	if err != nil {
		return "", err
	}
	program, err := os.Executable()
	if err != nil {
		return "", fmt.Errorf("cannot tell where this program is: %w", err)
	}
	if err := write(dir, program); err != nil {
		return "", fmt.Errorf("cannot install the kernel: %w", err)
	}
	if err := coloursOf(dir).install(); err != nil {
		return "", fmt.Errorf("the kernel is installed, but not its colours: %w", err)
	}
	return dir, nil
}

// Uninstall removes what Install wrote, and returns the folder that held the kernelspec.
func Uninstall(place Place) (dir string, err error) {
	dir, err = place.kernelDir()
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(filepath.Join(dir, specFile)); errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("no kernel is installed in %s", dir)
	}
	if err := coloursOf(dir).remove(); err != nil {
		return "", fmt.Errorf("cannot uninstall the kernel's colours: %w", err)
	}
	if err := os.RemoveAll(dir); err != nil {
		return "", fmt.Errorf("cannot uninstall the kernel: %w", err)
	}
	return dir, nil
}

func write(dir, program string) error {
	files, err := kernelspec.ReadDir("kernelspec")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, file := range files {
		data, err := kernelspec.ReadFile("kernelspec/" + file.Name())
		if err == nil && file.Name() == specFile {
			data, err = withProgram(data, program)
		}
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, file.Name()), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func withProgram(spec []byte, program string) ([]byte, error) {
	var fields map[string]any
	if err := json.Unmarshal(spec, &fields); err != nil {
		return nil, err
	}
	fields["argv"] = []string{program, "kernel", "-f", "{connection_file}"}
	spec, err := json.MarshalIndent(fields, "", "  ")
	return append(spec, '\n'), err
}
