// Package reliability evaluates reliability block diagrams (IEC 61078) of independent components that are not repaired.
// Repeats are never expanded, so the cost depends on the number of different blocks and not on the plant's size.
// Time is in years.
package reliability

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Weibull is a component's life: R(t) = exp(−(t/Scale)^Shape). A shape of 1 is the exponential law.
type Weibull struct{ Shape, Scale float64 }

// MTTF returns the mean time to failure, Scale·Γ(1 + 1/Shape).
func (w Weibull) MTTF() float64 { return w.Scale * math.Gamma(1+1/w.Shape) }

func (w Weibull) at(t float64) State {
	exposure := math.Pow(t/w.Scale, w.Shape)
	s := State{R: math.Exp(-exposure), F: -math.Expm1(-exposure)}
	s.Capacity = s.R
	if s.R > 0 && !math.IsInf(w.Scale, 1) {
		s.Density = w.Shape / w.Scale * math.Pow(t/w.Scale, w.Shape-1) * s.R
	}
	return s
}

// State is a component or block at one time. R and F = 1 − R are both kept, since either may be tiny.
type State struct {
	R, F     float64
	Density  float64 // dF/dt
	Capacity float64 // expected share of the full output
}

func (s State) logR() float64 {
	if s.F < 0.5 {
		return math.Log1p(-s.F)
	}
	return math.Log(s.R)
}

// mirrored swaps working and failed, which turns a parallel block into a series one.
func (s State) mirrored() State { return State{R: s.F, F: s.R, Density: s.Density} }

// Member is Count independent copies of a node.
type Member struct {
	Node, Count int
	Share       float64 // of a parallel block's output, that one copy carries
}

// Block is members in series, or in parallel.
type Block struct {
	Members   []Member
	Need      int  // of a parallel block, how many copies must work; zero for a series
	Redundant bool // that many carry the whole output
}

// Diagram is a system. Its nodes are the components and then the blocks, each after its members.
type Diagram struct {
	Components []Weibull
	Blocks     []Block
}

// At returns the state of a node at a time.
func (d Diagram) At(node int, t float64) State { return d.at(node, t, -1) }

// at counts in the density only the failures that one component causes, unless that is negative.
func (d Diagram) at(node int, t float64, cause int) State {
	states := make([]State, node+1)
	for i, copies := range d.Copies(node)[:node+1] {
		switch {
		case copies == 0:
		case i >= len(d.Components):
			states[i] = d.Blocks[i-len(d.Components)].of(states)
		default:
			states[i] = d.Components[i].at(t)
			if cause >= 0 && i != cause {
				states[i].Density = 0
			}
		}
	}
	return states[node]
}

// Copies returns how many copies of each node lie within a node.
func (d Diagram) Copies(node int) []float64 {
	copies := make([]float64, len(d.Components)+len(d.Blocks))
	copies[node] = 1
	for i := node; i >= len(d.Components); i-- {
		for _, m := range d.Blocks[i-len(d.Components)].Members {
			copies[m.Node] += copies[i] * float64(m.Count)
		}
	}
	return copies
}

func (b Block) of(states []State) State {
	if b.Need == 0 {
		s := series(b.Members, func(m Member) State { return states[m.Node] })
		s.Capacity = 1
		for _, m := range b.Members {
			s.Capacity *= math.Pow(states[m.Node].Capacity, float64(m.Count))
		}
		return s
	}
	var s State
	if b.Need == 1 {
		s = series(b.Members, func(m Member) State { return states[m.Node].mirrored() }).mirrored()
	} else {
		s.R, s.F = b.atLeast(b.Need, -1, states)
		for i, m := range b.Members {
			// A copy is critical when exactly Need − 1 of the others work.
			s.Density += times(float64(m.Count)*b.exactly(b.Need-1, i, states), states[m.Node].Density)
		}
	}
	if b.Redundant {
		s.Capacity = s.R
		return s
	}
	for i, m := range b.Members {
		enough, _ := b.atLeast(b.Need-1, i, states)
		s.Capacity += float64(m.Count) * m.Share * states[m.Node].Capacity * enough
	}
	return s
}

// series returns R = ΠRᵢ with its density.
func series(members []Member, state func(Member) State) State {
	var logR, density float64
	for _, m := range members {
		s := state(m)
		n := float64(m.Count)
		own := s.logR()
		// The product rule, on the members so far and this one.
		density = times(math.Exp(n*own), density) + times(n*math.Exp(logR+times(n-1, own)), s.Density)
		logR += n * own
	}
	return State{R: math.Exp(logR), F: -math.Expm1(logR), Density: density}
}

// times multiplies, with zero times infinity as zero.
func times(a, b float64) float64 {
	if a == 0 {
		return 0
	}
	return a * b
}

func without(m Member, one bool) int {
	if one {
		return m.Count - 1
	}
	return m.Count
}

// atLeast returns the chance that k or more copies work, and its complement, leaving out one copy of member skip.
func (b Block) atLeast(k, skip int, states []State) (yes, no float64) {
	if k == 0 {
		return 1, 0
	}
	if m := b.Members[0]; len(b.Members) == 1 {
		rest := float64(without(m, skip == 0) - k + 1)
		s := states[m.Node]
		return mathext.RegIncBeta(float64(k), rest, min(s.R, 1)), mathext.RegIncBeta(rest, float64(k), min(s.F, 1))
	}
	for working, p := range b.distribution(skip, states) {
		if working >= k {
			yes += p
		} else {
			no += p
		}
	}
	return yes, no
}

// exactly returns the chance that k copies work, leaving out one copy of member skip.
func (b Block) exactly(k, skip int, states []State) float64 {
	if len(b.Members) > 1 {
		return b.distribution(skip, states)[k]
	}
	s := states[b.Members[0].Node]
	n := float64(b.Members[0].Count - 1)
	working := float64(k)
	logChoose := -math.Log(n+1) - mathext.Lbeta(working+1, n-working+1)
	return math.Exp(logChoose + times(working, s.logR()) + times(n-working, s.mirrored().logR()))
}

// distribution returns the chance of each number of working copies, for members that are not alike.
func (b Block) distribution(skip int, states []State) []float64 {
	p := []float64{1}
	for i, m := range b.Members {
		s := states[m.Node]
		for range without(m, i == skip) {
			p = append(p, 0)
			for k := len(p) - 1; k > 0; k-- {
				p[k] = p[k]*s.F + p[k-1]*s.R
			}
			p[0] *= s.F
		}
	}
	return p
}
