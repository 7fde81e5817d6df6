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

// FillFactor returns FF = Pmax / (Isc·Voc).
func FillFactor(pmax, isc, voc float64) float64 { return pmax / (isc * voc) }

// Efficiency returns η = 100·P / (A·G), in per cent, for a power in W and an area in m².
func Efficiency(power, area, irradiance float64) float64 { return 100 * power / (area * irradiance) }

// Curve is a sweep made ready for extraction. Its memory is reused from sweep to sweep,
// so each goroutine needs its own.
type Curve struct {
	// Points run from short circuit to open circuit, with at most one beyond either.
	Points []Point

	all        []Point // sorted, before the ends are cut
	best       int     // the point of Points with the highest power
	maxCurrent float64 // the highest from 0 V on

	// Scratch memory, which each extraction overwrites.
	knots []Point
	work  []float64
}

// Load takes a sweep whose points are in any order, and whose current has either sign.
// It drops points of exactly 0 V and 0 A, with which tracers pad a short sweep.
func (c *Curve) Load(v, i []float64) {
	c.all = sortedPoints(c.all[:0], v, i)
	c.Points = c.all
	if len(c.all) == 0 {
		return
	}
	makeCurrentPositive(c.all)
	best, maxCurrent := highestPowerAndCurrent(c.all)
	from, to := betweenAxes(c.all, best, maxCurrent)
	c.Points = c.all[from : to+1]
	c.best = best - from
	c.maxCurrent = maxCurrent
}

// sortedPoints returns the points in order of voltage and without padding, in the memory of an empty buffer.
func sortedPoints(buffer []Point, v, i []float64) []Point {
	points := slices.Grow(buffer, len(v))[:len(v)]
	i = i[:len(v)]
	ready := true
	before := math.Inf(-1)
	for k, v := range v {
		points[k] = Point{v, i[k]}
		if !(v > before) || v == 0 {
			ready = false
		}
		before = v
	}
	if ready {
		return points
	}
	points = slices.DeleteFunc(points, func(p Point) bool { return p == Point{} })
	if len(points) > 0 {
		sortByVoltage(points)
	}
	return points
}

// makeCurrentPositive turns round the current of a sweep that was logged in the load convention.
func makeCurrentPositive(points []Point) {
	first := points[0].I
	last := points[len(points)-1].I
	if first < 0 && first < last {
		for k := range points {
			points[k].I = -points[k].I
		}
		sortByVoltage(points)
	}
}

// highestPowerAndCurrent returns the index of the point of highest power, and the highest current from 0 V on.
func highestPowerAndCurrent(points []Point) (best int, current float64) {
	power := math.Inf(-1)
	currentBits := int64(0)
	for k, p := range points {
		if p.V*p.I > power && p.I > 0 {
			best = k
			power = p.V * p.I
		}
		if p.V >= 0 {
			// Positive numbers are in the order of their bits, whose maximum needs no branch.
			currentBits = max(currentBits, int64(math.Float64bits(p.I)))
		}
	}
	return best, math.Float64frombits(uint64(currentBits))
}

// betweenAxes returns the first and the last point to keep, so that at most one lies clearly beyond either axis.
func betweenAxes(points []Point, best int, maxCurrent float64) (from, to int) {
	for from < best && points[from].V < -nearAxis*points[best].V && points[from+1].V <= 0 {
		from++
	}
	last := len(points) - 1
	for to = best; to < last && points[to].I > onAxis*maxCurrent; to++ {
		// A small current that lasts as the voltage rises on is the tracer's offset, past open circuit.
		small := points[to].I <= nearAxis*maxCurrent
		if small && points[to+1].I > 0 && points[last].V > (1+nearAxis)*points[to].V {
			break
		}
	}
	return from, to
}

// A point is on an axis, or near it, when it is within these shares of Isc or Voc from it.
const (
	onAxis   = 0.001
	nearAxis = 0.02
)

// sortByVoltage puts the higher current first where voltages are equal. Most sweeps are nearly in order, or in reverse,
// so it sorts by insertion, and turns to the general sort only if that takes many moves.
func sortByVoltage(points []Point) {
	if points[0].V > points[len(points)-1].V {
		slices.Reverse(points)
	}
	order := func(a, b Point) int { return cmp.Or(cmp.Compare(a.V, b.V), cmp.Compare(b.I, a.I)) }
	moves := 0
	for k := 1; k < len(points); k++ {
		p := points[k]
		j := k
		for ; j > 0 && (p.V < points[j-1].V || p.V == points[j-1].V && p.I > points[j-1].I); j-- {
			points[j] = points[j-1]
		}
		points[j] = p
		moves += k - j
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
	k--
	for k > 0 && last.I > 0 && c.Points[k].I < last.I+0.1*c.maxCurrent {
		k--
	}
	before := c.Points[k]
	return last.V + last.I*(last.V-before.V)/(before.I-last.I)
}

// intercept returns the current at 0 V of the least-squares line through points, Ī − V̄·Σ(V − V̄)(I − Ī) / Σ(V − V̄)².
// It is their mean current if all share a voltage.
func intercept(points []Point) float64 {
	var mean Point
	for _, p := range points {
		mean.V += p.V
		mean.I += p.I
	}
	mean.V /= float64(len(points))
	mean.I /= float64(len(points))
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

// goldenSection returns where f, which must have one peak between lo and hi, has it (Kiefer 1953).
// Its 32 steps narrow the interval to 2·10⁻⁷ of its width.
func goldenSection(f func(float64) float64, lo, hi float64) float64 {
	const ratio = math.Phi - 1
	a := hi - ratio*(hi-lo)
	b := lo + ratio*(hi-lo)
	fa := f(a)
	fb := f(b)
	for range 32 {
		if fa > fb {
			hi = b
			b, fb = a, fa
			a = hi - ratio*(hi-lo)
			fa = f(a)
		} else {
			lo = a
			a, fa = b, fb
			b = lo + ratio*(hi-lo)
			fb = f(b)
		}
	}
	return (lo + hi) / 2
}

// All returns the sweep's points in order of voltage, those beyond the axes included. They last until the next Load.
func (c *Curve) All() []Point { return c.all }
