package operating_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

func numbers(name, unit string, x ...float64) *table.Column {
	return table.Numbers(table.Meta{Name: name, Unit: unit}, x)
}

func tableOf(columns ...*table.Column) *table.Table { return &table.Table{Name: "d", Columns: columns} }

func TestModelledCellTemperature(t *testing.T) {
	scope := uncertainty.NewScope("test")
	errorOf := func(u float64) uncertainty.Series {
		return uncertainty.Constant(scope.Input(0, uncertainty.Source{U: u}))
	}
	air := numbers("air_temperature", "degC", 20).WithSeries(errorOf(0.5))
	poa := numbers("poa", "W/m2", 400).WithSeries(errorOf(16))
	noct := scope.Input(45, uncertainty.Source{U: 2})
	cell, origin, err := operating.CellTemperature(tableOf(air), poa, noct, diag.Span{})
	if err != nil {
		t.Fatal(err)
	}
	// The errors of the air, of the irradiance (16 × 25 / 800) and of NOCT (2 × 400 / 800).
	u := math.Sqrt(0.5*0.5 + 0.5*0.5 + 1)
	if got := cell.Value(0); got.X != 32.5 || math.Abs(got.U()-u) > 1e-12 {
		t.Errorf("the cells are at %g ± %g °C, want 32.5 ± %g", got.X, got.U(), u)
	}
	if !strings.HasSuffix(origin.String(), "temperature of 45 °C.") {
		t.Errorf("the origin is %q", origin)
	}
}

func TestDatesAtTheEndsOfMonthsAreMonths(t *testing.T) {
	first := float64(civil.NewDate(2024, time.February, 1))
	for _, c := range []struct {
		dates []float64
		want  string
	}{
		{[]float64{first, first + 29, math.NaN()}, "2024-02"},
		{[]float64{first + 28, first - 1}, "2024-02"},
		{[]float64{first, first + 28}, "2024-02-01"},
		{[]float64{first, first}, "2024-02-01"},
	} {
		times, err := operating.Time(tableOf(table.New(table.Meta{Name: "date"}, table.Date, c.dates)), diag.Span{})
		if err != nil || times.Text(0) != c.want {
			t.Errorf("%v starts at %s (%v), want %s", c.dates, times.Text(0), err, c.want)
		}
	}
}

func TestNumberedMonths(t *testing.T) {
	for _, c := range []struct {
		year, month float64
		isMonth     bool
	}{
		{1900, 1, true}, {2200, 12, true},
		{1899, 1, false}, {2201, 1, false}, {2020, 0, false}, {2020, 13, false}, {2020, 1.5, false},
	} {
		_, err := operating.Time(tableOf(numbers("year", "", c.year), numbers("month", "", c.month)), diag.Span{})
		if (err == nil) != c.isMonth {
			t.Errorf("month %g of %g: %v", c.month, c.year, err)
		}
	}
}
