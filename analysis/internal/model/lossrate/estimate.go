package lossrate

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/summary"
)

// Pairing is the pairs of days that a rate rests on.
type Pairing struct {
	Years    int // between the days of a pair
	Pairs    []Pair
	Spanning []Pair // those that span a step, which no rate uses; their rates have the step divided out
}

// PairUp pairs the days a year apart, and sets aside the pairs that span a step. Where a whole year is missing, so that
// days further apart give over twice as many pairs, it takes those.
func PairUp(days []perfindex.Day, steps []Step) (best Pairing) {
	const mostYears = 5
	days = Levelled(days, steps)
	for years := 1; years <= mostYears && 2*len(best.Pairs) < len(days); years++ {
		p := Pairing{Years: years}
		for _, pair := range yearsApart(days, years) {
			if slices.ContainsFunc(steps, pair.spans) {
				p.Spanning = append(p.Spanning, pair)
			} else {
				p.Pairs = append(p.Pairs, pair)
			}
		}
		if years == 1 || len(p.Pairs) > 2*len(best.Pairs) {
			best = p
		}
	}
	return best
}

func (p Pair) spans(step Step) bool { return p.Earlier < step.Date && step.Date <= p.Later }

// BlockedError returns the standard error of the median rate, with its degrees of freedom, where errors last for days
// or weeks. It is NaN if the pairs fall in fewer than four calendar months.
//
// It is that of BootstrapMonths, widened by √(1 + 2r) for the correlation r between neighbouring months.
// If steps have left under half a year of pairs, those that span them show the scatter too, and the error grows by the
// root of the share of months that is lost.
func (p Pairing) BlockedError(resamples int, random *rand.Rand) (u, dof float64) {
	const fewestMonths = 4
	pairs := p.Pairs
	ownMonths := len(monthlyMedians(pairs))
	if ownMonths < 6 && len(p.Spanning) > 0 {
		pairs = slices.Concat(pairs, p.Spanning)
	}
	medians, months := BootstrapMonths(pairs, resamples, random)
	if months < fewestMonths {
		return math.NaN(), 0
	}
	u, dof = ClusterStandardError(medians, months)
	share := float64(len(p.Pairs)) / float64(len(pairs))
	return u * math.Sqrt((1+2*neighbourCorrelation(monthlyMedians(pairs)))/max(share, 1/float64(months))), dof
}

// monthlyMedians returns the median rate of each calendar month that has pairs, from January on.
func monthlyMedians(pairs []Pair) (medians []float64) {
	var rates [12][]float64
	for _, p := range pairs {
		month := p.Later.Time().Month() - 1
		rates[month] = append(rates[month], p.Rate)
	}
	for _, own := range rates {
		if len(own) > 0 {
			medians = append(medians, summary.Median(own))
		}
	}
	return medians
}

// neighbourCorrelation returns the lag-1 autocorrelation of values around a circle, with its bias of −(1 + 3r)/n
// corrected (Kendall 1954), and no less than zero.
func neighbourCorrelation(x []float64) float64 {
	x = slices.Clone(x)
	floats.AddConst(-summary.Mean(x), x)
	r := floats.Dot(x, slices.Concat(x[1:], x[:1])) / floats.Dot(x, x)
	return min(max(summary.OrZero(r+(1+3*r)/float64(len(x))), 0), 1)
}

// DoubtfulStepError returns the standard error that a step which may be there adds to the rate: √p·|Δ|,
// where p is its chance, and Δ is how far the rate moves if it is. The days are those without the dips.
func (l Levels) DoubtfulStepError(days []perfindex.Day, rate float64) float64 {
	if l.Chance == 0 {
		return 0
	}
	with := PairUp(days, append(slices.Clone(l.Steps), l.Doubtful))
	pairs := with.Pairs
	if len(pairs) < len(with.Spanning)/10 { // too few to judge by alone
		pairs = slices.Concat(pairs, with.Spanning)
	}
	return math.Sqrt(l.Chance) * math.Abs(Median(pairs)-rate)
}
