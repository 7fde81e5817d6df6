package output

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

const (
	// pendingName lists, in a stage, the files being put in place.
	pendingName = "pending"
	// A folder with more entries than this gets no stand-in.
	mostLinks = 20_000
)

// update is the change from one report to the next.
type update struct {
	dir    string
	files  Files
	remove []string
	stage  string // holds the new files, then the old ones
}

// create makes the folder, which does not exist yet.
func (u *update) create(ctx context.Context, stage string) error {
	_ = os.RemoveAll(stage) // left by a build that was killed
	defer os.RemoveAll(stage)
	if err := WriteAll(ctx, stage, u.files); err != nil {
		return err
	}
	return os.Rename(stage, u.dir)
}

// apply makes the change by way of a stage, with swap to exchange two folders if that is not nil.
func (u *update) apply(ctx context.Context, stage string, swap func(a, b string) error) error {
	u.stage = stage
	twin := filepath.Join(stage, "twin")
	clearStage := func() error {
		return errors.Join(os.RemoveAll(twin), os.RemoveAll(filepath.Join(stage, "new")), os.RemoveAll(filepath.Join(stage, "old")))
	}
	if err := clearStage(); err != nil {
		return err
	}
	defer func() {
		_ = clearStage()
		_ = os.Remove(stage)
	}()
	// Here is where a full disk shows.
	if err := WriteAll(ctx, filepath.Join(stage, "new"), u.files); err != nil {
		return err
	}
	if swap == nil || u.standIn(twin) != nil || swap(u.dir, twin) != nil {
		return u.commitInPlace()
	}
	// Readers now see the whole new report in the stand-in, while the folder itself is brought up to date
	// out of sight. Swapping back keeps the folder that a shell or a server has open.
	err := u.commit(twin)
	return errors.Join(err, swap(u.dir, twin))
}

// commitInPlace lists the files before it moves them, so that a build killed half-way leaves none unowned.
func (u *update) commitInPlace() error {
	path := filepath.Join(u.stage, pendingName)
	pending, absent := os.ReadFile(path)
	for _, file := range u.files.Describe() {
		pending = fmt.Appendf(pending, "%s %s\n", file.SHA256, file.Path)
	}
	if absent != nil {
		defer os.Remove(path)
	}
	if err := WriteFile(path, Bytes(pending)); err != nil {
		return err
	}
	return u.commit(u.dir)
}

// standIn makes, of hard links, a copy of the folder as it will be.
func (u *update) standIn(at string) error {
	count := 0
	link := func(from string, skip func(path string) bool) error {
		return fs.WalkDir(os.DirFS(from), ".", func(path string, entry fs.DirEntry, err error) error {
			count++
			switch {
			case err != nil:
				return err
			case count > mostLinks:
				return errors.ErrUnsupported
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
	return link(filepath.Join(u.stage, "new"), func(string) bool { return false })
}

// commit moves the staged files into place in the folder, now at dir. If a move fails, all are undone.
func (u *update) commit(dir string) error {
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
		err := move(filepath.Join(dir, path), filepath.Join(u.stage, "old", path))
		if errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		if _, made := u.files[path]; made && err == nil {
			err = move(filepath.Join(u.stage, "new", path), filepath.Join(dir, path))
		}
		if err != nil {
			return undo(err, done)
		}
	}
	for _, path := range u.remove {
		if parent := filepath.Dir(path); parent != "." {
			_ = os.Remove(filepath.Join(dir, parent)) // succeeds only if it is empty
		}
	}
	return nil
}

func undo(cause error, moves [][2]string) error {
	for _, move := range slices.Backward(moves) {
		if err := os.Rename(move[1], move[0]); err != nil {
			return errors.Join(cause, err)
		}
	}
	return cause
}
