package soilingratio

import (
	"math"
	"slices"

	"pvreport/internal/core/summary"
)

// typicalStep returns the median slope of the steps, and their robust standard deviation about it for a step of a day.
// A longer step is taken to scatter by the root of its length.
func (s *steps) typicalStep() (slope, spread float64) {
	var slopes []float64
	for k := range s.len() {
		if days, change := s.step(k); math.Abs(days) >= shortestStep {
			slopes = append(slopes, change/days)
		}
	}
	slope = summary.OrZero(summary.Median(slopes))
	residuals := make([]float64, s.len())
	for k := range residuals {
		days, change := s.step(k)
		residuals[k] = (change - slope*days) / math.Sqrt(max(math.Abs(days), 1))
	}
	const upperQuartile = 1.1503 // of |N(0, 1)|; unlike the median it is not zero where the readings are coarse
	return slope, summary.OrZero(summary.Quantile(absoluteDeviations(residuals), 0.75)) / upperQuartile
}

// BadDays returns the indexes of up to three days in a row whose ratio leaves its course and comes back, as under
// a leaf. Such a day lies further from the median of the seven around it than all of these together:
//
//   - six robust standard deviations of the steps, or five of its own uncertainties, or 1 %, whichever is most;
//   - what the typical slope gives over those seven days.
//
// A rise is passed over after a cleaning on record, and in the last three days, where it may be one. A low day just
// before such a cleaning may be only the dirtiest, so it must also lie 3 % below the last sound day.
func BadDays(points []Point) (bad []int) {
	const neighbours, window, leastDrop = 3, 7, 0.03
	if len(points) < window {
		return nil
	}
	slope, spread := newSteps(points).typicalStep()
	ratios := make([]float64, len(points))
	for i, p := range points {
		ratios[i] = p.Ratio
	}
	isOneSpell := func(from, to int) bool {
		isOther := func(p Point) bool { return p.Spell != points[from].Spell || p.Spell < 0 }
		return !slices.ContainsFunc(points[from:min(to+1, len(points))], isOther)
	}
	sound := points[0].Ratio
	for i, p := range points {
		first := min(max(i-neighbours, 0), len(points)-window)
		usual := summary.Median(ratios[first : first+window])
		drift := math.Abs(slope * (points[first+window-1].Day - points[first].Day))
		limit := max(6*spread, 5*math.Sqrt(p.Variance), 0.01*usual) + drift
		isLast := i >= len(points)-neighbours
		isLow := usual-p.Ratio > limit && (isOneSpell(i, i+neighbours) || sound-p.Ratio > leastDrop)
		isHigh := p.Ratio-usual > limit && !isLast && isOneSpell(max(i-neighbours, 0), i)
		if isLow || isHigh {
			bad = append(bad, i)
		} else {
			sound = p.Ratio
		}
	}
	return bad
}

// Falls returns the indexes of the points at which the ratio steps down within a spell and stays down, as when the
// clean side is washed or a storm brings dust. Beyond the typical slope, the step and the mean of two days either side
// of it must both fall by 0.3 % and by four robust standard deviations of the steps.
func Falls(points []Point) (found []int) {
	const limit, smallestFall = 4, 0.003
	s := newSteps(points)
	slope, spread := s.typicalStep()
	level := func(i int) float64 { return points[i].Ratio - slope*points[i].Day }
	for k := range s.len() {
		from := s.from[k]
		to := s.to[k]
		before := level(from)
		if s.continues(k) {
			before = (before + level(s.from[k-1])) / 2
		}
		after := level(to)
		if s.continues(k + 1) {
			after = (after + level(s.to[k+1])) / 2
		}
		days, _ := s.step(k)
		u := math.Sqrt(points[from].Variance + points[to].Variance)
		least := max(limit*max(spread*math.Sqrt(max(math.Abs(days), 1)), u), smallestFall)
		if min(before-after, level(from)-level(to)) > least {
			found = append(found, to)
		}
	}
	return found
}

// cutAt returns the points with a new spell at each of some rising indexes.
func cutAt(points []Point, starts []int) []Point {
	points = slices.Clone(points)
	startSpells(points, starts)
	return points
}

func drizzledDays(days []Day) (indexes []int) {
	for i, d := range days {
		if d.Drizzled {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// withoutDrizzle returns the points with a new spell after each drizzle, unless that would take most of their steps,
// as where dew tips the gauge on most nights.
func withoutDrizzle(points []Point, days []Day) []Point {
	if cut := cutAt(points, drizzledDays(days)); 2*newSteps(cut).len() >= newSteps(points).len() {
		return cut
	}
	return points
}

// cleansInPart reports whether to cut the spells at some days gives a steeper fall, by more than the standard error of
// that difference, √(u²_cut − u²_whole) (Hausman 1978). The bar is low, since a needless cut costs only precision.
func (t Trend) cleansInPart(points []Point, starts []int) bool {
	whole := t.Within(points)
	cut := t.Within(cutAt(points, starts))
	return cut.Steps >= FewestSteps && whole.Slope-cut.Slope > max(math.Sqrt(cut.U*cut.U-whole.U*whole.U), rounding)
}

// withFalls returns the trend of points that have falls. Those are dust that came at once, so they count in the rate,
// and their squares, beyond the slope, are spread over the days as more of the random walk.
func (t Trend) withFalls(points []Point, falls []int) Trend {
	s := newSteps(points)
	var squares, length float64
	for k := range s.len() {
		days, change := s.step(k)
		length += math.Abs(days)
		if excess := change - summary.OrZero(t.Slope)*days; slices.Contains(falls, s.to[k]) {
			squares += excess * excess
		}
	}
	if added := squares / length; added > 0 {
		t.Walk += added
		share := added / t.Walk
		t.Dof = max(min(t.Dof, float64(len(falls))/(share*share)), fewestDof)
	}
	whole := t.Within(points)
	whole.DayDof = t.DayDof
	return whole
}
