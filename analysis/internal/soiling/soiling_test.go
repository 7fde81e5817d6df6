package soiling_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/studytest"
)

const stationRecipe = `
datasets: {d: {path: d.csv, time: time}}
analyses:
  s:
    kind: soiling
    data: d
    quantity: isc
    clean: a
    soiled: b
`

var january = civil.NewDate(2020, 1, 1)

// station returns the simulated log of a two-module station with no noise, given each day's light kept and rain.
func station(days int, state func(day int) (clean, soiled, rain float64)) studytest.Files {
	csv := "time,a,b,poa,rain\n"
	for day := range days {
		clean, soiled, rain := state(day)
		for i, light := range []float64{800, 900, 850} {
			light -= 400 * float64(day%2)
			fell := fmt.Sprint(rain * float64(i/2))
			csv += fmt.Sprintf("%sT1%d:00:00Z,%.12g,%.12g,%g,%s\n", january+civil.Date(day), i+1, 0.009*light*clean,
				0.008*light*soiled, light, strings.ReplaceAll(fell, "NaN", ""))
		}
	}
	return studytest.Files{"d.csv": csv}
}

func steady(day int) (clean, soiled, rain float64) { return 1, 1 - 0.003*float64(day), 0 }

func warned(t *testing.T, r studytest.Results, want string) {
	t.Helper()
	expectText(t, r.Warnings("s"), want)
}

func TestSoilingOfAStationWithTwoColumns(t *testing.T) {
	r := studytest.Run(t, stationRecipe+"    periods: {early: {to: 2020-01-02}, never: {from: 2021-01-01}}\n",
		station(40, steady))
	studytest.Near(t, "daily", r.Number("s.daily", "soiling_ratio", "date", "2020-01-11"), 0.97, 1e-9)
	studytest.Near(t, "monthly", r.Number("s.monthly", "soiling_ratio", "month", "2020-02"), 1-0.003*35, 1e-9)
	studytest.Near(t, "rate", r.Value("s.rate.station").X, 0.3, 1e-7)
	studytest.Near(t, "loss", r.Value("s.loss.station").X, 0.3*19.5, 1e-7)
	studytest.Near(t, "weighted", r.Number("s.periods", "weighted", "period", "early"),
		(1725+925*0.997)/(1725+925), 1e-9)
	studytest.Near(t, "yield", r.Number("s.yields", "yield_ratio", "date", "2020-01-11", "module", "b"), 0.97, 1e-9)
	if never := r.Value("s.period.never.station"); !math.IsNaN(never.X) || never.Note == "" {
		t.Errorf("an empty period gave %g, %q", never.X, never.Note.String())
	}
}

func TestReferences(t *testing.T) {
	for extra, want := range map[string]float64{
		"reference_day: 2020-01-06": 0.97 / 0.985,
		"reference_days: 3":         0.97 / 0.997,
		"reference: none":           0.97 * 8 / 9,
		"reference: nameplate\nmodule_types: {big: {isc: 9 A}, small: {isc: 8.1 A}}\n" +
			"modules: [{id: a, type: big}, {id: b, type: small}]": 0.97 * 8 / 8.1,
	} {
		r := studytest.Run(t, stationRecipe+"    "+extra+"\n", station(12, steady))
		studytest.Near(t, extra, r.Number("s.daily", "soiling_ratio", "date", "2020-01-11"), want, 1e-9)
	}
}

