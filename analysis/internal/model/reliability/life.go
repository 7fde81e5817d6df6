package reliability

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
)

// Life is a quadrature rule over the whole life of one node. It also serves diagrams whose
// parameters differ a little from the one it was made for, so that sensitivities are smooth.
type Life struct {
	node           int
	start          float64 // before which next to nothing fails
	times, weights []float64
}

// Life returns the rule of a node: Gauss-Legendre panels in log time, halved until R is resolved on each.
func (d Diagram) Life(node int) Life {
	const negligible = 1e-13
	const farthest = 690 // e⁶⁹⁰ is near the largest number
	var lo, hi float64   // ln t
	for lo > -farthest && d.At(node, math.Exp(lo)).F > negligible {
		lo--
	}
	for hi < farthest && d.At(node, math.Exp(hi)).R > negligible*negligible {
		hi++
	}
	life := Life{node: node, start: math.Exp(lo)}
	for u := lo; u < hi; u++ {
		life.addPanel(d, u, u+1)
	}
	return life
}

// addPanel adds the points between two values of ln t. It halves the panel until the density integrates to the fall
// in R across it.
func (l *Life) addPanel(d Diagram, from, to float64) {
	const (
		points    = 8
		tolerance = 1e-9
		narrowest = 1e-5
	)
	times := make([]float64, points)
	weights := make([]float64, points)
	quad.Legendre{}.FixedLocations(times, weights, from, to)
	residual := d.At(l.node, math.Exp(from)).R - d.At(l.node, math.Exp(to)).R
	for i, u := range times {
		times[i] = math.Exp(u)
		weights[i] *= times[i] // dt = t·d(ln t)
		residual -= weights[i] * d.At(l.node, times[i]).Density
	}
	if math.Abs(residual) > tolerance && to-from > narrowest {
		l.addPanel(d, from, (from+to)/2)
		l.addPanel(d, (from+to)/2, to)
		return
	}
	l.times = append(l.times, times...)
	l.weights = append(l.weights, weights...)
}

// MTTF returns the mean time to failure, ∫ R dt from zero to infinity.
func (l Life) MTTF(d Diagram) float64 {
	sum := l.start
	for i, t := range l.times {
		sum += l.weights[i] * d.At(l.node, t).R
	}
	return sum
}

// MeanCapacity returns a node's expected share of capacity, averaged from the start to a horizon.
func (d Diagram) MeanCapacity(node int, horizon float64) float64 {
	// With t = horizon·u², the points crowd at the start, where a short life is decided.
	sum := 0.0
	for i, u := range unitRule.points {
		sum += unitRule.weights[i] * 2 * u * d.At(node, horizon*u*u).Capacity
	}
	return sum
}

// CapacityCost returns the mean capacity up to a horizon that a node would gain if a component never failed.
func (d Diagram) CapacityCost(node, component int, horizon float64) float64 {
	ideal := Diagram{Components: slices.Clone(d.Components), Blocks: d.Blocks}
	ideal.Components[component].Scale = math.Inf(1)
	return ideal.MeanCapacity(node, horizon) - d.MeanCapacity(node, horizon)
}

// unitRule is a Gauss-Legendre rule from 0 to 1.
var unitRule = func() (rule struct{ points, weights [48]float64 }) {
	quad.Legendre{}.FixedLocations(rule.points[:], rule.weights[:], 0, 1)
	return rule
}()

// BarlowProschan returns the chance that the failure which stops the node is that of a copy of this component
// (Barlow and Proschan 1975): ∫ f(t)·P(the copy is critical at t) dt, summed over its copies.
// Over all components it adds up to 1.
func (l Life) BarlowProschan(d Diagram, component int) float64 {
	sum := 0.0
	for i, t := range l.times {
		sum += l.weights[i] * d.at(l.node, t, component).Density
	}
	return sum
}
