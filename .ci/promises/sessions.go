package promises

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A session is cells that share their definitions. replay.go reads its exported fields.
type session struct {
	Folder                   string // where %load looks
	Graph, Classic, Notebook bool
	Cells                    []cell
}

type cell struct {
	Code  string
	place string
	fails bool // according to the file
}

// sources are the files of a release whose cells are promised.
var sources = []struct {
	pattern string
	read    func(name, text string) ([]session, error)
}{
	{"engine/testdata/*.txt", engineTranscript},
	{"kernel/cell/testdata/*.txt", cellTranscript},
	{"README.md", manualExamples},
	{"docs/*.md", manualExamples},
	{"docs/library.md", libraryExamples},
	{"notebooks/*.ipynb", notebookCells},
}

// readSessions returns the sessions of the release at root.
func readSessions(root string) ([]session, error) {
	var all []session
	for _, source := range sources {
		paths, err := filepath.Glob(filepath.Join(root, source.pattern))
		if err != nil {
			return nil, err
		}
		before := len(all)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			name := strings.TrimPrefix(path, root+"/")
			sessions, err := source.read(name, string(data))
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			for _, s := range sessions {
				s.Folder = filepath.Join(root, s.Folder)
				all = append(all, s)
			}
		}
		if len(all) == before {
			return nil, fmt.Errorf("found no cell in %s", source.pattern)
		}
	}
	return all, nil
}

// transcriptFolder holds the file that the manual and the transcripts load.
const transcriptFolder = "kernel/cell/testdata"

// transcriptCells reads lines flush left as a cell, and those after a tab as what it shows.
func transcriptCells(name string, firstLine int, text string) []cell {
	var cells []cell
	inCode := false
	for i, line := range strings.Split(text, "\n") {
		switch {
		case strings.HasPrefix(line, "\t"):
			last := &cells[len(cells)-1]
			last.fails = last.fails || strings.HasPrefix(line, "\terror: ")
			inCode = false
		case inCode:
			cells[len(cells)-1].Code += "\n" + line
		case line != "":
			cells = append(cells, cell{Code: line, place: fmt.Sprintf("%s:%d", name, firstLine+i)})
			inCode = true
		}
	}
	return cells
}

// In a transcript, an empty line starts a new session.
func cellTranscript(name, text string) (sessions []session, _ error) {
	line := 1
	for part := range strings.SplitSeq(text, "\n\n") {
		sessions = append(sessions, session{Folder: transcriptFolder, Cells: transcriptCells(name, line, part)})
		line += strings.Count(part, "\n") + 2
	}
	return sessions, nil
}

// The first line of an engine's transcript may choose the classic notation, or the fast machine alone.
func engineTranscript(name, text string) ([]session, error) {
	heading, _, _ := strings.Cut(text, "\n")
	onFast, err := cellTranscript(name, text)
	var sessions []session
	for _, s := range onFast {
		s.Classic = strings.Contains(heading, "classic notation")
		sessions = append(sessions, s)
		if strings.Contains(heading, "The fast machine") {
			continue
		}
		s.Graph, s.Cells = true, slices.Clone(s.Cells)
		for i := range s.Cells {
			s.Cells[i].place += " on the graph reducer"
		}
		sessions = append(sessions, s)
	}
	return sessions, err
}

var fencedTranscript = regexp.MustCompile("(?ms)^```srl\n(.*?)^```")

func manualExamples(name, text string) (sessions []session, _ error) {
	for _, at := range fencedTranscript.FindAllStringSubmatchIndex(text, -1) {
		line := 1 + strings.Count(text[:at[2]], "\n")
		sessions = append(sessions, session{Folder: transcriptFolder, Cells: transcriptCells(name, line, text[at[2]:at[3]])})
	}
	return sessions, nil
}

// exampleAndResult matches the last two columns of a row of the library's page.
var exampleAndResult = regexp.MustCompile("\\| `([^`]+)` \\| `[^`]+` \\|$")

func libraryExamples(name, text string) (sessions []session, _ error) {
	for i, line := range strings.Split(text, "\n") {
		if row := exampleAndResult.FindStringSubmatch(line); row != nil {
			example := cell{Code: strings.ReplaceAll(row[1], `\|`, "|"), place: fmt.Sprintf("%s:%d", name, i+1)}
			sessions = append(sessions, session{Cells: []cell{example}})
		}
	}
	return sessions, nil
}

func notebookCells(name, text string) ([]session, error) {
	type output struct {
		Type string `json:"output_type"`
	}
	var notebook struct {
		Cells []struct {
			Type    string `json:"cell_type"`
			Source  []string
			Outputs []output
		}
	}
	if err := json.Unmarshal([]byte(text), &notebook); err != nil {
		return nil, err
	}
	s := session{Folder: filepath.Dir(name), Notebook: true}
	for _, c := range notebook.Cells {
		if c.Type == "code" {
			s.Cells = append(s.Cells, cell{
				Code:  strings.Join(c.Source, ""),
				place: fmt.Sprintf("%s code cell %d", name, len(s.Cells)+1),
				fails: slices.Contains(c.Outputs, output{Type: "error"}),
			})
		}
	}
	return []session{s}, nil
}
