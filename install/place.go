package install

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// A Place says which Jupyter gets the kernel. The zero Place is the user's
// own: the folder that `jupyter --data-dir` prints.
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
