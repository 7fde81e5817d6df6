// Package bag writes and checks BagIt bags (RFC 8493), in folders and in zip files.
package bag

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/output"
)

// The tag files, and the payload's folder.
const (
	Declaration = "bagit.txt"
	info        = "bag-info.txt"
	payloadList = "manifest-sha256.txt"
	tagList     = "tagmanifest-sha256.txt"
	Payload     = "data/"
)

var (
	encodePath = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	decodePath = strings.NewReplacer("%25", "%", "%0D", "\r", "%0A", "\n")
)

// Tags returns the tag files of a bag with this payload. Each of metadata is a line "Label: value".
func Tags(payload []manifest.File, metadata ...string) output.Files {
	var size int64
	for _, file := range payload {
		size += file.Size
	}
	var lines strings.Builder
	for _, line := range append(metadata, fmt.Sprintf("Payload-Oxum: %d.%d", size, len(payload))) {
		lines.WriteString(strings.Join(strings.Fields(line), " ") + "\n")
	}
	tags := output.Files{
		Declaration: []byte("BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"),
		info:        []byte(lines.String()),
		payloadList: list(payload),
	}
	tags[tagList] = list(tags.Describe())
	return tags
}

func list(files []manifest.File) []byte {
	var lines []byte
	byPath := func(a, b manifest.File) int { return strings.Compare(a.Path, b.Path) }
	for _, file := range slices.SortedFunc(slices.Values(files), byPath) {
		lines = fmt.Appendf(lines, "%s  %s\n", file.SHA256, encodePath.Replace(file.Path))
	}
	return lines
}

// Bag is a bag to read.
type Bag struct {
	FS    fs.FS
	Label string // what messages call it
}

// Hash returns what identifies the bag: the SHA-256 of its tag manifest, which covers all else.
func (b Bag) Hash() (string, error) { return HashFile(b.FS, tagList) }

// Contents returns the SHA-256 that the bag states for each file of its payload.
func (b Bag) Contents() (map[string]string, error) { return b.readList(payloadList) }

func (b Bag) readList(name string) (map[string]string, error) {
	const largest = 64 << 20
	file, err := b.FS.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, largest))
	if err != nil {
		return nil, err
	}
	return parseList(string(text), b.Label+"/"+name)
}

func parseList(text, label string) (map[string]string, error) {
	hashes := map[string]string{}
	at := diag.Span{File: label}
	for line := range strings.Lines(text) {
		at.Line++
		hash, path, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
		if _, err := hex.DecodeString(hash); err != nil || len(hash) != 2*sha256.Size {
			return nil, diag.Errorf(at, "this line is not a SHA-256 and a path").Hintf("restore the file from a copy")
		}
		path = decodePath.Replace(strings.TrimLeft(path, " \t"))
		if err := CheckPath(path, at); err != nil {
			return nil, err
		}
		hashes[path] = strings.ToLower(hash)
	}
	return hashes, nil
}

// CheckPath refuses a path that could lead out of its bag or folder, on any system.
func CheckPath(path string, at diag.Span) error {
	if !fs.ValidPath(path) || path == "." || strings.ContainsAny(path, `\:`) || path[0] == '~' {
		return diag.Errorf(at, "refused: the path %q may lead outside", path).Hintf("do not trust this copy")
	}
	return nil
}

// Verify names every file of the bag that is missing, extra or changed.
func (b Bag) Verify(ctx context.Context) ([]string, error) {
	present, err := Walk(b.FS, b.Label)
	if err != nil {
		return nil, err
	}
	want := map[string]string{Declaration: "", info: "", payloadList: "", tagList: ""}
	for _, name := range []string{tagList, payloadList} {
		hashes, err := b.readList(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		maps.Copy(want, hashes)
	}
	problems, err := Compare(ctx, b.FS, present, want)
	if want[Declaration] == "" || want[info] == "" || want[payloadList] == "" {
		if slices.Contains(present, tagList) {
			problems = append(problems, "changed: "+tagList)
		}
	}
	return problems, err
}
