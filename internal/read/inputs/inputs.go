// Package inputs is the one door to the files that a recipe names. It hashes what is read,
// notices a file that changes meanwhile, and lets an archive stand in for the disk.
package inputs

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"pvreport/internal/core/diag"
)

// Store finds files by the names a recipe gives them.
type Store interface {
	// Locate returns the path on disk of a file.
	Locate(name string) (string, error)
	// List returns the sorted names of the entries in a folder.
	List(dir string) ([]string, error)
}

// Folder is the store of a recipe that lies in this folder.
type Folder string

// Locate implements Store.
func (f Folder) Locate(name string) (string, error) {
	if isAbsolute(name) {
		return filepath.FromSlash(name), nil
	}
	// Not filepath.Join: it would resolve ".." without following links.
	return string(f) + string(filepath.Separator) + filepath.FromSlash(name), nil
}

// List implements Store.
func (f Folder) List(dir string) ([]string, error) {
	place, _ := f.Locate(dir)
	entries, err := os.ReadDir(place)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}

// Record identifies the content of a file that was read.
type Record struct {
	Name   string // as the recipe has it, with forward slashes
	Size   int64
	SHA256 string
}

// Clean returns the one spelling of a name: forward slashes, no "./".
func Clean(name string) string { return path.Clean(strings.ReplaceAll(name, `\`, "/")) }

// Public returns a name fit for a report: of an absolute path, only the last part.
func Public(name string) string {
	if isAbsolute(name) {
		return "…/" + path.Base(name)
	}
	return name
}

func isAbsolute(name string) bool { return path.IsAbs(name) || filepath.IsAbs(name) }

// Files reads from a store and keeps a record of it. It is safe for concurrent use.
type Files struct {
	store Store
	// OnRead, if set, is told of bytes as they are read, and of the size of each file when it is first opened.
	OnRead    func(read, opened int64)
	announced sync.Map // the names that OnRead has had the size of

	mu       sync.Mutex
	records  map[string]Record
	listings map[string][]string
}

// New returns Files that read from store.
func New(store Store) *Files {
	return &Files{store: store, records: map[string]Record{}, listings: map[string][]string{}}
}

// Locate returns the path on disk of a file.
func (f *Files) Locate(name string) (string, error) { return f.store.Locate(Clean(name)) }

// List returns the sorted entries of a folder.
func (f *Files) List(dir string) ([]string, error) {
	dir = Clean(dir)
	names, err := f.store.List(dir)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.listings[dir] = names
	return names, err
}

// Listings returns the folders that were listed, with what they held.
func (f *Files) Listings() map[string][]string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return maps.Clone(f.listings)
}

// Records returns the files that were read to the end, by name.
func (f *Files) Records() []Record {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.SortedFunc(maps.Values(f.records), func(a, b Record) int { return cmp.Compare(a.Name, b.Name) })
}

// ReadFile reads and records a whole file of at most limit bytes.
func (f *Files) ReadFile(name string, limit int64) ([]byte, error) {
	file, err := f.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if file.Size() > limit {
		fault := diag.Errorf(diag.Span{}, "%s holds %d bytes, over the limit of %d", file.Name(), file.Size(), limit)
		return nil, fault.Hintf("use a smaller file")
	}
	data, err := io.ReadAll(io.LimitReader(file, limit))
	if err == nil {
		_, err = file.Finish()
	}
	return data, err
}

// Hash records a file without keeping its content.
func (f *Files) Hash(name string) (Record, error) {
	file, err := f.Open(name)
	if err != nil {
		return Record{}, err
	}
	defer file.Close()
	return file.Finish()
}

// RelativeHint is the remedy for a missing file that resembles no other.
const RelativeHint = "paths are relative to the recipe"

// explain turns a failure to open a file into a fault with a remedy.
func (f *Files) explain(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		fault := diag.Errorf(diag.Span{}, "there is no file %s", name).Hintf(RelativeHint)
		siblings, _ := f.store.List(path.Dir(name))
		if near, ok := diag.Nearest(path.Base(name), siblings); ok {
			fault.Hint = diag.Suggestion(path.Base(name), []string{near})
		}
		return fault
	}
	var failure *fs.PathError
	if errors.As(err, &failure) {
		err = failure.Err
	}
	return diag.Errorf(diag.Span{}, "cannot read %s: %v", name, err).
		Hintf("check the path, and that you may read the file")
}
