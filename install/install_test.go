package install

import (
	"encoding/json"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// isolate points every folder of the user's at a new one, and returns it.
func isolate(t *testing.T) string {
	home := filepath.Join(t.TempDir(), "a home")
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for _, name := range []string{
		"JUPYTER_DATA_DIR", "JUPYTER_PLATFORM_DIRS", "JUPYTER_CONFIG_DIR", "JUPYTER_NO_CONFIG", "XDG_DATA_HOME",
		"APPDATA", "LOCALAPPDATA", "WIN_PD_OVERRIDE_LOCAL_APPDATA", "VIRTUAL_ENV", "CONDA_PREFIX", "PATH",
	} {
		t.Setenv(name, "") // so that the value is put back after the test
		require.NoError(t, os.Unsetenv(name))
	}
	return home
}

func TestInstallThenUninstall(t *testing.T) {
	data := filepath.Join(isolate(t), "data")
	t.Setenv("JUPYTER_DATA_DIR", data)
	_, err := Install(Place{})
	require.NoError(t, err)
	dir, err := Install(Place{})
	require.NoError(t, err, "installing twice")
	assert.Equal(t, filepath.Join(data, "kernels", "srl"), dir)

	var spec struct {
		Argv     []string
		Language string
	}
	text, err := os.ReadFile(filepath.Join(dir, "kernel.json"))
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &spec))
	assert.True(t, filepath.IsAbs(spec.Argv[0]))
	assert.FileExists(t, spec.Argv[0])
	assert.Equal(t, []string{"kernel", "-f", "{connection_file}"}, spec.Argv[1:])
	assert.Equal(t, "srl", spec.Language)

	for _, size := range []int{32, 64} {
		file, err := os.Open(filepath.Join(dir, fmt.Sprintf("logo-%dx%[1]d.png", size)))
		require.NoError(t, err)
		logo, err := png.DecodeConfig(file)
		file.Close()
		require.NoError(t, err)
		assert.Equal(t, size, logo.Width)
	}

	_, err = Uninstall(Place{})
	require.NoError(t, err)
	assert.NoDirExists(t, dir)
	_, err = Uninstall(Place{})
	assert.ErrorContains(t, err, "no kernel is installed in "+dir)
}

func TestPrefixes(t *testing.T) {
	home := isolate(t)
	t.Chdir(t.TempDir())
	dir, err := Install(Place{Prefix: "relative prefix"})
	require.NoError(t, err)
	assert.True(t, filepath.IsAbs(dir))
	assert.FileExists(t, "relative prefix/share/jupyter/kernels/srl/kernel.json")

	_, err = Install(Place{SysPrefix: true})
	assert.ErrorContains(t, err, "no Python environment")
	t.Setenv("VIRTUAL_ENV", home)
	dir, err = Install(Place{SysPrefix: true})
	require.NoError(t, err)
	assert.Equal(t, filepath.Join(home, "share", "jupyter", "kernels", "srl"), dir)

	_, err = Install(Place{Prefix: home, SysPrefix: true})
	assert.ErrorContains(t, err, "not both")
	_, err = Install(Place{Prefix: filepath.Join(dir, "kernel.json")})
	assert.ErrorContains(t, err, "cannot install the kernel")
}
