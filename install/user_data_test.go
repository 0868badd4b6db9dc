package install

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The folders are those that jupyter_core 5.9 and platformdirs 4.15 choose. A ~ stands for the home folder.
func TestUserFolderOfEachPlatform(t *testing.T) {
	for _, c := range []struct{ goos, variables, want string }{
		{"linux", "", "~/.local/share/jupyter"},
		{"linux", "XDG_DATA_HOME=", "~/.local/share/jupyter"},
		{"linux", "XDG_DATA_HOME=~/xdg", "~/xdg/jupyter"},
		{"linux", "XDG_DATA_HOME=~/xdg HOME=", "~/xdg/jupyter"},
		{"linux", "XDG_DATA_HOME=xdg", "xdg/jupyter"},
		{"linux", "JUPYTER_PLATFORM_DIRS=1", "~/.local/share/jupyter"},
		{"linux", "JUPYTER_PLATFORM_DIRS=1 XDG_DATA_HOME=~/xdg", "~/xdg/jupyter"},
		{"linux", "JUPYTER_PLATFORM_DIRS=1 XDG_DATA_HOME=xdg", "~/.local/share/jupyter"},
		{"linux", "JUPYTER_PLATFORM_DIRS=1 JUPYTER_DATA_DIR=~/data", "~/data"},

		{"darwin", "", "~/Library/Jupyter"},
		{"darwin", "XDG_DATA_HOME=~/xdg", "~/Library/Jupyter"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=0", "~/Library/Jupyter"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=False", "~/Library/Jupyter"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=1", "~/Library/Application Support/Jupyter"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=", "~/Library/Application Support/Jupyter"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=1 JUPYTER_DATA_DIR=", "~/Library/Application Support/Jupyter"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=1 XDG_DATA_HOME=~/xdg", "~/xdg/Jupyter"},

		{"windows", "APPDATA=~/roaming LOCALAPPDATA=~/local JUPYTER_CONFIG_DIR=~/config", "~/roaming/jupyter"},
		{"windows", "", "~/.jupyter/data"},
		{"windows", "JUPYTER_CONFIG_DIR=~/config", "~/config/data"},
		{"windows", "JUPYTER_PLATFORM_DIRS=1 XDG_DATA_HOME=~/xdg", "~/AppData/Local/Jupyter"},
		{"windows", "JUPYTER_PLATFORM_DIRS=1 APPDATA=~/roaming LOCALAPPDATA=~/local", "~/local/Jupyter"},
		{"windows", "JUPYTER_PLATFORM_DIRS=1 LOCALAPPDATA=~/local WIN_PD_OVERRIDE_LOCAL_APPDATA=~/mine", "~/mine/Jupyter"},
		{"windows", "JUPYTER_PLATFORM_DIRS=1 LOCALAPPDATA=~/local WIN_PD_OVERRIDE_LOCAL_APPDATA=mine", "~/local/Jupyter"},
	} {
		t.Run(c.goos+" "+c.variables, func(t *testing.T) {
			inTestHome := strings.NewReplacer("~", isolate(t)).Replace
			for _, setting := range strings.Fields(c.variables) {
				name, value, _ := strings.Cut(setting, "=")
				t.Setenv(name, inTestHome(value))
			}
			dir, err := userDataDir(c.goos)
			require.NoError(t, err)
			assert.Equal(t, filepath.Clean(inTestHome(c.want)), filepath.Clean(dir))
		})
	}
}

func TestNoUserFolder(t *testing.T) {
	isolate(t)
	t.Setenv("HOME", "")
	t.Setenv("USERPROFILE", "")
	_, err := userDataDir("linux")
	assert.ErrorContains(t, err, "set JUPYTER_DATA_DIR or give --prefix")

	t.Setenv("JUPYTER_NO_CONFIG", "1")
	_, err = userDataDir("windows")
	assert.ErrorContains(t, err, "JUPYTER_NO_CONFIG")
}
