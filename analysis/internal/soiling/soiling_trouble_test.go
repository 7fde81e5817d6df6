package soiling_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// dustyPair runs a simulated pair of 60 days, with 0.05 % of noise, whose ratio is a function of the day.
// Heavy rain falls before days 20 and 40. A ratio of NaN leaves the soiled side blank.
func dustyPair(t *testing.T, keys string, ratio func(day int) float64) studytest.Results {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	log := "time,a,b,rain\n"
	for day := range 60 {
		date := january + civil.Date(day)
		if day == 20 || day == 40 {
			log += fmt.Sprintf("%sT05:00:00Z,,,10\n", date)
		}
		for minute := range 6 {
			light := 7 + random.Float64()
			soiled := light * ratio(day) * (1 + 0.0005*random.NormFloat64())
			log += fmt.Sprintf("%sT12:%d0:00Z,%.5f,%.5f,0\n", date, minute, light, soiled)
		}
	}
	return simulatedPair{log: log}.analyse(t, keys)
}

// sawtooth loses 0.2 % a day, and 1.9 % on average.
func sawtooth(day int) float64 { return 1 - 0.002*float64(day%20) }

func expectCaveats(t *testing.T, r studytest.Results, want ...string) {
	t.Helper()
	got := table.Collect(r.Finding("s.loss").Caveats, func(c result.Caveat) string { return c.Code })
	if !slices.Equal(got, want) {
		t.Errorf("the caveats are %q, want %q", got, want)
	}
}

func TestASoundPairHasNoCaveat(t *testing.T) {
	r := dustyPair(t, "", sawtooth)
	studytest.Near(t, "loss", r.Value("s.loss.p").X, 1.9, 0.05)
	expectCaveats(t, r)
}

func TestADirtyFirstDayIsNoReference(t *testing.T) {
	dirty := func(day int) float64 { return sawtooth(day) - 0.03*float64(max(1-day/20, 0)) }
	r := dustyPair(t, "", dirty)
	studytest.Near(t, "loss", r.Value("s.loss.p").X, 2.9, 0.05)
	expectCaveats(t, r, "reference-moved")
	warned(t, dustyPair(t, ", reference_day: 2020-01-01", dirty), "that day is the better reference")
}

func TestADriftIsStatedOrTakenOut(t *testing.T) {
	drifting := func(day int) float64 { return sawtooth(day) * (1 - 0.06*float64(day)/365.25) }
	r := dustyPair(t, "", drifting)
	expectCaveats(t, r, "drift")
	studytest.Near(t, "loss, within its interval", r.Value("s.loss.p").X, 1.9, 2*r.Value("s.loss.p").U)
	studytest.Near(t, "stated", dustyPair(t, ", drift: -6 ± 1", drifting).Value("s.loss.p").X, 1.9, 0.05)
	r = dustyPair(t, ", rebaseline: true", drifting)
	studytest.Near(t, "a day between cleanings", r.Number("s.daily", "soiling_ratio", "date", "2020-01-31"), 0.98,
		0.002)
}

func TestWithNoCleaningTheFindingSaysWhatItAssumes(t *testing.T) {
	expectCaveats(t, dustyPair(t, ", to: 2020-01-19", sawtooth), "drift-assumed")
}

func TestABadDayIsNamedAndLeftOut(t *testing.T) {
	r := dustyPair(t, "", func(day int) float64 {
		if day == 30 {
			return 0.8
		}
		return sawtooth(day)
	})
	studytest.Near(t, "loss", r.Value("s.loss.p").X, (60*1.9-2)/59, 0.05)
	expectText(t, cellText(r, "s.disturbances", "cause", "date", "2020-01-31"), "bad day")
	expectCaveats(t, r, "bad-days")
}

func TestTheDaysAroundACleaningAreNotBad(t *testing.T) {
	// Each rain is followed by a storm of dust, so its day stands far above all its neighbours.
	r := dustyPair(t, "", func(day int) float64 {
		if day%20 == 0 {
			return 1
		}
		return sawtooth(day) - 0.04
	})
	studytest.Near(t, "the rainy day", r.Number("s.daily", "bad", "date", "2020-01-21"), 0, 0)
}

func TestSteppedSweepsAreCountedAndNamed(t *testing.T) {
	log := "time,module,pmax,flag\n"
	for day := range 10 {
		log += fmt.Sprintf("%[1]s,a,200,\n%[1]s,b,%d,%s\n", january+civil.Date(day), 200-day,
			[]string{"", "stepped"}[day/7])
	}
	r := studytest.Run(t, `
datasets: {d: {path: d.csv, time: time}}
analyses: {s: {kind: soiling, data: d, clean: a, soiled: b}}`, studytest.Files{"d.csv": log})
	studytest.Near(t, "loss", r.Value("s.loss.station").X, 2.25, 1e-9)
	warned(t, r, "30 % on the soiled side and 0 % on the clean side are stepped")
}

func TestNoiseIsNotTakenForDustOnTheCleanSide(t *testing.T) {
	for seed := range uint64(10) {
		r := trouble{noDust: true, sparse: true}.simulate(rand.New(rand.NewPCG(seed, 1))).analyse(t, "")
		studytest.Near(t, "rate", r.Value("s.rate.p").X, 0, 0.005)
		if strings.Contains(r.Warnings("s"), "gathers dust") {
			t.Errorf("the warnings are %q", r.Warnings("s"))
		}
	}
}

func TestSensorsThatAreSwappedMidwayAreNamed(t *testing.T) {
	r := dustyPair(t, "", func(day int) float64 {
		if day >= 40 {
			return 1 / sawtooth(day)
		}
		return sawtooth(day)
	})
	warned(t, r, "may have been swapped")
}

func TestExclusionsOnOneSideAreNamed(t *testing.T) {
	r := dustyPair(t, "", func(day int) float64 {
		if day%20 > 15 {
			return math.NaN()
		}
		return sawtooth(day)
	})
	warned(t, r, "20 % of the soiled and 0 % of the clean")
}
