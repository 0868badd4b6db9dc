package cell

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/internal/timeout/timeouttest"
)

// A recording is an Output that keeps what it is given.
type recording struct {
	text    strings.Builder
	notes   []string
	bundles []display.Bundle
}

func (r *recording) Print(text string) { r.text.WriteString(text) }
func (r *recording) Note(text string)  { r.notes = append(r.notes, text) }
func (r *recording) Result(b display.Bundle) {
	r.bundles = append(r.bundles, b)
	r.Print(strings.TrimSuffix(b.Plain, "\n") + "\n")
}

func plainSession() *Session {
	return New(Options{Limits: engine.DefaultLimits()})
}

func record(s *Session, code string) (*recording, error) {
	var out recording
	return &out, s.Run(context.Background(), "", code, &out)
}

func readText(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// In testdata, an empty line starts a new session.
func TestTranscripts(t *testing.T) {
	t.Chdir("testdata")
	files, err := filepath.Glob("*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			line := 1
			for part := range strings.SplitSeq(readText(t, file), "\n\n") {
				replay(t, file, line, part)
				line += strings.Count(part, "\n") + 2
			}
		})
	}
}

var fencedTranscript = regexp.MustCompile("(?ms)^```srl\n(.*?)^```")

// In the manual, each block marked srl is a session.
func TestExamplesInDocs(t *testing.T) {
	t.Chdir("testdata")
	pages, err := filepath.Glob("../../../docs/*.md")
	require.NoError(t, err)
	readme, err := filepath.Glob("../../../README.md")
	require.NoError(t, err)
	blocks := 0
	for _, page := range append(pages, readme...) {
		text := readText(t, page)
		for _, at := range fencedTranscript.FindAllStringSubmatchIndex(text, -1) {
			replay(t, strings.TrimLeft(page, "./"), 1+strings.Count(text[:at[2]], "\n"), text[at[2]:at[3]])
			blocks++
		}
	}
	assert.NotZero(t, blocks)
}

// replay runs a transcript in one session. The lines flush left are a cell, and
// those after a tab are what it shows:
//
//	error: words   it fails, and the report holds those words
//	note: words    a note holds those words
//	...            any lines; within a line, any text
//
// Other lines are its plain text; see sameLine. Empty lines do not count. A last
// cell with nothing below it need only succeed. A time limit of 1s stands for one
// that is long enough for all but endless work.
func replay(t *testing.T, file string, firstLine int, transcript string) {
	var failed complaints
	for _, limit := range timeouttest.Limits {
		failed = nil
		timed := oneSecondLimit.ReplaceAllString(transcript, "${1}"+limit.String())
		replayOnce(&failed, file, firstLine, timed)
		if failed == nil || !oneSecondLimit.MatchString(transcript) {
			break
		}
	}
	for _, complaint := range failed {
		t.Error(complaint)
	}
}

var oneSecondLimit = regexp.MustCompile(`(%limit time=|time limit of )1s\b`)

// complaints are the failed assertions of one attempt.
type complaints []string

func (c *complaints) Errorf(format string, args ...any) {
	*c = append(*c, fmt.Sprintf(format, args...))
}

func replayOnce(t assert.TestingT, file string, firstLine int, transcript string) {
	s, lines := plainSession(), strings.Split(transcript, "\n")
	for i := 0; i < len(lines); {
		start := i
		for i < len(lines) && !strings.HasPrefix(lines[i], "\t") {
			i++
		}
		code := strings.Join(lines[start:i], "\n")
		var want []string
		for ; i < len(lines) && (strings.HasPrefix(lines[i], "\t") || lines[i] == ""); i++ {
			want = append(want, strings.TrimPrefix(lines[i], "\t"))
		}
		if want == nil {
			want = []string{"..."}
		}
		expect(t, s, code, want, fmt.Sprintf("%s:%d", file, firstLine+start))
	}
}

func expect(t assert.TestingT, s *Session, code string, want []string, place string) {
	out, err := record(s, code)
	var shown []string
	fails := false
	for _, line := range want {
		if words, ok := strings.CutPrefix(line, "note: "); ok {
			assert.Contains(t, strings.Join(out.notes, "\n"), words, place)
		} else if words, ok := strings.CutPrefix(line, "error: "); !ok {
			shown = append(shown, line)
		} else if fails = true; assert.Error(t, err, place) {
			assert.Contains(t, err.(*engine.Error).Report(), words, place)
		}
	}
	if fails || assert.NoError(t, err, place) {
		got, wanted := out.text.String(), strings.Join(shown, "\n")
		if !sameLines(filledLines(wanted), filledLines(got)) {
			t.Errorf("%s:\n%s\n--- got\n%s--- want\n%s", place, code, got, wanted)
		}
	}
}

func filledLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, " \t\n")
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func sameLines(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case want[0] == "...":
		return sameLines(want[1:], got) || len(got) > 0 && sameLines(want, got[1:])
	}
	return len(got) > 0 && sameLine(want[0], got[0]) && sameLines(want[1:], got[1:])
}

var floats = regexp.MustCompile(`\d+\.\d+(e[-+]?\d+)?`)

// sameLine compares text exactly, but floats to a relative 1e-9, since processors
// round differently. A trailing comment may be left out of want.
func sameLine(want, got string) bool {
	if !strings.Contains(want, "  # ") && !strings.HasSuffix(want, "...") {
		got, _, _ = strings.Cut(got, "  # ")
	}
	if strings.Contains(want, "...") {
		return regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`, ".*") + "$").MatchString(got)
	}
	if floats.ReplaceAllString(want, "\x00") != floats.ReplaceAllString(got, "\x00") {
		return false
	}
	gotFloats := floats.FindAllString(got, -1)
	for i, text := range floats.FindAllString(want, -1) {
		x, _ := strconv.ParseFloat(text, 64)
		y, _ := strconv.ParseFloat(gotFloats[i], 64)
		if math.Abs(x-y) > 1e-9*math.Abs(x) {
			return false
		}
	}
	return true
}

func TestTranscriptsCanFail(t *testing.T) {
	for want, got := range map[string]string{
		"1": "2", "1.5": "1.6", "1.0": "1", "a\nb": "a", "a": "a\nb", "...\nb": "a\nc", "a...c": "abd", "x  # true": "x  # false", "": "a",
	} {
		assert.False(t, sameLines(filledLines(want), filledLines(got)), "%q against %q", want, got)
	}
}
