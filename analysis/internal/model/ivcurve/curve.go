package ivcurve

import (
	"cmp"
	"math"
	"slices"
)

// Point is one reading of a sweep.
type Point struct{ V, I float64 }

// Summary is the characteristic points of a curve.
type Summary struct{ Isc, Voc, Imp, Vmp float64 }

// Pmax returns the maximum power, in W.
func (s Summary) Pmax() float64 { return s.Imp * s.Vmp }

// Curve is a sweep made ready for extraction. Its memory is reused from sweep to sweep,
// so each goroutine needs its own.
type Curve struct {
	// Points run from short circuit to open circuit, with at most one beyond either.
	Points []Point

	all        []Point // sorted, before the ends are cut
	best       int     // the point of Points with the highest power
	maxCurrent float64
	knots      []Point
	work       []float64
}

// Load takes a sweep whose points are in any order, and whose current has either sign.
// It drops points of exactly 0 V and 0 A, with which tracers pad a short sweep.
func (c *Curve) Load(v, i []float64) {
	all := slices.Grow(c.all[:0], len(v))[:len(v)]
	i = i[:len(v)]
	rising, before := true, math.Inf(-1)
	for k, v := range v {
		all[k] = (Point{v, i[k]})
		if !(v > before) || v == 0 {
			rising = false
		}
		before = v
	}
	if !rising {
		all = slices.DeleteFunc(all, func(p Point) bool { return p == Point{} })
		if len(all) > 0 {
			sortByVoltage(all)
		}
	}
	c.all, c.Points = all, all
	if len(all) == 0 {
		return
	}
	if first, last := all[0].I, all[len(all)-1].I; first < 0 && first < last {
		for k := range all {
			all[k].I = -all[k].I
		}
		sortByVoltage(all)
	}
	best := 0
	power := math.Inf(-1)
	highest := int64(0)
	for k, p := range all {
		if p.V*p.I > power && p.I > 0 {
			best = k
			power = p.V * p.I
		}
		if p.V >= 0 { // positive numbers are in the order of their bits, whose maximum needs no branch
			highest = max(highest, int64(math.Float64bits(p.I)))
		}
	}
	from := 0
	to := best
	current := math.Float64frombits(uint64(highest))
	for from < best && all[from].V < -nearAxis*all[best].V && all[from+1].V <= 0 {
		from++
	}
	for top := all[len(all)-1].V; to < len(all)-1 && all[to].I > onAxis*current; to++ {
		if all[to].I <= nearAxis*current && all[to+1].I > 0 && top > (1+nearAxis)*all[to].V {
			break // the rest is the tracer's offset, past open circuit
		}
	}
	c.Points = all[from : to+1]
	c.best = best - from
	c.maxCurrent = current
}

// A point is on an axis, or near it, when it is within these shares of Isc or Voc from it.
const (
	onAxis   = 0.001
	nearAxis = 0.02
)

// sortByVoltage puts the higher current first where voltages are equal. Most sweeps need no more than a reversal.
func sortByVoltage(points []Point) {
	if points[0].V > points[len(points)-1].V {
		slices.Reverse(points)
	}
	order := func(a, b Point) int { return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(b.I, a.I)) }
	moves := 0
	for k := 1; k < len(points); k++ {
		p, j := points[k], k
		for ; j > 0 && (p.V < points[j-1].V || p.V == points[j-1].V && p.I > points[j-1].I); j-- {
			points[j] = points[j-1]
		}
		points[j] = p
		moves = moves + k - j
		if moves > 16*len(points) {
			slices.SortFunc(points, order)
			return
		}
	}
}

// Sampled returns the measured point of highest power, with Isc and Voc from the points nearest the axes.
// It and the other extractions need a curve that passed Inspect.
func (c *Curve) Sampled() Summary {
	best := c.Points[c.best]
	return Summary{Isc: c.shortCircuit(), Voc: c.openCircuit(), Imp: best.I, Vmp: best.V}
}

// shortCircuit returns the reading at 0 V, or else the intercept of a line through the first fifth of the sweep.
func (c *Curve) shortCircuit() float64 {
	points := c.Points
	top := points[len(points)-1].V
	if math.Abs(points[0].V) <= onAxis*top {
		return points[0].I
	}
	n := 2
	for n < c.best && points[n].V <= points[0].V+0.2*top {
		n++
	}
	if points[n-1].V-points[0].V < nearAxis*top {
		return points[0].I
	}
	return intercept(points[:n])
}

// openCircuit returns the last voltage, carried to zero current along the slope of the last tenth of the fall.
func (c *Curve) openCircuit() float64 {
	k := len(c.Points) - 1
	last := c.Points[k]
	if last.I == 0 {
		return last.V
	}
	for k--; k > 0 && last.I > 0 && c.Points[k].I < last.I+0.1*c.maxCurrent; {
		k--
	}
	before := c.Points[k]
	return last.V + last.I*(last.V-before.V)/(before.I-last.I)
}

// intercept returns the current at 0 V of the least-squares line through points, or their mean if all share a voltage.
func intercept(points []Point) float64 {
	var mean Point
	for _, p := range points {
		mean.V += p.V
		mean.I += p.I
	}
	mean.V = mean.V / float64(len(points))
	mean.I = mean.I / float64(len(points))
	var vv, vi float64
	for _, p := range points {
		vv += (p.V - mean.V) * (p.V - mean.V)
		vi += (p.V - mean.V) * (p.I - mean.I)
	}
	if vv < 1e-20*mean.V*mean.V || vv == 0 {
		return mean.I
	}
	return mean.I - mean.V*vi/vv
}

// maximum returns where f peaks between lo and hi, by golden-section search.
func maximum(f func(float64) float64, lo, hi float64) float64 {
	const ratio = math.Phi - 1
	a := hi - ratio*(hi-lo)
	b := lo + ratio*(hi-lo)
	fa := f(a)
	fb := f(b)
	for range 32 {
		if fa > fb {
			hi, b, fb = b, a, fa
			a = hi - ratio*(hi-lo)
			fa = f(a)
		} else {
			lo, a, fa = a, b, fb
			b = lo + ratio*(hi-lo)
			fb = f(b)
		}
	}
	return (lo + hi) / 2
}

// Sorted returns a copy of all the sweep's points in order of voltage, those beyond the axes included.
func (c *Curve) Sorted() []Point { return slices.Clone(c.all) }
