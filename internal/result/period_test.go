package result

import (
	"fmt"
	"math"
	"testing"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

func TestPeriodOfRowsInAnyOrder(t *testing.T) {
	days := table.New(table.Meta{Name: "date"}, table.Date, []float64{9, math.NaN(), 4, 7, 20})
	if got := PeriodOf(days, []int{0, 1, 2, 3}); got == nil || *got != (Period{From: 4, To: 9}) {
		t.Errorf("got %v, want days 4 to 9", got)
	}
	if got := PeriodOf(days, []int{1}); got != nil {
		t.Errorf("a row with no date has the period %v", got)
	}
}

func TestPeriodOfMonthsEndsOnTheLastDay(t *testing.T) {
	first := func(month time.Month) float64 { return float64(civil.NewDate(2020, month, 1)) }
	months := table.New(table.Meta{Name: "month"}, table.Month, []float64{first(2), first(3), first(1)})
	power := table.Numbers(table.Meta{}, []float64{1, math.NaN(), 1})
	if got := fmt.Sprint(PeriodOfCells(months, power)); got != "&{2020-01-01 2020-02-29}" {
		t.Errorf("the period is %s", got)
	}
}
