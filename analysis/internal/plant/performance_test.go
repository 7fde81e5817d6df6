package plant_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/studytest"
)

// hourly returns a simulated log of June days. Each has four hours at 500 W/m², and the rest is night.
func hourly(days int, header string, row func(day, hour int, poa float64) string) studytest.Files {
	text := "stamp," + header + "\n"
	for day := 1; day <= days; day++ {
		for hour := range 24 {
			poa := -2.0
			if 10 <= hour && hour < 14 {
				poa = 500
			}
			if cells := row(day, hour, poa); cells != "" {
				text += fmt.Sprintf("2021-06-%02d %02d:30:00,%s\n", day, hour, cells)
			}
		}
	}
	return studytest.Files{"log.csv": text}
}

const logged = "datasets: {d: {path: log.csv, time: stamp}}\n"

func TestYieldsFromIntervals(t *testing.T) {
	for name, sleeps := range map[string]bool{"day and night": false, "a logger that sleeps": true} {
		r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 2 kW ± 1 %, area: 10"),
			hourly(3, "power,dc_power,poa", func(_, _ int, poa float64) string {
				if sleeps && poa < 0 {
					return ""
				}
				return fmt.Sprintf("%g,%g,%g", 1.6*max(poa, 0), 1.8*max(poa, 0), poa)
			}))
		for value, want := range map[string]float64{
			"energy": 9.6, "reference_yield": 2, "array_yield": 1.8, "final_yield": 1.6, "capture_loss": 0.2,
			"system_loss":       0.2,
			"performance_ratio": 0.8, "capacity_utilisation": 1.6 / 24, "efficiency": 16, "availability": 100,
		} {
			studytest.Near(t, name+": "+value, r.Value("a."+value).X, want, 1e-9)
		}
		studytest.Near(t, "u of PR", r.Value("a.performance_ratio").U, 0.008, 1e-9)
		studytest.Near(t, "a day's energy", r.Number("a.daily", "energy", "date", "2021-06-02"), 3.2, 1e-9)
		studytest.Near(t, "coverage of June", r.Number("a.monthly", "coverage"), 10, 1e-9)
	}
}

func TestCorrectedRatioHasTheRightSign(t *testing.T) {
	r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW, gamma: -0.4"),
		hourly(2, "power,poa,module_temperature", func(day, _ int, poa float64) string {
			temperature := []float64{55, 5}[day-1]
			return fmt.Sprintf("%g,%g,%g", 0.9*max(poa, 0)*(1-0.004*(temperature-25)), poa, temperature)
		}))
	for date, want := range map[string][2]float64{
		"2021-06-01": {0.792, 0.792 / 0.9}, "2021-06-02": {0.972, 0.972 / 1.1},
	} {
		studytest.Near(t, "PR", r.Number("a.daily", "performance_ratio", "date", date), want[0], 1e-9)
		studytest.Near(t, "at 25 °C", r.Number("a.daily", "performance_ratio_stc", "date", date), 0.9, 1e-9)
		studytest.Near(t, "at the mean of 30 °C", r.Number("a.daily", "performance_ratio_weather", "date", date),
			want[1], 1e-9)
	}
}

func TestMissingIsNotZero(t *testing.T) {
	r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW"),
		hourly(2, "power,poa", func(day, hour int, poa float64) string {
			switch {
			case day == 1 && hour == 10:
				return "400,"
			case day == 1 && hour == 11:
				return ",500"
			case day == 2 && hour == 12:
				return "0,500"
			}
			return fmt.Sprintf("%g,%g", 0.8*max(poa, 0), poa)
		}))
	studytest.Near(t, "energy", r.Value("a.energy").X, 2.4, 1e-9)
	studytest.Near(t, "PR", r.Value("a.performance_ratio").X, 0.8*5/6, 1e-9)
	studytest.Near(t, "availability", r.Value("a.availability").X, 500.0/6, 1e-9)
}

func TestMonthlyTotals(t *testing.T) {
	const rows = "rows: [{year: 2020, month: 2, energy: 29, irradiation: %g}, {year: 2020, month: 3, energy: 124, " +
		"irradiation: %g}]"
	for _, dataset := range []string{
		fmt.Sprintf(rows, 58.0, 155.0), fmt.Sprintf(rows, 2.0, 5.0) + ", columns: {irradiation: {unit: kWh/m2/day}}",
	} {
		r := studytest.Run(t, "datasets: {d: {"+dataset+"}}\n"+analysis("performance", "data: d, rated_power: 1 kW"))
		studytest.Near(t, "weighted", r.Value("a.performance_ratio").X, 153.0/213, 1e-9)
		studytest.Near(t, "mean of months", r.Value("a.performance_ratio_of_months").X, 0.65, 1e-9)
		studytest.Near(t, "final yield", r.Value("a.final_yield").X, 153.0/60, 1e-9)
	}
	r := studytest.Run(t,
		"datasets: {d: {time: day, rows: [{day: 2020-02-29, energy: 29}, {day: 2020-03-31, energy: 31}]}}\n"+
			analysis("performance", "data: d, rated_power: 1 kW"))
	studytest.Near(t, "dated at the months' ends", r.Value("a.final_yield").X, 1, 1e-9)
	warned(t, r, "no irradiance", true)
}

