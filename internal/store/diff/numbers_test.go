package diff

import (
	"testing"

	"pvreport/internal/store/manifest"
)

func TestASecondInputOfOneNameShowsInTheShortHash(t *testing.T) {
	log := manifest.Describe("…/log.csv", []byte("1"))
	of := func(files ...manifest.File) map[string]string {
		return report{manifest: &manifest.Manifest{Inputs: files}}.inputs()
	}
	if lines := textLines(changes(of(log), of(log, log)), shortHash); len(lines) != 1 || lines[0].Old == lines[0].New {
		t.Errorf("got %v", lines)
	}
}
