package archive

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/words"
	"pvreport/internal/store/bag"
	"pvreport/internal/store/manifest"
)

// Check is what was found in one version or output folder.
type Check struct {
	Label    string
	Problems []string // each "missing: path", "extra: path", "changed: path" or a sentence
	Hash     string   // of a version
}

// Err lists the problems, or is nil if there are none.
func (c Check) Err() error {
	if len(c.Problems) == 0 {
		return nil
	}
	return fmt.Errorf("%s: %s\n  %s", c.Label, words.Count(len(c.Problems), "problem"),
		strings.Join(c.Problems, "\n  "))
}

// Verify checks every hash, and in a whole archive that each version names the one before.
// It returns a check for each version, or one for an output folder.
func (t *Target) Verify(ctx context.Context) ([]Check, error) {
	if len(t.Versions) == 0 {
		problems, err := verifyFolder(ctx, os.DirFS(t.Path), t.Path)
		if err != nil {
			return nil, err
		}
		return []Check{{Label: t.Path, Problems: problems}}, nil
	}
	var checks []Check
	for i, v := range t.Versions {
		record, check, err := v.check(ctx)
		if err != nil {
			return nil, err
		}
		if t.whole && record != nil {
			if record.Number != i+1 {
				check.Problems = append(check.Problems, "it calls itself "+record.Name())
			}
			if i > 0 && checks[i-1].Hash != "" && record.Previous != checks[i-1].Hash {
				check.Problems = append(check.Problems,
					"it names another hash for "+versionName(i)+", so one of the two has been altered")
			}
		}
		checks = append(checks, check)
	}
	return checks, nil
}

// check verifies one version. Its record is nil if that cannot be read, which is then among the problems.
func (v Version) check(ctx context.Context) (*Description, Check, error) {
	check := Check{Label: v.Label}
	if _, err := fs.Stat(v.FS, "."); err != nil {
		check.Problems = []string{"missing: the whole version"}
		return nil, check, nil
	}
	var err error
	check.Problems, err = v.Verify(ctx)
	if err != nil {
		return nil, check, err
	}
	check.Hash, _ = v.Hash() // its absence is among the problems
	record, err := v.Description()
	switch {
	case errors.Is(err, manifest.ErrNewer), err != nil && len(check.Problems) == 0 && !errors.Is(err, fs.ErrNotExist):
		return nil, check, err
	case len(check.Problems) > 0:
		return record, check, nil
	case err != nil:
		return nil, check, diag.Errorf(diag.Span{File: v.Label}, "this bag is whole, but pvreport did not make it").
			Hintf(whatToName)
	}
	check.Problems, err = verifyFolder(ctx, v.Report().FS, v.Label+"/"+reportFolder)
	return record, check, err
}

// verifyFolder holds an output folder against its manifest.
func verifyFolder(ctx context.Context, folder fs.FS, label string) ([]string, error) {
	present, err := bag.Walk(folder, label)
	if err != nil {
		return nil, err
	}
	m, err := manifest.Read(folder, label)
	if err != nil {
		return nil, err
	}
	want := map[string]string{manifest.Name: ""}
	for _, file := range m.Outputs {
		if err := bag.CheckPath(file.Path, diag.Span{File: label + "/" + manifest.Name}); err != nil {
			return nil, err
		}
		want[file.Path] = file.SHA256
	}
	return bag.Compare(ctx, folder, present, want)
}
