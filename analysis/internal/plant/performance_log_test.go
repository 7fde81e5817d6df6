package plant_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pvreport/internal/studytest"
)

// steady returns two simulated days with a performance ratio of 0.8 for 1 kW, and more cells that never change.
func steady(header, cells string) studytest.Files {
	return hourly(2, "power,"+header, func(_, _ int, poa float64) string {
		return fmt.Sprintf("%g,%g%s", 0.8*max(poa, 0), poa, cells)
	})
}

func TestTheFindingOfALoneSystem(t *testing.T) {
	r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW"),
		hourly(3, "power,poa", func(day, hour int, poa float64) string {
			if day == 2 && hour == 3 {
				return "0,"
			}
			return fmt.Sprintf("%g,%g", 0.8*max(poa, 0), poa)
		}))
	finding := concluded(t, r, "a.yield", "estimated")
	restsOn(t, finding, "2021-06-01 to 2021-06-03, 71 of 72")
	if finding.Quantity != "final_yield" {
		t.Errorf("it is about %s", finding.Quantity)
	}
	says(t, r, "The system gave {{ a.energy }} in 3 days")
	if filters := r.Analysis("a").Lineage.Filters; len(filters) != 1 || filters[0].Dropped != 1 {
		t.Errorf("the filters are %v", filters)
	}
	near(t, "irradiation, without the offset at night", r.Value("a.irradiation").X, 6, 1e-12)

	const month = "datasets: {d: {rows: [{year: 2020, month: 2, energy: 29}]}}\n"
	r = studytest.Run(t, month+analysis("performance", "data: d, rated_power: 1 kW"))
	restsOn(t, r.Finding("a.yield"), "2020-02-01 to 2020-02-29, 1 of 1")
}

// At 500 W/m² an NOCT of 44 °C puts the cells 15 K above the air. With D = 1 + γ(T − T_ref) and PR' = 0.8/D,
// an error dT gives 0.8·|γ|·dT/D², an error dγ gives 0.8·(T − T_ref)·dγ/D², and dT = (5/8)·dNOCT.
func TestUncertaintyOfTheCorrectedRatios(t *testing.T) {
	const keys = "data: d, rated_power: 1 kW, gamma: -0.4 ± 0.02, noct: 44 ± 2, reference_temperature: 55"
	r := studytest.Run(t, logged+analysis("performance", keys), steady("poa,air_temperature", ",30"))
	stc := r.Value("a.performance_ratio_stc")
	near(t, "at 25 °C", stc.X, 0.8/0.92, 1e-12)
	near(t, "its u", stc.U, 0.8/(0.92*0.92)*math.Hypot(0.004*1.25, 20*0.0002), 1e-9)
	near(t, "at 55 °C", r.Value("a.performance_ratio_weather").X, 0.8/1.04, 1e-12)
}

func TestATemperatureMayBeMissingInTheDark(t *testing.T) {
	r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW, gamma: -0.4"),
		hourly(2, "power,poa,cell_temperature", func(_, hour int, poa float64) string {
			switch {
			case poa < 0:
				return "-10,0,"
			case hour == 10:
				return "900,500,"
			}
			return "400,500,25"
		}))
	near(t, "with the nights, but not the hour at ten", r.Value("a.performance_ratio_stc").X, 1000.0/1500, 1e-12)
}

// A thermometer's offset moves each month and the mean alike, and so leaves the weather-corrected ratio alone.
func TestTheMeanTemperatureKeepsItsSharedError(t *testing.T) {
	const recipe = `
uncertainty: {instruments: {thermometer: 2 K}}
datasets:
  d:
    columns: {cell_temperature: {unit: degC, instrument: thermometer}}
    rows:
      - {year: 2021, month: 1, energy: 80, irradiation: 100, cell_temperature: 20}
      - {year: 2021, month: 2, energy: 150, irradiation: 200, cell_temperature: 50}
`
	r := studytest.Run(t, recipe+analysis("performance", "data: d, rated_power: 1 kW, gamma: -0.4"))
	january := estimateOf(r, "a.monthly", "performance_ratio_weather", "month", "2021-01")
	near(t, "January at the mean of 40 °C", january.X, 0.8/1.08, 1e-12)
	near(t, "its u", january.U, 0, 1e-12)
	near(t, "u at 25 °C", r.Value("a.performance_ratio_stc").U, 230.0/300*0.008/(0.94*0.94), 1e-9)
}

func TestWhenHorizontalIrradianceIsTransposed(t *testing.T) {
	const place = "latitude: -30, longitude: 0, timezone: UTC, "
	for _, c := range []struct {
		site, keys string
		standsIn   bool
	}{
		{"tilt: 0", "", false},
		{place + "tilt: 1, azimuth: 0", "", false},
		{"tilt: 30, azimuth: 0", "", true},
		{place + "tilt: 30", "", true},
		{place + "tilt: 30, azimuth: 0", ", orientation: east-west", true},
		{place + "tilt: 30, azimuth: 0", ", keep: hour(time) % 2 == 0", true},
	} {
		recipe := logged + "site: {" + c.site + "}\n" + analysis("performance", "data: d, rated_power: 1 kW"+c.keys)
		warned(t, studytest.Run(t, recipe, steady("ghi", "")), "stands in", c.standsIn)
	}
}

