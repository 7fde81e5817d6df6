package dataset

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestRunningTotalsBecomeRises(t *testing.T) {
	for _, c := range []struct {
		name   string
		totals []float64
		rises  string
		falls  []int
	}{
		{"steady", []float64{10, 10, 13, math.NaN(), 20}, "[NaN 0 3 NaN 7]", nil},
		{"a reset", []float64{10, 4.9, 6.9}, "[NaN 4.9 2]", nil},
		{"a reset to zero", []float64{10, 0, 2}, "[NaN 0 2]", nil},
		{"a reset that is soon made up", []float64{10, 4, 12}, "[NaN 4 8]", nil},
		{"a fall to half", []float64{10, 5, 6}, "[NaN NaN 1]", []int{1}},
		{"a dip to half", []float64{10, 5, 11}, "[NaN NaN 1]", []int{1}},
		{"a lone zero", []float64{10, 0, math.NaN(), 10}, "[NaN NaN NaN 0]", []int{1}},
	} {
		_, falls := toRises(c.totals, func(int) int { return 0 })
		if got := fmt.Sprint(c.totals); got != c.rises || !slices.Equal(falls, c.falls) {
			t.Errorf("%s: got %s and falls at %v, want %s and %v", c.name, got, falls, c.rises, c.falls)
		}
	}
	twoMeters := []float64{10, 500, 0, 507, 12, 508}
	toRises(twoMeters, func(row int) int { return row % 2 })
	if got := fmt.Sprint(twoMeters); got != "[NaN NaN NaN 7 2 1]" {
		t.Errorf("two meters: got %s", got)
	}
}
