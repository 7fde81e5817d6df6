package jointsoiling

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distmv"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

var plants = flag.Int("plants", 2, "simulated plants in each row of the calibration")

// design is a simulated plant of two years, with seasons of 3 % that are no sine, and a loss of 0.7 % a year.
type design struct {
	name           string
	rate           float64 // the mean daily loss, drawn for each plant within ± 60 %
	own, lingering float64 // noise; the second has ρ = 0.8
	wetDays        float64 // the mean chance of rain
	hasGauge       bool
	isPartial      bool // a rain takes 1 − exp(−mm / 4) of the dust; otherwise one of 3 mm takes all
	isHalved       bool // every rain takes half of it
	washEvery      int
	isRough        bool // dry summers with more dust, a limit to the dust, outliers, and gaps
}

func (d design) simulate(random *rand.Rand) (plant Plant, loss float64) {
	rate := d.rate * (0.4 + 1.2*random.Float64())
	phase := 2 * math.Pi * random.Float64()
	plant.Rain = map[civil.Date]float64{}
	var dust, lingering, light float64
	for t := range 730 {
		angle := 2*math.Pi*float64(t)/365 + phase
		wet, fall := d.wetDays, rate*(0.5+random.Float64())
		if d.isRough {
			wet *= 1 - 0.95*math.Sin(angle)
			fall *= (1 + 0.5*math.Sin(angle)) * (1 - dust/0.25)
		}
		dust += fall
		day := perfindex.Day{Date: civil.Date(t), Insolation: (6 + 2*math.Sin(angle)) * (1 - 0.5*random.Float64())}
		if random.Float64() < wet {
			rain := 7 * random.ExpFloat64()
			if d.hasGauge {
				plant.Rain[day.Date] = rain
			}
			day.Insolation /= 2
			switch {
			case d.isHalved:
				dust /= 2
			case d.isPartial:
				dust *= math.Exp(-rain / 4)
			case rain >= 3:
				dust = 0
			}
		}
		if d.washEvery > 0 && t%d.washEvery == 2 {
			dust = 0
		}
		lingering = 0.8*lingering + 0.6*d.lingering*random.NormFloat64()
		season := 0.03*math.Sin(angle+1) + 0.006*math.Abs(math.Cos(angle))
		noise := lingering + d.own*random.NormFloat64()
		day.Index = (1 - dust) * (1 + season) * (1 - 0.007*float64(t)/365) * (1 + noise)
		if d.isRough && random.IntN(40) == 0 {
			day.Index *= 1 - 0.3*random.Float64()
		}
		if d.isRough && (t%200 > 185 || random.IntN(10) == 0) {
			continue
		}
		plant.Days = append(plant.Days, day)
		loss += dust * day.Insolation
		light += day.Insolation
	}
	return plant, 100 * loss / light
}

var designs = []design{
	{name: "clean", own: 0.01, lingering: 0.003},
	{name: "clean, lingering errors", own: 0.005, lingering: 0.01},
	{name: "clean, rough, gauge", own: 0.01, lingering: 0.005, wetDays: 0.06, hasGauge: true, isRough: true},
	{name: "light dust", rate: 0.0004, own: 0.01, lingering: 0.005, wetDays: 0.05},
	{name: "soiled", rate: 0.0015, own: 0.01, lingering: 0.005, wetDays: 0.04},
	{name: "soiled, often cleaned", rate: 0.002, own: 0.01, lingering: 0.005, wetDays: 0.15},
	{name: "soiled, noisy", rate: 0.001, own: 0.02, lingering: 0.01, wetDays: 0.04},
	{name: "partial", rate: 0.0015, own: 0.01, lingering: 0.005, wetDays: 0.05, isPartial: true},
	{name: "halved", rate: 0.001, own: 0.01, lingering: 0.005, wetDays: 0.04, isHalved: true},
	{name: "washed weekly", rate: 0.003, own: 0.01, lingering: 0.005, washEvery: 7},
	{name: "rough", rate: 0.001, own: 0.01, lingering: 0.005, wetDays: 0.05, isRough: true},
	{
		name: "partial, rough, gauge", rate: 0.001, own: 0.01, lingering: 0.005, wetDays: 0.06,
		hasGauge: true, isPartial: true, isRough: true,
	},
}

