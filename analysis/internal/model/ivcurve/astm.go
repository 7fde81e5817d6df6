package ivcurve

import "math"

// Quartic is the polynomial of power against voltage that ASTM E1036 fits around the maximum.
type Quartic struct {
	From, To     float64    // the voltages it was fitted between
	coefficients [5]float64 // of the voltage scaled to run from −1 to 1
}

func (q Quartic) scaled(v float64) float64 { return (2*v - q.From - q.To) / (q.To - q.From) }

func (q Quartic) power(v float64) float64 {
	x := q.scaled(v)
	c := &q.coefficients
	return c[0] + x*(c[1]+x*(c[2]+x*(c[3]+x*c[4])))
}

// Current returns the polynomial's power over the voltage.
func (q Quartic) Current(v float64) float64 { return q.power(v) / v }

// peak returns the voltage of the highest power. A quartic may have two peaks, so a grid finds the higher one first.
func (q Quartic) peak() float64 {
	const steps = 32
	step := (q.To - q.From) / steps
	best := q.From
	for k := 1.0; k <= steps; k++ {
		if v := q.From + k*step; q.power(v) > q.power(best) {
			best = v
		}
	}
	return goldenSection(q.power, max(best-step, q.From), min(best+step, q.To))
}

// ASTME1036 extracts the characteristic points as ASTM E1036-15 does. Isc and Voc are read directly from a point
// within 0.5 % of Voc or 0.1 % of Isc of the axis, or else from a line through the three nearest points.
// Pmax is the peak of a quartic through the points within 75 to 115 % of the best sampled voltage and current;
// that window is widened if it holds fewer than five voltages. It is not ok if the whole curve has fewer.
func (c *Curve) ASTME1036() (s Summary, q Quartic, ok bool) {
	q, ok = c.fitQuartic()
	if !ok {
		return s, q, false
	}
	s.Vmp = q.peak()
	s.Imp = q.Current(s.Vmp)

	// The points near open circuit have V and I exchanged, so that Voc is found in the same way as Isc.
	short := nearestToZero(c.all, func(p Point) Point { return p })
	open := nearestToZero(c.all[c.best:], func(p Point) Point { return Point{p.I, p.V} })
	s.Isc = short[0].I
	if math.Abs(short[0].V) > 0.005*open[0].I {
		s.Isc = intercept(short[:])
	}
	s.Voc = open[0].I
	if math.Abs(open[0].V) > 0.001*short[0].I {
		s.Voc = intercept(open[:])
	}
	return s, q, s.Isc > 0 && s.Voc > s.Vmp && s.Imp > 0
}

// nearestToZero returns the three points whose V is nearest to zero once view has been applied, the nearest first.
// Of two points, the second is repeated.
func nearestToZero(points []Point, view func(Point) Point) [3]Point {
	far := Point{V: math.Inf(1)}
	nearest := [3]Point{far, far, far}
	for _, p := range points {
		p = view(p)
		for k := range nearest {
			if math.Abs(p.V) < math.Abs(nearest[k].V) {
				nearest[k], p = p, nearest[k]
			}
		}
	}
	if nearest[2] == far {
		nearest[2] = nearest[1]
	}
	return nearest
}

// fitQuartic fits the power by least squares. The normal equations are well conditioned on the scaled voltage,
// and positive definite, so Gauss-Jordan elimination solves them without pivoting.
func (c *Curve) fitQuartic() (q Quartic, ok bool) {
	window := c.window()
	q.From, q.To = window[0].V, window[len(window)-1].V
	if countVoltages(window) < 5 {
		return q, false
	}
	var rows [5][6]float64 // the matrix, with the right-hand side as its last column
	for _, p := range window {
		x := q.scaled(p.V)
		powers := [6]float64{1, x, x * x, x * x * x, x * x * x * x, p.V * p.I}
		for j := range rows {
			for k, power := range powers {
				rows[j][k] += powers[j] * power
			}
		}
	}
	for j := range rows {
		for i := range rows {
			if factor := rows[i][j] / rows[j][j]; i != j {
				for k := range rows[i] {
					rows[i][k] -= factor * rows[j][k]
				}
			}
		}
	}
	for j := range rows {
		q.coefficients[j] = rows[j][5] / rows[j][j]
	}
	return q, true
}

// window returns the run of points that the quartic is fitted to.
func (c *Curve) window() []Point {
	best := c.Points[c.best]
	from, to := c.best, c.best
	within := func(x, of float64) bool { return x >= 0.75*of && x <= 1.15*of }
	for k, p := range c.Points {
		if within(p.V, best.V) && within(p.I, best.I) {
			from = min(from, k)
			to = max(to, k)
		}
	}
	power := func(k int) float64 { return c.Points[k].V * c.Points[k].I }
	last := len(c.Points) - 1
	// A window with too few voltages grows towards the higher power.
	for to-from < last && countVoltages(c.Points[from:to+1]) < 5 {
		if to == last || from > 0 && power(from-1) > power(to+1) {
			from--
		} else {
			to++
		}
	}
	return c.Points[from : to+1]
}

// countVoltages counts the different voltages among sorted points.
func countVoltages(points []Point) int {
	n := 1
	for k := 1; k < len(points); k++ {
		if points[k].V > points[k-1].V {
			n++
		}
	}
	return n
}
