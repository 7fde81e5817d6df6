package draft_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pvreport/cmd/pvreport/internal/draft"
	"pvreport/internal/studytest"
)

// sun is a triangle from 06:00 to 18:00 with a peak of 1, so that a day of hourly readings sums to 6.
func sun(hour int) float64 { return max(0, 1-math.Abs(float64(hour%24)-12)/6) }

// hourly returns a log of two days, whose cells after the time come from each hour's number.
func hourly(header string, cells func(hour int) string) string {
	var text strings.Builder
	text.WriteString(header + "\n")
	for hour := range 48 {
		stamp := time.Date(2024, 5, 13, hour, 0, 0, 0, time.UTC).Format(time.DateTime)
		fmt.Fprintf(&text, "%s,%s\n", stamp, cells(hour))
	}
	return text.String()
}

// scaled returns the cells that follow the sun up to these peaks.
func scaled(peaks ...float64) func(int) string {
	return func(hour int) string {
		var cells []string
		for _, peak := range peaks {
			cells = append(cells, fmt.Sprint(peak*sun(hour)))
		}
		return strings.Join(cells, ",")
	}
}

// meter returns the reading of a meter of 3 kW at the end of an hour, which is reset after so many hours.
func meter(period int) func(int) string {
	return func(hour int) string {
		total := 0.0
		for before := hour - hour%period; before <= hour; before++ {
			total += 3 * sun(before)
		}
		return fmt.Sprint(total)
	}
}

func TestTheOwnersAnswer(t *testing.T) {
	const light, energy = "sunlight.horizontal_irradiation", "plant.energy"
	for _, c := range []struct {
		header string
		cells  func(int) string
		value  string
		want   float64 // in two days
	}{
		{"time,Radiación global", scaled(900), light, 10.8},
		{"time,Globalstrahlung [J/cm2]", scaled(324), light, 10.8},
		{"time,Rayonnement (kW/m²)", scaled(0.9), light, 10.8},
		{"time,IRRADIATION", scaled(0.9), light, 10.8},
		{"time,Clearsky GHI,GHI max,Sun elevation,GHI", scaled(1000, 990, 60, 900), light, 10.8},
		{"time,Radiação (kJ/m²)", scaled(3240), light, 10.8},
		{"time,Verbrauch (W),PV-Leistung (W)", scaled(500, 3000), energy, 36},
		{"time,Puissance DC (kW),Puissance AC (kW)", scaled(3.2, 3), energy, 36},
		{"time,Energía generada (Wh),Energía exportada (Wh)", scaled(3000, 1000), energy, 36},
		{"time,Energía generada (Wh),Energía vertida (Wh),Energía otra (Wh)", scaled(3000, 1000, 500), energy, 36},
		{"time,Solar Rad.,Solar Energy", scaled(900, 77), light, 10.8},
		{"time,GLO", scaled(324), light, 10.8},
		{"time,Meter power (kW)", scaled(-3), energy, 36},
		{"time,P L1 (W),P L2 (W),P L3 (W)", scaled(1000, 1000, 1000), energy, 36},
		{"time,Inv1 power (kW),Inv2 power (kW)", scaled(3, 1), energy + ".2", 12},
		{"time,power_east_kw,power_west_kw", scaled(3, 1), "plant.total_energy", 48},
		{"time,EacTotal(kWh)", meter(1000), energy, 36},
		{"time,EacToday(kWh)", meter(24), energy, 36},
	} {
		t.Run(c.header, func(t *testing.T) {
			recipe, results := build(t, studytest.Files{"log.csv": hourly(c.header, c.cells)})
			studytest.Near(t, c.value, results.Value(c.value).Live().X, c.want, 1e-9)
			if strings.Contains(recipe, "unsure") {
				t.Errorf("a unit that the file gives is doubted:\n%s", recipe)
			}
		})
	}
}

