package output

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/internal/store/manifest"
	"pvreport/internal/studytest"
)

func reportOf(t *testing.T, contents map[string]string) Files {
	files, m := Files{}, manifest.Manifest{Format: 1, Tool: "pvreport"}
	for path, text := range contents {
		files[path] = []byte(text)
		m.Outputs = append(m.Outputs, manifest.Describe(path, files[path]))
	}
	var err error
	files[manifest.Name], err = manifest.JSON(m)
	studytest.Must(t, err)
	return files
}

// holds checks every file under dir but the manifest.
func holds(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	studytest.Must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && path != manifest.Name {
			data, _ := os.ReadFile(filepath.Join(dir, path))
			got[path] = string(data)
		}
		return err
	}))
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func TestReplaceKeepsWhatItDidNotWrite(t *testing.T) {
	for name, swap := range map[string]func(a, b string) error{
		"with a swap": exchange, "without": func(_, _ string) error { return errors.ErrUnsupported },
	} {
		t.Run(name, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "deep", "out")
			first := reportOf(t,
				map[string]string{"report.md": "1", "tables/gone.csv": "1", "tables/edited.csv": "1", "old/x": "1"})
			studytest.Must(t, replace(t.Context(), dir, first, swap, nil))
			studytest.Must(t, WriteAll(t.Context(), dir,
				Files{"tables/mine.txt": []byte("mine"), "tables/edited.csv": []byte("edited")}))
			before, _ := os.Stat(dir)

			second := reportOf(t, map[string]string{"report.md": "2", "figures/new.svg": "2"})
			studytest.Must(t, replace(t.Context(), dir, second, swap, nil))
			holds(t, dir, map[string]string{
				"report.md": "2", "figures/new.svg": "2", "tables/mine.txt": "mine", "tables/edited.csv": "edited",
			})
			after, _ := os.Stat(dir)
			if siblings, _ := os.ReadDir(filepath.Dir(dir)); !os.SameFile(before, after) || len(siblings) != 1 {
				t.Errorf("the folder is another, or has litter beside it: %v", siblings)
			}
		})
	}
}

func TestEachSwapShowsTheWholeNewReport(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	studytest.Must(t, Replace(t.Context(), dir, reportOf(t, map[string]string{"a": "1", "b": "1"})))
	studytest.Must(t, WriteAll(t.Context(), dir, Files{"mine": []byte("mine")}))
	studytest.Must(t,
		replace(t.Context(), dir, reportOf(t, map[string]string{"a": "2", "c": "2"}), func(a, b string) error {
			if err := exchange(a, b); err != nil {
				t.Skip("folders cannot be swapped here")
			}
			holds(t, dir, map[string]string{"a": "2", "c": "2", "mine": "mine"})
			return nil
		}, nil))
}

func TestAnEditedFileIsCopiedBeforeItIsReplaced(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	built := map[string]string{"report.md": "text\n", "tables/a.csv": "1\n"}
	studytest.Must(t, Replace(t.Context(), dir, reportOf(t, built)))
	for _, text := range []string{"my first words", "my last words"} {
		studytest.Must(t, WriteAll(t.Context(), dir, Files{"report.md": []byte(text), "tables/a.csv": []byte("1\r\n")}))
		studytest.Must(t, Replace(t.Context(), dir, reportOf(t, built)))
	}
	holds(t, dir, built)
	holds(t, dir+"-edited", map[string]string{"1/report.md": "my first words", "2/report.md": "my last words"})
}

func TestWriteFileFollowsLinksAndSparesPipes(t *testing.T) {
	dir := t.TempDir()
	studytest.Must(t, WriteAll(t.Context(), dir, Files{"real": []byte("old")}))
	if os.Symlink("real", filepath.Join(dir, "link")) != nil {
		t.Skip("links cannot be made here")
	}
	studytest.Must(t, WriteFile(filepath.Join(dir, "link"), Bytes([]byte("new"))))
	holds(t, dir, map[string]string{"real": "new", "link": "new"})

	r, w, err := os.Pipe()
	studytest.Must(t, err)
	defer r.Close()
	pipe := fmt.Sprint("/dev/fd/", w.Fd())
	if _, err := os.Stat(pipe); err != nil {
		t.Skip("pipes have no names here")
	}
	studytest.Must(t, errors.Join(WriteFile(pipe, Bytes([]byte("through"))), w.Close()))
	if got, _ := io.ReadAll(r); string(got) != "through" {
		t.Errorf("the pipe gave %q", got)
	}
}

func TestAForeignFileIsNotOverwritten(t *testing.T) {
	dir := t.TempDir()
	studytest.Must(t, WriteAll(t.Context(), dir, Files{"report.md": []byte("my thesis")}))
	err := Replace(t.Context(), dir, reportOf(t, map[string]string{"report.md": "new", "a": "new"}))
	if err == nil || !strings.Contains(err.Error(), "did not write it") {
		t.Errorf("got %v", err)
	}
	holds(t, dir, map[string]string{"report.md": "my thesis"})
}

func TestAManifestCannotDeleteOutsideItsFolder(t *testing.T) {
	parent := t.TempDir()
	files := Files{
		"precious":             []byte("x"),
		"out/" + manifest.Name: reportOf(t, map[string]string{"../precious": "x"})[manifest.Name],
	}
	studytest.Must(t, WriteAll(t.Context(), parent, files))
	studytest.Must(t, Replace(t.Context(), filepath.Join(parent, "out"), reportOf(t, nil)))
	_, err := os.Stat(filepath.Join(parent, "precious"))
	studytest.Must(t, err)
}

func TestAnInterruptedWriteChangesNothing(t *testing.T) {
	dir := t.TempDir()
	studytest.Must(t, Replace(t.Context(), dir, reportOf(t, map[string]string{"a": "1"})))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Replace(ctx, dir, reportOf(t, map[string]string{"a": "2"})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	holds(t, dir, map[string]string{"a": "1"})
}