// Rain equal to the threshold cleans; the rainy days and the whole of the grace period stay out of the fit.
func TestRainEndsADrySpell(t *testing.T) {
	r := studytest.Run(t, stationRecipe+"    rain_threshold: 2 mm\n    grace: 2\n",
		station(24, func(day int) (float64, float64, float64) {
			switch {
			case day == 4:
				return 1, 1 - 0.003*4, 1.9
			case day == 10 || day == 11:
				return 1, 0.9, 2
			case day > 11:
				return 1, 1 - 0.003*float64(max(day-14, 0)) - 0.02*float64(max(14-day, 0)), 0
			}
			return steady(day)
		}))
	studytest.Near(t, "rate", r.Value("s.rate.station").X, 0.3, 1e-7)
	studytest.Near(t, "first spell", r.Number("s.spells", "days", "from", "2020-01-01"), 10, 0)
	studytest.Near(t, "second spell", r.Number("s.spells", "days", "from", "2020-01-15"), 10, 0)
	studytest.Near(t, "change", r.Number("s.events", "change", "event", "Rain, 4.0 mm"), 0.96-0.973, 1e-9)
}

func TestCleaningsThatAreNotOnRecord(t *testing.T) {
	r := studytest.Run(t, stationRecipe,
		station(20, func(day int) (float64, float64, float64) { return steady(day % 10) }))
	studytest.Near(t, "rate", r.Value("s.rate.station").X, 0.3, 1e-7)
	warned(t, r, "steps up on 2020-01-11")

	r = studytest.Run(t, stationRecipe, station(20, func(day int) (float64, float64, float64) {
		if _, soiled, _ := steady(day); day == 10 {
			return 1, soiled, math.NaN()
		}
		return steady(day)
	}))
	studytest.Near(t, "spells either side of unknown rain", float64(r.Table("s.spells").Len()), 2, 0)
}

const weeklyWashes = "\nevents: [{date: 2020-01-08}, {date: 2020-01-15}, {date: 2020-01-22}, {date: 2020-01-29}]\n"

func washedWeekly(day int) (clean, soiled, rain float64) {
	return 1 - 0.003*float64(day%7), 1 - 0.003*float64(day), 0
}

func TestCorrectionForTheCleanSide(t *testing.T) {
	for _, extra := range []string{"correct_clean: true", "clean_rate: 0.3 %/day"} {
		r := studytest.Run(t, stationRecipe+"    "+extra+weeklyWashes, station(30, washedWeekly))
		studytest.Near(t, "rate", r.Value("s.rate.station").X, 0.3, 1e-6)
		studytest.Near(t, "corrected", r.Number("s.daily", "soiling_ratio", "date", "2020-01-21"), 0.94, 1e-7)
		studytest.Near(t, "uncorrected", r.Number("s.daily", "uncorrected", "date", "2020-01-21"), 0.94/0.982, 1e-9)
	}
}

func TestTemperatureIsCorrectedWithTheRightSign(t *testing.T) {
	r := studytest.Run(t, `
module_types: {m: {gamma: -0.4 %/K}}
datasets:
  d:
    time: date
    rows:
      - {date: 2020-01-01, a: 100, b: 100, ta: 25, tb: 25}
      - {date: 2020-01-02, a: 104, b: 92, ta: 15, tb: 45}
analyses: {s: {kind: soiling, data: d, clean: a, soiled: b, temperatures: {a: ta, b: tb}}}`)
	studytest.Near(t, "ratio", r.Number("s.daily", "soiling_ratio", "date", "2020-01-02"), 1, 1e-12)
	warned(t, r, "too few readings")
}

func TestColumnsInUnitsOfTheirOwn(t *testing.T) {
	r := studytest.Run(t, `
datasets: {d: {time: date, columns: {a: {unit: A}, b: {unit: mA}}, rows: [{date: 2020-01-01, a: 8, b: 7600}]}}
analyses: {s: {kind: soiling, data: d, clean: a, soiled: b, reference: none}}`)
	studytest.Near(t, "ratio", r.Value("s.ratio.station").X, 0.95, 1e-12)
}

func TestWindowAroundSolarNoon(t *testing.T) {
	// At 15° W on 1 January the sun is highest at 13:03 UTC.
	r := studytest.Run(t, stationRecipe+"    window: noon ± 90 min\nsite: {latitude: 0, longitude: -15}\n",
		station(2, steady))
	studytest.Near(t, "readings", r.Number("s.daily", "readings", "date", "2020-01-01"), 2, 0)
}

