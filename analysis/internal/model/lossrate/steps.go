package lossrate

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
)

// Step is a lasting change in the level of a series.
type Step struct {
	Date   civil.Date // the first day at the new level
	Factor float64    // of the new level over the old
}

// Dip is a spell of under a year at another level, after which the series returns to its own.
type Dip struct {
	Step            // into it
	End  civil.Date // the first day after it
}

// Levels is how the level of a series changes, apart from its trend and its seasons.
type Levels struct {
	Steps []Step // in order, with the stated ones
	Dips  []Dip
	// Doubtful is the likeliest further step, which is not sure enough to act on. Chance is its posterior probability.
	Doubtful Step
	Chance   float64
}

// When a step is acted on.
const (
	SureChance = 0.9
	LeastStep  = 0.005 // of the level
	mostSteps  = 8
	hintChance = 0.2 // of a step that is worth allowing for in a second look
)

// FindLevels looks for steps one at a time (binary segmentation), besides those that are stated. See scan for the test.
func FindLevels(days []perfindex.Day, stated []civil.Date) Levels {
	var levels Levels
	dates := slices.Sorted(slices.Values(stated))
	for range mostSteps {
		step, chance := newScan(days, dates).likeliestStep()
		if !isSure(step, chance) {
			second, isFound := secondStep(days, dates, step, chance)
			if !isFound {
				levels.Doubtful = step
				levels.Chance = chance
				break
			}
			step = second
		}
		dates = append(dates, step.Date)
		slices.Sort(dates)
		if dip, found := findDip(newScan(days, dates).steps(), stated); found {
			levels.Dips = append(levels.Dips, dip)
			days = dip.Without(days)
			dates = slices.DeleteFunc(dates, func(d civil.Date) bool { return d == dip.Date || d == dip.End })
		}
	}
	levels.Steps = newScan(days, dates).steps()
	return levels
}

// secondStep looks again with a doubtful step allowed for. Two steps hide each other, as either looks like noise.
func secondStep(days []perfindex.Day, known []civil.Date, first Step, chance float64) (Step, bool) {
	if chance < hintChance {
		return Step{}, false
	}
	second, chance := newScan(days, append(slices.Clone(known), first.Date)).likeliestStep()
	return second, isSure(second, chance)
}

func isSure(step Step, chance float64) bool {
	return chance >= SureChance && math.Abs(math.Log(step.Factor)) >= LeastStep
}

// findDip returns two neighbouring steps, neither of them stated, of which the second undoes most of the first.
func findDip(steps []Step, stated []civil.Date) (Dip, bool) {
	for i := 1; i < len(steps); i++ {
		into := steps[i-1]
		out := steps[i]
		a := math.Log(into.Factor)
		b := math.Log(out.Factor)
		isStated := slices.Contains(stated, into.Date) || slices.Contains(stated, out.Date)
		if !isStated && out.Date-into.Date < perfindex.YearDays && math.Abs(a+b) < min(math.Abs(a), math.Abs(b))/2 {
			return Dip{Step: into, End: out.Date}, true
		}
	}
	return Dip{}, false
}

// Without returns the days outside the dip.
func (d Dip) Without(days []perfindex.Day) []perfindex.Day {
	return slices.DeleteFunc(slices.Clone(days), func(day perfindex.Day) bool {
		return d.Date <= day.Date && day.Date < d.End
	})
}

// Levelled returns the days with each step divided out, and recentred.
func Levelled(days []perfindex.Day, steps []Step) []perfindex.Day {
	if len(steps) == 0 {
		return days
	}
	days = slices.Clone(days)
	for i := range days {
		days[i].Index /= LevelAt(days[i].Date, steps)
	}
	days, _ = perfindex.Recentre(days)
	return days
}

// LevelAt returns the product of the factors of the steps up to a date.
func LevelAt(date civil.Date, steps []Step) float64 {
	level := 1.0
	for _, step := range steps {
		if step.Date <= date {
			level *= step.Factor
		}
	}
	return level
}

// sharpen returns the day, within 25 of a rough date, that best parts the days below the middle of a step from those
// above it. No day counts for more than half the step, so outliers do not draw it.
func sharpen(days []perfindex.Day, rough civil.Date, size float64) civil.Date {
	const reach, side = 25, 35 // days
	logsOf := func(from, to civil.Date) (dates []civil.Date, logs []float64) {
		for _, day := range days {
			if from <= day.Date && day.Date < to {
				dates = append(dates, day.Date)
				logs = append(logs, math.Log(day.Index))
			}
		}
		return dates, logs
	}
	_, before := logsOf(rough-side, rough)
	_, after := logsOf(rough, rough+side)
	if len(before) == 0 || len(after) == 0 {
		return rough
	}
	middle := (summary.Median(before) + summary.Median(after)) / 2
	best := rough
	least := math.Inf(1)
	sum := 0.0 // of how far the days so far lie towards the new level
	dates, logs := logsOf(rough-reach, rough+reach)
	for i, date := range dates {
		if sum < least {
			least = sum
			best = date
		}
		sum += min(max((logs[i]-middle)/size, -0.5), 0.5)
	}
	return best
}
