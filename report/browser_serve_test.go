package report_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"pvreport/internal/output"
	"pvreport/internal/pipeline"
	"pvreport/internal/serve"
	"pvreport/internal/studytest"
)

// checkServe edits the prose of a served page: it reloads at the same place, and a fault shows in it until it is mended.
func checkServe(ctx context.Context, t *testing.T) {
	padding := strings.Repeat("A paragraph.\n\n", 100)
	dir := studytest.Write(t, "recipe: 1\ntitle: Served\nsections: [{title: One, blocks: [{text: one.md}]}]\n", studytest.Files{"one.md": padding})
	edit := func(text string) {
		draft := filepath.Join(dir, "draft") // so that no build sees half a file
		studytest.Must(t, os.WriteFile(draft, []byte(padding+text), 0o644))
		studytest.Must(t, os.Rename(draft, filepath.Join(dir, "one.md")))
	}
	listener, err := serve.Listen(0)
	studytest.Must(t, err)
	server := &serve.Server{Job: pipeline.At(dir), OnBuild: func(*output.Product, error) {}}
	server.Job.Cache = ""
	stopped := make(chan error)
	go func() { stopped <- server.Serve(t.Context(), listener) }()

	t.Run("reloads", func(t *testing.T) {
		b := openTab(ctx, t, "http://"+listener.Addr().String()+"/")
		b.text("scrollTo(0, 1500)")
		edit("{{ no.such }}")
		b.reads("#build-fault", "one.md:201")
		edit("The end.")
		// A reload breaks off whatever is being evaluated, so these waits ignore errors.
		for _, condition := range []string{`document.body.innerText.includes("The end.")`, `scrollY === 1500 && !document.getElementById("build-fault")`} {
			if !eventually(func() bool { holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool](condition)); return holds }) {
				t.Fatalf("never true: %s; the page is at %s", condition, b.text(`scrollY + " " + $("#build-fault")?.innerText`))
			}
		}
	})
	t.Cleanup(func() { studytest.Must(t, <-stopped) })
}