func TestSoilingRefusals(t *testing.T) {
	for extra, want := range map[string]string{
		"reference_day: 2019-12-25":                      "nearest: 2020-01-01",
		"clear_day: 11 W/m2":                             "on a day that is not clear",
		"reference: nameplate":                           "has no rated isc",
		"reference: none\n    reference_day: 2020-01-01": "has no use",
		"reference_day_of: {cdte: 2020-01-01}":           `type "cdte" is not defined`,
		"correct_clean: true":                            "list the washes under events",
		"temperatures: {a: poa}":                         "no temperature coefficient",
		"min_readings: 4":                                "no pairing has",
	} {
		studytest.Refused(t, want, stationRecipe+"    "+extra+"\n", station(10, steady))
	}
}

const groupsRecipe = `
modules:
  - {ids: [W1, W2, W3], group: washed, cleaning: wet, coating: none}
  - {ids: [U1, U2, U3], group: bare, cleaning: never, coating: none}
  - {ids: [C1, C2, C3], group: coated, cleaning: never, coating: silica}
pairings: {bare: {clean: washed, soiled: bare}}
uncertainty: {instruments: {pyranometer: 3 %, load: {systematic: 1 %, one_per: module}}}
datasets:
  d:
    path: d.csv
    time: time
    columns: {poa: {unit: W/m2, instrument: pyranometer}, pmax: {unit: W, instrument: load}}
analyses:
  s:
    kind: soiling
    data: d
`

// groups returns simulated rows of nine modules under one changing sky.
// They are clean on the first day, and keep a fixed share after it.
func groups(days int, noise float64, kept func(module string, day int) float64) (header string, rows []string) {
	random := rand.New(rand.NewPCG(5, 6))
	for day := range days {
		for minute := range 6 {
			sky := 1 + 0.02*random.NormFloat64()
			for _, module := range strings.Fields("W1 W2 W3 U1 U2 U3 C1 C2 C3") {
				pmax := 200 * sky * kept(module, day) * (1 + noise*random.NormFloat64())
				rows = append(rows,
					fmt.Sprintf("%sT12:%d0:00Z,%s,800,%.10f\n", january+civil.Date(day), minute, module, pmax))
			}
		}
	}
	return "time,module,poa,pmax\n", rows
}

func runGroups(t *testing.T, extra string, days int, noise float64, kept func(string, int) float64) studytest.Results {
	header, rows := groups(days, noise, kept)
	return studytest.Run(t, groupsRecipe+extra, studytest.Files{"d.csv": header + strings.Join(rows, "")})
}

func spotless(string, int) float64 { return 1 }

func TestRankingIsAnAnalysisOfVariance(t *testing.T) {
	r := runGroups(t, "", 2, 0, func(module string, day int) float64 {
		return 1 - float64(day)*(map[byte]float64{'U': 0.08, 'C': 0.04}[module[0]]+0.004*float64(int(module[1])-'2'))
	})
	// Over the two days the modules' means are 1, 0.96 and 0.98, each ± 0.002 in steps.
	if cellText(r, "s.ranking", "treatment", "factor", "group", "rank", "2") != "coated" {
		t.Error("the coated group is not second")
	}
	studytest.Near(t, "no coating, among the unwashed", r.Number("s.ranking", "soiling_ratio", "treatment", "none"),
		0.96, 1e-9)
	studytest.Near(t, "difference", r.Number("s.comparisons", "difference", "first", "coated", "second", "bare"),
		2, 1e-6)
	sd := 0.2 * math.Hypot(0.96/0.92,
		0.98/0.96) / math.Sqrt2 // of the unwashed alone; a score scales with its group's mean
	studytest.Near(t, "its u", cellU(r, "s.comparisons", "difference", "first", "coated", "second", "bare"),
		sd*math.Sqrt(2.0/3), 1e-4)
	studytest.Near(t, "effect size", r.Number("s.comparisons", "effect_size", "first", "coated", "second", "bare"),
		2/sd, 0.01)
	studytest.Near(t, "coating, among the unwashed", r.Number("s.comparisons", "difference", "first", "silica"),
		2, 1e-6)
	studytest.Near(t, "modules for 0.2 %", r.Number("s.planning", "modules", "loss", "0.2"), 17, 1)
}

