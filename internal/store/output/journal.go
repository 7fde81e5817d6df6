package output

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// journal lists how to undo each change made so far, in the order of the changes.
type journal []func() error

// move renames a file, and makes the folders that it needs.
func (j *journal) move(from, to string) error {
	if err := j.makeFolder(filepath.Dir(to)); err != nil {
		return err
	}
	if err := os.Rename(from, to); err != nil {
		return err
	}
	*j = append(*j, func() error { return os.Rename(to, from) })
	return nil
}

func (j *journal) makeFolder(dir string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := j.makeFolder(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	*j = append(*j, func() error {
		_ = os.Remove(dir) // if something else is in it by now, it stays
		return nil
	})
	return nil
}

// undo reverses every change that it can, the last first, and returns the first failure.
func (j journal) undo() (first error) {
	for _, reverse := range slices.Backward(j) {
		first = cmp.Or(first, reverse())
	}
	return first
}
