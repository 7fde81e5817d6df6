package reliability

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"pvreport/internal/studytest/property"
)

func near(t interface{ Errorf(string, ...any) }, what string, got, want, relative float64) {
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

func kOfN(life Weibull, k, n int) Diagram {
	return Diagram{
		Components: []Weibull{life}, Blocks: []Block{{Members: []Member{{Count: n, Share: 1 / float64(n)}}, Need: k}},
	}
}

// For exponential lives the MTTF of k out of n is Σ 1/(jλ) over j from k to n.
func TestMTTFOfKOutOfN(t *testing.T) {
	for _, c := range [][2]int{{1, 1}, {1, 2}, {2, 3}, {5, 5}, {1, 1_000_000}, {9000, 9376}, {900_000, 1_000_000}} {
		want := 0.0
		for j := c[0]; j <= c[1]; j++ {
			want += 20 / float64(j)
		}
		d := kOfN(Weibull{1, 20}, c[0], c[1])
		near(t, "MTTF", d.Life(1).MTTF(d), want, 1e-6)
	}
}

func TestWeibullsInSeries(t *testing.T) {
	for _, shape := range []float64{0.2, 0.7, 3, 50} {
		d := kOfN(Weibull{shape, 10}, 0, 22)
		near(t, "MTTF", d.Life(1).MTTF(d), 10*math.Pow(22, -1/shape)*math.Gamma(1+1/shape), 1e-6)
	}
}

func TestTinyProbabilitiesKeepTheirDigits(t *testing.T) {
	near(t, "F", kOfN(Weibull{1, 1e9}, 1, 3).At(1, 1).F, 1e-27, 1e-8)
	near(t, "R", kOfN(Weibull{1, 1}, 1, 3).At(1, 100).R, 3*math.Exp(-100), 1e-9)
}

func TestBarlowProschanOfASeriesIsTheShareOfTheRate(t *testing.T) {
	d := Diagram{
		Components: []Weibull{{1, 100}, {1, 10}},
		Blocks:     []Block{{Members: []Member{{Node: 0, Count: 30}, {Node: 1, Count: 1}}}},
	}
	near(t, "modules", d.Life(2).BarlowProschan(d, 0), 0.75, 1e-8)
	near(t, "inverter", d.Life(2).BarlowProschan(d, 1), 0.25, 1e-8)
}

// outcome is one way that a node can be, with its chance.
type outcome struct{ chance, output float64 }

// enumerate lists every combination of working and failed copies.
func enumerate(d Diagram, node int, t float64) []outcome {
	if node < len(d.Components) {
		r := math.Exp(-math.Pow(t/d.Components[node].Scale, d.Components[node].Shape))
		return []outcome{{r, 1}, {1 - r, 0}}
	}
	type partial struct {
		chance, product, sum float64
		working              int
	}
	b, partials := d.Blocks[node-len(d.Components)], []partial{{chance: 1, product: 1}}
	for _, m := range b.Members {
		outcomes := enumerate(d, m.Node, t)
		for range m.Count {
			var next []partial
			for _, p := range partials {
				for _, o := range outcomes {
					next = append(next, partial{
						p.chance * o.chance, p.product * o.output, p.sum + m.Share*o.output,
						p.working + int(math.Ceil(o.output-1e-9)),
					})
				}
			}
			partials = next
		}
	}
	var all []outcome
	for _, p := range partials {
		switch {
		case b.Need == 0:
			all = append(all, outcome{p.chance, p.product})
		case p.working >= b.Need:
			all = append(all, outcome{p.chance, p.sum})
		default:
			all = append(all, outcome{p.chance, 0})
		}
	}
	return all
}

func TestAgainstEnumeration(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := Diagram{Components: []Weibull{{1, 12}, {rapid.Float64Range(0.5, 4).Draw(t, "shape"), 8}}}
		for i, most := range []int{2, 1} {
			members := []Member{{Node: 2 * i, Count: rapid.IntRange(1, 3).Draw(t, "count")}}
			if others := rapid.IntRange(0, most).Draw(t, "others"); others > 0 {
				members = append(members, Member{Node: 1, Count: others})
			}
			copies := 0
			for _, m := range members {
				copies += m.Count
			}
			for j := range members {
				members[j].Share = 1 / float64(copies)
			}
			d.Blocks = append(d.Blocks, Block{Members: members, Need: rapid.IntRange(0, copies).Draw(t, "need")})
		}
		var r, capacity float64
		for _, o := range enumerate(d, 3, 5) {
			capacity += o.chance * o.output
			if o.output > 0 {
				r += o.chance
			}
		}
		got, life := d.At(3, 5), d.Life(3)
		near(t, "R", got.R, r, 1e-9)
		near(t, "capacity", got.Capacity, capacity, 1e-9)
		near(t, "density", got.Density, (d.At(3, 5.0001).F-d.At(3, 4.9999).F)/0.0002, 1e-5)
		near(t, "sum of importances", life.BarlowProschan(d, 0)+life.BarlowProschan(d, 1), 1, 1e-6)
	})
}

