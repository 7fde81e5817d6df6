package tidy

import (
	"math"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

func TestCSV(t *testing.T) {
	x := table.Numbers(table.Meta{Name: "x"}, []float64{-1.5, math.NaN()})
	x.Estimates = []uncertainty.Estimate{{U: 0.25, Lo: -2, Hi: -1}, uncertainty.Missing().Estimate(0.95)}
	got := CSV(&table.Table{Columns: []*table.Column{
		table.Texts(table.Meta{Name: "=id"}, []string{"=SUM(A1,A2)", "-0.7"}),
		table.Times(table.Meta{Name: "time"}, []float64{1462960800, 0.5}, "Africa/Johannesburg"),
		x, table.Numbers(table.Meta{Name: "x_u"}, []float64{1e-9, math.Inf(1)}),
	}})
	want := `'=id,time,x,x_u,x_lo,x_hi,x_u_
"'=SUM(A1,A2)",2016-05-11T12:00:00+02:00,-1.5,0.25,-2,-1,1e-09
-0.7,1970-01-01T02:00:00.5+02:00,,,,,
`
	if string(got) != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestGuard(t *testing.T) {
	for _, text := range []string{"=1+1", "+cmd", "-2+3", "@SUM(1)", "\t=1", " =1"} {
		if Guard(text) != "'"+text {
			t.Errorf("%q is not guarded", text)
		}
	}
}
