package report_test

import (
	"bufio"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"pvreport/internal/studytest"
)

// serve runs the command on a study until the test ends, and returns the address of its page.
func serve(t *testing.T, dir string) string {
	program := filepath.Join(t.TempDir(), "pvreport.exe")
	if out, err := exec.Command("go", "build", "-o", program, "pvreport/cmd/pvreport").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	server := exec.CommandContext(t.Context(), program, "serve", dir, "--port", "0", "--no-cache")
	stdout, err := server.StdoutPipe()
	studytest.Must(t, err)
	studytest.Must(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })
	address, err := bufio.NewReader(stdout).ReadString('\n')
	studytest.Must(t, err)
	return strings.TrimSpace(address)
}

// checkServe edits the prose of a served page: it reloads at the same place, and a fault shows in it until it is
// mended.
func checkServe(ctx context.Context, t *testing.T) {
	padding := strings.Repeat("A paragraph.\n\n", 100)
	dir := studytest.Write(t, "recipe: 1\ntitle: Served\nsections: [{title: One, blocks: [{text: one.md}]}]\n",
		studytest.Files{"one.md": padding})
	edit := func(text string) {
		draft := filepath.Join(dir, "draft") // so that no build sees half a file
		studytest.Must(t, os.WriteFile(draft, []byte(padding+text), 0o644))
		studytest.Must(t, os.Rename(draft, filepath.Join(dir, "one.md")))
	}
	address := serve(t, dir)

	t.Run("reloads", func(t *testing.T) {
		b := openTab(ctx, t, address)
		b.text("scrollTo(0, 1500)")
		edit("{{ no.such }}")
		b.reads("#build-fault", "one.md:201")
		edit("The end.")
		// A reload breaks off whatever is being evaluated, so these waits ignore errors.
		for _, condition := range []string{
			`document.body.innerText.includes("The end.")`,
			`scrollY === 1500 && !document.getElementById("build-fault")`,
		} {
			isMet := func() bool {
				holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool](condition))
				return holds
			}
			if !eventually(isMet) {
				t.Fatalf("never true: %s; the page is at %s", condition,
					b.text(`scrollY + " " + $("#build-fault")?.innerText`))
			}
		}
	})
}
