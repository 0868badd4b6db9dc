//go:build !js

package srldot

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

// sharedName names a ZIP archive of a full cache folder. It lies beside the program, so whoever
// can replace it can replace the program too. A file in it is named by a hash of Graphviz and of
// the processor's features, under the compiler's version, so one that does not fit is never run.
const sharedName = "srl-dot.cache"

// sharedPath returns the place of program's archive. There is none where others could add a
// file without the right to replace the program: in a folder like /tmp, or perhaps on Windows.
func sharedPath(program string) (path string, isSafe bool) {
	folder := filepath.Dir(resolved(program))
	info, err := os.Stat(folder)
	isSafe = err == nil && info.Mode()&fs.ModeSticky == 0 && runtime.GOOS != "windows"
	return filepath.Join(folder, sharedName), isSafe
}

// isAsProtected reports whether the group and others may write to file only if they may to program.
func isAsProtected(file, program string) bool {
	const writableByOthers = 0o022
	fileInfo, fileErr := os.Stat(file)
	programInfo, programErr := os.Stat(program)
	return fileErr == nil && programErr == nil && fileInfo.Mode()&^programInfo.Mode()&writableByOthers == 0
}

// copyShared gives cache what it lacks of program's archive. Whatever goes wrong, the program can
// still compile. It could not use a shared folder in place: it fails if it cannot add to its cache.
func copyShared(program, cache string) {
	path, isSafe := sharedPath(program)
	if !isSafe || !isAsProtected(path, program) {
		return
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		return
	}
	defer archive.Close()
	for _, file := range archive.File {
		if file.Mode().IsRegular() && filepath.IsLocal(file.Name) {
			_ = extract(file, filepath.Join(cache, file.Name))
		}
	}
}

func extract(file *zip.File, path string) error {
	if info, err := os.Stat(path); err == nil && info.Size() == file.FileInfo().Size() {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	return replace(path, 0o600, func(w io.Writer) error {
		_, err := io.Copy(w, content)
		return err
	})
}

// Share compiles for all users of srl-dot, unless that is done already. It does nothing if there
// is no srl-dot, or no safe place for the archive that this user may write to.
func Share(ctx context.Context) error {
	program, found := Find()
	if !found {
		return nil
	}
	path, isSafe := sharedPath(program)
	if !isSafe || !isWritable(filepath.Dir(path)) {
		return nil
	}
	// The user's own cache will not do: under sudo it may be that of someone with fewer rights.
	cache, err := os.MkdirTemp("", "srl-dot")
	if err != nil {
		return err
	}
	defer os.RemoveAll(cache)
	copyShared(program, cache)
	old := filesIn(cache)
	if err := command(ctx, cache, program, CompileFlag).Run(); err != nil {
		return fmt.Errorf("%s failed: %w", program, err)
	}
	if len(filesIn(cache)) == len(old) {
		return nil
	}
	for _, stale := range old {
		if err := os.Remove(stale); err != nil {
			return err
		}
	}
	return replace(path, 0o644, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		err := archive.AddFS(os.DirFS(cache))
		return errors.Join(err, archive.Close())
	})
}

func isWritable(folder string) bool {
	probe, err := os.CreateTemp(folder, sharedName)
	if err != nil {
		return false
	}
	probe.Close()
	return os.Remove(probe.Name()) == nil
}

// filesIn returns the paths of the files in folder and below.
func filesIn(folder string) (paths []string) {
	_ = filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// replace writes a file in such a way that no other process sees a part of it.
func replace(path string, mode fs.FileMode, write func(io.Writer) error) error {
	draft, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	err = write(draft)
	if err := errors.Join(err, draft.Chmod(mode), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
