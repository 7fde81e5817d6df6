package uncertainty

import (
	"context"
	"math"
	"runtime"
	"slices"

	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/parallel"
)

// Draw replays the operations behind values on random draws of their sources, and returns the draws of each.
// The i-th draws of all values belong together.
func Draw(ctx context.Context, values []Value, draws int, seed uint64) ([][]float64, error) {
	p := compile(values)
	out := make([][]float64, len(values))
	for i := range out {
		out[i] = make([]float64, draws)
	}
	blocks := (draws + block - 1) / block
	workers := min(runtime.GOMAXPROCS(0), blocks)
	return out, parallel.For(ctx, workers, func(worker int) error {
		m := p.machine()
		for n := worker; n < blocks && ctx.Err() == nil; n += workers {
			m.run(seed, n)
			for i, output := range p.outputs {
				copy(out[i][n*block:], m.register(output))
			}
		}
		return nil
	})
}

// Cost returns about how many additions one draw of v takes, its share of the sorting included.
func (v Value) Cost() int {
	const sorting = 100
	return compile([]Value{v}).cost() + sorting
}

// MonteCarlo is the settings of a propagation after JCGM 101.
type MonteCarlo struct {
	Draws    int
	Seed     uint64
	Coverage float64
	Shortest bool // the shortest interval, in place of the probabilistically symmetric one
}

// Outcome is a Monte Carlo result, held against the linear one.
type Outcome struct {
	Estimate
	Undefined float64 // the share of draws for which the formula had no value; they are left out
	// LinearHolds reports whether both ends of the linear interval lie within half a unit
	// of u's first digit from the Monte Carlo ones (JCGM 101, section 8).
	LinearHolds bool
}

// Propagate replaces U, Lo and Hi of v's linear estimate by those of its draws.
// X stays the formula's value at the estimates.
func (mc MonteCarlo) Propagate(ctx context.Context, v Value, linear Estimate) (Outcome, error) {
	if v.needsNoDraws() {
		return Outcome{Estimate: linear, LinearHolds: true}, nil
	}
	all, err := Draw(ctx, []Value{v}, mc.Draws, mc.Seed)
	draws := slices.DeleteFunc(all[0], func(x float64) bool { return Exact(x).IsMissing() })
	o := Outcome{Estimate: linear, Undefined: 1 - float64(len(draws))/float64(mc.Draws)}
	if err != nil || len(draws) < 100 {
		return o, err
	}
	slices.Sort(draws)
	o.Draws = mc.Draws
	o.Mean, o.U = stat.MeanStdDev(draws, nil)
	if v.hasHeavyTails() {
		o.Mean = Percentile(draws, 0.5)
		o.U = (Percentile(draws, 0.841345) - Percentile(draws, 0.158655)) / 2 // the points ±1σ of a normal distribution
	}
	o.Lo = Percentile(draws, (1-mc.Coverage)/2)
	o.Hi = Percentile(draws, (1+mc.Coverage)/2)
	// Beside the standard's tolerance, allow for the scatter of a percentile from so many draws.
	firstDigit := math.Pow(10, math.Floor(math.Log10(o.U/0.95))) // 0.96 rounds to 1
	tolerance := 0.5*firstDigit + 3*(o.Hi-o.Lo)/math.Sqrt(float64(len(draws)))
	o.LinearHolds = max(math.Abs(o.Lo-linear.Lo), math.Abs(o.Hi-linear.Hi)) <= tolerance
	if mc.Shortest {
		o.Lo, o.Hi = shortest(draws, mc.Coverage)
	}
	// Where everything cancels, what the draws show is rounding.
	if o.Hi-o.Lo <= 1e-9*linear.Naive {
		o.U = linear.U
		o.Lo = linear.Lo
		o.Hi = linear.Hi
		o.Mean = linear.X
		o.LinearHolds = true
	}
	return o, nil
}

// needsNoDraws reports whether the linear result is exact: for a sum of normal errors, or a bootstrap's own samples.
func (v Value) needsNoDraws() bool {
	if v.node == nil || v.node.op != opLinear {
		return v.node == nil
	}
	terms := v.terms()
	return len(terms) == 1 && terms[0].source.samples != nil ||
		!slices.ContainsFunc(terms, func(t term) bool { return t.c != 0 && !t.source.isNormal() })
}

// hasHeavyTails reports whether a t source with at most two degrees of freedom leaves the draws without a variance.
func (v Value) hasHeavyTails() bool {
	return slices.ContainsFunc(v.terms(), func(t term) bool { return t.c != 0 && t.source.isT() && t.source.Dof <= 2 })
}

// shortest returns the narrowest interval that holds the share coverage of sorted draws (JCGM 101, 7.7).
func shortest(sorted []float64, coverage float64) (lo, hi float64) {
	span := min(int(coverage*float64(len(sorted))+0.5), len(sorted)-1)
	best := 0
	for i := range len(sorted) - span {
		if sorted[i+span]-sorted[i] < sorted[best+span]-sorted[best] {
			best = i
		}
	}
	return sorted[best], sorted[best+span]
}
