package install

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// colourFiles are the JupyterLab extension, and a folder for Python's path that holds the lexer.
//
//go:embed labextension python/*.dist-info python/srl_colours/*.py python/srl_colours/*.json
var colourFiles embed.FS

// colours says where the colours of one kernelspec go.
type colours struct {
	extension string
	python    string
	// pathFiles each add the folder python to the path of one Python. Python passes over
	// a folder that is gone, and no file is shared with the wheel, so either may be removed alone.
	pathFiles []string
}

func coloursOf(kernelDir string) colours {
	data := filepath.Dir(filepath.Dir(kernelDir))
	c := colours{
		extension: filepath.Join(data, "labextensions", "srl-colours"),
		python:    filepath.Join(kernelDir, "python"),
	}
	for _, site := range sitePackages(data) {
		c.pathFiles = append(c.pathFiles, filepath.Join(site, "srl-colours.pth"))
	}
	return c
}

// sitePackages returns the folders of Python packages under PREFIX, if data is PREFIX/share/jupyter.
func sitePackages(data string) (folders []string) {
	prefix := filepath.Dir(filepath.Dir(data))
	if data != filepath.Join(prefix, "share", "jupyter") {
		return nil
	}
	for _, pattern := range []string{"lib/python3*/site-packages", "lib/python3*/dist-packages", "Lib/site-packages"} {
		found, _ := fs.Glob(os.DirFS(prefix), pattern) // only a bad pattern is an error
		for _, folder := range found {
			folders = append(folders, filepath.Join(prefix, folder))
		}
	}
	return folders
}

func (c colours) install() error {
	if err := replaceFolder(c.extension, "labextension"); err != nil {
		return err
	}
	if err := replaceFolder(c.python, "python"); err != nil {
		return err
	}
	for _, file := range c.pathFiles {
		// A relative path is ASCII, so it reads the same in every locale.
		line, err := filepath.Rel(filepath.Dir(file), c.python)
		if err != nil {
			return err
		}
		// Whoever may add a kernel need not be allowed to change Python.
		err = os.WriteFile(file, []byte(line+"\n"), 0o644)
		if err != nil && !errors.Is(err, fs.ErrPermission) {
			return err
		}
	}
	return nil
}

func (c colours) remove() error {
	for _, path := range append(c.pathFiles, c.python, c.extension) {
		if err := os.RemoveAll(path); err != nil {
			return err
		}
	}
	return nil
}

// replaceFolder makes dir a copy of one of the folders in colourFiles.
func replaceFolder(dir, embedded string) error {
	files, err := fs.Sub(colourFiles, embedded)
	if err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	return os.CopyFS(dir, files)
}
