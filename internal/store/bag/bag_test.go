package bag

import (
	"path/filepath"
	"strings"
	"testing"
)

func FuzzListedPathsStayInside(f *testing.F) {
	for _, path := range []string{"data/a b.csv", "../x", "/x", "data/%25%0A", "~/x", `C:\x`, ""} {
		f.Add(strings.Repeat("a", 64) + "  " + path + "\r\n")
	}
	f.Fuzz(func(t *testing.T, text string) {
		hashes, _ := parseList(text, "manifest")
		for path := range hashes {
			if !filepath.IsLocal(path) {
				t.Errorf("accepted %q", path)
			}
		}
	})
}
