package pipeline

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pvreport/cmd/pvreport/internal/scaffold"
	"pvreport/internal/read/inputs"
	"pvreport/internal/store/cache"
	"pvreport/internal/studytest"
)

// cached builds the study in dir, and keeps its results however quick it was.
func cached(t *testing.T, dir string) Job {
	job := At(dir)
	job.Static, job.Cache = true, cache.Entry(filepath.Join(t.TempDir(), "entry"))
	outcome, err := job.compute(t.Context())
	studytest.Must(t, err)
	job.Cache.Store(outcome.Recipe, outcome.Files, outcome.Set)
	return job
}

func hits(t *testing.T, job Job) bool {
	r, err := studytest.Load(job.Label)
	studytest.Must(t, err)
	return job.Cache.Load(t.Context(), r, inputs.New(r.Store)) != nil
}

func TestCachedResultsGiveTheSameBytes(t *testing.T) {
	for _, name := range scaffold.Examples() {
		job := cached(t, studytest.Root("recipes/"+name))
		hit := hits(t, job)
		_, recalled, err := job.Build(t.Context())
		studytest.Must(t, err)
		job.Cache = ""
		_, fresh, err := job.Build(t.Context())
		studytest.Must(t, err)
		if !hit || !slices.Equal(recalled.Files.Describe(), fresh.Files.Describe()) {
			t.Errorf("%s: the cache was missed (hit: %v), or changed the report", name, hit)
		}
	}
}

func TestOnlyAnUnchangedComputationHits(t *testing.T) {
	const yaml = "recipe: 1\ntitle: One\ndatasets: {d: {path: logs/*.csv}}\n" +
		"analyses: {s: {kind: statistics, data: d}}\n"
	for _, c := range []struct {
		file, content string
		hit           bool
	}{
		{"recipe.yaml", "# a comment\n" + strings.Replace(yaml, "One", "Two", 1), true},
		{"recipe.yaml", yaml + "uncertainty: {coverage: 0.9}", false},
		{"logs/a.csv", "x\n1\n3\n", false},
		{"logs/b.csv", "x\n5\n", false},
	} {
		dir := studytest.Write(t, yaml, studytest.Files{"logs/a.csv": "x\n1\n2\n"})
		job := cached(t, dir)
		before, _ := os.Stat(filepath.Join(dir, "logs/a.csv"))
		studytest.Must(t, os.WriteFile(filepath.Join(dir, c.file), []byte(c.content), 0o644))
		studytest.Must(t, os.Chtimes(filepath.Join(dir, "logs/a.csv"), before.ModTime(), before.ModTime()))
		if hits(t, job) != c.hit {
			t.Errorf("after writing %q to %s, a hit is %v", c.content, c.file, !c.hit)
		}
	}
}

func TestADamagedEntryMisses(t *testing.T) {
	job := cached(t, studytest.Write(t, "analyses: {f: {kind: formula, outputs: {x: 1}}}"))
	whole, _ := os.ReadFile(string(job.Cache))
	flipped := slices.Clone(whole)
	flipped[len(flipped)-9] ^= 1
	for _, data := range [][]byte{flipped, whole[:len(whole)/2], nil} {
		studytest.Must(t, os.WriteFile(string(job.Cache), data, 0o644))
		if hits(t, job) {
			t.Errorf("an entry of %d bytes was believed", len(data))
		}
	}
}
