package report_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"pvreport/internal/studytest"
	"pvreport/report"
	"pvreport/report/internal/assets"
	"pvreport/report/internal/browser"
)

// TestBrowser drives pages in one Chromium. Each check gets a tab of its own.
func TestBrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a browser")
	}
	runtime, err := assets.Load(t.Context(), "")
	studytest.NeedTool(t, err)
	ctx := startBrowser(t)

	gallery := filepath.Join(t.TempDir(), "gallery.html")
	studytest.Must(t, os.WriteFile(gallery, galleryPage(t, runtime), 0o644))
	runChecks(ctx, t, "gallery", gallery, galleryChecks)
	runChecks(ctx, t, "specimen", buildPage(t, specimen(t, "en-GB")), specimenChecks)
	runChecks(ctx, t, "arabic", buildPage(t, specimen(t, "ar")), []pageCheck{{"right to left", checkRightToLeft, nil}})
	t.Run("serve", func(t *testing.T) { checkServe(ctx, t) })

	studies, err := filepath.Glob(studytest.Root("recipes/*/recipe.yaml"))
	if err != nil || len(studies) == 0 {
		t.Fatal("there is no shipped study", err)
	}
	for _, path := range studies {
		name := filepath.Base(filepath.Dir(path))
		runChecks(ctx, t, name, buildPage(t, path),
			append([]pageCheck{{"whole", checkWhole, nil}}, studyChecks[name]...))
	}
}

type pageCheck struct {
	name   string
	check  func(*tab)
	before []func(*tab) // the page is opened
}

func runChecks(ctx context.Context, t *testing.T, name, page string, checks []pageCheck) {
	for _, c := range checks {
		t.Run(name+"/"+c.name, func(t *testing.T) { c.check(openTab(ctx, t, browser.FileURL(page), c.before...)) })
	}
}

// buildPage builds a recipe as the command does, and returns the path of its page.
func buildPage(t *testing.T, path string) string {
	t.Helper()
	composed := composeRecipe(t, path, report.Options{})
	dir := filepath.Join(t.TempDir(), "report")
	studytest.Must(t, report.Write(t.Context(), composed, dir))
	return filepath.Join(dir, "report.html")
}
