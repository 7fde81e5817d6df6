package soilingratio

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/summary"
)

// allowForCleanSide finds washes of the clean side that are not on record, and makes the points a straight line again.
//
// A clean side that loses r_c a day has kept 1 − r_c·a of its output at the age a, so the measured ratio R follows
//
//	R (1 − r_c a) = L − r t
//
// within a spell. If r_c is known, the left side is the point's ratio. If r_c = s·r, then R = L − r (t − s R a),
// which is a straight line of the same slope against the time t − s R a. There R is the fitted R̂,
// since the noise of a measured one would seem to explain itself.
//
// Steps down are washes if there are two or more, and the clean side then soils at over half of the rate.
func (m *Model) allowForCleanSide(days []Day) {
	m.CleanAges = agesWithWashes(days, nil)
	if m.Unpaired {
		return
	}
	dry := withoutDrizzle(m.Points, days)
	share := cleanShare(dry, m.CleanAges)
	isListed := func(i int) bool {
		return m.CleanAges[i] < days[i].Number-days[i-1].Number+m.CleanAges[i-1]-shortestStep
	}
	unlisted := slices.DeleteFunc(Falls(m.Points), isListed)
	if len(unlisted) >= 2 {
		unlisted = slices.DeleteFunc(onSchedule(days, unlisted), isListed)
		ages := agesWithWashes(days, unlisted)
		if with := cleanShare(dry, ages); with > 0.5 {
			m.Washes = unlisted
			m.CleanAges = ages
			share = with
		}
	}
	switch {
	case m.SameRate:
		share = 1
	case m.CleanRate > 0:
		share = 0
	default:
		m.CleanShare = share
	}
	for i := range m.Points {
		m.Points[i].Ratio *= 1 - m.CleanRate*m.CleanAges[i]
	}
	const rounds = 6 // each takes the error of R̂ down by a factor of about r·a
	fitted := spellMeans(m.Points, ratioOf)
	for round := 0; share > 0 && round < rounds; round++ {
		for i, d := range days {
			m.Points[i].Day = d.Number - share*fitted[i]*m.CleanAges[i]
		}
		fitted = parallelLines(m.Points)
	}
}

// cleanShare returns the clean side's soiling rate over the soiled side's, given the age of its dust on each day.
// Both come from least squares on the steps of the ratio, ΔR = −r Δt + r_c R̄ Δa, with R̄ the mean of the spell.
// It is zero unless r_c is three standard errors above zero, which takes a wash within a spell, and under twice r,
// or the sides would be swapped.
func cleanShare(points []Point, ages []float64) float64 {
	const mostShare = 1.5
	s := newSteps(points)
	columns := [][]float64{make([]float64, s.len()), make([]float64, s.len())}
	changes := make([]float64, s.len())
	levels := spellMeans(points, ratioOf)
	for k := range changes {
		from := s.from[k]
		to := s.to[k]
		days, change := s.step(k)
		columns[0][k] = -days
		columns[1][k] = levels[to] * (ages[to] - ages[from])
		changes[k] = change
	}
	if s.len() <= FewestSteps || !hasWashInSpell(points, ages) {
		return 0
	}
	f, err := fit.Linear(columns, changes, nil)
	if err != nil || !(2*f.Coefficients[0] > f.Coefficients[1] && f.Coefficients[1] > 3*f.StandardError(1)) {
		return 0
	}
	return min(f.Coefficients[1]/f.Coefficients[0], mostShare)
}

// hasWashInSpell reports whether the clean side's dust did not age from one day of a spell to the next.
func hasWashInSpell(points []Point, ages []float64) bool {
	s := newSteps(points)
	for k := range s.len() {
		if ages[s.to[k]] < ages[s.from[k]]+shortestStep {
			return true
		}
	}
	return false
}

// onSchedule takes the indexes of the days on which washes were seen. If there are four or more, and four in five of
// them keep to a period of 3 to 31 days and fill a third of its turns,
// it adds the days of that schedule on which the step was too small to see.
func onSchedule(days []Day, seen []int) []int {
	const fewest, shortest, longest = 4, 3, 31
	for period := float64(longest); period >= shortest && len(seen) >= fewest; period-- {
		for _, first := range seen[:len(seen)/5+1] {
			turn := func(i int) float64 { return math.Floor((days[i].Number - days[first].Number + 0.5) / period) }
			var due []int
			for i := 1; i < len(days); i++ {
				if turn(i) > turn(i-1) {
					due = append(due, i)
				}
			}
			all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(due, seen))))
			isKept := 5*(len(all)-len(due)) <= len(seen)
			if isKept && 3*len(seen) >= len(due) {
				return all
			}
		}
	}
	return seen
}

func ratioOf(p Point) float64 { return p.Ratio }

// parallelLines returns the points' ratios as least squares fit them, with one slope and a level for each spell.
func parallelLines(points []Point) []float64 {
	ratios := spellMeans(points, ratioOf)
	days := spellMeans(points, func(p Point) float64 { return p.Day })
	var products, squares float64
	for i, p := range points {
		if p.Spell >= 0 {
			products += (p.Day - days[i]) * (p.Ratio - ratios[i])
			squares += (p.Day - days[i]) * (p.Day - days[i])
		}
	}
	for i, p := range points {
		if p.Spell >= 0 && squares > 0 {
			ratios[i] += products / squares * (p.Day - days[i])
		}
	}
	return ratios
}

// spellMeans returns, for each point, the mean of a quantity over its spell.
func spellMeans(points []Point, of func(Point) float64) []float64 {
	spells := map[int]summary.RunningMean{}
	for _, p := range points {
		mean := spells[p.Spell]
		mean.Add(of(p))
		spells[p.Spell] = mean
	}
	means := make([]float64, len(points))
	for i, p := range points {
		mean := spells[p.Spell]
		means[i] = mean.Mean()
	}
	return means
}

// agesWithWashes returns the ages of the clean side's dust if it was also washed just before some of the days.
func agesWithWashes(days []Day, washed []int) []float64 {
	ages := make([]float64, len(days))
	lastWash := math.Inf(-1)
	for i, d := range days {
		if slices.Contains(washed, i) {
			lastWash = d.Number
		}
		ages[i] = min(d.CleanAge, d.Number-lastWash)
	}
	return ages
}
