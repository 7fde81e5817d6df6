package dated

import (
	"testing"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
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
