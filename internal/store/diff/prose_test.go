package diff

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"pvreport/internal/studytest/property"
)

func TestProseChangesArePairedUnderTheirHeading(t *testing.T) {
	got := proseChanges("## A\nsame\nold\n| 1 |\ngone\nend", "## A\nsame\nnew\n| 2 |\nend\nadded")
	if want := []Change{{"A", "old", "new"}, {"A", "gone", ""}, {"A", "", "added"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestProseDiffersExactlyWhenItsLinesDo(t *testing.T) {
	lines := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "c"}), 0, 6)
	property.Check(t, func(t *rapid.T) {
		a, b := lines.Draw(t, "a"), lines.Draw(t, "b")
		changes := proseChanges(strings.Join(a, "\n"),
			strings.Join(b, "\n"))
		if (len(changes) == 0) != slices.Equal(a, b) {
			t.Fatalf("the changes are %v", changes)
		}
	})
}
