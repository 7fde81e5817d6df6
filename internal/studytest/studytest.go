// Package studytest runs small recipes in tests.
package studytest

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pvreport/analysis/catalogue"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/seal"
	"pvreport/internal/core/table"
	"pvreport/internal/engine"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/study/spec"
)

// Kinds lists every kind.
var Kinds = *seal.Open(catalogue.All())

// Load reads the recipe at path.
func Load(path string) (*recipe.Recipe, error) { return recipe.Load(path, Kinds) }

// Files are contents by name.
type Files map[string]string

// Write makes a folder with a recipe and its files. A recipe with no "recipe:" line gets one, and a title, at its end.
func Write(t testing.TB, yaml string, files ...Files) (dir string) {
	t.Helper()
	if !strings.Contains("\n"+yaml, "\nrecipe:") {
		yaml += "\nrecipe: 1\ntitle: Test\n"
	}
	dir = t.TempDir()
	for _, group := range append(files, Files{"recipe.yaml": yaml}) {
		for name, content := range group {
			path := filepath.Join(dir, name)
			Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
			Must(t, os.WriteFile(path, []byte(content), 0o644))
		}
	}
	return dir
}

// Must ends the test if err is not nil.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Results are the results of a recipe, with look-ups that end the test if they fail.
type Results struct {
	*result.Set
	Recipe *recipe.Recipe
	t      testing.TB
}

func compute(t testing.TB, path string) (Results, error) {
	r, err := Load(path)
	if err != nil {
		return Results{}, err
	}
	outcome, err := engine.New(r, inputs.New(r.Store)).Run(t.Context())
	if err != nil {
		return Results{}, err
	}
	return Results{outcome.Set, r, t}, nil
}

// Run computes a recipe given as text.
func Run(t testing.TB, yaml string, files ...Files) Results {
	t.Helper()
	return RunPath(t, Write(t, yaml, files...))
}

// RunPath computes the recipe at path.
func RunPath(t testing.TB, path string) Results {
	t.Helper()
	results, err := compute(t, path)
	Must(t, err)
	return results
}

// Refused checks that a recipe fails with a message that holds want.
func Refused(t testing.TB, want, yaml string, files ...Files) {
	t.Helper()
	if _, err := compute(t, Write(t, yaml, files...)); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

// Value returns "analysis.value".
func (r Results) Value(name string) *result.Value {
	r.t.Helper()
	_, value, err := r.Set.Value(spec.Text{Value: name})
	Must(r.t, err)
	return value
}

// Finding returns "analysis.finding".
func (r Results) Finding(name string) *result.Finding {
	r.t.Helper()
	owner, own, _ := strings.Cut(name, ".")
	for _, finding := range r.Analysis(owner).Findings {
		if finding.Name == own {
			return finding
		}
	}
	r.t.Fatalf("there is no finding %s", name)
	return nil
}

// Statements returns an analysis's findings with their caveats, in English and a line each.
func (r Results) Statements(analysis string) string {
	return strings.Join(phrase.Strings(table.Collect(r.Analysis(analysis).Findings, (*result.Finding).Text)), "\n")
}

// Warnings returns an analysis's warnings, in English and a line each.
func (r Results) Warnings(analysis string) string {
	return strings.Join(phrase.Strings(r.Analysis(analysis).Warnings), "\n")
}

// Table returns "analysis.table".
func (r Results) Table(name string) *table.Table {
	r.t.Helper()
	_, t, err := r.Set.Table(spec.Text{Value: name})
	Must(r.t, err)
	return t
}

// Cell returns a column, and the one row of the table that matches where: pairs of a column and its text in CSV.
func (r Results) Cell(name, column string, where ...string) (c *table.Column, row int) {
	r.t.Helper()
	t := r.Table(name)
	need := func(column string) *table.Column {
		c, err := t.Need(column, r.Recipe.Span())
		Must(r.t, err)
		return c
	}
	rows := t.Rows(func(row int) bool {
		for i := 0; i < len(where); i += 2 {
			if need(where[i]).Text(row) != where[i+1] {
				return false
			}
		}
		return true
	})
	if len(rows) != 1 {
		r.t.Fatalf("%s has %d rows where %v, want one", name, len(rows), where)
	}
	return need(column), rows[0]
}

// Number returns the number in a cell, found as by Cell.
func (r Results) Number(name, column string, where ...string) float64 {
	r.t.Helper()
	c, row := r.Cell(name, column, where...)
	return c.Numbers[row]
}

// Near checks that got is within a distance of want.
func Near(t testing.TB, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, within)
	}
}

// NeedTool skips a test for want of a tool, which err names. In CI the test fails instead.
func NeedTool(t testing.TB, err error) {
	t.Helper()
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	}
	if err != nil {
		t.Skip(err)
	}
}

// Root returns the path of a file of this repository.
func Root(name string) string {
	return filepath.Join(root, name)
}

// root is the nearest folder, at or above the one that the test starts in, that holds go.mod.
var root = func() string {
	dir, _ := os.Getwd()
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}()

// Shared returns the path of a file in ../shared, and skips the test where it is absent.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := Root(filepath.Join("..", "shared", name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("../shared/%s is absent", name)
	}
	return path
}
