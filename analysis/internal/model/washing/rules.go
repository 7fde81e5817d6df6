package washing

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Every returns the schedule that starts on day first and repeats at an interval of at least Days.
// A campaign that would break the yearly limit is left out.
func (p *Plant) Every(interval, first int) []int {
	var schedule []int
	for day := first; day+p.Days <= p.horizon(); day += interval {
		if p.allows(schedule, day) {
			schedule = append(schedule, day)
		}
	}
	return schedule
}

// BestFirstDay returns the first day, within one interval, on which Every gains most.
// It fails if the crew cannot keep the interval, or if the yearly limit does not allow it.
func (p *Plant) BestFirstDay(interval int) (first int, ok bool) {
	if interval < p.Days {
		return 0, false
	}
	// The saving of a wash ends with the next one, an interval later, unless it belongs to the last campaign.
	saved := make([]float64, p.horizon())
	var daily []float64
	for day := range saved {
		daily = p.savings(daily[:0], day, min(day+interval, p.horizon()))
		saved[day] = floats.Sum(daily)
	}
	best := math.Inf(-1)
	for day := 0; day < interval && day+p.Days <= p.horizon(); day++ {
		schedule := p.Every(interval, day)
		withoutLimit := 1 + (p.horizon()-p.Days-day)/interval
		if len(schedule) != withoutLimit {
			continue
		}
		gain := p.Gain(schedule[len(schedule)-1:])
		for _, start := range schedule[:len(schedule)-1] {
			gain += floats.Sum(saved[start:start+p.Days])/float64(p.Days) - p.Cost
		}
		if gain > best {
			best = gain
			first = day
			ok = true
		}
	}
	return first, ok
}

// AtLoss returns the schedule that starts a campaign on the morning after the mean loss of the plant
// reaches a threshold, if the crew is free and the yearly limit allows.
func (p *Plant) AtLoss(threshold float64) []int {
	const rounding = 1e-12
	_, schedule := p.simulate(func(day int, loss float64, started []int) bool {
		return loss >= threshold-rounding && p.allows(started, day)
	})
	return schedule
}