func TestHorizontalIrradiance(t *testing.T) {
	files := hourly(2, "power,ghi",
		func(_, _ int, ghi float64) string { return fmt.Sprintf("%g,%g", max(ghi, 0), ghi) })
	plain := logged + analysis("performance", "data: d, rated_power: 1.5 kW")
	warned(t, studytest.Run(t, plain, files), "stands in", true)
	r := studytest.Run(t, plain+"site: {latitude: -30, longitude: 0, timezone: UTC, tilt: 30, azimuth: 0}", files)
	warned(t, r, "stands in", false)
	yield := r.Value("a.reference_yield")
	studytest.Near(t, "reference yield", yield.X, 2.862, 0.01) // from a separate script of the published equations
	studytest.Near(t, "u", yield.U, 0.03*yield.X, 1e-9)
}

func TestSystemsArePairedSoTheSensorCancels(t *testing.T) {
	r := studytest.Run(t, `
uncertainty: {instruments: {pyranometer: 5 %}}
datasets: {d: {path: log.csv, time: stamp, columns: {poa: {instrument: pyranometer}}}}
`+analysis("performance", "data: d, rated_power: 1 kW, systems: {steep: {tilt: 30, columns: {power: p1}}, flat: "+
		"{tilt: 10, columns: {power: p2}}}"),
		hourly(4, "p1,p2,poa", func(day, _ int, poa float64) string {
			return fmt.Sprintf("%g,%g,%g", max(poa, 0)*0.8, max(poa, 0)*[]float64{0.77, 0.79}[day%2], poa)
		}))
	studytest.Near(t, "u of PR", r.Value("a.performance_ratio.steep").U, 0.04, 1e-9)
	c, row := r.Cell("a.comparison", "difference", "indicator", "Performance ratio", "differ_in", "tilt, 30° and 10°")
	studytest.Near(t, "difference", c.Numbers[row], 0.02, 1e-9)
	studytest.Near(t, "its u", c.Estimates[row].U, math.Hypot(0.01/math.Sqrt(3), 0.001), 1e-9)
}

func TestPerformanceFaults(t *testing.T) {
	for want, rows := range map[string]string{
		"more than one row for 2020-01": "{year: 2020, month: 1, energy: 1}, {year: 2020, month: 1, energy: 2}",
		"are not a month":               "{year: 2020, month: 13, energy: 1}",
		"has no times":                  "{energy: 1}",
		"neither a column power":        "{year: 2020, month: 1, output: 1}",
		"never above zero":              "{year: 2020, month: 1, energy: 120, irradiation: 0}",
		"times the rating":              "{year: 2020, month: 1, energy: 120000}",
		"more than the sun gives":       "{year: 2020, month: 1, energy: 120, irradiation: 150000}",
	} {
		studytest.Refused(t, want,
			"datasets: {d: {rows: ["+rows+"]}}\n"+analysis("performance", "data: d, rated_power: 1 kW"))
	}
	studytest.Refused(t, "too far apart",
		"datasets: {d: {time: week, rows: [{week: 2020-01-06, energy: 20}, {week: 2020-01-13, energy: 21}]}}\n"+
			analysis("performance", "data: d, rated_power: 1 kW"))
	const one = "datasets: {d: {rows: [{system: east, year: 2020, month: 1, energy: 100, irradiation: 150}]}}\n"
	studytest.Refused(t, "no rows of system",
		one+analysis("performance", "data: d, systems: {eats: {rated_power: 1 kW}}"))
	studytest.Refused(t, "lacks one", one+analysis("performance", "data: d, rated_power: 1 kW, gamma: -0.4"))
	studytest.Refused(t, "no row of", one+analysis("performance", "data: d, rated_power: 1 kW, keep: energy < 0"))
}

