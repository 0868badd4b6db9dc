package install

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestColoursComeAndGo(t *testing.T) {
	for _, layout := range []string{"lib/python3.11/site-packages", "lib/python3.13/dist-packages", "Lib/site-packages"} {
		prefix := filepath.Join(isolate(t), "env [é]")
		site := filepath.Join(prefix, layout)
		extension := filepath.Join(prefix, "share/jupyter/labextensions/srl-colours")
		stale := filepath.Join(extension, "static", "of an earlier release")
		other := filepath.Join(prefix, "share/jupyter/labextensions/other")
		for _, dir := range []string{site, stale, other} {
			require.NoError(t, os.MkdirAll(dir, 0o755))
		}

		for range 2 {
			_, err := Install(Place{Prefix: prefix})
			require.NoError(t, err)
		}
		assert.FileExists(t, filepath.Join(extension, "package.json"))
		assert.NoDirExists(t, stale)
		line, err := os.ReadFile(filepath.Join(site, "srl-colours.pth"))
		require.NoError(t, err)
		assert.FileExists(t, filepath.Join(site, strings.TrimSpace(string(line)), "srl_colours", "__init__.py"))

		_, err = Uninstall(Place{Prefix: prefix})
		require.NoError(t, err)
		assert.NoDirExists(t, extension)
		assert.NoFileExists(t, filepath.Join(site, "srl-colours.pth"))
		assert.DirExists(t, site)
		assert.DirExists(t, other)
	}
}

func TestADataFolderOutsideAPrefixChangesNoPython(t *testing.T) {
	home := isolate(t)
	site := filepath.Join(home, "lib/python3.11/site-packages")
	require.NoError(t, os.MkdirAll(site, 0o755))
	t.Setenv("JUPYTER_DATA_DIR", filepath.Join(home, "my", "data"))
	dir, err := Install(Place{})
	require.NoError(t, err)
	assert.NoFileExists(t, filepath.Join(site, "srl-colours.pth"))
	assert.FileExists(t, filepath.Join(dir, "python", "srl_colours", "lexer.py"))
}
