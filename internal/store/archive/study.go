package archive

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/words"
)

// Study is a version's recipe and inputs. As an inputs.Store it gives what the bag holds, and nothing else.
type Study struct {
	*Description
	dir     string
	scratch bool // dir is a zip file unpacked
}

// Study returns the stored study of a version that has been verified. Close it afterwards.
func (v Version) Study() (*Study, error) {
	record, err := v.Description()
	if err != nil {
		return nil, err
	}
	if absent := len(record.Inputs) + 1 - len(record.kept()); absent > 0 {
		return nil, diag.Errorf(diag.Span{File: v.Label}, "it holds only the hash of %s, so it cannot be rebuilt",
			words.Count(absent, "input")).
			Hintf("build the recipe from the original files, and compare with pvreport diff")
	}
	s := &Study{Description: record, dir: v.dir, scratch: v.dir == ""}
	if s.scratch {
		s.dir, err = os.MkdirTemp("", "pvreport-")
		if err != nil {
			return nil, err
		}
		if err = os.CopyFS(s.dir, v.FS); err != nil {
			s.Close()
			return nil, err
		}
	}
	return s, nil
}

// Close removes what was unpacked.
func (s *Study) Close() {
	if s.scratch {
		_ = os.RemoveAll(s.dir)
	}
}

// Runtime returns the folder of the stored browser runtime.
func (s *Study) Runtime() string { return filepath.Join(s.dir, runtimeFolder) }

// Locate implements inputs.Store.
func (s *Study) Locate(name string) (string, error) {
	for _, input := range s.kept() {
		if input.Name == name {
			return filepath.Join(s.dir, input.Stored), nil
		}
	}
	return "", fs.ErrNotExist
}

// List implements inputs.Store.
func (s *Study) List(dir string) ([]string, error) {
	prefix := strings.TrimSuffix(dir, "/") + "/"
	if dir == "." {
		prefix = ""
	}
	var names []string
	for _, input := range s.kept() {
		rest, inside := strings.CutPrefix(input.Name, prefix)
		if name, _, _ := strings.Cut(rest, "/"); inside && name != "" && name != ".." {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}
