package timeline

import (
	"fmt"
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
	rows, err := index.Join(series("power", 3, 3600, 7205, math.NaN(), 20000), halfPast, 1800, diag.Span{})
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

func every(step, from, to float64) (instants []float64) {
	for t := from; t <= to; t += step {
		instants = append(instants, t)
	}
	return instants
}

func TestPaceFollowsAChangeOfStep(t *testing.T) {
	instants := slices.Concat(every(600, 0, 120000), every(300, 120300, 129000), every(1200, 130200, 160200))
	pace := PaceOf(instants, Step(instants))
	for at, want := range map[float64]float64{60000: 600, 125100: 300, 150600: 1200} {
		if got := pace.At(at); got != want {
			t.Errorf("at %g s the step is %g s, want %g s", at, got, want)
		}
	}
	joint := slices.Index(instants, 120000)
	starts, ends := pace.Intervals(instants, 1), pace.Intervals(instants, -1)
	if starts[joint] != 300 || ends[joint] != 600 {
		t.Errorf("the row at the change starts %g s and ends %g s", starts[joint], ends[joint])
	}
	if lossy := slices.Concat(every(600, 0, 60000), every(1200, 61200, 72000)); !PaceOf(lossy, 600).IsSteady() {
		t.Error("ten lost rows were taken for another step")
	}
}

func TestAPacedIndexReachesHalfTheStepOfTheTime(t *testing.T) {
	instants := slices.Concat(every(60, 0, 6000), every(900, 6900, 15000))
	instants = slices.Delete(instants, 50, 60)
	index := NewIndex(instants).Paced()
	for at, isFound := range map[float64]bool{30: true, 3300: false, 10900: true, 15451: false} {
		if row := index.Nearest(at, 0); (row >= 0) != isFound {
			t.Errorf("at %g s: got row %d", at, row)
		}
	}
}

// One row a minute is kept, but for a gap. Its neighbours share it only if it is short and the logger made it.
func TestAGapThatAFilterMadeIsNotBridged(t *testing.T) {
	for _, c := range []struct {
		gap        float64
		isFiltered bool
		want       float64
	}{
		{120, false, 90}, {120, true, 60}, {180, false, 120}, {180, true, 60}, {240, true, 60},
		{90, true, 75}, {96, true, 60},
	} {
		kept := slices.Concat(every(60, 6000, 6540), every(60, 6540+c.gap, 7080+c.gap))
		leftOut := 0.0
		if c.isFiltered {
			leftOut = 6540 + c.gap/2
		}
		logged := table.Times(table.Meta{}, append(slices.Clone(kept), leftOut), "")
		got := table.Collect(SpansOfKept(table.Times(table.Meta{}, kept, ""), logged), table.Span.Seconds)
		if got[9] != c.want || got[10] != c.want || got[8] != 60 {
			t.Errorf("%+v: the rows last %v", c, got[8:12])
		}
	}
}

func TestCutPartsAtEveryEdge(t *testing.T) {
	a := []table.Span{{From: 0, To: 4}, {From: 6, To: 10}}
	b := []table.Span{{From: 2, To: 2}, {From: 3, To: 8}}
	const want = "[{{1 3} [0 -1]} {{3 4} [0 1]} {{4 6} [-1 1]} {{6 8} [1 1]} {{8 9} [1 -1]}]"
	if got := fmt.Sprint(Cut(table.Span{From: 1, To: 9}, a, b)); got != want {
		t.Errorf("got %s", got)
	}
}

// The light is 100 from 06:00 to 12:00 and 300 until 18:00, on each of ten days.
func TestDaylightWeighsTheHoursOfTheDay(t *testing.T) {
	const hour = 3600
	instants := every(hour, hour/2, 240*hour)
	rates := table.Collect(instants, func(t float64) float64 { return []float64{0, 100, 300, 0}[int(t/(6*hour))%4] })
	daylight := NewDaylight(Spans(table.Times(table.Meta{}, instants, ""), 0), rates, nil)
	for span, want := range map[table.Span]float64{
		{From: 0, To: 48 * hour}: 4800, {From: 11 * hour, To: 12.5 * hour}: 250, {From: 18 * hour, To: 30 * hour}: 0,
	} {
		if got := daylight.Over(span) / hour; math.Abs(got-want) > 1e-9 {
			t.Errorf("%v has the light %g, want %g", span, got, want)
		}
	}
}