func TestCalibration(t *testing.T) {
	var allSquares, allHeld float64
	for k, d := range designs {
		var truths, errors, widths, ageing []float64
		held := 0
		for n := range *plants {
			random := rand.New(rand.NewPCG(uint64(k), uint64(n)))
			plant, truth := d.simulate(random)
			draws := Estimate(plant, 400, random).Draws
			losses := table.Collect(draws, func(d Draw) float64 { return 100 * (1 - d.Ratio) })
			slices.Sort(losses)
			at := func(p float64) float64 { return stat.Quantile(p, stat.Empirical, losses, nil) }
			if at(0.025) <= truth && truth <= at(0.975) {
				held++
			}
			truths = append(truths, truth)
			errors = append(errors, at(0.5)-truth)
			widths = append(widths, stat.StdDev(losses, nil))
			ageing = append(ageing,
				0.7+100*stat.Mean(table.Collect(draws, func(d Draw) float64 { return d.Degradation }), nil))
		}
		t.Logf("%-24s loss %.1f %%, bias %+.2f, rms %.2f, u %.2f, held %d of %d; degradation rms %.2f", d.name,
			stat.Mean(truths, nil), stat.Mean(errors, nil), rms(errors), rms(widths), held, *plants, rms(ageing))
		allSquares += rms(errors) * rms(errors) / float64(len(designs))
		allHeld += float64(held) / float64(*plants*len(designs))
	}
	if math.Sqrt(allSquares) > 0.7 || allHeld < 0.85 {
		t.Errorf("the loss is %.2f points off, rms, and %.2f of the intervals hold it", math.Sqrt(allSquares), allHeld)
	}
}

func rms(x []float64) float64 { return math.Sqrt(stat.MomentAbout(2, x, 0, nil)) }

func TestTheFilterGivesTheLikelihoodOfTheWholeCovariance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	plant, _ := designs[2].simulate(random)
	plant.Days = plant.Days[:60]
	s := newSeries(plant)
	c := newChain(s, random, 0)
	for range 20 { // so that the sums have been changed in place many times
		c.sweep()
	}
	var days []int
	var residuals []float64
	for day, y := range s.y {
		if !math.IsNaN(y) {
			days = append(days, day)
			residuals = append(residuals, y+c.rate*c.dust[day])
		}
	}
	z := c.noise.noiseSize
	covariance := mat.NewSymDense(len(days), nil)
	for i, a := range days {
		for j, b := range days[:i+1] {
			x := z.lingering * z.lingering * math.Exp(-float64(a-b)/z.days)
			for k, size := range termSizes {
				x += size * size * s.terms[a][k] * s.terms[b][k]
			}
			if a == b {
				x += z.own * z.own * (1 - z.byLight + z.byLight*s.dimness[a])
			}
			covariance.SetSym(i, j, x)
		}
	}
	normal, _ := distmv.NewNormal(make([]float64, len(days)), covariance, nil)
	want := normal.LogProb(residuals) + float64(len(days))*math.Log(2*math.Pi)/2
	for _, size := range termSizes {
		want += math.Log(size)
	}
	if got := c.noise.logLikelihood(); math.Abs(got-want) > 0.01 {
		t.Errorf("the log likelihood is %g, want %g", got, want)
	}
}

func TestWithNoSignalTheCleaningsFollowTheirPrior(t *testing.T) {
	plant, _ := designs[0].simulate(rand.New(rand.NewPCG(1, 2)))
	plant.Days = plant.Days[:100]
	c := newChain(newSeries(plant), rand.New(rand.NewPCG(3, 4)), 0) // its rate stays zero
	const sweeps = 4000
	mean := 0.0
	for range sweeps {
		c.updateChances()
		for range 20 {
			c.addCleaning()
			c.moveCleaning()
		}
		mean += float64(len(c.cleanings)) / sweeps
	}
	if want := 99 * 2.0 / 102; math.Abs(mean-want) > 0.2 {
		t.Errorf("there are %.2f cleanings on average, want %.2f", mean, want)
	}
}

func BenchmarkTwoYears(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	plant, _ := designs[4].simulate(random)
	for b.Loop() {
		Estimate(plant, 1000, random)
	}
}
