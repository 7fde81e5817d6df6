package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// TestTutorial follows docs/tutorial.md in an empty folder: it runs each command, and writes or extends the recipe.
func TestTutorial(t *testing.T) {
	page, err := os.ReadFile(studytest.Root("docs/tutorial.md"))
	studytest.Must(t, err)
	t.Chdir(t.TempDir())
	var recipe string
	for _, block := range regexp.MustCompile("(?s)```(sh|yaml)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		if block[1] == "yaml" {
			recipe += block[2]
			write(t, "study/recipe.yaml", recipe)
			continue
		}
		for command := range strings.Lines(block[2]) {
			args := regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(command, -1)[1:]
			if args[0] != "diff" {
				pv(t, exitOK, args)
				continue
			}
			said := pv(t, exitFault, args, "Prose")
			if strings.Contains(said, "\nValues\n") || strings.Contains(said, "\nCells\n") {
				t.Errorf("a change of prose moved a number:\n%s", said)
			}
		}
	}
	pv(t, exitOK, line("verify", "deposit.zip"))
}
