package timeline

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

func TestNearestAgreesWithExhaustiveSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		at, among := make([]float64, 60), make([]float64, random.IntN(80))
		for _, series := range [][]float64{at, among} {
			for i := range series {
				series[i] = 1000 * random.Float64()
			}
			if round%2 == 0 {
				slices.Sort(series)
			}
		}
		for i, got := range Nearest(at, among, 10) {
			want, distance := -1, 10.0
			for row, instant := range among {
				if d := math.Abs(instant - at[i]); d <= distance {
					want, distance = row, d
				}
			}
			if got != want {
				t.Fatalf("round %d: instant %d joins row %d, want %d", round, i, got, want)
			}
		}
	}
}

func series(name string, instants ...float64) *table.Table {
	return &table.Table{Name: name, Columns: []*table.Column{table.Times(table.Meta{Name: "time"}, instants, "")}}
}

func TestJoin(t *testing.T) {
	halfPast := series("weather", 1800, 5400, 9000)
	index := NewIndex(halfPast.Column("time").Numbers)
	rows, err := index.Join(series("power", 3, 3600, 7205, math.NaN(), 20000), halfPast, index.Step()/2, diag.Span{})
	if want := []int32{0, 0, 2, -1, -1}; err != nil || !slices.Equal(rows, want) {
		t.Errorf("got %v, %v; want %v", rows, err, want)
	}
	_, err = index.Join(series("power", 0, 3600), halfPast, 60, diag.Span{})
	if err == nil || !strings.Contains(err.Error(), "within 1 min") {
		t.Errorf("an empty join gave %v", err)
	}
}

func TestDurationsDoNotFillGaps(t *testing.T) {
	instants := []float64{60, 0, 120, 240, 300, 9000, 9000, math.NaN()}
	if got, want := Durations(instants, 0), []float64{60, 60, 90, 90, 60, 30, 30, 0}; !slices.Equal(got, want) {
		t.Errorf("durations %v, want %v", got, want)
	}
}

func TestDurationsFollowALoggerThatChangesItsStep(t *testing.T) {
	every := func(step, from float64, n int) (instants []float64) {
		for i := range n {
			instants = append(instants, from+step*float64(i))
		}
		return instants
	}
	const hour, day = 3600, 24 * 3600
	quick := every(300, 0, 288)
	for name, c := range map[string]struct {
		later []float64
		hours float64 // that they stand for
	}{
		"two days of hourly rows": {every(hour, 2*day, 48), 48},
		"hourly by day, and a short day between": {
			slices.Concat(every(hour, 2*day, 10), every(hour, 3*day, 3), every(hour, 4*day, 10)), 23,
		},
		"three stray rows, an hour apart": {every(hour, 2*day, 3), 3 * 5.0 / 60},
		"one row a day":                   {every(day, 2*day, 12), 1},
	} {
		total := func(seconds []float64) (hours float64) {
			for _, s := range seconds {
				hours += s / hour
			}
			return hours
		}
		got := Durations(slices.Concat(quick, c.later), 0)
		first, later := total(got[:len(quick)]), total(got[len(quick):])
		if math.Abs(first-24) > 1e-9 || math.Abs(later-c.hours) > 1e-9 {
			t.Errorf("%s: %g h and %g h, want 24 and %g", name, first, later, c.hours)
		}
	}
}
