package output

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"pvreport/internal/core/diag"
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
	// stranded says that a commit could not be undone. The stage then stays, with the old files and the pending list.
	stranded bool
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
	standIn := filepath.Join(stage, "twin")
	clearStage := func() error {
		return errors.Join(
			os.RemoveAll(standIn), os.RemoveAll(filepath.Join(stage, "new")), os.RemoveAll(filepath.Join(stage, "old")))
	}
	if err := clearStage(); err != nil {
		return err
	}
	defer func() {
		if !u.stranded {
			_ = clearStage()
			_ = os.Remove(stage)
		}
	}()
	// Here is where a full disk shows.
	if err := WriteAll(ctx, filepath.Join(stage, "new"), u.files); err != nil {
		return err
	}
	if swap == nil || u.makeStandIn(standIn) != nil || swap(u.dir, standIn) != nil {
		return u.commitInPlace()
	}
	// Readers now see the whole new report in the stand-in, while the folder itself is brought up to date
	// out of sight. Swapping back keeps the folder that a shell or a server has open.
	err := u.commit(standIn)
	return errors.Join(err, swap(u.dir, standIn))
}

// commitInPlace lists the files before it moves them, so that a build killed half-way leaves none unowned.
func (u *update) commitInPlace() error {
	path := filepath.Join(u.stage, pendingName)
	pending, absent := os.ReadFile(path)
	for _, file := range u.files.Describe() {
		pending = fmt.Appendf(pending, "%s %s\n", file.SHA256, file.Path)
	}
	defer func() {
		if absent != nil && !u.stranded {
			_ = os.Remove(path)
		}
	}()
	if err := WriteFile(path, Bytes(pending)); err != nil {
		return err
	}
	return u.commit(u.dir)
}

// makeStandIn makes, of hard links, a copy of the folder as it will be.
func (u *update) makeStandIn(at string) error {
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
	var moves journal
	for _, path := range slices.Concat(u.remove, u.files.Paths()) {
		err := moves.move(filepath.Join(dir, path), filepath.Join(u.stage, "old", path))
		if errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		if _, made := u.files[path]; made && err == nil {
			err = moves.move(filepath.Join(u.stage, "new", path), filepath.Join(dir, path))
		}
		if err != nil {
			return u.rollBack(moves, err)
		}
	}
	for _, path := range u.remove {
		if parent := filepath.Dir(path); parent != "." {
			_ = os.Remove(filepath.Join(dir, parent)) // succeeds only if it is empty
		}
	}
	return nil
}

// rollBack undoes the moves of a commit that failed, and returns the cause.
// If that fails too, the earlier files stay in the stage, and the error says where.
func (u *update) rollBack(moves journal, cause error) error {
	err := moves.undo()
	if err == nil {
		return cause
	}
	u.stranded = true
	return diag.Errorf(diag.Span{File: u.dir}, "the report could not be replaced (%v), nor put back (%v)", cause, err).
		Hintf("build again; until then, the earlier files that it lacks are in %s", filepath.Join(u.stage, "old"))
}
