package diff

import "testing"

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
