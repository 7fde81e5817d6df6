package screen

import (
	"math"
	"slices"
	"testing"

	"pvreport/internal/core/civil"
)

// The logs in these tests are simulated. What is expected follows from the rules in docs/reading-files.md.

// april12 is midnight UTC on 2016-04-12.
const april12 = 1460419200

// atHours returns one series at so many hours after april12, with a usual step in hours.
func atHours(step float64, hours ...float64) Times {
	times := Times{Series: func(int) int { return 0 }, Step: 3600 * step}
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
		want   []Span
		pauses bool
	}{
		{"three usual steps", []float64{1, 2, 5, 6}, nil, false},
		{"a second more", []float64{1, 2, 5 + second, 6}, []Span{{1, 2}}, false},
		{"one night", slices.Concat(byDay(0), byDay(1)), []Span{{12, 13}}, false},
		{"two nights", slices.Concat(byDay(0), byDay(1), byDay(2)), nil, true},
		{"a gap by day, among nights", slices.Concat(byDay(0), byDay(1), []float64{54, 60}), []Span{{26, 27}}, true},
		{"a whole day is no night", slices.Concat(byDay(0), byDay(1), byDay(2), []float64{90}), []Span{{38, 39}}, true},
		{"a long gap covers nothing", slices.Concat(byDay(0), byDay(1), byDay(2), byDay(30)), []Span{{38, 39}}, true},
		{
			"two nights in under four days", slices.Concat([]float64{18, 30}, steps(32, 42, 2), steps(54, 113, 1)),
			nil, true,
		},
		{
			"two nights in four days",
			slices.Concat([]float64{18, 30}, steps(32, 42, 2), steps(54, 114, 1)), []Span{{0, 1}, {7, 8}}, false,
		},
	} {
		gaps, pauses := Gaps(atHours(1, c.hours...))
		if !slices.Equal(gaps, c.want) || pauses != c.pauses {
			t.Errorf("%s: got %v, %t; want %v, %t", c.name, gaps, pauses, c.want, c.pauses)
		}
	}
}

func TestNightsAreThoseOfTheZone(t *testing.T) {
	times := atHours(1, slices.Concat(steps(0, 8, 1), steps(20, 32, 1), steps(44, 50, 1))...)
	if gaps, pauses := Gaps(times); len(gaps) != 2 || pauses {
		t.Errorf("in UTC: got %v, %t", gaps, pauses)
	}
	times.Zone = "+10:00"
	if gaps, pauses := Gaps(times); len(gaps) != 0 || !pauses {
		t.Errorf("ten hours east: got %v, %t", gaps, pauses)
	}
}

func TestEachSeriesHasItsOwnGaps(t *testing.T) {
	times := atHours(1, 1, 2, 3, 4, 5, 6, 7, 20)
	times.Series = func(row int) int { return []int{0, 1, 0, 0, 0, 0, 1, 2}[row] }
	if gaps, _ := Gaps(times); !slices.Equal(gaps, []Span{{1, 6}}) {
		t.Errorf("got %v", gaps)
	}
}

func TestStuck(t *testing.T) {
	for _, c := range []struct {
		name    string
		reading float64
		times   Times
		stuck   bool
	}{
		{"12 readings", 30, atHours(1, steps(0, 11, 1)...), true},
		{"11 readings", 30, atHours(1, steps(0, 10, 1)...), false},
		{"6 hours", 30, atHours(0.25, steps(0, 6, 0.25)...), true},
		{"a second less", 30, atHours(0.25, append(steps(0, 5.75, 0.25), 6-second)...), false},
		{"readings that fill 3 hours", 30, atHours(0.25, steps(0, 11, 1)...), true},
		{"readings that fill less", 30, atHours(0.25-second, steps(0, 11, 1)...), false},
		{"3 days at rest", 20, atHours(1, steps(0, 72, 1)...), true},
		{"less at the top of the resting range", 20, atHours(1, steps(0, 71, 1)...), false},
		{"less at its bottom", -5, atHours(1, steps(0, 71, 1)...), false},
		{"below it", -6, atHours(1, steps(0, 71, 1)...), true},
		{"missing readings", math.NaN(), atHours(1, steps(0, 99, 1)...), false},
	} {
		rows := len(c.times.Instants)
		var want []Span
		if c.stuck {
			want = []Span{{0, rows - 1}}
		}
		if got := Stuck(slices.Repeat([]float64{c.reading}, rows), c.times, Range{-5, 20}); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", c.name, got, want)
		}
	}
}

