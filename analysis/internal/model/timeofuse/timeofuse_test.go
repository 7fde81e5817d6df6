package timeofuse

import (
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
)

// A reading of 150 s around the midnight that ends June has three parts of 50 s, with middles at −50, 0 and 50 s.
func TestAReadingIsSpreadOverItsMinutes(t *testing.T) {
	midnight := float64(time.Date(2016, time.July, 1, 0, 0, 0, 0, time.UTC).Unix())
	calendar := civil.Zone("+00:00").Calendar()
	p := new(Profile)
	p.AddReading(calendar, midnight, 150, 2)
	got := []float64{p[5][time.Thursday][1439], p[6][time.Friday][0], floats.Sum(p.Hourly())}
	if want := []float64{100, 200, 300}; !slices.Equal(got, want) {
		t.Errorf("before midnight, after it and in all: got %v, want %v", got, want)
	}

	p = new(Profile)
	p.AddReading(calendar, midnight+12*3600, 3*3600, 1) // from 10:30 to 13:30
	for minute, energy := range p[6][time.Friday] {
		if within := 630 <= minute && minute < 810; within && energy != 60 || !within && energy != 0 {
			t.Fatalf("minute %d has the energy %v", minute, energy)
		}
	}
}

func TestTypicalDayByHourAndByPeriod(t *testing.T) {
	p := new(Profile)
	p.AddEveryDay(11, 23*60+40, 30, 2) // 20 minutes before midnight, and 10 after it
	want := make([]float64, 24)
	want[0] = 7 * 10 * 2
	want[23] = 7 * 20 * 2
	if got := p.Hourly(); !slices.Equal(got, want) {
		t.Errorf("hours: got %v, want %v", got, want)
	}
	if hour, found := p.FirstIdleHour(); !found || hour != 1 {
		t.Errorf("the first idle hour is %d, %v", hour, found)
	}
	week := new(Week)
	week[time.Saturday][1439] = 1
	if got, want := p.ByPeriod(11, week, 2), []float64{7*30*2 - 2, 2}; !slices.Equal(got, want) {
		t.Errorf("periods: got %v, want %v", got, want)
	}

	p = new(Profile)
	p.AddEveryDay(0, 8*60, 240, 1)
	if hour, found := p.FirstIdleHour(); found {
		t.Errorf("hour %d of the night counts as idle", hour)
	}
}

func TestWeightedPrice(t *testing.T) {
	peak := uncertainty.NewScope("test").Input(3, uncertainty.Source{U: 0.4, Dof: 7})
	sales := Sales{Energy: []float64{2, 6}, Prices: []uncertainty.Value{peak, uncertainty.Exact(1)}}
	price := sales.WeightedPrice()
	got := append(sales.Shares(), price.X, price.U(), price.Dof())
	if want := []float64{25, 75, 1.5, 0.1, 7}; !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("shares, price, u and dof: got %v, want %v", got, want)
	}
	sales.Energy = []float64{0, 0}
	if !sales.WeightedPrice().IsMissing() || !math.IsNaN(sales.Shares()[0]) {
		t.Error("no sales have a price, or shares")
	}
}
