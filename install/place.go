package install

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// A Place says which Jupyter gets the kernel. The zero Place is the user's
// own: JUPYTER_DATA_DIR if that is set, or else the platform's usual folder.
type Place struct {
	Prefix    string // install under Prefix/share/jupyter
	SysPrefix bool   // take the active Python environment as the prefix
}

func (p Place) kernelDir() (string, error) {
	data, err := p.dataDir()
	if err != nil {
		return "", err
	}
	return filepath.Abs(filepath.Join(data, "kernels", "srl"))
}

func (p Place) dataDir() (string, error) {
	switch {
	case p.SysPrefix && p.Prefix != "":
		return "", errors.New("give --prefix or --sys-prefix, not both")
	case p.SysPrefix:
		prefix, err := pythonPrefix()
		return filepath.Join(prefix, "share", "jupyter"), err
	case p.Prefix != "":
		return filepath.Join(p.Prefix, "share", "jupyter"), nil
	}
	return userDataDir(runtime.GOOS)
}

// userDataDir follows jupyter_core.paths.jupyter_data_dir.
func userDataDir(goos string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("%w; set JUPYTER_DATA_DIR or give --prefix", err)
	}
	switch goos {
	case "darwin":
		return filepath.Join(home, "Library", "Jupyter"), nil
	case "windows":
		if appData := os.Getenv("APPDATA"); appData != "" {
			return filepath.Join(appData, "jupyter"), nil
		}
		return filepath.Join(home, ".jupyter", "data"), nil
	}
	data := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share"))
	return filepath.Join(data, "jupyter"), nil
}

func pythonPrefix() (string, error) {
	if prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX")); prefix != "" {
		return prefix, nil
	}
	for _, python := range []string{"python3", "python"} {
		out, err := exec.Command(python, "-X", "utf8", "-c", "import sys; print(sys.prefix)").Output()
		if err == nil {
			return strings.TrimRight(string(out), "\r\n"), nil
		}
	}
	return "", errors.New("--sys-prefix found no Python environment; activate one, or give --prefix")
}
