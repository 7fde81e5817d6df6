package output

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pvreport/internal/manifest"
)

const (
	stageName = ".pvreport-stage"
	// pendingName lists the files being put in place, so that a build killed half-way leaves none unowned.
	pendingName = "pending"
	// A folder with more entries than this gets no stand-in.
	mostLinks = 20_000
)

// update is the change from one report to the next, in a folder that exists.
type update struct {
	dir    string
	files  Files
	remove []string
}

// stage writes the new files inside the folder, out of the way. Here is where a full disk shows.
func (u *update) stage(ctx context.Context) error {
	stage := filepath.Join(u.dir, stageName)
	if err := errors.Join(os.RemoveAll(filepath.Join(stage, "new")), os.RemoveAll(filepath.Join(stage, "old"))); err != nil {
		return err
	}
	if err := WriteAll(ctx, filepath.Join(stage, "new"), u.files); err != nil {
		return err
	}
	var pending strings.Builder
	for _, path := range u.files.Paths() {
		pending.WriteString(manifest.Hash(u.files[path]) + " " + path + "\n")
	}
	list, err := os.OpenFile(filepath.Join(stage, pendingName), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	_, err = list.WriteString(pending.String())
	return errors.Join(err, list.Close())
}

// standIn makes, of hard links, a copy of the folder as it will be.
func (u *update) standIn(at string) error {
	count := 0
	link := func(from string, skip func(path string) bool) error {
		return fs.WalkDir(os.DirFS(from), ".", func(path string, entry fs.DirEntry, err error) error {
			switch count++; {
			case err != nil:
				return err
			case count > mostLinks:
				return errors.ErrUnsupported
			case path == stageName:
				return fs.SkipDir
			case entry.IsDir():
				info, err := entry.Info()
				if err != nil {
					return err
				}
				return os.MkdirAll(filepath.Join(at, path), info.Mode().Perm()|0o700)
			case skip(path):
				return nil
			}
			return os.Link(filepath.Join(from, path), filepath.Join(at, path))
		})
	}
	replaced := func(path string) bool {
		_, made := u.files[path]
		return made || slices.Contains(u.remove, path)
	}
	if err := link(u.dir, replaced); err != nil {
		return err
	}
	return link(filepath.Join(u.dir, stageName, "new"), func(string) bool { return false })
}

// commit moves the staged files into place in the folder, now at dir. If a move fails, all are undone.
func (u *update) commit(dir string) error {
	stage := filepath.Join(dir, stageName)
	var done [][2]string
	move := func(from, to string) error {
		if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
			return err
		}
		err := os.Rename(from, to)
		if err == nil {
			done = append(done, [2]string{from, to})
		}
		return err
	}
	for _, path := range slices.Concat(u.remove, u.files.Paths()) {
		err := move(filepath.Join(dir, path), filepath.Join(stage, "old", path))
		if errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		if _, made := u.files[path]; made && err == nil {
			err = move(filepath.Join(stage, "new", path), filepath.Join(dir, path))
		}
		if err != nil {
			return undo(err, done, stage)
		}
	}
	for _, path := range u.remove {
		if parent := filepath.Dir(path); parent != "." {
			_ = os.Remove(filepath.Join(dir, parent)) // succeeds only if it is empty
		}
	}
	return os.RemoveAll(stage)
}

func undo(cause error, moves [][2]string, stage string) error {
	for _, move := range slices.Backward(moves) {
		if err := os.Rename(move[1], move[0]); err != nil {
			return errors.Join(cause, err)
		}
	}
	return errors.Join(cause, os.RemoveAll(stage))
}
