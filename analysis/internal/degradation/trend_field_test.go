package degradation_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/simplant"
)

var fieldPlants = flag.Int("troubled", 10, "how many plants to simulate for each trouble")

const trueRate = -0.7 // %/yr

// trouble is what befalls a simulated plant, besides a daily error of 0.5 % that lingers with ρ = 0.8.
type trouble struct {
	name                       string
	years                      int
	clips                      bool
	steps                      int
	stepSize, seasons, soiling float64
	outages, partialOutages    int
	isHeldToTheGoal            bool
}

func (c trouble) simulate(random *rand.Rand) *simplant.Log {
	design := simplant.Random(random, 365*c.years+3)
	design.Step = 3600
	design.Cloud *= 0.7
	design.Latitude *= 0.8
	if c.clips {
		design.Limit = 2900 + 700*random.Float64()
	}
	health := make([]float64, design.Days)
	lingering, dust := 0.005*random.NormFloat64(), 0.0
	phase := 2 * math.Pi * random.Float64()
	for day := range health {
		years := float64(day) / 365
		lingering = 0.8*lingering + 0.003*random.NormFloat64()
		dust += c.soiling
		if random.IntN(25) == 0 {
			dust = 0
		}
		season := c.seasons * math.Sin(2*math.Pi*years+phase)
		health[day] = (1 + trueRate/100*(years-0.5)) * (1 + lingering + season - dust)
	}
	scale := func(days int, factor float64) {
		first := design.Days/10 + random.IntN(design.Days*8/10)
		for day := first; day < min(first+days, design.Days); day++ {
			health[day] *= factor
		}
	}
	for range c.steps {
		scale(design.Days, 1+c.stepSize*[]float64{-1, -1, 1}[random.IntN(3)])
	}
	for range c.outages {
		scale(1+random.IntN(40), 0)
	}
	for range c.partialOutages {
		scale(5+random.IntN(60), 0.5+0.4*random.Float64())
	}
	design.Health = func(day int) float64 { return health[day] }
	return design.Simulate(random)
}

func runPlant(t *testing.T, log *simplant.Log, more string) studytest.Results {
	t.Helper()
	for row, g := range log.POA {
		if g < 100 { // the nights would only slow the test
			log.Times[row] = math.NaN()
		}
	}
	text := simplant.CSV("time,poa,module_temperature,power", log.Times, log.POA, log.Module, log.Power)
	return studytest.Run(t, "datasets: {d: a.csv}\n"+
		"analyses: {a: {kind: degradation-trend, data: d, gamma: -0.4, resamples: 1000}}\n"+more,
		studytest.Files{"a.csv": text})
}

// The interval that leads must hold the true rate at least 90 % of the time, and be under twice as wide as the error
// calls for. With -troubled 100 -v this gives the table in docs/methods/degradation.md, the hard cases too.
func TestTheLeadingIntervalHoldsTheTruth(t *testing.T) {
	var held, all int
	for k, c := range []trouble{
		{name: "seasons of 3 %", years: 3, seasons: 0.03, isHeldToTheGoal: true},
		{name: "clipping", years: 3, clips: true, isHeldToTheGoal: true},
		{name: "a step of 3 %", years: 3, steps: 1, stepSize: 0.03, seasons: 0.01, isHeldToTheGoal: true},
		{name: "outages, whole and partial", years: 3, outages: 4, partialOutages: 2, isHeldToTheGoal: true},
		{
			name: "all of those", years: 4, clips: true, steps: 1, stepSize: 0.03, seasons: 0.02, outages: 3,
			isHeldToTheGoal: true,
		},
		{name: "soiling between rains", years: 3, soiling: 0.001},
		{name: "a step of 1 %", years: 3, steps: 1, stepSize: 0.01},
		{name: "a step of 3 % under soiling", years: 3, steps: 1, stepSize: 0.03, soiling: 0.0005},
	} {
		if !c.isHeldToTheGoal && *fieldPlants < 100 {
			continue
		}
		var holding, stepped int
		var squares, widths float64
		for n := range *fieldPlants {
			r := runPlant(t, c.simulate(rand.New(rand.NewPCG(uint64(k), uint64(n)))), "")
			rate := r.Value("a." + r.Finding("a.rate").Quantity)
			if rate.Lo <= trueRate && trueRate <= rate.Hi {
				holding++
			}
			if strings.Contains(r.Warnings("quality"), "step in level") {
				stepped++
			}
			squares += (rate.X - trueRate) * (rate.X - trueRate)
			widths += (rate.Hi - rate.Lo) / 2
		}
		plants := float64(*fieldPlants)
		rms := math.Sqrt(squares / plants)
		width := widths / plants / (1.96 * rms)
		t.Logf("| %s | %d | %.2f | %.1f | %d |", c.name, holding, rms, width, stepped)
		if c.isHeldToTheGoal {
			held += holding
			all += *fieldPlants
			if width > 2+3/math.Sqrt(plants) { // the error of a few plants is itself uncertain
				t.Errorf("%s: the interval is %.1f times as wide as it need be", c.name, width)
			}
		}
	}
	if 10*held < 9*all {
		t.Errorf("%d of %d intervals hold the true rate", held, all)
	}
}

// stepped returns a simulated plant with no noise of its own that loses 4 % at once on 2020-08-15.
func stepped() *simplant.Log {
	first := civil.NewDate(2019, 1, 1)
	design := simplant.Design{First: first, Days: 1096, Step: 3600, Latitude: 30, Azimuth: 180, Cloud: 0.2, Noise: 0.01}
	design.Health = func(day int) float64 {
		health := 1 + trueRate/100*(float64(day)/365-0.5)
		if first+civil.Date(day) >= civil.NewDate(2020, 8, 15) {
			return 0.96 * health
		}
		return health
	}
	return design.Simulate(rand.New(rand.NewPCG(1, 1)))
}

func TestAStepIsFoundStatedOrOverruled(t *testing.T) {
	found := runPlant(t, stepped(), "")
	studytest.Near(t, "rate", found.Value("a.rate_blocked").X, trueRate, 0.1)
	studytest.Near(t, "step", found.Number("a.steps", "change", "date", "2020-08-15"), -4, 0.2)
	if with := found.Number("quality.effects", "with_flagged", "result", "Year-on-year rate"); with > -1.5 {
		t.Errorf("with the step the rate would have been %g", with)
	}

	stated := runPlant(t, stepped(), "screening: {steps: [{date: 2020-08-15, reason: New pyranometer}]}")
	studytest.Near(t, "rate", stated.Value("a.rate").X, found.Value("a.rate").X, 1e-9)
	if warnings := stated.Warnings("quality"); strings.Contains(warnings, "step") {
		t.Errorf("a stated step is warned of: %s", warnings)
	}

	overruled := runPlant(t, stepped(), "screening: {accept: [{flags: step, from: 2020-08-01, to: 2020-08-31}]}")
	if rate := overruled.Value("a.rate").X; rate > -1.5 || overruled.Number("quality.flags", "accepted") == 0 {
		t.Errorf("with the step overruled the rate is %g", rate)
	}
}

func TestAMissingYearIsBridged(t *testing.T) {
	log := trouble{years: 3}.simulate(rand.New(rand.NewPCG(2, 2)))
	for row := 366 * 24; row < 731*24; row++ {
		log.Times[row] = math.NaN()
	}
	r := runPlant(t, log, "")
	studytest.Near(t, "rate", r.Value("a.rate_blocked").X, trueRate, 0.15)
	if !strings.Contains(r.Statements("a"), "2 years apart") {
		t.Errorf("the finding is %s", r.Statements("a"))
	}
}
