// Package manifest is the record, in manifest.json, of what a report was made from and what it consists of.
package manifest

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"

	"pvreport/internal/core/diag"
)

// The manifest's file, and the newest version of its format.
const (
	Name   = "manifest.json"
	Format = 1
)

// Manifest is the content of the file.
type Manifest struct {
	Format  int      `json:"format"`
	Tool    string   `json:"tool"`
	Version string   `json:"version"`
	Title   string   `json:"title"`
	Seed    uint64   `json:"seed"`
	Charts  string   `json:"charts"` // Interactive, or Static if the browser runtime was not to be had
	Runtime []Script `json:"runtime"`
	Exports []string `json:"exports"`
	Recipe  File     `json:"recipe"`
	Inputs  []File   `json:"inputs"`
	Outputs []File   `json:"outputs"`
	// Settings are the recipe's keys that results depend on, flattened.
	Settings map[string]string `json:"settings"`
	// Keys are the columns that identify the rows of each table, by its file.
	Keys map[string][]string `json:"table_keys"`
}

// The kinds of chart in a page.
const (
	Interactive = "interactive"
	Static      = "static"
)

// File identifies the content of a file.
type File struct {
	Path   string `json:"path"`
	Size   int64  `json:"size"`
	SHA256 string `json:"sha256"`
}

// Script is a part of the browser runtime.
type Script struct {
	Name    string `json:"name"`
	Version string `json:"version"`
	SHA256  string `json:"sha256"`
}

// Hash returns the SHA-256 of data in hexadecimal.
func Hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// Describe returns the entry of a file.
func Describe(path string, data []byte) File { return File{path, int64(len(data)), Hash(data)} }

// JSON returns a value as every JSON file of this tool is written: indented, and with text as it is.
func JSON[T any](value T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(value)
	return out.Bytes(), err
}

// ErrNewer marks a file in a format of a later release.
var ErrNewer = errors.New("use a newer pvreport")

// ReadJSON reads a JSON file whose "format" is at most newest. Faults call it by label.
func ReadJSON[T any](fsys fs.FS, name, label string, newest int) (*T, error) {
	const largest = 64 << 20
	at := diag.Span{File: label}
	info, err := fs.Stat(fsys, name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > largest {
		return nil, diag.Errorf(at, "this is not a file that pvreport wrote").Hintf("restore it from a copy")
	}
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return nil, err
	}
	var head struct{ Format int }
	_ = json.Unmarshal(data, &head)
	if head.Format > newest {
		return nil, fmt.Errorf("%s: this is in format %d, and this pvreport knows formats up to %d; %w",
			label, head.Format, newest, ErrNewer)
	}
	value := new(T)
	if err := json.Unmarshal(data, value); err != nil || head.Format < 1 {
		return nil, diag.Errorf(at, "this file is damaged, or pvreport did not write it").
			Hintf("restore it from a copy")
	}
	return value, nil
}

// Read reads the manifest of an output folder.
func Read(folder fs.FS, label string) (*Manifest, error) {
	return ReadJSON[Manifest](folder, Name, label+"/"+Name, Format)
}
