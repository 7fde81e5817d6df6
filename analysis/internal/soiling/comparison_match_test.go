package soiling

import (
	"slices"
	"testing"

	"pvreport/internal/core/civil"
)

func TestPartnerRows(t *testing.T) {
	times := []float64{100, 200, 300, 305, 400, 10, 10, 92, 104, 211, 302, 410}
	got := partnerRows([]int{0, 1, 2, 3, 4}, []int{5, 6, 7, 8, 9, 10, 11}, times, 10)
	if want := []int{8, -1, 10, -1, 11}; !slices.Equal(got, want) {
		t.Errorf("the partners are %v, want %v", got, want)
	}
	// Of two readings that are equally near, the second is left for the next.
	if got := partnerRows([]int{0, 1}, []int{2, 3}, []float64{5, 5, 5, 5}, 10); !slices.Equal(got, []int{2, 3}) {
		t.Errorf("the partners of equal times are %v", got)
	}
}

func TestAModuleWithFewReadingsSitsOutTheDay(t *testing.T) {
	var side []*module
	for _, readings := range []int{6, 3, 2, 0} {
		side = append(side, &module{rows: map[civil.Date][]int{0: make([]int, readings)}})
	}
	if got := workingModules(side, 0); len(got) != 2 {
		t.Errorf("%d modules are working", len(got))
	}
}
