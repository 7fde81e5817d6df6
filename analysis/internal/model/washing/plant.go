// Package washing finds when washing a photovoltaic plant pays: month by month with Balance, or day by day with Plant.
//
// Days are numbered from 0, losses are fractions of the clean output, and money is for one module.
// On day t a module's loss is L(t) = min(L(t−1) + Deposit[t], Ceiling[t]), and no more than the crew's
// Residual if it is washed that morning. A campaign washes one equal section of the plant on each of its days.
package washing

import "slices"

// Site is the weather and the market, with one entry a day in each slice.
type Site struct {
	Deposit []float64 // loss added, not negative
	Ceiling []float64 // the most loss there can be: what rain leaves, or on a dry day the saturation
	Worth   []float64 // revenue of a clean module, not negative
	Year    []int     // the year whose limit a campaign that starts on the day counts against; ascending
	Initial float64   // loss on the eve of day 0
}

// Unlimited stands for no limit on the campaigns in a year.
const Unlimited = -1

// Crew is how the plant is washed. There is one crew, so campaigns do not overlap, and each ends within the horizon.
type Crew struct {
	Days     int     // to cross the plant, at least 1
	Residual float64 // loss that a wash leaves
	Cost     float64 // of a campaign, less any credit
	PerYear  int     // most campaigns that may start in a year, or Unlimited
}

// Plant is a site and its crew. A schedule is the ascending first days of its campaigns.
type Plant struct {
	Site
	Crew
	unwashed []float64 // the loss on each day if nobody ever washes
}

// NewPlant returns the plant of a site and a crew.
func NewPlant(site Site, crew Crew) *Plant {
	p := &Plant{Site: site, Crew: crew, unwashed: make([]float64, len(site.Deposit))}
	loss := site.Initial
	for day := range p.unwashed {
		loss = p.step(loss, day)
		p.unwashed[day] = loss
	}
	return p
}

func (p *Plant) horizon() int { return len(p.unwashed) }

// step returns a day's loss from that of the day before. The built-in min is slower, since it must honour NaN.
func (p *Plant) step(loss float64, day int) float64 {
	loss += p.Deposit[day]
	if loss < p.Ceiling[day] {
		return loss
	}
	return p.Ceiling[day]
}

// savings appends the revenue that a wash saves on its own day and each one after, Worth·(unwashed − loss).
// It stops before the day until, or once the module is as dirty as one never washed.
//
// Earlier washes do not matter: they cannot have brought the loss below min(unwashed, Residual),
// which is where this one leaves it. That is what makes the optimum tractable.
func (p *Plant) savings(to []float64, washed, until int) []float64 {
	loss := p.Residual
	for day := washed; loss < p.unwashed[day]; loss = p.step(loss, day) {
		to = append(to, p.Worth[day]*(p.unwashed[day]-loss))
		day++
		if day == until {
			break
		}
	}
	return to
}

// Saved returns the revenue that a schedule saves, against never washing.
func (p *Plant) Saved(schedule []int) float64 {
	var daily []float64
	total := 0.0
	for i, start := range schedule {
		for section := range p.Days {
			until := p.horizon()
			if i+1 < len(schedule) {
				until = schedule[i+1] + section
			}
			daily = p.savings(daily[:0], start+section, until)
			for _, saving := range daily {
				total += saving
			}
		}
	}
	return total / float64(p.Days)
}

// Gain returns what a schedule of n campaigns saves less what it costs, G = Σ Worth(t)·(L⁰(t) − L̄(t)) − n·Cost,
// where L̄ is the plant's mean loss and L⁰ that of a plant never washed.
func (p *Plant) Gain(schedule []int) float64 {
	return p.Saved(schedule) - p.Cost*float64(len(schedule))
}

// Losses returns the mean loss of the plant on each day of a schedule.
func (p *Plant) Losses(schedule []int) []float64 {
	if len(schedule) == 0 {
		return slices.Clone(p.unwashed)
	}
	losses, _ := p.simulate(func(day int, _ float64, started []int) bool {
		return len(started) < len(schedule) && schedule[len(started)] == day
	})
	return losses
}

// startRule says whether a campaign starts on a day, from the mean loss of the day before and the earlier starts.
type startRule func(day int, loss float64, started []int) bool

// simulate steps through the days, and asks the rule whenever the crew is free and has time to finish.
func (p *Plant) simulate(starts startRule) (losses []float64, schedule []int) {
	sections := make([]float64, p.Days)
	mean := p.Initial
	alike := true // every section has the mean loss, so one stands for all
	losses = make([]float64, p.horizon())
	next := p.Days // the section that the crew washes today, if there is one
	for day := range losses {
		canStart := next >= p.Days && day+p.Days <= p.horizon()
		if canStart && starts(day, mean, schedule) {
			schedule = append(schedule, day)
			next = 0
		}
		if alike && next >= p.Days {
			mean = p.step(mean, day)
		} else {
			for i := 0; alike && i < p.Days; i++ {
				sections[i] = mean
			}
			mean, alike = p.stepSections(sections, day, next)
		}
		losses[day] = mean
		next++
	}
	return losses, schedule
}

// stepSections moves the loss of each section on to a day, on which the section numbered washed, if any, is washed.
// It returns their mean, and whether they are all equal.
func (p *Plant) stepSections(sections []float64, day, washed int) (mean float64, alike bool) {
	sum := 0.0
	alike = true
	for i, loss := range sections {
		loss = p.step(loss, day)
		if i == washed {
			loss = min(loss, p.Residual)
		}
		sections[i] = loss
		sum += loss
		alike = alike && loss == sections[0]
	}
	if alike {
		return sections[0], true
	}
	return sum / float64(len(sections)), false
}

// allows reports whether the yearly limit leaves room for a campaign on a day, after those of the schedule.
func (p *Plant) allows(schedule []int, day int) bool {
	if p.PerYear == Unlimited || len(schedule) < p.PerYear {
		return true
	}
	return p.PerYear > 0 && p.Year[schedule[len(schedule)-p.PerYear]] != p.Year[day]
}

// withinLimit reports whether a schedule keeps the yearly limit.
func (p *Plant) withinLimit(schedule []int) bool {
	for i, day := range schedule {
		if !p.allows(schedule[:i], day) {
			return false
		}
	}
	return true
}
