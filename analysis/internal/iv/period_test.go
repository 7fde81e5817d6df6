package iv

import (
	"fmt"
	"math"
	"testing"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

func TestPeriodOfMonthsEndsOnTheLastDay(t *testing.T) {
	first := func(month time.Month) float64 { return float64(civil.NewDate(2020, month, 1)) }
	months := table.New(table.Meta{Name: "month"}, table.Month, []float64{first(2), first(3), first(1)})
	power := table.Numbers(pmaxMeta, []float64{1, math.NaN(), 1})
	period := periodOf(&table.Table{Columns: []*table.Column{months, power}}, power)
	if got := fmt.Sprint(period); got != "&{2020-01-01 2020-02-29}" {
		t.Errorf("the period is %s", got)
	}
}
