package inputs

import (
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"io/fs"
	"os"

	"pvreport/internal/core/diag"
)

// File is an open input. Read hashes as it goes; ReadAt does not.
type File struct {
	files  *Files
	name   string
	file   *os.File
	opened fs.FileInfo
	hash   hash.Hash
	read   int64
}

// Open opens a regular file. It enters the records only when Finish is called.
func (f *Files) Open(name string) (*File, error) {
	name = Clean(name)
	place, err := f.store.Locate(name)
	if err != nil {
		return nil, f.explain(name, err)
	}
	// Looked at before it is opened, since opening a pipe would wait for ever.
	info, err := os.Stat(place)
	if err == nil && !info.Mode().IsRegular() {
		return nil, diag.Errorf(diag.Span{}, "cannot read %s: it is a folder or a device, not a file", name).
			Hintf("name a file; a dataset also takes a pattern, such as logs/*.csv")
	}
	if err != nil {
		return nil, f.explain(name, err)
	}
	file, err := os.Open(place)
	if err != nil {
		return nil, f.explain(name, err)
	}
	if _, again := f.announced.LoadOrStore(name, true); !again {
		f.progress(0, info.Size())
	}
	return &File{files: f, name: name, file: file, opened: info, hash: sha256.New()}, nil
}

func (f *Files) progress(read, opened int64) {
	if f.OnRead != nil {
		f.OnRead(read, opened)
	}
}

// Name returns the file's name as the recipe has it.
func (f *File) Name() string { return f.name }

// Size returns the length in bytes when the file was opened.
func (f *File) Size() int64 { return f.opened.Size() }

func (f *File) Read(p []byte) (int, error) {
	n, err := f.file.Read(p)
	f.hash.Write(p[:n])
	f.read += int64(n)
	f.files.progress(int64(n), 0)
	return n, err
}

// ReadAt reads without moving or hashing, and may be called from several goroutines.
func (f *File) ReadAt(p []byte, offset int64) (int, error) { return f.file.ReadAt(p, offset) }

// Finish hashes what Read has not reached, checks that the file stayed as it was, and records it.
func (f *File) Finish() (Record, error) {
	if _, err := io.Copy(io.Discard, f); err != nil {
		return Record{}, f.files.explain(f.name, err)
	}
	now, err := f.file.Stat()
	if err != nil {
		return Record{}, f.files.explain(f.name, err)
	}
	record := Record{Name: f.name, Size: f.read, SHA256: hex.EncodeToString(f.hash.Sum(nil))}
	f.files.mu.Lock()
	defer f.files.mu.Unlock()
	earlier, seen := f.files.records[f.name]
	changedNow := f.read != f.Size() || now.Size() != f.Size() || !now.ModTime().Equal(f.opened.ModTime())
	if changedNow || seen && earlier != record {
		return Record{}, Changed(f.name)
	}
	f.files.records[f.name] = record
	return record, nil
}

// Close releases the file.
func (f *File) Close() { _ = f.file.Close() }

// Changed is the fault for a file that did not stay the same through a build.
func Changed(name string) error {
	return diag.Errorf(diag.Span{File: name}, "the file changed while it was being read").
		Hintf("wait until it is complete, or work on a copy, and run again")
}
