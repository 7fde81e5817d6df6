package soiling_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

func figureOf(t *testing.T, r studytest.Results, analysis, name string) *result.Figure {
	t.Helper()
	figures := r.Analysis(analysis).Figures
	i := slices.IndexFunc(figures, func(f *result.Figure) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("there is no figure %s", name)
	}
	return figures[i]
}

// The station is read at 11:00, 12:00 and 13:00, and its rain falls at 13:00.
func TestAgeOfTheCleanSidesDust(t *testing.T) {
	r := studytest.Run(t, stationRecipe+`    clean_rate: 1 %/day
    grace: 2
    reference_day: 2020-01-03
events:
  - {date: 2020-01-06, time: "18:00"}
  - {date: 2020-01-09, kind: coat}
  - {date: 2020-01-10, modules: b}
  - {date: 2020-01-20, kind: rain}
`, station(26, func(day int) (clean, soiled, rain float64) {
		if day == 11 {
			return 1, 1, 5
		}
		return 1, 1, 0
	}))
	for date, age := range map[string]float64{
		"2020-01-02": 1, // before the reference day, since the first day
		"2020-01-06": 3,
		"2020-01-07": 0.75,
		"2020-01-11": 4.75, // neither a coating nor a wash of the other side cleans it
		"2020-01-14": 0,
		"2020-01-16": 4 - 1.0/24 - 2,
		"2020-01-25": 5 - 2,
	} {
		studytest.Near(t, "ratio on "+date, r.Number("s.daily", "soiling_ratio", "date", date), 1-0.01*age, 1e-9)
	}
}

func TestAWashDuringTheReadingsTakesTheirDayOutOfTheSpells(t *testing.T) {
	const wash = "events: [{date: 2020-01-11, time: \"12:30\", modules: b}]\n"
	r := studytest.Run(t, stationRecipe+wash, station(14, func(day int) (float64, float64, float64) {
		if day > 10 {
			return steady(day - 10)
		}
		return steady(day)
	}))
	studytest.Near(t, "first spell", r.Number("s.spells", "days", "from", "2020-01-01"), 10, 0)
	studytest.Near(t, "second spell", r.Number("s.spells", "days", "from", "2020-01-12"), 3, 0)
	studytest.Near(t, "its rate", r.Number("s.spells", "rate", "to", "2020-01-14"), 0.3, 1e-7)
	where := []string{"event", "Wash", "day_before", "2020-01-10", "day_after", "2020-01-12"}
	studytest.Near(t, "change", r.Number("s.events", "change", where...), 0.997-0.973, 1e-9)
	studytest.Near(t, "change of the yield", r.Number("s.yield_events", "change", where...), 0.997-0.973, 1e-9)
	studytest.Near(t, "fall of the yield", r.Number("s.yield_rates", "rate", "group", "soiled"), 0.3, 1e-7)
	studytest.Near(t, "lowest ratio", r.Value("s.lowest.station").X, 0.97, 1e-9)

	trend := figureOf(t, r, "s", "daily.station").Series[1]
	studytest.Near(t, "start of the trend", trend.Y[0], 1, 1e-9)
	studytest.Near(t, "its end", trend.Y[1], 0.973, 1e-9)
}

func TestAStepNeedsDaysNearItsEvent(t *testing.T) {
	const gap = "    exclude: {from: 2020-01-05, to: 2020-01-11, reason: away}\n" // the 4th and the 12th are used
	for date, want := range map[string]int{"2020-01-07": 0, "2020-01-08": 1, "2020-01-09": 0} {
		recipe := fmt.Sprintf("%s%s    event_days: 4\nevents: [{date: %s}]\n", stationRecipe, gap, date)
		if got := studytest.Run(t, recipe, station(14, steady)).Table("s.events").Len(); got != want {
			t.Errorf("a wash on %s has %d steps", date, got)
		}
	}
}

// Rain that is known on fewer than half of the days is a list of the rainy ones, and its blanks end no spell.
func TestUnknownRainEndsASpellOnlyWithAGauge(t *testing.T) {
	for known, steps := range map[int]float64{5: 11, 6: 5} {
		r := studytest.Run(t, stationRecipe, station(12, func(day int) (float64, float64, float64) {
			clean, soiled, rain := steady(day)
			if day >= known {
				rain = math.NaN()
			}
			return clean, soiled, rain
		}))
		studytest.Near(t, fmt.Sprint("steps with the rain of ", known, " days"), r.Number("s.rates", "steps"), steps, 0)
	}
}

func TestWeatherOfADay(t *testing.T) {
	files := station(2, func(int) (clean, soiled, rain float64) { return 1, 1, 0.4 })
	r := studytest.Run(t, stationRecipe+"    window: 11:00-13:00\n", files)
	for column, want := range map[string]float64{
		"insolation": (850 + 875) / 1000.0, "poa": 850, "poa_sd": 50 * math.Sqrt2, "rain": 0.4, "used": 1,
	} {
		studytest.Near(t, column, r.Number("s.days", column, "date", "2020-01-01"), want, 1e-9)
	}
}

func TestEveryReadingIsAccountedFor(t *testing.T) {
	r := studytest.Run(t, stationRecipe+"    min_readings: 2\n    to: 2020-01-02\n",
		studytest.Files{"d.csv": `time,a,b,poa
2020-01-01T12:00:00Z,8,8.001,800
2020-01-01T12:10:00Z,8,8.002,800
2020-01-01T12:20:00Z,8,8.003,800
2020-01-01T12:30:00Z,8,8.004,800
2020-01-01T12:40:00Z,8,7,800
2020-01-01T12:50:00Z,8,0,800
2020-01-01T13:00:00Z,1,1,100
2020-01-02T12:00:00Z,8,8,800
2020-01-03T12:00:00Z,8,8,800
`})
	var got []string
	for _, f := range r.Analysis("s").Lineage.Filters {
		got = append(got, fmt.Sprintf("%d, leaving %d: %.30s", f.Dropped, f.Kept, f.Rule.String()))
	}
	want := []string{
		"2, leaving 16: outside the chosen dates",
		"2, leaving 14: with irradiance outside 200 to",
		"1, leaving 13: with no positive output, or no",
		"1, leaving 12: with no simultaneous reading o",
		"2, leaving 10: at a time when the ratio is an",
		"2, leaving 8: on a day with too few readings",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the filters are %q", got)
	}
	studytest.Near(t, "readings behind the mean", float64(r.Value("s.ratio.station").Rows), 8, 0)
	studytest.Near(t, "readings behind the rate", float64(r.Value("s.rate.station").Rows), 8, 0)
}
