package archive

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"pvreport/internal/core/parallel"
	"pvreport/internal/read/inputs"
	"pvreport/internal/store/bag"
)

// An input of this size is shared with earlier versions by a hard link.
const largeInput = 64 << 10

// earlierFiles returns where the archive already has a file, by its stated SHA-256.
func earlierFiles(dir string) map[string]string {
	places := map[string]string{}
	for n := range newest(dir) {
		v := versionAt(filepath.Join(dir, versionName(n+1)))
		contents, _ := v.Contents() // a damaged version has nothing to share
		for path, hash := range contents {
			places[hash] = filepath.Join(v.dir, path)
		}
	}
	return places
}

func (d *draft) copyInputs(ctx context.Context, stage string, earlier map[string]string) error {
	kept := d.record.kept()
	files := inputs.New(d.outcome.Recipe.Store)
	return parallel.For(ctx, len(kept), func(i int) error {
		input := kept[i]
		to := filepath.Join(stage, kept[i].Stored)
		if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
			return err
		}
		if input.Size >= largeInput && isIntact(earlier[input.SHA256], input.SHA256) &&
			os.Link(earlier[input.SHA256], to) == nil {
			return nil
		}
		return copyInput(files, input, to)
	})
}

func isIntact(path, hash string) bool {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	got, err := bag.HashFile(os.DirFS(filepath.Dir(path)), filepath.Base(path))
	return err == nil && got == hash
}

// copyInput copies an input, and makes sure that it is still what the report was made from.
func copyInput(files *inputs.Files, input Input, to string) error {
	from, err := files.Open(input.Name)
	if err != nil {
		return err
	}
	defer from.Close()
	copied, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(copied, from)
	if err = errors.Join(err, copied.Close()); err != nil {
		return err
	}
	record, err := from.Finish()
	if err == nil && record.SHA256 != input.SHA256 {
		return inputs.Changed(input.Name)
	}
	return err
}

// seal flushes a bag to the disk, and makes its files read-only.
func seal(ctx context.Context, dir string) error {
	return filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err = errors.Join(err, ctx.Err()); err != nil {
			return err
		}
		if entry.IsDir() {
			flushFolder(path)
			return nil
		}
		if info, err := entry.Info(); err != nil || info.Mode()&0o200 == 0 {
			return err // a link to a file that is sealed already
		}
		file, err := os.OpenFile(path, os.O_RDWR, 0)
		if err != nil {
			return err
		}
		_ = file.Chmod(0o444) // some file systems have no modes
		return errors.Join(file.Sync(), file.Close())
	})
}

// flushFolder makes a folder's entries last, on systems that can.
func flushFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