func TestSystemsInOnePlaneShareTheErrorOfTransposing(t *testing.T) {
	const site = "site: {latitude: -30, longitude: 0, timezone: UTC, tilt: 30, azimuth: 0}\n"
	r := studytest.Run(t, logged+site+analysis("performance", `data: d, rated_power: 1 kW, systems: {
		a: {columns: {power: power}}, b: {columns: {power: power}}, c: {azimuth: 10, columns: {power: power}}}`),
		steady("ghi", ""))
	ratioOfA := r.Value("a.performance_ratio.a").X
	ratioOfC := r.Value("a.performance_ratio.c").X
	where := []string{"indicator", "Performance ratio", "first", "a", "second"}
	near(t, "u in one plane", estimateOf(r, "a.comparison", "difference", append(where, "b")...).U, 0, 1e-12)
	apart := estimateOf(r, "a.comparison", "difference", append(where, "c", "differ_in", "orientation, 0° and 10°")...)
	near(t, "u in two planes", apart.U, 0.03*math.Hypot(ratioOfA, ratioOfC), 1e-5)
}

func TestTheLimitsOfAPlausibleMonth(t *testing.T) {
	june := func(cells string) string {
		return "datasets: {d: {rows: [{year: 2021, month: 6, " + cells + "}]}}\n" +
			analysis("performance", "data: d, rated_power: 1 kW")
	}
	for cells, warning := range map[string]string{
		"energy: 109, irradiation: 100":                 "",
		"energy: 111, irradiation: 100":                 "a performance ratio of 1.11;",
		"energy: 31, irradiation: 100":                  "",
		"energy: 29, irradiation: 100":                  "a performance ratio of 0.29;",
		"energy: 719":                                   "has no irradiance",
		"energy: 300, irradiation: 419":                 "",
		"energy: 101, irradiation: 125, dc_energy: 100": "",
		"energy: 103, irradiation: 125, dc_energy: 100": "more AC than DC",
	} {
		got := studytest.Run(t, june(cells)).Warnings("a")
		if (got == "") != (warning == "") || !strings.Contains(got, warning) {
			t.Errorf("%s gives the warnings %q, want %q", cells, got, warning)
		}
	}
	studytest.Refused(t, "times the rating", june("energy: 721"))
	studytest.Refused(t, "more than the sun gives", june("energy: 300, irradiation: 421"))
}

func TestADayWithOutputAndNoLight(t *testing.T) {
	for energy, want := range map[string]bool{"0.07": false, "0.09": true} {
		r := studytest.Run(t, ofDailyTotals, everyDay(3, "energy,irradiation", func(day time.Time) []string {
			if day.Day() == 2 {
				return []string{energy + ",0"}
			}
			return []string{"4,5"}
		}))
		warned(t, r, "(output with no light), of 2021-01-02", want)
	}
}

func TestDaysThatLackReadingsAreCounted(t *testing.T) {
	r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW"),
		hourly(9, "power,poa", func(day, hour int, poa float64) string {
			if hour < map[int]int{1: 2, 2: 3, 3: 23, 4: 24}[day] { // two nights lose nothing, and two days all
				return ",0"
			}
			return fmt.Sprintf("%g,%g", 0.8*max(poa, 0), poa)
		}))
	warned(t, r, "for 22 % of the daylight", true)
	near(t, "coverage", r.Number("a.summary", "coverage"), 700.0/9, 1e-9)

	r = studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW"), steady("poa", ""))
	warned(t, r, "of the daylight", false)
}

func TestAvailabilityNeedsAReadingEveryTwoHours(t *testing.T) {
	for step, want := range map[int]bool{2: true, 3: false} {
		keys := fmt.Sprintf("data: d, rated_power: 1 kW, keep: hour(time) %% %d == 0", step)
		r := studytest.Run(t, logged+analysis("performance", keys), steady("poa", ""))
		if got := r.Table("a.summary").Column("availability") != nil; got != want {
			t.Errorf("with a step of %d h there is an availability: %t", step, got)
		}
	}
}

func TestDailyTotalsMayBeThreeDaysApart(t *testing.T) {
	every := func(step int) studytest.Files {
		return everyDay(13, "energy", func(day time.Time) []string {
			if day.Day()%step != 1 {
				return nil
			}
			return []string{"4"}
		})
	}
	r := studytest.Run(t, ofDailyTotals, every(3))
	near(t, "final yield", r.Value("a.final_yield").X, 4, 1e-12)
	if line := figureOf(t, r, "a.final_yield").Series[0]; len(line.Y) != 9 || !math.IsNaN(line.Y[1]) {
		t.Errorf("the line %v does not break at each gap", line.Y)
	}
	studytest.Refused(t, "too far apart", ofDailyTotals, every(4))
}
