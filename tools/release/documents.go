package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"pvreport/internal/store/output"
)

// readManual returns the documents that go with the program.
func readManual() (output.Files, error) {
	files := output.Files{}
	for _, start := range []string{"README.md", "LICENSE", "CITATION.cff", "docs"} {
		err := fs.WalkDir(os.DirFS("."), start, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && !strings.HasSuffix(path, ".go") {
				files[path], err = os.ReadFile(path)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

var licenceName = regexp.MustCompile(
	`(?i)^(licen[cs]e|copying|notice|ofl|ftl)[^.]*(\.txt|\.md)?$|[-.](licen[cs]e|notice)`)

// notices returns the licence texts of Go, of every module that a target's program links, and of the browser runtime.
func notices(target string) ([]byte, error) {
	listed, err := goTool(target, "list", "-deps", "-tags", "release", "-f",
		`{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}|{{.Dir}}{{end}}{{else}}Go|{{.Root}}{{end}}`,
		"./cmd/pvreport")
	if err != nil {
		return nil, err
	}
	parts := slices.Compact(slices.Sorted(strings.Lines(string(listed))))
	text := []byte("pvreport holds the following works of others, each under its own licence.\n")
	for _, part := range append(parts, "ECharts and KaTeX|"+embedded) {
		name, dir, _ := strings.Cut(strings.TrimSpace(part), "|")
		if dir == "" {
			continue
		}
		licences, err := licencesIn(dir, name == "Go")
		if err != nil {
			return nil, err
		}
		if len(licences) == 0 {
			return nil, fmt.Errorf("no licence text was found for %s", name)
		}
		text = fmt.Appendf(text, "\n======== %s ========\n%s", name, licences)
	}
	return text, nil
}

// licencesIn gathers the licence files of a folder and, unless topOnly, of those below it.
func licencesIn(dir string, topOnly bool) (text []byte, err error) {
	err = fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != "." && (topOnly || entry.Name() == "testdata"):
			return fs.SkipDir
		case entry.IsDir() || !licenceName.MatchString(entry.Name()):
			return nil
		}
		licence, err := os.ReadFile(filepath.Join(dir, path))
		text = fmt.Appendf(text, "\n---- %s ----\n\n%s", path, licence)
		return err
	})
	return text, err
}