// The density is the slope of F = 1 − exp(−(t/η)^β), and a shape of 2 has the mean η·√π/2.
func TestWeibull(t *testing.T) {
	life := Weibull{Shape: 2, Scale: 10}
	near(t, "MTTF", life.MTTF(), 5*math.Sqrt(math.Pi), 1e-14)
	s := Diagram{Components: []Weibull{life}}.At(0, 5)
	near(t, "R", s.R, math.Exp(-0.25), 1e-14)
	near(t, "F", s.F, 1-math.Exp(-0.25), 1e-14)
	near(t, "density", s.Density, 0.1*math.Exp(-0.25), 1e-14)

	for _, shape := range []float64{0.5, 3} {
		immortal := Diagram{Components: []Weibull{{Shape: shape, Scale: math.Inf(1)}}}.At(0, 5)
		if immortal != (State{R: 1, Capacity: 1}) {
			t.Errorf("a component that never fails has the state %v", immortal)
		}
	}
	near(t, "density once R has underflowed", Diagram{Components: []Weibull{{50, 1}}}.At(0, 1e9).Density, 0, 0)
}

// Two of three work with the chance 3p² − 2p³, which falls at the rate 6λp²(1 − p).
func TestARedundantBlockGivesAllOrNothing(t *testing.T) {
	d := kOfN(Weibull{1, 10}, 2, 3)
	d.Blocks[0].Redundant = true
	p := math.Exp(-0.5)
	s := d.At(1, 5)
	near(t, "capacity", s.Capacity, 3*p*p-2*p*p*p, 1e-12)
	near(t, "F", s.F, 1-3*p*p+2*p*p*p, 1e-12)
	near(t, "density", s.Density, 0.6*p*p*(1-p), 1e-12)
}

// The mean of exp(−λt) up to T is (1 − exp(−λT))/λT. Two modules and an inverter in series have λ = 0.3.
func TestCapacityCost(t *testing.T) {
	d := Diagram{
		Components: []Weibull{{1, 20}, {1, 5}},
		Blocks:     []Block{{Members: []Member{{Node: 0, Count: 2}, {Node: 1, Count: 1}}}},
	}
	mean := func(rate float64) float64 { return (1 - math.Exp(-10*rate)) / (10 * rate) }
	near(t, "cost of the modules", d.CapacityCost(2, 0, 10), mean(0.2)-mean(0.3), 1e-12)
	near(t, "cost of the inverter", d.CapacityCost(2, 1, 10), mean(0.1)-mean(0.3), 1e-12)
	near(t, "mean capacity", d.MeanCapacity(2, 10), mean(0.3), 1e-12)
	near(t, "size", float64(d.Blocks[0].Size()), 3, 0)
}

func TestMTTFOfVeryShortAndVeryLongLives(t *testing.T) {
	for _, scale := range []float64{1e-6, 1, 1e12} {
		d := Diagram{Components: []Weibull{{1, scale}}}
		near(t, "MTTF", d.Life(0).MTTF(d), scale, 1e-9)
	}
}
