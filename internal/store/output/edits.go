package output

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"pvreport/internal/core/diag"
	"pvreport/internal/store/manifest"
)

// keepEdits copies the files that have been edited since a build wrote them, and are about to be written over,
// into the first free one of DIR-edited/1, DIR-edited/2 and so on.
func keepEdits(dir string, earlier map[string]string, files Files, kept func(file, copied string)) error {
	var store string
	for _, path := range files.Paths() {
		place := filepath.Join(dir, path)
		if info, err := os.Lstat(place); err != nil || !info.Mode().IsRegular() || earlier[path] == "" {
			continue
		}
		data, err := os.ReadFile(place)
		if err != nil || bytes.Equal(data, files[path]) || !isEdited(data, earlier[path]) {
			continue
		}
		if store == "" {
			store = freeFolder(dir + "-edited")
		}
		copied := filepath.Join(store, path)
		if err := errors.Join(os.MkdirAll(filepath.Dir(copied), 0o777), os.WriteFile(copied, data, 0o666)); err != nil {
			return diag.Errorf(diag.Span{File: place},
				"this has been edited, and no copy of it can be kept in %s", store).
				Hintf("move it away, or choose another folder with -o")
		}
		kept(place, copied)
	}
	return nil
}

// isEdited reports whether data lacks a hash, even without the carriage returns that Git adds on Windows.
func isEdited(data []byte, hash string) bool {
	return manifest.Hash(data) != hash && manifest.Hash(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))) != hash
}

func freeFolder(parent string) string {
	for n := 1; ; n++ {
		folder := filepath.Join(parent, fmt.Sprint(n))
		if _, err := os.Lstat(folder); err != nil {
			return folder
		}
	}
}
