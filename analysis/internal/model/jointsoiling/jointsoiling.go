// Package jointsoiling estimates a plant's degradation, seasons and soiling together, from its daily performance index.
// The decomposition is that of Skomedal and Deceglie (2020) and Meyers (2022). The estimator is Bayesian:
//
//	ln PI(t) = level + degradation·t + seasons(t) + b·ln H(t) − r·D(t) + lingering(t) + noise(t)
//
// H is the day's insolation. D is the dust, in days' worth: it grows at a pace of its own in each spell, and a cleaning
// takes all of it or a share. The cleanings' number, days and shares are unknown, and so is the size of the noise.
// A reversible-jump Markov chain (Green 1995) draws them all, with the linear terms integrated out.
//
// The prior of the rate r is symmetric about zero. So noise gives a loss no more readily than a gain,
// and a clean plant reads clean.
package jointsoiling

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
)

// Plant is what is known of a plant.
type Plant struct {
	Days      []perfindex.Day        // in order of time
	Rain      map[civil.Date]float64 // in mm; may be nil
	Cleaned   map[civil.Date]bool    // days that are known to have cleaned it; may be nil
	Washed    map[civil.Date]bool    // days on which it probably was cleaned; may be nil
	IsPerfect bool                   // every cleaning takes all the dust
}

// Draw is one history of the plant that agrees with its index.
type Draw struct {
	Ratio       float64 // the soiling ratio, weighted by insolation
	Degradation float64 // the change of the clean index, in 1/year
	Season      float64 // the amplitude of the yearly sine, as a fraction
	// Ratios and Rates are the soiling ratio and its relative fall in a day, for each date from the first to the last.
	Ratios, Rates []float32
}

// Posterior is the draws, and some means over them for each date from the first to the last.
type Posterior struct {
	Draws    []Draw
	Cleaning []float64 // the chance that the day had one
	Clean    []float64 // the index with no dust and no noise
	// IfPartial is the mean Ratio of the chain that lets every cleaning be partial.
	IfPartial float64
	Outliers  int // days that were left out of the fit
}

// The chains start from different cleanings, so that their spread shows what one alone could miss.
const (
	chains       = 4
	warmUpRounds = 3
	roundSweeps  = 100
	leastSweeps  = 250
	// stuckGap is how far a chain's mean log likelihood may lag the best, before it starts again from that one.
	stuckGap = 9.0
	// mostHistories is how many draws keep their Ratios and Rates, which bounds the memory.
	mostHistories = 1000
)

// ShapeError is the relative standard uncertainty of the loss that comes from the model's shape:
// real dust settles unevenly within a spell, and may level off.
const ShapeError = 0.07

// Estimate returns at least so many draws. The same random numbers give the same draws on any number of cores.
func Estimate(plant Plant, draws int, random *rand.Rand) Posterior {
	s := newSeries(plant)
	each := (draws + chains - 1) / chains
	all := make([]*chain, chains)
	for k := range all {
		all[k] = newChain(s, rand.New(rand.NewPCG(random.Uint64(), uint64(k))), k)
	}
	for range warmUpRounds {
		fits := parallel.Map(all, (*chain).warmUp)
		best := floats.MaxIdx(fits)
		for k, c := range all {
			gap := stuckGap
			switch isFreer := all[best].leavesDust && !c.leavesDust; {
			case isFreer && k == 0:
				continue // one chain always stands for a plant whose cleanings are mostly full
			case isFreer:
				gap *= 2 // its freedom alone buys it some
			}
			if fits[k] < fits[best]-gap {
				c.adopt(all[best])
			}
		}
	}
	parts := parallel.Map(all, func(c *chain) Posterior { return c.run(each) })
	whole := Posterior{Cleaning: make([]float64, s.len()), Clean: make([]float64, s.len()), Outliers: s.outliers}
	for _, part := range parts {
		whole.Draws = append(whole.Draws, part.Draws...)
		for t := range s.len() {
			whole.Cleaning[t] += part.Cleaning[t] / chains
			whole.Clean[t] += part.Clean[t] / chains
		}
	}
	for _, d := range parts[chains-1].Draws {
		whole.IfPartial += d.Ratio / float64(each)
	}
	return whole
}

// warmUp runs a round, and returns the mean log likelihood of its second half.
func (c *chain) warmUp() (fit float64) {
	for k := range roundSweeps {
		c.sweep()
		if 2*k >= roundSweeps {
			fit += 2 * c.noise.logLikelihood() / roundSweeps
		}
	}
	return fit
}

// run takes so many draws.
func (c *chain) run(draws int) Posterior {
	p := Posterior{Cleaning: make([]float64, c.len()), Clean: make([]float64, c.len())}
	for k := range draws {
		for range (leastSweeps + draws - 1) / draws {
			c.sweep()
		}
		coefficients := c.noise.drawCoefficients(c.random)
		p.Draws = append(p.Draws, c.draw(coefficients, k < mostHistories/chains))
		for t := range c.len() {
			p.Clean[t] += math.Exp(c.smooth(t, coefficients)) / float64(draws)
		}
		for _, t := range c.cleanings {
			p.Cleaning[t] += 1 / float64(draws)
		}
	}
	return p
}

func (c *chain) draw(coefficients terms, withHistory bool) Draw {
	d := Draw{
		Degradation: math.Expm1(usualDegradation + coefficients[yearsTerm]),
		Season:      math.Hypot(coefficients[seasonTerm], coefficients[seasonTerm+1]),
	}
	rate := c.rate * (1 + ShapeError*c.random.NormFloat64())
	pace := c.spells[0].pace
	for t, spell := range c.spells {
		if spell.starts() {
			pace = spell.pace
		}
		ratio := math.Exp(-rate * c.dust[t])
		d.Ratio += c.weight[t] * ratio
		if withHistory {
			d.Ratios = append(d.Ratios, float32(ratio))
			d.Rates = append(d.Rates, float32(rate*pace*ratio))
		}
	}
	return d
}
