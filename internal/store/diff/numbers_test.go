package diff

import (
	"testing"

	"pvreport/internal/store/manifest"
)

func TestANewLimitOfDetectionIsNoFlip(t *testing.T) {
	const before = "no change detected; anything above 0.01 would have been"
	for after, flips := range map[string]int{"no change detected; anything above 0.02 would have been": 0, "rose": 1} {
		var c comparison
		c.note(&c.Cells, Number{Column: "verdict"}, reading{x: before}, reading{x: after})
		if len(c.Cells) != 1 || len(c.Conclusions) != flips {
			t.Errorf("to %q: %d cells and %d conclusions", after, len(c.Cells), len(c.Conclusions))
		}
	}
}

func TestASecondInputOfOneNameShowsInTheShortHash(t *testing.T) {
	log := manifest.Describe("…/log.csv", []byte("1"))
	of := func(files ...manifest.File) map[string]string {
		return report{manifest: &manifest.Manifest{Inputs: files}}.inputs()
	}
	if lines := textLines(changes(of(log), of(log, log)), shortHash); len(lines) != 1 || lines[0].Old == lines[0].New {
		t.Errorf("got %v", lines)
	}
}
