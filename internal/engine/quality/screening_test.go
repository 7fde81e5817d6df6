package quality_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

// june is twenty simulated days from 1 June 2020, with a row at half past each hour.
func june() *simplant.Log {
	design := simplant.Design{
		First: civil.NewDate(2020, 6, 1), Days: 20, Step: 3600, Latitude: 40, Azimuth: 180, Cloud: 0.4,
	}
	return design.Simulate(rand.New(rand.NewPCG(1, 1)))
}

func run(t *testing.T, options, more, text string) studytest.Results {
	t.Helper()
	return studytest.Run(t, "datasets: {d: {path: a.csv"+options+"}}\n"+
		"analyses: {p: {kind: performance, data: d, rated_power: 5 kW}}\n"+more, file(text))
}

func expect(t *testing.T, text, want string) {
	t.Helper()
	if !strings.Contains(text, want) {
		t.Errorf("%q is not in %q", want, text)
	}
}

func TestFlaggedReadingsAreLeftOutCountedAndWeighed(t *testing.T) {
	log := june()
	total := floats.Sum(log.Power) / 1000
	lost := (log.Power[36] + log.Power[37]) / 1000
	log.Power[36], log.Power[37] = -999, -999
	r := run(t, "", "", log.CSV())
	studytest.Near(t, "energy", r.Value("p.energy").X, total-lost, 1e-9)
	studytest.Near(t, "with the flagged", r.Number("quality.effects", "with_flagged", "result", "Energy"),
		total-lost-1.998, 1e-9)
	wantTable(t, r.Analysis("quality"), "left_out",
		"analysis|dataset|column|flag|readings|flag_code / p|d|power|fill value|2|fill-value")
	wantTable(t, r.Analysis("quality"), "spells", "dataset|column|series|flag|from|to|readings|flag_code / "+
		"d|power||fill value|2020-06-02T12:30:00Z|2020-06-02T13:30:00Z|2|fill-value")
	expect(t, r.Warnings("quality"), "the first is -999 W at a.csv:38")
	expect(t, r.Statements("p"), "Flagged readings were left out (fill value)")

	figure := r.Analysis("quality").Figures[0]
	names := phrase.Strings(table.Collect(figure.Series, func(s result.Series) phrase.Text { return s.Name }))
	fill := figure.Series[len(figure.Series)-1]
	noon := float64(civil.NewDate(2020, 6, 2))*civil.Day + 12*3600
	if !slices.Equal(names, []string{"Logged", "Fill value"}) || fill.Lo[0] != noon || fill.Hi[0] != noon+7200 {
		t.Errorf("the strips are %q, and the last is %+v", names, fill)
	}
	if name := figure.Y.Categories[int(fill.Y[0])].String(); name != "Power" {
		t.Errorf("the fill values lie on the strip of %s", name)
	}

	accepted := run(t, "", "screening: {accept: [{flags: fill-value, columns: power, reason: A real load}]}", log.CSV())
	studytest.Near(t, "energy if accepted", accepted.Value("p.energy").X, total-lost-1.998, 1e-9)
	studytest.Near(t, "accepted", accepted.Number("quality.flags", "accepted", "flag_code", "fill-value"), 2, 0)
	expect(t, accepted.Table("quality.flags").Notes[0].String(), "Accepted (power): A real load")
}

func TestAFillValueIsKnownInTheUnitOfTheFile(t *testing.T) {
	log := june()
	total := floats.Sum(log.Power[1:]) / 1000
	floats.Scale(0.001, log.Power)
	log.Power[0] = -999
	r := run(t, ", columns: {power: {unit: kW}}", "", log.CSV())
	studytest.Near(t, "energy", r.Value("p.energy").X, total, 1e-9)
}

func TestTheRecipeExcludesPeriods(t *testing.T) {
	log := june()
	r := run(t, "", `screening:
  exclude:
    - {from: 2020-06-03, to: 2020-06-04, reason: "Snow <b>"}
    - {from: 2020-06-10 09:00, to: 2020-06-10 12:00, columns: power, reason: Tests}
    - {columns: powr, reason: A slip}`, log.CSV())
	want := floats.Sum(log.Power) - floats.Sum(log.Power[48:96]) - floats.Sum(log.Power[9*24+9:9*24+12])
	studytest.Near(t, "energy", r.Value("p.energy").X, want/1000, 1e-9)
	expect(t, r.Table("quality.flags").Notes[0].String(), "Excluded (2020-06-03 to 2020-06-04): Snow <b>")
	wantWarnings(t, r.Analysis("quality"), "the exclusion on line 7 of the recipe meets no reading")
	studytest.Refused(t, `did you mean "data"`,
		"datasets: {data: a.csv}\nscreening: {accept: [{flags: all, data: dat}]}", file(log.CSV()))
}

