package cell

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/internal/private"
	"example.com/srl/kernel/internal/journal"
)

func TestEachDerivationHasItsOwnLimits(t *testing.T) {
	inFolderWith(t, map[string]string{"a.lc": `conf endless : (\x -> x x x) (\x -> x x x) =p*> (\x -> x x x) a` + "\neval never : a =d> b"})
	var out recording
	s := New(Options{Limits: engine.Limits{Time: 50 * time.Millisecond}})
	require.ErrorContains(t, s.RunFile(t.Context(), "a.lc", &out), "2 derivations failed: endless, never")
	assert.True(t, strings.HasPrefix(out.text.String(), "undecided  endless\n"), out.text.String())
	assert.Contains(t, out.notes[0], "a.lc, line 1, column 49: in endless, undecided")
}

func TestUnfinishedHomeworkLoads(t *testing.T) {
	inFolderWith(t, map[string]string{"a.LC": "let k = \\x y -> x\neval todo : k a b =d> a"})
	s := plainSession()
	out, err := record(s, "%load a.LC\nk(1, 2)")
	require.NoError(t, err)
	assert.True(t, strings.HasSuffix(out.text.String(), "--check\n1\n"), out.text.String())
	_, err = record(s, "%load a.LC --check")
	assert.ErrorContains(t, err, "one derivation failed: todo")
}

func TestDerivationsIgnoreTheSessionsDefinitions(t *testing.T) {
	inFolderWith(t, map[string]string{"a.lc": "eval stays : f a =~> f a"})
	_, err := record(plainSession(), "f(x) = x\n%load a.lc --check")
	assert.NoError(t, err)
}

func TestOrdinaryStatementsStillRunFromAnLcFile(t *testing.T) {
	inFolderWith(t, map[string]string{"a.lc": "let n = 3\nn + 1", "b.lc": "let one = \\f x -> f y\n"})
	out, err := record(plainSession(), "%load a.lc")
	require.NoError(t, err)
	assert.Equal(t, "4\n", out.text.String())
	_, err = record(plainSession(), "%load b.lc")
	assert.ErrorContains(t, err, "y is unbound")
}

type entryList []journal.Entry

func (*entryList) Begin(time.Duration)   {}
func (l *entryList) Add(e journal.Entry) { *l = append(*l, e) }

func TestAJournalLoadsAnElsaFileWithoutChecking(t *testing.T) {
	inFolderWith(t, map[string]string{"a.lc": "let k# = \\x y -> x\nlet k = k#\neval todo : k a b =d> a"})
	var entries entryList
	original := plainSession()
	private.Of(original).Keeper = &entries
	require.Error(t, original.Run(t.Context(), "", "%load a.lc --check", &recording{}))
	s := plainSession()
	run := func(ctx context.Context, name, code string) error { return s.Run(ctx, name, code, &recording{}) }
	require.Empty(t, journal.Replay(t.Context(), run, entries))
	out, err := record(s, "k(1, 2)")
	require.NoError(t, err)
	assert.Equal(t, "1\n", out.text.String())
}
