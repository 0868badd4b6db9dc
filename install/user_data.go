package install

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// userDataDir follows jupyter_core.paths.jupyter_data_dir.
func userDataDir(goos string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	if isOn("JUPYTER_PLATFORM_DIRS") {
		return platformDataDir(goos)
	}
	return defaultDataDir(goos)
}

// isOn follows jupyter_core.paths.envset, for which even an empty value means yes.
func isOn(variable string) bool {
	value, isSet := os.LookupEnv(variable)
	return isSet && !slices.Contains([]string{"no", "n", "false", "off", "0", "0.0"}, strings.ToLower(value))
}

func defaultDataDir(goos string) (string, error) {
	switch goos {
	case "darwin":
		return inHome("Library/Jupyter")
	case "windows":
		return defaultWindowsDataDir()
	}
	if data := os.Getenv("XDG_DATA_HOME"); data != "" {
		return filepath.Join(data, "jupyter"), nil
	}
	return inHome(".local/share/jupyter")
}

// defaultWindowsDataDir falls back on the folder data in Jupyter's configuration folder.
func defaultWindowsDataDir() (string, error) {
	if appData := os.Getenv("APPDATA"); appData != "" {
		return filepath.Join(appData, "jupyter"), nil
	}
	if os.Getenv("JUPYTER_NO_CONFIG") != "" {
		return "", errors.New("with JUPYTER_NO_CONFIG and no APPDATA, Jupyter's folder is new at each start; " + otherPlaces)
	}
	if config := os.Getenv("JUPYTER_CONFIG_DIR"); config != "" {
		return filepath.Join(config, "data"), nil
	}
	return inHome(".jupyter/data")
}

// platformDataDir follows platformdirs.user_data_dir, which passes over a relative path.
func platformDataDir(goos string) (string, error) {
	variables, usual, name := []string{"XDG_DATA_HOME"}, ".local/share", "jupyter"
	switch goos {
	case "darwin":
		// Homebrew's Python writes the name in lower case, which by default is the same folder on a Mac.
		usual, name = "Library/Application Support", "Jupyter"
	case "windows":
		// platformdirs asks Windows for the folder that LOCALAPPDATA names.
		variables, usual, name = []string{"WIN_PD_OVERRIDE_LOCAL_APPDATA", "LOCALAPPDATA"}, "AppData/Local", "Jupyter"
	}
	for _, variable := range variables {
		if base := os.Getenv(variable); filepath.IsAbs(base) {
			return filepath.Join(base, name), nil
		}
	}
	return inHome(usual, name)
}

const otherPlaces = "set JUPYTER_DATA_DIR or give --prefix"

func inHome(path ...string) (string, error) {
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("%w; %s", err, otherPlaces)
	}
	return filepath.Join(home, filepath.Join(path...)), nil
}
