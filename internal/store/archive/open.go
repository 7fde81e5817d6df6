package archive

import (
	"context"
	"io"
	"os"
	"path/filepath"

	"pvreport/internal/core/diag"
	"pvreport/internal/store/bag"
	"pvreport/internal/store/diff"
	"pvreport/internal/store/manifest"
	"pvreport/internal/store/output"
)

// Target is what a path holds: a version, its zip file, a whole archive or a plain output folder.
type Target struct {
	Path     string
	Versions []Version // none for an output folder
	whole    bool      // Versions are those of an archive, from v1 on
	zip      io.Closer
}

// Open finds out what path holds. Close the target afterwards.
func Open(path string) (*Target, error) {
	path = filepath.Clean(path)
	t := &Target{Path: path}
	has := func(name string) bool {
		_, err := os.Lstat(filepath.Join(path, name))
		return err == nil
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, diag.Errorf(diag.Span{File: path}, "there is no such file or folder").Hintf(whatToName)
	case info.Mode().IsRegular():
		b, closer, err := bag.OpenZip(path)
		if err != nil {
			return nil, err
		}
		t.Versions = []Version{{Bag: b}}
		t.zip = closer
	case has(bag.Declaration) || has(descriptionFile):
		t.Versions = []Version{versionAt(path)}
	case has(manifest.Name):
	case newest(path) > 0:
		t.whole = true
		for n := range newest(path) {
			t.Versions = append(t.Versions, versionAt(filepath.Join(path, versionName(n+1))))
		}
	case has(filepath.Join("report", manifest.Name)):
		return nil, diag.Errorf(diag.Span{File: path}, "this is a study, not its report").
			Hintf("name %s", filepath.Join(path, "report"))
	default:
		return nil, diag.Errorf(diag.Span{File: path}, "this holds no %s, %s or v1", manifest.Name, bag.Declaration).
			Hintf(whatToName)
	}
	return t, nil
}

const whatToName = "name a version, its zip, an archive or an output folder"

// Close releases a zip file.
func (t *Target) Close() {
	if t.zip != nil {
		_ = t.zip.Close()
	}
}

// Report returns the report to compare: of an archive, the newest.
func (t *Target) Report() (diff.Side, error) {
	if len(t.Versions) == 0 {
		side := diff.Side{Label: t.Path, FS: os.DirFS(t.Path)}
		_, err := bag.Walk(side.FS, side.Label)
		return side, err
	}
	v := t.Versions[len(t.Versions)-1]
	if _, err := bag.Walk(v.FS, v.Label); err != nil {
		return diff.Side{}, err
	}
	_, err := v.Description()
	return v.Report(), err
}

// Export writes a version that verifies, or an archive's newest, as a zip file.
func (t *Target) Export(ctx context.Context, to string) error {
	if len(t.Versions) == 0 {
		return diag.Errorf(diag.Span{File: t.Path}, "an output folder is not a version").
			Hintf("store it with pvreport archive first")
	}
	if err := CheckOutside(to); err != nil {
		return err
	}
	v := t.Versions[len(t.Versions)-1]
	record, check, err := v.check(ctx)
	if err != nil {
		return err
	}
	if err := check.Err(); err != nil {
		return err
	}
	return output.Explain(to, output.WriteFile(to, func(f *os.File) error { return v.Zip(ctx, f, record.Name()) }))
}

// CheckOutside refuses to have a path written that lies in a stored version, which would then no longer verify.
func CheckOutside(path string) error {
	for dir := output.Resolve(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		_, errBag := os.Stat(filepath.Join(dir, bag.Declaration))
		if _, errDescription := os.Stat(filepath.Join(dir, descriptionFile)); errBag == nil && errDescription == nil {
			return diag.Errorf(diag.Span{File: path}, "this lies in the stored version %s, which must stay as it is",
				filepath.Base(dir)).
				Hintf("name a place outside it")
		}
	}
	return nil
}
