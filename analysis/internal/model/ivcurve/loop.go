package ivcurve

import "math"

// Loop finds hysteresis in a sweep that runs to one end and back. Its memory is reused, as a Curve's is.
type Loop struct{ out, back Curve }

// leastHysteresis is the share by which the maximum powers of the two directions may differ.
const leastHysteresis = 0.01

// Hysteresis takes the points in the order of their measurement. If they are two usable sweeps in opposite directions,
// whose maximum powers differ by more than 1 % and what their noise and spacing explain, it returns the mean of their
// sampled points. The true power lies between the two, so u is their half difference over √3, as a share of the mean.
func (l *Loop) Hysteresis(v, i []float64, limits Limits) (mean Summary, u float64, found bool) {
	turn := turningPoint(v, i)
	if turn < 0 {
		return mean, 0, false
	}
	l.out.Load(v[:turn+1], i[:turn+1])
	l.back.Load(v[turn:], i[turn:])
	isUsable := l.out.Inspect(limits).HasResult()
	limits.Extrapolation = 1 // the way back need only pass the maximum
	if !isUsable || !l.back.Inspect(limits).HasResult() {
		return mean, 0, false
	}
	a := l.out.Sampled()
	b := l.back.Sampled()
	mean = Summary{Isc: (a.Isc + b.Isc) / 2, Voc: (a.Voc + b.Voc) / 2, Imp: (a.Imp + b.Imp) / 2}
	mean.Vmp = (a.Pmax() + b.Pmax()) / 2 / mean.Imp
	difference := math.Abs(a.Pmax()-b.Pmax()) / mean.Pmax()
	spacing := max(l.out.Shortfall(), l.back.Shortfall())
	noise := max(l.out.noise(), l.back.noise()) / mean.Isc
	return mean, math.Hypot(difference/math.Sqrt(12), spacing), difference > leastHysteresis+2*spacing+5*noise
}

// turningPoint returns the index at which the voltage turns back, or −1 unless it goes steadily to one end,
// and some way back. Padding of 0 V and 0 A at the end does not count.
func turningPoint(v, i []float64) int {
	n := len(v)
	for n > 0 && v[n-1] == 0 && i[n-1] == 0 {
		n--
	}
	distance := func(k int) float64 { return math.Abs(v[k] - v[0]) }
	if n < 2*MinPoints-1 || distance(n-1) > 0.9*max(distance(n/2), distance(3*n/4)) {
		return -1
	}
	turn := 0
	path := 0.0
	for k := 1; k < n; k++ {
		path += math.Abs(v[k] - v[k-1])
		if distance(k) > distance(turn) {
			turn = k
		}
	}
	if path > 2.5*distance(turn) {
		return -1
	}
	return turn
}
