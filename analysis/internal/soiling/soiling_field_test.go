package soiling_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/studytest"
)

var fieldPairs = flag.Int("pairs", 20, "simulated pairs in each row of the field calibration; the docs use 200")

// trouble is what befalls a simulated pair. Without any, the soiled side loses 0.15 % a day, unevenly, for 150 days;
// one day in 25 has a heavy rain; and each of six readings a day has 0.2 % of noise.
type trouble struct {
	noDust    bool
	tilt      bool // the planes are half a degree apart, at a latitude of 30°
	lingering bool // a daily error of 0.15 %, with ρ = 0.9
	ageing    bool // the pair ages 0.3 %/yr apart, for a year
	drizzle   bool // one day in eight has 0.5 mm, which takes up to a third of the dust
	weekly    bool // the clean side soils too, and is washed weekly
	listed    bool // those washes are on record
	sparse    bool // there is one reading a day, and no rain gauge
	leaves    bool // 2 % of the days lose 5 to 20 %
}

// simulatedPair is a log, its events, and the mean loss of the soiled side against the clean one, in per cent.
type simulatedPair struct {
	log, events string
	loss, rate  float64
}

func (d trouble) simulate(random *rand.Rand) (p simulatedPair) {
	days, start := 150, random.IntN(365)
	if d.ageing {
		days = 365
	}
	if !d.noDust {
		p.rate = 0.15
	}
	sign := float64(2*random.IntN(2) - 1)
	log := []byte("time,a,b,rain\n")
	var soiled, clean float64
	lingering := random.NormFloat64()
	for day := range days {
		date := january + civil.Date(start+day)
		rain := 0.0
		if day > 0 {
			fall := p.rate / 100 * (1 + 0.4*random.NormFloat64())
			soiled += fall
			clean += fall
			switch x := random.Float64(); {
			case x < 0.04:
				rain, soiled, clean = 10, 0, 0
			case x < 0.165 && d.drizzle:
				left := 1 - random.Float64()/3
				rain, soiled, clean = 0.5, soiled*left, clean*left
			}
		}
		if !d.weekly || day%7 == 0 {
			clean = 0
		}
		if d.weekly && d.listed && day%7 == 0 {
			p.events += fmt.Sprintf("  - {date: %s, time: \"06:00\"}\n", date)
		}
		ratio := (1 - soiled) / (1 - clean)
		p.loss += 100 * (1 - ratio) / float64(days)
		lingering = 0.9*lingering + math.Sqrt(0.19)*random.NormFloat64()
		if d.lingering {
			ratio *= 1 + 0.0015*lingering
		}
		if d.tilt {
			declination := 0.409 * math.Sin(2*math.Pi*float64(start+day-80)/365)
			ratio *= math.Cos(declination+sign*0.5*math.Pi/180) / math.Cos(declination)
		}
		if d.ageing {
			ratio *= 1 + sign*0.003*float64(day)/365
		}
		if d.leaves && day > 0 && random.IntN(50) == 0 {
			ratio *= 0.95 - 0.15*random.Float64()
		}
		if d.sparse {
			log = fmt.Appendf(log, "%sT12:00:00Z,8,%.5f,\n", date, 8*ratio*(1+0.002*random.NormFloat64()))
			continue
		}
		log = fmt.Appendf(log, "%sT05:00:00Z,,,%g\n", date, rain)
		for minute := range 6 {
			light := 8 * (1 - clean) * (0.9 + 0.1*random.Float64())
			log = fmt.Appendf(log, "%sT12:%d0:00Z,%.5f,%.5f,0\n", date, minute, light,
				light*ratio*(1+0.002*random.NormFloat64()))
		}
	}
	p.log = string(log)
	return p
}

func (p simulatedPair) analyse(t *testing.T, keys string) studytest.Results {
	t.Helper()
	recipe := "pairings: {p: {clean: a, soiled: b}}\ndatasets: {d: {path: d.csv, time: time, simulated: true}}\n" +
		"analyses: {s: {kind: soiling, data: d, quantity: isc, window: 11:00-14:00" + keys + "}}\n"
	if p.events != "" {
		recipe += "events:\n" + p.events
	}
	return studytest.Run(t, recipe, studytest.Files{"d.csv": p.log})
}

// coverage compares estimates with the truth.
type coverage struct{ n, held, errors, stated float64 }

func (c *coverage) add(v uncertainty.Value, truth float64) {
	if lo, hi := v.Interval(0.95); lo <= truth && truth <= hi {
		c.held++
	}
	c.n++
	c.errors += (v.X - truth) * (v.X - truth)
	c.stated += v.U() * v.U()
}

func (c coverage) String() string {
	return fmt.Sprintf("%3.0f %% held, u/error %.2f, rms %.3f", 100*c.held/c.n, math.Sqrt(c.stated/c.errors),
		math.Sqrt(c.errors/c.n))
}

// isHonest asks for a share of the intervals to hold, and for a u under so many times the error.
// The limits of a quick run leave room for chance.
func (c coverage) isHonest(share, times float64) bool {
	if c.n < 100 {
		return c.held >= (share-0.13)*c.n && c.stated < 2*times*times*c.errors
	}
	return c.held >= share*c.n && c.stated < times*times*c.errors
}

func TestFieldCalibration(t *testing.T) {
	always := func(d trouble) func(*rand.Rand) trouble { return func(*rand.Rand) trouble { return d } }
	mixed := func(r *rand.Rand) trouble {
		some := func() bool { return r.IntN(3) == 0 }
		return trouble{some(), some(), some(), some(), some(), some(), some(), false, some()}
	}
	for k, row := range []struct {
		name string
		draw func(*rand.Rand) trouble
	}{
		{"dust alone", always(trouble{})},
		{"nothing", always(trouble{noDust: true})},
		{"no dust, tilt", always(trouble{noDust: true, tilt: true})},
		{"no dust, lingering", always(trouble{noDust: true, lingering: true})},
		{"no dust, ageing", always(trouble{noDust: true, ageing: true})},
		{"dust, tilt", always(trouble{tilt: true})},
		{"drizzle", always(trouble{drizzle: true})},
		{"weekly, listed", always(trouble{weekly: true, listed: true})},
		{"weekly, unlisted", always(trouble{weekly: true})},
		{"leaves", always(trouble{leaves: true})},
		{"mixed", mixed},
		{"sparse, no dust", always(trouble{noDust: true, sparse: true})},
		{"sparse", always(trouble{sparse: true})},
	} {
		t.Run(row.name, func(t *testing.T) {
			t.Parallel()
			var loss, rate coverage
			for n := range *fieldPairs {
				random := rand.New(rand.NewPCG(uint64(k), uint64(n)))
				p := row.draw(random).simulate(random)
				r := p.analyse(t, "")
				loss.add(r.Value("s.loss.p").Live(), p.loss)
				rate.add(r.Value("s.rate.p").Live(), p.rate)
			}
			t.Logf("%-20s loss: %s; rate: %s", row.name, loss, rate)
			share := 0.88
			if row.name == "dust, tilt" || row.name == "sparse" { // the manual gives these two as limits
				share = 0.8
			}
			times := 2.0
			if rate.errors < 0.005*0.005*rate.n { // a rate so near zero matters little
				times = 3
			}
			if !loss.isHonest(share, 2) || !rate.isHonest(share, times) {
				t.Error("the intervals are not honest")
			}
		})
	}
}
