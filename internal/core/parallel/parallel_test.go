package parallel

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestTheLowestFailureIsReported(t *testing.T) {
	err := For(t.Context(), 1000, func(i int) error {
		if i >= 500 {
			return fmt.Errorf("job %d", i)
		}
		return nil
	})
	if err == nil || err.Error() != "job 500" {
		t.Errorf("got %v", err)
	}
}

func TestRowsVisitsEachRowOnce(t *testing.T) {
	visits := make([]int, 200_001)
	Rows(len(visits), func(from, to int) {
		for row := from; row < to; row++ {
			visits[row]++
		}
	})
	if slices.Min(visits) != 1 || slices.Max(visits) != 1 {
		t.Error("a row was missed or visited twice")
	}
}

func TestAPanicOnAnotherGoroutineBecomesAnError(t *testing.T) {
	err := Guard(func() error {
		Each([]int{1, 2}, func(int, int) { panic("slip") })
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "slip") {
		t.Errorf("got %v", err)
	}
}
