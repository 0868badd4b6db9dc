package cell

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/internal/private"
	"example.com/srl/kernel/internal/journal"
)

type keptJournal struct {
	entries []journal.Entry
	limits  []time.Duration
}

func (k *keptJournal) Begin(limit time.Duration) { k.limits = append(k.limits, limit) }
func (k *keptJournal) Add(entry journal.Entry)   { k.entries = append(k.entries, entry) }

// replayed runs cells in one session, and their journal in another.
func replayed(t *testing.T, cells ...string) (original, restored *Session) {
	var kept keptJournal
	original, restored = plainSession(), plainSession()
	private.Of(original).Keeper = &kept
	for _, code := range cells {
		require.NoError(t, original.Run(t.Context(), "", code, &recording{}), code)
	}
	run := func(ctx context.Context, name, code string) error { return restored.Run(ctx, name, code, &recording{}) }
	require.Empty(t, journal.Replay(t.Context(), run, kept.entries), cells)
	return original, restored
}

const wholeState = "%defs\n%engine\n%notation\n%print\n%limit\n%widgets"

// This finds a command that changes the session but is not marked as lasting.
func TestTheJournalRestoresWhatEachCommandLeaves(t *testing.T) {
	t.Chdir("testdata")
	for _, row := range commands {
		original, restored := replayed(t, row.example)
		assert.Equal(t, shown(t, original, wholeState), shown(t, restored, wholeState), row.name)
	}
}

func TestTheJournalKeepsNotationsFoldersAndWholeStatements(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("lib", 0o700))
	for name, text := range map[string]string{
		"my data.csv": "1;2\n3;4\n",
		"data.srl":    "%data d --no-header \"my data.csv\"\n%notation classic\ntwice = λf.λx.f (f x)\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join("lib", name), []byte(text), 0o600))
	}
	for _, cells := range [][]string{
		{"%load lib/data.srl"},
		{"%notation classic", "%load lib/data.srl", "k = λx.λy.x y"},
		{"%%classic\nk = λx.λy.x y", "a = 1; %limit time=1h; [b, c] = [2,\n  3]  # a comment"},
		{"f(n) = if n == 0 then 1\n  else n*f(n - 1)", "let g(x) = x + 1", "a = 1\n%reset\nb = 2"},
		{"a = 1", "%%explore n=1..3\n%engine graph\na = n\nlocal = 2\na"},
	} {
		original, restored := replayed(t, cells...)
		assert.Equal(t, shown(t, original, wholeState), shown(t, restored, wholeState), cells)
	}
}

func TestTheKeeperLearnsTheLimitOfEachStatement(t *testing.T) {
	var kept keptJournal
	session := plainSession()
	private.Of(session).Keeper = &kept
	session.engine.Limits.Time = time.Minute
	for _, code := range []string{"%%explore n=1..3\n%limit time=1h\nn", "1"} {
		require.NoError(t, session.Run(t.Context(), "", code, &recording{}))
	}
	assert.Equal(t, []time.Duration{time.Minute, time.Minute, time.Hour, time.Minute}, kept.limits)
}
