package output

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"pvreport/internal/store/manifest"
	"pvreport/internal/studytest"
)

var (
	earlierReport = map[string]string{"a": "1", "gone": "1", "tables/t.csv": "1"}
	laterReport   = map[string]string{"a": "2", "figures/deep/f.svg": "2", "tables/t.csv": "2", "z/last": "2"}
)

// obstruct puts a file where the later report needs its last folder, as another program might during a build.
func obstruct(t *testing.T, dir string) {
	studytest.Must(t, os.WriteFile(filepath.Join(dir, "z"), []byte("theirs"), 0o644))
}

func TestAFailedMoveIsRolledBack(t *testing.T) {
	for name, swapping := range map[string]bool{"with a swap": true, "without": false} {
		t.Run(name, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "out")
			earlier := reportOf(t, earlierReport)
			studytest.Must(t, Replace(t.Context(), dir, earlier))

			// The swap is tried after every check, so it is the last moment at which something can get in the way.
			swaps := 0
			err := replace(t.Context(), dir, reportOf(t, laterReport), func(a, b string) error {
				swaps++
				if swaps == 1 {
					obstruct(t, a)
				}
				if !swapping {
					return errors.ErrUnsupported
				}
				return exchange(a, b)
			}, nil)
			if err == nil {
				t.Fatal("the build went through")
			}
			want := maps.Clone(earlierReport)
			want["z"] = "theirs"
			holds(t, dir, want)
			listed, _ := os.ReadFile(filepath.Join(dir, manifest.Name))
			if !bytes.Equal(listed, earlier[manifest.Name]) {
				t.Errorf("the manifest is %s", listed)
			}
			if _, err := os.Stat(filepath.Join(dir, "figures")); err == nil {
				t.Error("a folder of the later report was left behind")
			}
			if siblings, _ := os.ReadDir(filepath.Dir(dir)); len(siblings) != 1 {
				t.Errorf("there is litter beside the folder: %v", siblings)
			}

			studytest.Must(t, os.Remove(filepath.Join(dir, "z")))
			studytest.Must(t, Replace(t.Context(), dir, reportOf(t, laterReport)))
			holds(t, dir, laterReport)
		})
	}
}

func TestWhatCannotBePutBackIsKeptAndNamed(t *testing.T) {
	dir := t.TempDir()
	u := &update{dir: dir, stage: t.TempDir()}
	studytest.Must(t, WriteAll(t.Context(), dir, Files{"a": []byte("1"), "b": []byte("1")}))
	var moves journal
	for _, name := range []string{"a", "b"} {
		studytest.Must(t, moves.move(filepath.Join(dir, name), filepath.Join(u.stage, "old", name)))
	}
	studytest.Must(t, WriteAll(t.Context(), dir, Files{"b/theirs": []byte("x")}))

	err := Explain(dir, u.rollBack(moves, syscall.ENOSPC))
	if text := err.Error(); !strings.Contains(text, u.stage) || strings.Contains(text, "nothing was changed") {
		t.Errorf("got %v", err)
	}
	if !u.stranded {
		t.Error("the stage would be cleared")
	}
	holds(t, dir, map[string]string{"a": "1", "b/theirs": "x"})
	holds(t, u.stage, map[string]string{"old/b": "1"})
}
