package dated

import (
	"math"
	"testing"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

func column(name string, of table.Type, cells ...float64) *table.Column {
	return table.New(table.Meta{Name: name}, of, cells)
}

func TestColumnHasDaysOrInstants(t *testing.T) {
	dates := column("date", table.Date, 1)
	times := column("time", table.Time, 1)
	for i, c := range []struct {
		columns []*table.Column
		want    *table.Column
	}{
		{[]*table.Column{dates}, dates},
		{[]*table.Column{dates, times}, times},
		{[]*table.Column{dates, column("time", table.Number, 1)}, nil},
		{[]*table.Column{column("month", table.Month, 0)}, nil},
	} {
		got, err := Column(&table.Table{Columns: c.columns}, diag.Span{})
		if got != c.want || (err == nil) != (c.want != nil) {
			t.Errorf("case %d: got %v, %v", i, got, err)
		}
	}
}

func TestPeriodOfRowsInAnyOrder(t *testing.T) {
	days := &table.Table{Columns: []*table.Column{column("date", table.Date, 9, math.NaN(), 4, 7, 20)}}
	if got := Period(days, []int{0, 1, 2, 3}); got == nil || *got != (result.Period{From: 4, To: 9}) {
		t.Errorf("got %v, want days 4 to 9", got)
	}
	if got := Period(days, []int{1}); got != nil {
		t.Errorf("a row with no date has the period %v", got)
	}
}
