// Package promises checks that programs written against a release keep working.
// All that it knows of a release comes from Git, so no later edit can change it.
package promises

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// A release is a line of releases.txt.
type release struct{ version, commit string }

func readReleases(path string) ([]release, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var releases []release
	for i, line := range strings.Split(string(data), "\n") {
		fields := strings.Fields(line)
		if len(fields) == 0 || strings.HasPrefix(line, "#") {
			continue
		}
		if len(fields) != 2 {
			return nil, fmt.Errorf("%s:%d: got %q, want a version and a commit", path, i+1, line)
		}
		releases = append(releases, release{version: fields[0], commit: fields[1]})
	}
	if len(releases) == 0 {
		return nil, fmt.Errorf("%s lists no release", path)
	}
	return releases, nil
}

// extract writes the files of the release into folder.
func (r release) extract(repository, folder string) error {
	archive, err := output(exec.Command("git", "-C", repository, "archive", r.commit), nil)
	if err != nil {
		return fmt.Errorf("cannot read release %s from Git. The check needs a clone with its whole history; "+
			"in a shallow one, run git fetch --unshallow.\n%w", r.version, err)
	}
	_, err = output(exec.Command("tar", "-x", "-C", folder), archive)
	return err
}

// output runs a command on input. An error holds the command's own complaint.
func output(command *exec.Cmd, input []byte) ([]byte, error) {
	var complaint strings.Builder
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaint
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%v: %w\n%s", command, err, &complaint)
	}
	return printed, nil
}
