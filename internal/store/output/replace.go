package output

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"pvreport/internal/core/diag"
	"pvreport/internal/store/manifest"
)

// Replace makes files the report in dir. It removes what an earlier build wrote and this one does not,
// and leaves every other file alone. Of an edited file that it writes over, it first keeps a copy beside dir.
func Replace(ctx context.Context, dir string, files Files) error {
	return ReplaceNoting(ctx, dir, files, func(string, string) {})
}

// ReplaceNoting is Replace, and calls kept with the places of each edited file and of its copy.
func ReplaceNoting(ctx context.Context, dir string, files Files, kept func(file, copied string)) error {
	return Explain(dir, replace(ctx, dir, files, exchange, kept))
}

// replace does the work, with swap as the means to exchange two folders in one step.
func replace(
	ctx context.Context, dir string, files Files, swap func(a, b string) error, kept func(file, copied string),
) error {
	dir, unlock, err := Claim(ctx, dir)
	if err != nil {
		return err
	}
	defer unlock()
	beside, inside := stages(dir)
	u := &update{dir: dir, files: files}
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return u.create(ctx, beside)
	}
	earlier, err := owned(dir)
	if err != nil {
		return err
	}
	if err := checkRoom(dir, earlier, files); err != nil {
		return err
	}
	if err := keepEdits(dir, earlier, files, kept); err != nil {
		return err
	}
	u.remove = stale(dir, earlier, files)
	err = u.apply(ctx, beside, swap)
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) || errors.Is(err, syscall.EXDEV) {
		// The parent cannot be written, or is on another disk.
		err = u.apply(ctx, inside, nil)
	}
	if err == nil {
		_ = os.RemoveAll(beside)
		_ = os.RemoveAll(inside)
	}
	return err
}

// stages returns the two places where a build may gather its files: beside the folder, and inside it.
func stages(dir string) (beside, inside string) {
	const name = ".pvreport-stage"
	return filepath.Join(filepath.Dir(dir), "."+filepath.Base(dir)+name), filepath.Join(dir, name)
}

// owned returns the files that earlier builds wrote in dir, with their hashes where these are known.
func owned(dir string) (map[string]string, error) {
	paths := map[string]string{}
	beside, inside := stages(dir)
	for _, stage := range []string{beside, inside} {
		pending, _ := os.ReadFile(filepath.Join(stage, pendingName))
		for line := range strings.Lines(string(pending)) {
			hash, path, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
			paths[path] = hash
		}
	}
	m, err := manifest.Read(os.DirFS(dir), dir)
	var fault *diag.Fault
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return paths, nil
	case errors.As(err, &fault):
		return nil, fault.Hintf("move it away, or choose another folder with -o")
	case err != nil:
		return nil, err
	case m.Tool == "pvreport":
		paths[manifest.Name] = ""
		for _, file := range m.Outputs {
			paths[file.Path] = file.SHA256
		}
	}
	return paths, nil
}

// stale returns the files of earlier builds that this one does not make. One that has been edited since is spared.
func stale(dir string, earlier map[string]string, files Files) []string {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil
	}
	defer root.Close()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(earlier)), func(path string) bool {
		if _, made := files[path]; made || !fs.ValidPath(path) {
			return true
		}
		data, err := root.ReadFile(path)
		return err != nil || manifest.Hash(data) != earlier[path]
	})
}

// checkRoom refuses to write over something that no build wrote.
func checkRoom(dir string, earlier map[string]string, files Files) error {
	inTheWay := func(path string) error {
		return diag.Errorf(diag.Span{File: path}, "this is in the way of the report, and pvreport did not write it").
			Hintf("move it away, or choose another folder with -o")
	}
	for _, path := range files.Paths() {
		place := filepath.Join(dir, path)
		if parent, err := os.Lstat(filepath.Dir(place)); err == nil && !parent.IsDir() {
			return inTheWay(filepath.Dir(place))
		}
		info, err := os.Lstat(place)
		if _, ours := earlier[path]; err != nil || ours && !info.IsDir() {
			continue
		}
		if !info.Mode().IsRegular() {
			return inTheWay(place)
		}
		if data, _ := os.ReadFile(place); !bytes.Equal(data, files[path]) {
			return inTheWay(place)
		}
	}
	return nil
}