func TestSpellsEndAtAnotherReadingOfTheirOwnSeries(t *testing.T) {
	times := atHours(2, steps(0, 59, 1)...)
	times.Series = func(row int) int { return row % 2 }
	readings := slices.Repeat([]float64{7, 9}, 30)
	readings[28] = math.NaN()
	readings[1] = 8
	want := []Span{{0, 26}, {3, 59}, {30, 58}}
	if got := Stuck(readings, times, noReading); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestImplausible(t *testing.T) {
	rows := Implausible([]float64{-1.01, -1, math.NaN(), 5, 5.01, 9}, Range{-1, 5})
	if got := slices.Collect(rows); !slices.Equal(got, []int{0, 4, 5}) {
		t.Errorf("got %v", got)
	}
}

func TestSensorsAreAsTheManualSays(t *testing.T) {
	inf := math.Inf(1)
	never := Range{inf, -inf}
	light := Sensor{Range{-100, 2000}, Range{-100, 20}}
	for column, want := range map[string]Sensor{
		"poa": light, "ghi": light, "dni": light, "dhi": light,
		"air_temperature":    {Range{-90, 65}, never},
		"module_temperature": {Range{-70, 130}, never},
		"cell_temperature":   {Range{-70, 130}, never},
		"wind_speed":         {Range{-1, 115}, Range{-1, 1}},
		"wind_direction":     {Range{-180, 360}, Range{-180, 360}},
		"humidity":           {Range{0, 110}, Range{95, 110}},
		"power":              {Range{-inf, inf}, Range{-inf, 10}},
	} {
		if got, known := SensorOf(column); !known || got != want {
			t.Errorf("%s: got %v, want %v", column, got, want)
		}
	}
	if _, known := SensorOf("rain"); known {
		t.Error("rain is screened, though it is zero for months")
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

// sunLog is a simulated record of irradiance, at hours after april12.
type sunLog struct{ hours, irradiance []float64 }

// add appends readings at even steps from an hour of a day.
func (l *sunLog) add(day int, from, step float64, irradiance ...float64) *sunLog {
	for i, g := range irradiance {
		l.hours = append(l.hours, 24*float64(day)+from+step*float64(i))
		l.irradiance = append(l.irradiance, g)
	}
	return l
}

// addDays appends days whose light is symmetric about an hour.
func (l *sunLog) addDays(first, count int, centre, peak float64) *sunLog {
	for day := first; day < first+count; day++ {
		l.add(day, centre-4, 2, 100, 300, peak, 300, 100)
	}
	return l
}

func (l *sunLog) clock(longitude float64) ClockError {
	return Clock(l.irradiance, atHours(1, l.hours...), longitude)
}

// wantOffset allows for the equation of time, which is within 3 minutes from 12 April to 5 May, and 4 until June.
func wantOffset(t *testing.T, name string, got ClockError, hours float64, month civil.Date) {
	t.Helper()
	if math.Abs(got.Offset-3600*hours) > 4*60 || got.Month != month {
		t.Errorf("%s: got %.2f h in %s, want %g h in %s", name, got.Offset/3600, got.Month, hours, month)
	}
}

var april, may = civil.NewDate(2016, 4, 1), civil.NewDate(2016, 5, 1)

func TestOffsetIsFromSolarNoonToTheCentreOfTheLight(t *testing.T) {
	// On 15 April the equation of time is within 15 s of zero, so noon at 30° W is 14:00 UTC.
	// The centre is (8·100 + 10·800 + 12·400 + 14·200)/1500 = 10.9333 h. The readings of 50 W/m² do not count.
	got := new(sunLog).add(3, 6, 2, 50, 100, 800, 400, 200, math.NaN(), 50).clock(-30)
	if want := (16400.0/1500 - 14) * 3600; math.Abs(got.Offset-want) > 15 || got.Month != april {
		t.Errorf("got %v, want %g s in April", got, want)
	}
}

func TestOnlyWholeDaysCount(t *testing.T) {
	for _, c := range []struct {
		name       string
		step       float64
		irradiance []float64
		counts     bool
	}{
		{"five hours", 2.5, []float64{100, 800, 100}, true},
		{"shorter", 2.5 - second, []float64{100, 800, 100}, false},
		{"ends at half the peak", 2.5, []float64{400, 800, 400}, true},
		{"no morning", 2.5, []float64{401, 800, 100}, false},
		{"no evening", 2.5, []float64{100, 800, 401}, false},
		{"dim ends", 2.5, []float64{50.5, 800, 50.5}, true},
		{"dark ends", 2.5, []float64{50, 800, 50}, false},
		{"steps of three hours", 3, []float64{100, 800, 100}, true},
		{"longer ones", 3 + second, []float64{100, 800, 100}, false},
	} {
		got := new(sunLog).add(0, 3, c.step, c.irradiance...).clock(0)
		if counted := got != (ClockError{}); counted != c.counts {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

func TestOffsetIsTheMedianOfTheBrighterHalf(t *testing.T) {
	offsets := []float64{-4, 3, -4, 1, 2}
	peaks := []float64{500, 700, 600, 900, 800}
	log := new(sunLog)
	for day := range offsets {
		log.addDays(day, 1, 12+offsets[day], peaks[day])
	}
	wantOffset(t, "three of five", log.clock(0), 2, april)
	wantOffset(t, "three of six", log.addDays(5, 1, 8, 400).clock(0), 2, april)
	wantOffset(t, "the upper median of four", log.addDays(6, 1, 10, 1000).clock(0), 2, april)
}

func TestTheWorstMonthIsNamed(t *testing.T) {
	const may1 = 19
	twoMonths := func(inApril, inMay int) ClockError {
		return new(sunLog).addDays(0, inApril, 13, 900).addDays(may1, inMay, 10, 900).clock(0)
	}
	wantOffset(t, "six days of twelve", twoMonths(6, 6), -2, may)
	wantOffset(t, "five days of twelve", twoMonths(7, 5), 1, april)
	wantOffset(t, "five days of eleven", twoMonths(6, 5), -2, may)
	wantOffset(t, "the earlier", new(sunLog).addDays(0, 6, 10, 900).addDays(may1, 6, 13, 900).clock(0), -2, april)
}

func TestClockIsThatOfTheFirstSeries(t *testing.T) {
	log := new(sunLog).addDays(0, 1, 13, 900).addDays(1, 3, 9, 1000)
	times := atHours(1, log.hours...)
	times.Series = func(row int) int { return min(row/5, 1) }
	wantOffset(t, "of two", Clock(log.irradiance, times, 0), 1, april)
}

func TestLargeOffsets(t *testing.T) {
	for offset, want := range map[float64]bool{2400: false, 2401: true, -2400: false, -2401: true} {
		if (ClockError{Offset: offset}).IsLarge() != want {
			t.Errorf("%g s: want %t", offset, want)
		}
	}
}
