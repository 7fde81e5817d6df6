// Package archive keeps versions of a report, each a BagIt bag that holds all it was made from.
package archive

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/version"
	"pvreport/internal/store/bag"
	"pvreport/internal/store/diff"
	"pvreport/internal/store/manifest"
)

// newestFormat is the latest version of the archive format.
const newestFormat = 1

// The parts of a version.
const (
	descriptionFile = bag.Payload + "version.json"
	crateFile       = bag.Payload + "ro-crate-metadata.json"
	reportFolder    = bag.Payload + "report"
	studyFolder     = bag.Payload + "study"
	runtimeFolder   = bag.Payload + "runtime"
	indexFile       = "index.html"
)

// Description is what a version says of itself, in version.json.
type Description struct {
	Format   int      `json:"format"`
	Number   int      `json:"version"`
	Title    string   `json:"title"`
	Label    string   `json:"label,omitempty"`
	Message  string   `json:"message,omitempty"`
	Date     string   `json:"date,omitempty"`
	Previous string   `json:"previous,omitempty"` // the hash of the version before
	Changes  []string `json:"changes,omitempty"`  // against that version
	Tool     Tool     `json:"tool"`
	Recipe   Input    `json:"recipe"`
	Inputs   []Input  `json:"inputs"`
}

// Tool is what made a version. With the same program and processor, a rebuild gives the same bytes.
type Tool struct {
	Version   string `json:"version"`
	Program   string `json:"program_sha256"`
	Processor string `json:"processor"`
}

// ThisTool returns the program that is running.
func ThisTool() Tool { return Tool{version.Number, version.Program(), version.Processor()} }

func (t Tool) String() string {
	return fmt.Sprintf("pvreport %s, program %.8s, on %s", t.Version, t.Program, t.Processor)
}

// Input is a file that the recipe reads.
type Input struct {
	Name   string `json:"name"`             // as the recipe has it
	Stored string `json:"stored,omitempty"` // its path in the bag; empty if only the hash is kept
	Size   int64  `json:"size"`
	SHA256 string `json:"sha256"`
}

// Name returns "v1", "v2" and so on.
func (r *Description) Name() string { return versionName(r.Number) }

func versionName(n int) string { return "v" + strconv.Itoa(n) }

// Version is one version, in a folder or a zip file.
type Version struct {
	bag.Bag
	dir string // empty for a zip file
}

func versionAt(dir string) Version { return Version{bag.Bag{FS: os.DirFS(dir), Label: dir}, dir} }

// Description reads version.json.
func (v Version) Description() (*Description, error) {
	label := v.Label + "/" + descriptionFile
	r, err := manifest.ReadJSON[Description](v.FS, descriptionFile, label, newestFormat)
	if err != nil {
		return nil, err
	}
	for _, input := range append(r.Inputs, r.Recipe) {
		if err := bag.CheckPath(input.Stored, diag.Span{File: label}); input.Stored != "" && err != nil {
			return nil, err
		}
	}
	return r, nil
}

// Report returns the version's output folder.
func (v Version) Report() diff.Side {
	sub, _ := fs.Sub(v.FS, reportFolder) // the path is valid
	return diff.Side{Label: v.Label, FS: sub}
}

var (
	versionPattern = regexp.MustCompile(`^v([1-9]\d{0,5})$`)
	linkPattern    = regexp.MustCompile(`href="v([1-9]\d{0,5})/`)
)

// newest returns the highest number that an archive's folders or its index have, so that a lost version is noticed.
func newest(dir string) int {
	numbers := []int{0}
	add := func(match []string) {
		if match != nil {
			n, _ := strconv.Atoi(match[1])
			numbers = append(numbers, n)
		}
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		add(versionPattern.FindStringSubmatch(entry.Name()))
	}
	index, _ := os.ReadFile(filepath.Join(dir, indexFile))
	for _, match := range linkPattern.FindAllStringSubmatch(string(index), -1) {
		add(match)
	}
	return slices.Max(numbers)
}
