package simulate_test

import (
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pvreport/cmd/pvreport/internal/simulate"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
)

var (
	stations = flag.Int("stations", 0,
		"calibrate on this many simulated stations for each kind of noise; the docs use 400")
	stationDays = flag.Int("days", 150, "the length of each simulated station's record")
)

const calibrationRecipe = `
module_types:
  poly: {gamma: -0.401 %/K}
  cdte: {gamma: -0.328 %/K}
modules: [{ids: [P5, P7], type: poly}, {ids: [TF18.1, TF17.1], type: cdte}]
pairings: {poly: {clean: P5, soiled: P7}, cdte: {clean: TF18.1, soiled: TF17.1}}
uncertainty:
  instruments:
    pyranometer: {systematic: 3 %, distribution: rectangular}
    load: {systematic: 1 %, distribution: rectangular, one_per: module}
    thermometer: {systematic: 0.5 K, distribution: rectangular, one_per: module}
datasets:
  rain: {path: rain.csv, time: time}
  midday:
    path: midday.csv
    time: time
    columns:
      poa: {unit: W/m2, instrument: pyranometer}
      module_temperature: {unit: degC, instrument: thermometer}
      pmax: {unit: W, instrument: load}
analyses:
  s:
    kind: soiling
    data: midday
    weather: rain
    clear_day: 11 W/m2
`

var calibrationPairs = map[string][2]string{"poly": {"P5", "P7"}, "cdte": {"TF18.1", "TF17.1"}}

func stamp(instant float64) string { return civil.Zone("").Time(instant).Format(time.RFC3339) }

// analyse runs the soiling kind on the midday readings of a simulated station.
func analyse(t *testing.T, s *simulate.Station) studytest.Results {
	midday, rain := []byte("time,module,poa,module_temperature,pmax\n"), []byte("time,rain\n")
	recipe := calibrationRecipe
	if s.WashEvery > 1 {
		recipe += "    correct_clean: true\nevents:\n"
	}
	for n := range s.Days {
		for _, id := range []string{"P5", "P7", "TF18.1", "TF17.1"} {
			for _, r := range s.Midday(id, n) {
				midday = fmt.Appendf(midday, "%s,%s,%.1f,%.2f,%.4f\n", stamp(r.Instant), id, r.POA,
					r.Temperature, r.Pmax)
			}
		}
		mm, at := s.Rainfall(n)
		rain = fmt.Appendf(rain, "%s,%.1f\n", stamp(at), mm)
		if s.WashEvery > 1 && n%s.WashEvery == 0 {
			recipe += fmt.Sprintf("  - {date: %s, time: \"06:00\"}\n", s.Start+civil.Date(n))
		}
	}
	return studytest.Run(t, recipe, studytest.Files{"midday.csv": string(midday), "rain.csv": string(rain)})
}

// tally compares estimates with the truth.
type tally struct{ n, covered, errors, stated float64 }

func (c *tally) add(v uncertainty.Value, truth float64) {
	if v.IsMissing() || v.U() < 1e-9 { // the reference day is 1 by definition
		return
	}
	if lo, hi := v.Interval(0.95); lo <= truth && truth <= hi {
		c.covered++
	}
	c.n, c.errors, c.stated = c.n+1, c.errors+(v.X-truth)*(v.X-truth), c.stated+v.U()*v.U()
}

func (c *tally) rms() float64 { return math.Sqrt(c.errors / c.n) }

// score adds a station's daily ratios, monthly ratios and rates.
func score(r studytest.Results, s *simulate.Station, daily, monthly, rate *tally) {
	truths := map[[2]string][]float64{}
	days, slope := r.Table("s.daily"), map[string][2]float64{}
	for row := range days.Len() {
		date, name := days.Column("date"), days.Column("pairing").Text(row)
		n, pair := int(date.Numbers[row])-int(s.Start), calibrationPairs[name]
		truth := s.Kept(pair[1], n)
		// The true rate is the mean deposit, times the power that is lost for each unit of light that is.
		slope[name] = [2]float64{slope[name][0] + 1 - truth, slope[name][1] + s.Shade(pair[1], n)}
		if s.WashEvery == 1 {
			truth /= s.Kept(pair[0], n)
		}
		daily.add(days.Column("soiling_ratio").Value(row), truth)
		key := [2]string{date.Text(row)[:7], name}
		truths[key] = append(truths[key], truth)
	}
	months := r.Table("s.monthly")
	for row := range months.Len() {
		sum, days := 0.0, truths[[2]string{months.Column("month").Text(row), months.Column("pairing").Text(row)}]
		for _, truth := range days {
			sum += truth
		}
		monthly.add(months.Column("soiling_ratio").Value(row), sum/float64(len(days)))
	}
	for _, name := range []string{"poly", "cdte"} {
		rate.add(r.Value("s.rate."+name).Live(), s.Rate*slope[name][0]/slope[name][1])
	}
}

// TestCalibration holds the intervals against the truth of simulated stations. The quick run has few stations,
// so its limits are wide enough for chance; with -stations they are those that the docs state.
func TestCalibration(t *testing.T) {
	scenarios := []struct {
		name   string
		change func(*simulate.Options)
	}{
		{"correlated noise", func(o *simulate.Options) { o.NoiseMinutes = 15 }},
		{"independent noise", func(*simulate.Options) {}},
		{"noise that lasts a day", func(o *simulate.Options) { o.NoiseMinutes, o.DayNoise = 15, 0.15 }},
		{"even soiling", func(o *simulate.Options) { o.Unevenness = 0 }},
		{"weekly washes", func(o *simulate.Options) { o.NoiseMinutes, o.WashEvery = 15, 7 }},
	}
	count, lowest, highest := *stations, 93.0, 97.0
	if count == 0 {
		count, scenarios, lowest, highest = 60, scenarios[:1], 90, 99
	}
	for k, scenario := range scenarios {
		var tallies [3]tally
		t.Run(scenario.name, func(t *testing.T) {
			for seed := range count {
				o := simulate.Defaults()
				o.Seed = uint64(1_000_000*k + seed)
				o.Start = civil.NewDate(2016, time.Month(1+seed%12), 1)
				o.Days = *stationDays
				scenario.change(&o)
				s := simulate.New(o)
				score(analyse(t, s), s, &tallies[0], &tallies[1], &tallies[2])
			}
			for i, what := range strings.Split("daily ratio,monthly ratio,rate in %/day", ",") {
				c := tallies[i]
				coverage, honesty := 100*c.covered/c.n, math.Sqrt(c.stated/c.errors)
				t.Logf("%-14s %6.0f values, covered %.1f %%, u/error %.2f, rms error %.4f", what, c.n, coverage,
					honesty, c.rms())
				if !(lowest <= coverage && coverage <= highest && math.Abs(honesty-1) <= 0.25) {
					t.Errorf("the intervals of the %s are not honest", what)
				}
			}
		})
	}
}