func TestAFailureNamesTheFlagsThatMayHaveCausedIt(t *testing.T) {
	log := june()
	floats.Scale(10, log.POA)
	studytest.Refused(t, "480 of poa as impossible (first at a.csv:2)",
		"datasets: {d: a.csv}\nanalyses: {p: {kind: performance, data: d, rated_power: 5 kW}}",
		file(simplant.CSV("time,poa,power", log.Times, log.POA, log.Power)))
}

func TestTheKeyClockCorrectsAColumn(t *testing.T) {
	log := june()
	right := run(t, "", "", log.CSV())
	copy(log.Power[10*24:], slices.Clone(log.Power[10*24-1:]))
	expect(t, run(t, "", "", log.CSV()).Warnings("quality"),
		"From 2020-06-11 to 2020-06-20 it is stamped 1.0 h after the light")
	corrected := run(t, ", clock: [{ahead: 1 h, from: 2020-06-11, columns: power}]", "", log.CSV())
	wantWarnings(t, corrected.Analysis("quality"))
	for _, name := range []string{"p.energy", "p.performance_ratio", "p.availability"} {
		studytest.Near(t, name, corrected.Value(name).X, right.Value(name).X, 1e-9)
	}
}

func TestTheKeyClockCorrectsWholeRows(t *testing.T) {
	const site = "site: {latitude: 40, longitude: 0}"
	log := june()
	right := run(t, "", site, log.CSV())
	floats.AddConst(3600, log.Times[8*24:])
	expect(t, run(t, "", site, log.CSV()).Warnings("quality"), "follows daylight saving")
	corrected := run(t, ", clock: [{ahead: 60 min, from: 2020-06-09}]", site, log.CSV())
	wantWarnings(t, corrected.Analysis("quality"))
	if got, want := show(corrected.Table("p.daily")), show(right.Table("p.daily")); got != want {
		t.Errorf("the days are\n%s, want\n%s", got, want)
	}
	early := run(t, ", clock: [{ahead: 1 h, from: 2020-06-08 22:00}]", site, log.CSV())
	studytest.Near(t, "rows that overlap", early.Number("quality.dropped", "lines"), 1, 0)
}

func TestAMeterThatStandsStillAndCatchesUp(t *testing.T) {
	log := june()
	truth := floats.Sum(log.Power) / floats.Sum(log.POA) / 5
	meter := floats.CumSum(make([]float64, len(log.Power)), log.Power)
	for row := 5*24 + 9; row < 6*24+14; row++ {
		meter[row] = meter[row-1]
	}
	floats.AddConst(1800, log.Times)
	r := run(t, ", stamp: end, columns: {energy: {unit: Wh, cumulative: true}}", "",
		simplant.CSV("time,poa,energy", log.Times, log.POA, meter))
	studytest.Near(t, "ratio", r.Value("p.performance_ratio").X, truth, 1e-9)
	studytest.Near(t, "availability", r.Value("p.availability").X, 100, 0)
	wantWarnings(t, r.Analysis("quality"), "stands still and then catches up at a.csv:160")
}

func TestEachSystemIsScreenedApart(t *testing.T) {
	log := june()
	text := "time,poa,power,system\n"
	for _, system := range []string{"east", "west"} {
		power := slices.Clone(log.Power)
		if system == "west" {
			clear(power[48:72])
		}
		_, rows, _ := strings.Cut(simplant.CSV("", log.Times, log.POA, power), "\n")
		text += strings.ReplaceAll(rows, "\n", ","+system+"\n")
	}
	r := run(t, "", "", text)
	wantWarnings(t, r.Analysis("quality"), "That concerns west.")
	studytest.Near(t, "availability of east", r.Value("p.availability.east").X, 100, 0)
}

func TestStatedConditionsAreNotLeftOut(t *testing.T) {
	log := june()
	held := slices.Repeat([]float64{25}, len(log.Times))
	r := studytest.Run(t,
		"datasets: {d: a.csv}\nanalyses: {s: {kind: table, data: d, values: {t: mean(cell_temperature)}}}",
		file(simplant.CSV("time,cell_temperature", log.Times, held)))
	studytest.Near(t, "temperature", r.Value("s.t").X, 25, 1e-9)
	wantWarnings(t, r.Analysis("quality"), "holds still at 25 °C")
}

