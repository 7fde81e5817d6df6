package bag

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"io/fs"
	"maps"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
)

// Walk returns the paths of all files, and refuses links and devices.
func Walk(fsys fs.FS, label string) ([]string, error) {
	var paths []string
	err := fs.WalkDir(fsys, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || entry.IsDir():
			return err
		case !entry.Type().IsRegular():
			return notAFile(label + "/" + path)
		}
		paths = append(paths, path)
		return nil
	})
	return paths, err
}

func notAFile(label string) error {
	return diag.Errorf(diag.Span{File: label}, "refused: this is a link or a device, which may lead outside").
		Hintf("replace it by the file itself")
}

// HashFile returns the SHA-256 of a file.
func HashFile(fsys fs.FS, path string) (string, error) {
	file, err := fsys.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hex.EncodeToString(hash.Sum(nil)), err
}

// Compare holds the files present against the hashes wanted, where an empty hash stands for any content.
func Compare(ctx context.Context, fsys fs.FS, present []string, want map[string]string) ([]string, error) {
	problems := make([]string, len(present))
	missing := maps.Clone(want)
	for _, path := range present {
		delete(missing, path)
	}
	err := parallel.For(ctx, len(present), func(i int) error {
		hash, listed := want[present[i]]
		if !listed {
			problems[i] = "extra: " + present[i]
		} else if got, err := HashFile(fsys, present[i]); err != nil {
			problems[i] = "unreadable: " + present[i]
		} else if hash != "" && got != hash {
			problems[i] = "changed: " + present[i]
		}
		return nil
	})
	for _, path := range slices.Sorted(maps.Keys(missing)) {
		problems = append(problems, "missing: "+path)
	}
	return slices.DeleteFunc(problems, func(p string) bool { return p == "" }), err
}