func TestCommonNoiseAndGainsCancel(t *testing.T) {
	r := runGroups(t, "", 40, 0.003, spotless)
	day := 0.003 * math.Sqrt(2.0/3/6)
	studytest.Near(t, "u of a day", cellU(r, "s.daily", "soiling_ratio", "date", "2020-01-20"), day*math.Sqrt2,
		0.25*day*math.Sqrt2)
	studytest.Near(t, "u of a month, which keeps the reference day's",
		cellU(r, "s.monthly", "soiling_ratio", "month", "2020-01"), day, 0.25*day)
	for _, line := range r.Value("s.ratio.bare").Budget {
		if line.Cancelled() == strings.HasPrefix(line.Source.String(), "scatter of paired") {
			t.Errorf("%s contributes %g", line.Source.String(), line.Contribution)
		}
	}
	if note := r.Value("s.loss.bare").Note.String(); !strings.HasPrefix(note, "no loss detected; anything above 0.") {
		t.Errorf("the loss is put as %q", note)
	}
}

func TestAFaultyModuleIsPointedOutAndCanBeExcluded(t *testing.T) {
	faulty := func(module string, day int) float64 {
		if module == "U2" && day >= 5 {
			return 0.8
		}
		return 1
	}
	r := runGroups(t, "", 10, 0.001, faulty)
	warned(t, r, "module U2 departs")
	warned(t, r, "steps down on 2020-01-06")
	if len(r.Analysis("s").Warnings) != 2 {
		t.Errorf("warnings: %q", r.Warnings("s"))
	}
	r = runGroups(t, "    exclude: {modules: U2, from: 2020-01-06, reason: cracked}\n", 10, 0.001, faulty)
	studytest.Near(t, "ratio", r.Number("s.daily", "soiling_ratio", "date", "2020-01-08"), 1, 0.002)
	studytest.Near(t, "readings excluded", float64(r.Analysis("s").Lineage.Filters[0].Dropped), 30, 0)
}

func TestOrderOfRowsAndOneWildReadingChangeNothing(t *testing.T) {
	header, rows := groups(8, 0.002, spotless)
	run := func(rows []string) studytest.Results {
		return studytest.Run(t, groupsRecipe, studytest.Files{"d.csv": header + strings.Join(rows, "")})
	}
	const wild = 3*54 + 4
	want := run(slices.Delete(slices.Clone(rows), wild, wild+1)).Value("s.ratio.bare")
	rows[wild] = rows[wild][:strings.LastIndex(rows[wild], ",")] + ",20\n"
	rand.New(rand.NewPCG(7, 8)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	got := run(rows).Value("s.ratio.bare")
	studytest.Near(t, "ratio", got.X, want.X, 1e-12)
	studytest.Near(t, "u", got.U, want.U, 1e-9)
}

func TestAcceptanceStation(t *testing.T) {
	r := studytest.RunPath(t, studytest.Shared(t, "acceptance/station/recipe.yaml"))
	where := []string{"date", "2016-05-17", "pairing", "poly_3_1"}
	studytest.Near(t, "days", r.Value("soiling.days").X, 6, 0)
	studytest.Near(t, "ratio", r.Number("soiling.daily", "soiling_ratio", where...), 0.970267, 0.005)
	studytest.Near(t, "u", cellU(r, "soiling.daily", "soiling_ratio", where...), 0.002, 0.0012)
}