func TestSweepsFollowTheFlags(t *testing.T) {
	text := "time,poa,voltage,current\n"
	for hour, poa := range []string{"800", "-999", "900", "850"} {
		for point := range 40 {
			current := 8 * (1 - math.Exp(float64(point-39)/2))
			if point == 20 && hour == 2 {
				current = -999
			}
			text += fmt.Sprintf("2020-06-01 1%d:00,%s,%d,%g\n", hour, poa, point, current)
		}
	}
	r := studytest.Run(t, `
datasets: {d: a.csv}
analyses: {s: {kind: iv, data: d}}
screening: {exclude: [{from: 2020-06-01 13:00, reason: Shade}]}`, file(text))
	curves := r.Table("s.curves")
	if got := fmt.Sprint(curves.Column("poa").Whole().Numbers); got != "[800 NaN 900]" {
		t.Errorf("the irradiances are %s", got)
	}
	studytest.Near(t, "power with a point left out", curves.Column("pmax").At(2), curves.Column("pmax").At(0), 1e-6)
}

func TestALoggerThatWritesZerosHasMeteredNothing(t *testing.T) {
	log := june()
	for _, column := range [][]float64{log.POA, log.Power} {
		clear(column[5*24 : 10*24])
	}
	r := run(t, "", "", simplant.CSV("time,poa,power", log.Times, log.POA, log.Power))
	studytest.Near(t, "daylight metered", r.Value("p.daylight_metered").X, 75, 0.5)
}

func TestALoggerThatSleepsAtNightLosesNothing(t *testing.T) {
	design := simplant.Design{First: civil.NewDate(2020, 3, 1), Days: 200, Step: 1800, Latitude: 60, Azimuth: 180}
	log := design.Simulate(rand.New(rand.NewPCG(1, 1)))
	truth := floats.Sum(log.Power) / simplant.Rating / 2 / 200
	for row, power := range log.Power {
		if power == 0 {
			log.Times[row] = math.NaN()
		}
	}
	r := run(t, "", "site: {latitude: 60, longitude: 0}", log.CSV())
	studytest.Near(t, "final yield", r.Value("p.final_yield").X/truth, 1, 0.001)
}

func TestDailyIrradiationIsScreened(t *testing.T) {
	text := "time,energy,irradiation\n"
	for day := range 60 {
		light := 5 + math.Sin(float64(day*day))
		logged := map[bool]float64{true: 4.5, false: light}[day >= 40]
		if day == 3 {
			logged *= 10
		}
		text += fmt.Sprintf("%s,%g,%g\n", civil.NewDate(2020, 6, 1)+civil.Date(day), 4*light, logged)
	}
	r := run(t, "", "", text)
	studytest.Near(t, "ratio", r.Value("p.performance_ratio").X, 0.8, 1e-9)
	wantWarnings(t, r.Analysis("quality"), "(impossible reading), of 2020-06-04", "20 flagged readings (stuck sensor)")
}

// The energy is logged every 10 minutes and the light every 15, and either may be joined to the other.
func TestTotalsKeepTheirSumThroughAJoin(t *testing.T) {
	design := simplant.Design{First: civil.NewDate(2020, 6, 1), Days: 5, Step: 300, Latitude: 40, Azimuth: 180}
	log := design.Simulate(rand.New(rand.NewPCG(1, 1)))
	blocks := func(x []float64, rows int, scale float64) (sums []float64) {
		for block := range slices.Chunk(x, rows) {
			sums = append(sums, scale*floats.Sum(block))
		}
		return sums
	}
	files := studytest.Files{
		"e.csv": simplant.CSV("time,energy", blocks(log.Times, 2, 0.5), blocks(log.Power, 2, 1.0/12000)),
		"w.csv": simplant.CSV("time,poa", blocks(log.Times, 3, 1.0/3), blocks(log.POA, 3, 1.0/3)),
	}
	for join, isWhole := range map[string]bool{
		"data: w, join: {with: e, on: time, within: 5 min}":                  true,
		"data: e, join: {with: w, on: time, within: 10 min}":                 true,
		"data: e, join: {with: w, on: time, within: 3 min, unmatched: drop}": false,
	} {
		r := studytest.Run(t, "datasets: {e: e.csv, w: w.csv}\nanalyses:\n  j: {kind: table, "+join+"}\n"+
			"  p: {kind: performance, data: j, rated_power: 5 kW}", files)
		studytest.Near(t, join, r.Value("p.performance_ratio").X, floats.Sum(log.Power)/floats.Sum(log.POA)/5, 0.002)
		if isWhole {
			studytest.Near(t, join, r.Value("p.energy").X, floats.Sum(log.Power)/12000, 1e-6)
		}
	}
}
