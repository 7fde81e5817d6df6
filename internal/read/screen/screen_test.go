package screen

import (
	"math"
	"slices"
	"testing"

	"pvreport/internal/core/unit"
)

// The logs in these tests are simulated. What is expected follows from the rules in docs/screening.md.

// april12 is midnight UTC on 2016-04-12.
const april12 = 1460419200

// atHours returns one series at so many hours after april12, with a usual step in hours.
func atHours(step float64, hours ...float64) Times {
	times := Times{Step: 3600 * step}
	for _, h := range hours {
		times.Instants = append(times.Instants, april12+3600*h)
	}
	return times
}

// steps returns from, from + step and so on, up to and including to.
func steps(from, to, step float64) (all []float64) {
	for x := from; x <= to; x += step {
		all = append(all, x)
	}
	return all
}

const second = 1.0 / 3600 // in hours

func TestGaps(t *testing.T) {
	byDay := func(day float64) []float64 { return steps(24*day+6, 24*day+18, 1) } // 13 rows
	for _, c := range []struct {
		name   string
		hours  []float64
		want   []Run
		pauses bool
	}{
		{"three usual steps", []float64{1, 2, 5, 6}, nil, false},
		{"a second more", []float64{1, 2, 5 + second, 6}, []Run{{1, 2}}, false},
		{"one night", slices.Concat(byDay(0), byDay(1)), []Run{{12, 13}}, false},
		{"two nights", slices.Concat(byDay(0), byDay(1), byDay(2)), nil, true},
		{"a gap by day, among nights", slices.Concat(byDay(0), byDay(1), []float64{54, 60}), []Run{{26, 27}}, true},
		{"a whole day is no night", slices.Concat(byDay(0), byDay(1), byDay(2), []float64{90}), []Run{{38, 39}}, true},
		{"a long gap covers nothing", slices.Concat(byDay(0), byDay(1), byDay(2), byDay(30)), []Run{{38, 39}}, true},
		{
			"two nights in under four days", slices.Concat([]float64{18, 30}, steps(32, 42, 2), steps(54, 113, 1)),
			nil, true,
		},
		{
			"two nights in four days",
			slices.Concat([]float64{18, 30}, steps(32, 42, 2), steps(54, 114, 1)), []Run{{0, 1}, {7, 8}}, false,
		},
	} {
		gaps, pauses := Gaps(atHours(1, c.hours...))
		if !slices.Equal(gaps[0], c.want) || pauses != c.pauses {
			t.Errorf("%s: got %v, %t; want %v, %t", c.name, gaps, pauses, c.want, c.pauses)
		}
	}
}

func TestNightsAreThoseOfTheZone(t *testing.T) {
	times := atHours(1, slices.Concat(steps(0, 8, 1), steps(20, 32, 1), steps(44, 50, 1))...)
	if gaps, pauses := Gaps(times); len(gaps[0]) != 2 || pauses {
		t.Errorf("in UTC: got %v, %t", gaps, pauses)
	}
	times.Zone = "+10:00"
	if gaps, pauses := Gaps(times); len(gaps[0]) != 0 || !pauses {
		t.Errorf("ten hours east: got %v, %t", gaps, pauses)
	}
}

func TestALoggerThatSlowsDownHasNoGaps(t *testing.T) {
	if gaps, _ := Gaps(atHours(0.25, slices.Concat(steps(0, 10, 0.25), steps(11, 20, 1))...)); gaps[0] != nil {
		t.Errorf("got %v", gaps)
	}
}

