// Package reliability evaluates block diagrams (IEC 61078) of independent components that are not repaired.
// Repeats are never expanded, so the cost depends on the number of different blocks and not on the plant's size.
// Time is in years.
package reliability

import "math"

// Weibull is a component's life: R(t) = exp(−(t/Scale)^Shape). A shape of 1 is the exponential law,
// and an infinite scale is a component that never fails.
type Weibull struct{ Shape, Scale float64 }

// MTTF returns the mean time to failure, Scale·Γ(1 + 1/Shape).
func (w Weibull) MTTF() float64 { return w.Scale * math.Gamma(1+1/w.Shape) }

// at returns the state at a time. The density is the hazard rate (Shape/Scale)·(t/Scale)^(Shape − 1) times R.
func (w Weibull) at(t float64) State {
	cumulativeHazard := math.Pow(t/w.Scale, w.Shape)
	s := State{R: math.Exp(-cumulativeHazard), F: -math.Expm1(-cumulativeHazard)}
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

// logR returns ln R, from whichever of R and F holds more digits of it.
func (s State) logR() float64 {
	if s.F < 0.5 {
		return math.Log1p(-s.F)
	}
	return math.Log(s.R)
}

// dual swaps working and failed. The dual of a parallel block is the series of its members' duals.
func (s State) dual() State { return State{R: s.F, F: s.R, Density: s.Density} }

// Diagram is a system. Its nodes are the components and then the blocks, each after its members.
type Diagram struct {
	Components []Weibull
	Blocks     []Block
}

// At returns the state of a node at a time.
func (d Diagram) At(node int, t float64) State { return d.at(node, t, anyCause) }

// anyCause stands for all components, where the failures of one can be singled out.
const anyCause = -1

// at returns the state of a node, whose density counts only the failures that one component causes.
func (d Diagram) at(node int, t float64, cause int) State {
	states := make([]State, node+1)
	for i, copies := range d.Copies(node)[:node+1] {
		switch {
		case copies == 0:
		case i >= len(d.Components):
			states[i] = d.Blocks[i-len(d.Components)].state(states)
		default:
			states[i] = d.Components[i].at(t)
			if cause != anyCause && i != cause {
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