func TestColumnsThatOnlyLookRight(t *testing.T) {
	header := "time,GHI,Precipitation,SolarTime_hr,Power,Temperature"
	recipe, _ := build(t, studytest.Files{"log.csv": hourly(header, func(hour int) string {
		return fmt.Sprintf("%g,%g,%d,%d,%d", 900*sun(hour), 2+sun(hour), hour%24, 400+hour%7, 60+hour%9)
	})})
	for _, wrong := range []string{" rain:", " energy:", " power:", "module_temperature:", "unit: degC"} {
		if strings.Contains(recipe, wrong) {
			t.Errorf("the draft has %q:\n%s", wrong, recipe)
		}
	}
}

func TestAnOpenUnitIsSaidUntilItIsAnswered(t *testing.T) {
	files := studytest.Files{"log.csv": hourly("time,AC_POWER", scaled(1200))}
	drafted, results := buildWith(t, draft.Answers{}, files)
	said := results.Statements("plant")
	if !strings.Contains(said, "rests on a guess") || drafted.Questions[0].Prefix != "AC_POWER=power:" {
		t.Errorf("the guess is not said, or not asked about: %s %v", said, drafted.Questions)
	}
	var byRating, byColumn draft.Answers
	studytest.Must(t, byRating.SetRating("1.5 MW"))
	studytest.Must(t, byColumn.AddColumn("AC_POWER=power:kW"))
	for _, answers := range []draft.Answers{byRating, byColumn} {
		_, results := buildWith(t, answers, files)
		studytest.Near(t, "energy", results.Value("plant.energy").Live().X, 14400, 1e-6)
		if said := results.Statements("plant"); strings.Contains(said, "guess") {
			t.Errorf("it is still a guess: %s", said)
		}
	}
}

func TestOutputIsJoinedToTheWeather(t *testing.T) {
	_, results := buildWith(t, draft.Answers{Rating: 4000}, studytest.Files{
		"inverter.csv": hourly("time,Pac (W)", scaled(3000)), "station.csv": hourly("time,POA", scaled(1000)),
	})
	studytest.Near(t, "ratio", results.Value("plant.performance_ratio").Live().X, 0.75, 1e-9)
}

func TestFilesThatDifferInTheirUnit(t *testing.T) {
	_, results := build(t, studytest.Files{
		"a.csv": hourly("time,AC Power (kW)", scaled(3)), "b.csv": hourly("time,AC Power (W)", scaled(1000)),
	})
	studytest.Near(t, "b", results.Value("plant.energy.b").Live().X, 12, 1e-9)
}

func TestPartsOfOneLogAmongOtherFiles(t *testing.T) {
	lines := strings.SplitAfter(hourly("time,Pac (W)", scaled(3000)), "\n")
	_, results := build(t, studytest.Files{
		"m1.csv": strings.Join(lines[:13], ""), "m2.csv": lines[0] + strings.Join(lines[13:], ""), "m99.csv": lines[0],
	})
	studytest.Near(t, "energy", results.Value("plant.energy").Live().X, 36, 1e-9)
}

func TestTwoYearsAddTheTrend(t *testing.T) {
	text := "Date,Yield (kWh),Irradiation (kWh/m2)\n"
	for day := range 3 * 365 {
		light := 4 + 2*math.Sin(float64(day)/58.1) + math.Sin(float64(day*day))
		index := (1 - 0.01*float64(day)/365) * (1 + 0.002*math.Sin(float64(7*day*day)))
		text += fmt.Sprintf("%s,%.3f,%.4f\n", time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly),
			4*light*index, light)
	}
	_, results := build(t, studytest.Files{"days.csv": text})
	studytest.Near(t, "rate", results.Value("trend.rate").Live().X, -1, 0.05)
}

func TestTheZoneIsFittedToTheSun(t *testing.T) {
	var answers draft.Answers
	studytest.Must(t, answers.SetSite("40,-105"))
	drafted, _ := buildWith(t, answers, studytest.Files{"log.csv": hourly("time,GHI", scaled(900))})
	if !strings.Contains(drafted.Recipe, `timezone: "-07:00"  # CHECK`) {
		t.Errorf("noon at 105° W is in the zone -07:00:\n%s", drafted.Recipe)
	}
}