func TestFarDates(t *testing.T) {
	const year = 365 * 24
	month := steps(0, 30*24, 24)
	for _, c := range []struct {
		name  string
		hours []float64
		want  []Run
	}{
		{"a century early", slices.Concat([]float64{-100 * year}, month), []Run{{0, 0}}},
		{"a year late", slices.Concat(month, []float64{year}), []Run{{31, 31}}},
		{"a clock that was reset", slices.Concat(steps(-20*year, -20*year+48, 24), month), []Run{{0, 2}}},
		{"half a year late", slices.Concat(month, []float64{year / 2}), nil},
		{"two campaigns", slices.Concat(month, steps(5*year, 5*year+240, 24)), nil},
		{"visits", steps(0, 9*year, year), nil},
		{"a few rows", []float64{-100 * year, 0, 24, 48}, nil},
	} {
		if got := FarDates(atHours(24, c.hours...)); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestStuck(t *testing.T) {
	for _, c := range []struct {
		name, column  string
		reading, grid float64
		times         Times
		stuck         bool
	}{
		{"12 readings", "air_temperature", 30, 0, atHours(1, steps(0, 11, 1)...), true},
		{"11 readings", "air_temperature", 30, 0, atHours(1, steps(0, 10, 1)...), false},
		{"6 hours", "air_temperature", 30, 0, atHours(0.25, steps(0, 6, 0.25)...), true},
		{"a second less", "air_temperature", 30, 0, atHours(0.25, append(steps(0, 5.75, 0.25), 6-second)...), false},
		{"readings that fill 3 hours", "air_temperature", 30, 0, atHours(0.25, steps(0, 11, 1)...), true},
		{"readings that fill less", "air_temperature", 30, 0, atHours(0.25-second, steps(0, 11, 1)...), false},
		{"whole degrees for a day", "air_temperature", 30, 1, atHours(1, steps(0, 24, 1)...), true},
		{"whole degrees for less", "air_temperature", 30, 1, atHours(1, steps(0, 23, 1)...), false},
		{
			"across a gap", "air_temperature", 30, 0, atHours(1, slices.Concat(steps(0, 7, 1), steps(50, 57, 1))...),
			false,
		},
		{"2 hours of sun", "poa", 500, 0, atHours(0.25, steps(0, 2, 0.25)...), true},
		{"36 hours of dark", "poa", 20, 0, atHours(1, steps(0, 36, 1)...), true},
		{"less", "poa", 20, 0, atHours(1, steps(0, 35, 1)...), false},
		{"a dry month", "rain", 0, 0, atHours(1, steps(0, 720, 1)...), false},
		{"3 days of even rain", "rain", 0.2, 0, atHours(1, steps(0, 72, 1)...), true},
		{"blanks", "poa", math.NaN(), 0, atHours(1, steps(0, 99, 1)...), false},
	} {
		rows := len(c.times.Instants)
		var want []Run
		if c.stuck {
			want = []Run{{0, rows - 1}}
		}
		got := Stuck(slices.Repeat([]float64{c.reading}, rows), c.times, sensors[c.column], Resolution{Step: c.grid})
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", c.name, got, want)
		}
	}
}

func TestATemperatureThatRestsEveryNightIsNotStuck(t *testing.T) {
	times := atHours(1, steps(0, 239, 1)...)
	readings := make([]float64, 240)
	for row := range readings {
		readings[row] = 15 + 20*max(math.Sin(float64(row-6)*math.Pi/12)-0.1, 0)
	}
	if got := Stuck(readings, times, sensors["cell_temperature"], Resolution{}); len(got) > 0 {
		t.Errorf("got %v", got)
	}
}

func TestFillValues(t *testing.T) {
	same := unit.Conversion{Scale: 1}
	netMeter := steps(-2000, 2000, 50)
	for _, c := range []struct {
		name      string
		readings  []float64
		converted unit.Conversion
		isLog     bool
		want      []Run
	}{
		{"codes", []float64{5, -999, -99.9, 7, 9999, 65535, 9.9e37, -7999}, same, true, []Run{{1, 2}, {4, 7}}},
		{
			"the same in a table", []float64{5, -999, -99.9, 7, 9999, 65535, 9.9e37, -7999}, same, false, []Run{
				{1, 1}, {7, 7},
			},
		},
		{"a bright noon", []float64{800, 999, 900}, same, true, nil},
		{"a code among dim readings", []float64{300, 999, 700}, same, true, []Run{{1, 1}}},
		{"logged in kW", []float64{4000, -999000, -999}, unit.Conversion{Scale: 1000}, true, []Run{{1, 1}}},
		{
			"logged in °F", []float64{20, (-99 - 32) / 1.8}, unit.Conversion{Scale: 1 / 1.8, Offset: -32 / 1.8}, true,
			[]Run{{1, 1}},
		},
		{"as a 32-bit float", []float64{1, float64(float32(-999.9))}, same, true, []Run{{1, 1}}},
		{"once among its like", slices.Concat([]float64{-999}, netMeter), same, true, nil},
		{
			"often among its like", slices.Concat(slices.Repeat([]float64{-999}, 10), netMeter), same, true, []Run{
				{0, 9},
			},
		},
		{"blanks", []float64{math.NaN()}, same, true, nil},
	} {
		if got := FillValues(c.readings, c.converted, c.isLog); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestCoarseReadings(t *testing.T) {
	for step, want := range map[float64]bool{0.1: false, 10: false, 50: true} {
		readings := make([]float64, 200)
		for row := range readings {
			readings[row] = step * math.Round(900*math.Abs(math.Sin(float64(row)))/step)
		}
		if r := ResolutionOf(readings); r.IsCoarse(radiometer, len(readings)) != want {
			t.Errorf("steps of %g W/m²: got %+v", step, r)
		}
	}
}

func TestCatchUps(t *testing.T) {
	days := []float64{20, 22, 18, 21, 19, 23, 0, 0, 61, 20, 0, 24, 0, 500}
	if got := CatchUps(days); !slices.Equal(got, []Run{{6, 8}}) {
		t.Errorf("got %v", got)
	}
}

func TestFacesNoon(t *testing.T) {
	for azimuth, want := range map[float64]bool{
		0: true, 15: true, 15.1: false, 90: false, 164.9: false, 165: true, 350: true,
	} {
		if FacesNoon(azimuth) != want {
			t.Errorf("%g°: want %t", azimuth, want)
		}
	}
}
