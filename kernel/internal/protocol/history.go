package protocol

import (
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
)

const (
	// History is kept in memory, so there is one session, with this number.
	historySession = 1
	// maxHistoryBytes bounds the text kept; the oldest cells are forgotten.
	maxHistoryBytes = 8 << 20
)

type history struct {
	count   int // the execution count
	entries []historyEntry
	size    int
}

type historyEntry struct {
	line   int
	input  string
	output *string
}

func (h *history) add(code string) {
	h.count++
	h.entries = append(h.entries, historyEntry{line: h.count, input: code})
	h.size += len(code)
	for h.size > maxHistoryBytes && len(h.entries) > 1 {
		oldest := &h.entries[0]
		h.size -= len(oldest.input)
		if oldest.output != nil {
			h.size -= len(*oldest.output)
		}
		*oldest, h.entries = historyEntry{}, h.entries[1:]
	}
}

// setOutput records the result of the cell last added.
func (h *history) setOutput(text string) {
	h.entries[len(h.entries)-1].output = &text
	h.size += len(text)
}

type historyContent struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	Last    *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (k *Kernel) recall(_ request, query historyContent) object {
	var entries []historyEntry
	switch query.Access {
	case "tail":
		entries = last(k.history.entries, query.Last)
	case "range":
		entries = k.history.between(query.Session, query.Start, query.Stop)
	case "search":
		entries = last(k.history.search(query.Pattern, query.Unique), query.Last)
	default:
		return errorReply(&engine.Error{Kind: "ProtocolError", Message: "hist_access_type must be tail, range or search"})
	}
	rows := make([][3]any, len(entries))
	for i, entry := range entries {
		rows[i] = [3]any{historySession, entry.line, entry.input}
		if query.Output {
			rows[i][2] = [2]any{entry.input, entry.output}
		}
	}
	return object{"status": "ok", "history": rows}
}

func last(entries []historyEntry, n *int) []historyEntry {
	if n == nil {
		return entries
	}
	return entries[len(entries)-min(max(*n, 0), len(entries)):]
}

// between leaves out line stop. Session 0 is this one, and stop 0 is the end.
func (h *history) between(session, start, stop int) []historyEntry {
	if session != 0 && session != historySession {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(h.entries), func(entry historyEntry) bool {
		return entry.line < start || stop != 0 && entry.line >= stop
	})
}

// search takes a pattern with * and ?. Of equal cells, unique keeps the last.
func (h *history) search(pattern string, unique bool) []historyEntry {
	if pattern == "" {
		pattern = "*"
	}
	wildcards := strings.NewReplacer(`\\`, `\\`, `\*`, `.*`, `\?`, `.`)
	glob, err := regexp.Compile(`(?s)^` + wildcards.Replace(regexp.QuoteMeta(pattern)) + `$`)
	if err != nil {
		return nil // only a pattern of many megabytes
	}
	var found []historyEntry
	seen := map[string]bool{}
	for _, entry := range slices.Backward(h.entries) {
		if !seen[entry.input] && glob.MatchString(entry.input) {
			found = append(found, entry)
			seen[entry.input] = unique
		}
	}
	slices.Reverse(found)
	return found
}
