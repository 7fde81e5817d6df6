package docs_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"pvreport/internal/studytest"
)

var goBlock = regexp.MustCompile("(?s)```go\n(.*?)```")

// The guide's kind is compiled into testdata/guide, whose test runs it.
func TestTheGuideAddsAKind(t *testing.T) {
	head, err := os.ReadFile("testdata/guide/imports.txt")
	studytest.Must(t, err)
	source := string(head)
	for _, block := range goBlock.FindAllStringSubmatch(pages(t)["architecture.md"], -1) {
		source += block[1]
	}
	written := filepath.Join(t.TempDir(), "loss.go")
	studytest.Must(t, os.WriteFile(written, []byte(source), 0o644))
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": {"testdata/guide/loss.go": written}})
	studytest.Must(t, err)
	studytest.Must(t, os.WriteFile(written+".json", overlay, 0o644))

	test := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-overlay", written+".json", "./testdata/guide")
	if out, err := test.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}
