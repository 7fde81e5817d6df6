// Package docs_test holds the manual to the product.
package docs_test

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"pvreport/analysis"
	"pvreport/internal/studytest"
	"pvreport/recipes"
	"pvreport/report"
)

func pages(t *testing.T) map[string]string {
	top, _ := filepath.Glob("*.md")
	methods, _ := filepath.Glob("methods/*.md")
	texts := map[string]string{}
	for _, path := range append(append(top, methods...), "../README.md") {
		text, err := os.ReadFile(path)
		studytest.Must(t, err)
		texts[path] = string(text)
	}
	return texts
}

var (
	wholeRecipe = regexp.MustCompile("(?s)```yaml\n(recipe: 1\n.*?)```")
	link        = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`|\\]\\(([^)#:]+)(?:#[^)]*)?\\)")
)

func build(ctx context.Context, path string) error {
	recipe, err := recipes.Load(path)
	if err != nil {
		return err
	}
	results, err := analysis.Run(ctx, recipe)
	if err != nil {
		return err
	}
	_, err = report.Compose(ctx, results, report.Options{Static: true})
	return err
}

func TestEveryRecipeBuilds(t *testing.T) {
	for path, text := range pages(t) {
		for n, match := range wholeRecipe.FindAllStringSubmatch(text, -1) {
			if path == "tutorial.md" || path == "cookbook.md" {
				continue // their recipes need files, and have tests of their own
			}
			if err := build(t.Context(), studytest.Write(t, match[1])); err != nil {
				t.Errorf("%s, recipe %d: %v", path, n+1, err)
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	all := pages(t)
	for path, text := range all {
		for _, match := range link.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
				t.Errorf("%s links to %s, which is not there", path, match[1])
			}
		}
		if path != "../README.md" && !strings.Contains(all["../README.md"], "docs/"+filepath.ToSlash(path)) {
			t.Errorf("the README does not lead to %s", path)
		}
	}
}
