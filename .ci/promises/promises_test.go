package promises

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	today = "../.."
	// proposals is where the entries of a failed check are saved, from the top of the checkout.
	proposals = "build/corrections.txt"
)

func TestPromises(t *testing.T) {
	releases, err := readReleases("releases.txt")
	require.NoError(t, err)
	roots := map[release]string{}
	for _, r := range releases {
		roots[r] = t.TempDir()
		if err := r.extract(today, roots[r]); err != nil {
			t.Fatal(err)
		}
	}
	file, err := os.ReadFile("corrections.txt")
	require.NoError(t, err)
	corrections, err := parseCorrections(file)
	require.NoError(t, err, "in corrections.txt")
	for _, r := range releases {
		correctScripts(t, r, roots[r], corrections)
		t.Run("API/"+r.version, func(t *testing.T) { checkAPI(t, roots[r]) })
		t.Run("scripts/"+r.version, func(t *testing.T) { checkScripts(t, roots[r]) })
	}
	t.Run("results", func(t *testing.T) {
		var results []result
		for _, r := range releases {
			results = append(results, resultsOf(t, r, roots[r])...)
		}
		checkResults(t, results, corrections)
	})
}

func checkAPI(t *testing.T, root string) {
	breaks, err := apiBreaks(root, today)
	require.NoError(t, err)
	for _, message := range breaks {
		t.Error(message)
	}
}

// wording matches the lines of a script that check the words of a message.
var wording = regexp.MustCompile(`(?m)^stderr .*`)

var scriptLine = regexp.MustCompile(`^(\S+) (\S+\.txtar):(\d+)$`)

// correctScripts replaces each line of a release's scripts that has an entry, and takes that entry from the corrections.
func correctScripts(t *testing.T, r release, root string, corrections map[string]string) {
	for name, replacement := range corrections {
		place := scriptLine.FindStringSubmatch(name)
		if place == nil || place[1] != r.version {
			continue
		}
		path := filepath.Join(root, place[2])
		script, err := os.ReadFile(path)
		require.NoError(t, err, name)
		lines := strings.Split(string(script), "\n")
		number, err := strconv.Atoi(place[3])
		require.NoError(t, err, name)
		require.True(t, 0 < number && number <= len(lines), name)
		lines[number-1] = strings.TrimSpace(replacement)
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o666))
		delete(corrections, name)
	}
}

// checkScripts runs the released tests of the command line on today's program.
func checkScripts(t *testing.T, root string) {
	bin := t.TempDir()
	_, err := output(exec.Command("go", "build", "-C", today, "-o", bin, "./cmd/srl"), nil)
	require.NoError(t, err)
	scripts, err := filepath.Glob(filepath.Join(root, "cmd/srl/testdata/*.txtar"))
	require.NoError(t, err)
	require.NotEmpty(t, scripts)
	for _, path := range scripts {
		script, err := os.ReadFile(path)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path, wording.ReplaceAll(script, []byte("stderr .")), 0o666))
	}
	testscript.Run(t, testscript.Params{Files: scripts, Setup: func(env *testscript.Env) error {
		env.Vars = append(env.Vars, "PATH="+bin, longTimeouts)
		return nil
	}})
}

// resultsOf runs a release's cells on its own code and on today's. Its files would not
// do in place of the first run, since they leave out parts of many results.
func resultsOf(t *testing.T, r release, root string) (results []result) {
	sessions, err := readSessions(root)
	require.NoError(t, err)
	was, err := replay(root, t.TempDir(), sessions)
	require.NoError(t, err)
	is, err := replay(today, t.TempDir(), sessions)
	require.NoError(t, err)
	for _, s := range sessions {
		for _, c := range s.Cells {
			i, name := len(results), r.version+" "+c.place
			assert.Equal(t, c.fails, was[i].ErrorKind != "", "%s is misread: the release itself gives %+v", name, was[i])
			results = append(results, result{name: name, code: c.Code, was: was[i].promised(), is: is[i].promised(), message: is[i].Error})
		}
	}
	return results
}

func checkResults(t *testing.T, results []result, corrections map[string]string) {
	changed, needless := review(results, corrections)
	fmt.Printf("%d released cells: %d changed, %d corrections listed\n", len(results), len(changed), len(corrections))
	for _, name := range needless {
		t.Errorf("%s needs no correction: remove its entry from .ci/promises/corrections.txt", name)
	}
	if len(changed) == 0 {
		return
	}
	var entries strings.Builder
	for _, r := range changed {
		// This goes past t.Log, whose indentation would spoil the entry.
		fmt.Printf("\n%s showed\n%s", r.name, indent("\t", r.was))
		if r.message != "" {
			fmt.Println("and fails today with:", r.message)
		}
		fmt.Print("Its entry would be\n", r.entry())
		entries.WriteString(r.entry())
	}
	path := filepath.Join(today, proposals)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
	require.NoError(t, os.WriteFile(path, []byte(entries.String()), 0o666))
	t.Errorf("released results have changed. For each that is a correction, put its entry "+
		"into .ci/promises/corrections.txt with a reason. The entries are also in %s.", proposals)
}