func TestAMissingMonthAndADeadSensor(t *testing.T) {
	text := "year,month,energy,irradiation\n"
	for i := range 36 {
		if i != 17 {
			text += fmt.Sprintf("%d,%d,100,%d\n", 2021+i/12, 1+i%12, 125*min(i, 1))
		}
	}
	r := studytest.Run(t, `
datasets: {d: d.csv}
analyses:
  a: {kind: performance, data: d, rated_power: 1 kW}
  money: {kind: economics, data: a.yearly, years: 5, investment: 1 EUR, discount_rate: 0, feed_in_tariff: 1}`,
		studytest.Files{"d.csv": text})
	studytest.Near(t, "spread of the whole years", r.Number("a.variability", "sd", "indicator", "Energy (kWh)"),
		0, 1e-9)
	warned(t, r, "(output with no light), of 2021-01", true)
	if warnings := r.Warnings("money"); !strings.Contains(warnings, "92 %") {
		t.Errorf("the short year gives the warnings %q", warnings)
	}
}

func TestADeadDCMeterAndThermometer(t *testing.T) {
	files := hourly(2, "power,dc_power,poa,cell_temperature",
		func(_, _ int, poa float64) string { return fmt.Sprintf("%g,0,%g,", 0.8*max(poa, 0), poa) })
	warned(t, studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW"), files),
		"more AC than DC", true)
	studytest.Refused(t, "lacks one", logged+analysis("performance", "data: d, rated_power: 1 kW, gamma: -0.4"), files)
}

func TestARowThatKeepDropsIsNotBridged(t *testing.T) {
	files := hourly(2, "energy,power,poa", func(_, _ int, poa float64) string {
		return fmt.Sprintf("%g,%g,%g", 0.8*max(poa, 0)/1000, 0.8*max(poa, 0), poa)
	})
	for _, columns := range []string{"", ", columns: {power: power}"} {
		r := studytest.Run(t,
			logged+analysis("performance", "data: d, rated_power: 1 kW, keep: hour(time) != 11"+columns), files)
		studytest.Near(t, "energy of six hours", r.Value("a.energy").X, 2.4, 1e-9)
		studytest.Near(t, "PR", r.Value("a.performance_ratio").X, 0.8, 1e-9)
	}
}

func TestANamedColumnDisplacesItsAlternatives(t *testing.T) {
	r := studytest.Run(t, logged+analysis("performance", `data: d, rated_power: 1 kW, gamma: -0.4, keep: energy >= 0,
  systems: {east: {columns: {power: p1, module_temperature: t1}}, west: {columns: {power: p2}}}`),
		hourly(2, "energy,p1,p2,poa,cell_temperature,t1", func(_, _ int, poa float64) string {
			g := max(poa, 0)
			return fmt.Sprintf("%g,%g,%g,%g,25,50", 1.5*g/1000, 0.9*g, 0.6*g, poa)
		}))
	studytest.Near(t, "east", r.Value("a.performance_ratio.east").X, 0.9, 1e-9)
	studytest.Near(t, "west", r.Value("a.performance_ratio.west").X, 0.6, 1e-9)
	studytest.Near(t, "east, from 50 °C", r.Value("a.performance_ratio_stc.east").X, 1, 1e-9)
}

func TestSystemsWithDifferentStepsAreCompared(t *testing.T) {
	text := "stamp,system,power\n"
	for i := range 3 * 48 {
		stamp := fmt.Sprintf("2021-06-%02d %02d:%02d:00", 1+i/48, i%48/2, 30*(i%2))
		text += stamp + ",fast,200\n"
		if i%2 == 0 {
			text += stamp + ",slow,150\n"
		}
	}
	r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW"),
		studytest.Files{"log.csv": text})
	studytest.Near(t, "pairs", r.Number("a.comparison", "pairs"), 3, 0)
	studytest.Near(t, "50 W for 24 h", r.Number("a.comparison", "difference"), 1.2, 1e-9)
}

func TestALoggersErrorCodesAreLeftOut(t *testing.T) {
	r := studytest.Run(t, logged+analysis("performance", "data: d, rated_power: 1 kW, gamma: -0.4"),
		hourly(2, "power,poa,cell_temperature", func(day, hour int, poa float64) string {
			switch {
			case day == 1 && hour == 10:
				return "-1e300,500,50"
			case day == 1 && hour == 11:
				return "360,500,-999"
			}
			return fmt.Sprintf("%g,%g,50", 0.72*max(poa, 0), poa)
		}))
	studytest.Near(t, "energy of seven hours", r.Value("a.energy").X, 7*0.36, 1e-9)
	studytest.Near(t, "PR at 25 °C", r.Value("a.performance_ratio_stc").X, 0.72/0.9, 1e-9)
	warned(t, r, "log.csv:12", true)
	warned(t, r, "log.csv:13", true)
}
