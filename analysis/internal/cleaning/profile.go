package cleaning

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// profile is the energy produced by month, day of the week from Sunday, and minute, in any unit.
type profile [12][7][minutes]float64

func (p *profile) hourly() []float64 {
	hours := make([]float64, 24)
	for m := range p {
		for day := range p[m] {
			for minute, energy := range &p[m][day] {
				hours[minute/60] += energy
			}
		}
	}
	return hours
}

// readProfile reads a typical day, or else a series. Power below zero, as inverters draw at night, counts as none.
func readProfile(env *kind.Env, data spec.Ref, column spec.Text) (*profile, error) {
	t, err := env.Table(data, column.Value, "hour", "month")
	if err != nil {
		return nil, err
	}
	power, err := t.NeedNumbers(column.Value, "", column.Span)
	if err != nil {
		return nil, err
	}
	p := new(profile)
	switch c := t.Column("time"); {
	case c != nil && c.Type == table.Time:
		err = p.addSeries(c, power, data)
		known := t.Rows(func(row int) bool { return !power.IsMissing(row) })
		env.Filtered(phrase.TODO("no "+column.Value), t.Len()-len(known), len(known))
	case t.Column("hour") != nil:
		err = p.addTypicalDays(t, power, data.Span)
		if hour, found := p.gap(); found {
			env.Warnf("The typical day has no production from hour %d, though it has before and after; a missing row counts as none.", hour)
		}
		env.Methodf("Production follows a typical day, the same on every day of the week.")
	default:
		err = diag.Errorf(data.Span, "%q has no time of day", data).Hintf("give it a time, or a column hour from 0 to 23")
	}
	if err == nil && !(floats.Sum(p.hourly()) > 0) {
		err = diag.Errorf(data.Span, "%q shows no production, so no price can be weighted by it", data).Hintf("check the column %s", column)
	}
	return p, err
}

// addSeries spreads each row over the time that it stands for.
func (p *profile) addSeries(times, power *table.Column, data spec.Ref) error {
	const coarsest = 3 * 3600
	if step := timeline.Step(times.Numbers); step == 0 || step > coarsest {
		return diag.Errorf(data.Span, "%q has too few readings in a day to show when it produces", data).Hintf("give a reading at least every three hours")
	}
	calendar := times.Zone.Calendar()
	for row, seconds := range timeline.Durations(times.Numbers, 0) {
		if power.IsMissing(row) || power.Numbers[row] <= 0 {
			continue
		}
		parts := math.Ceil(seconds / 60)
		for part := range int(parts) {
			date, clock := calendar.Split(times.Numbers[row] + seconds*((float64(part)+0.5)/parts-0.5))
			p[monthOf(date).ofYear()][date.Time().Weekday()][int(clock)/60] += power.Numbers[row] * seconds / parts
		}
	}
	return nil
}

// addTypicalDays takes each row to last for the usual step between hours, and for at most an hour.
func (p *profile) addTypicalDays(t *table.Table, power *table.Column, at diag.Span) error {
	hours, err := t.NeedAmounts("hour", "", at)
	if err != nil {
		return err
	}
	covered := slices.Repeat([][]month{calendarMonths}, t.Len())
	if t.Column("month") != nil {
		months, err := monthsOf(t, at)
		if err != nil {
			return err
		}
		covered = table.Collect(months, func(m month) []month { return []month{m.ofYear()} })
	}
	length := max(1, int(math.Round(60*min(1, cmp.Or(timeline.Step(hours.Numbers), 1)))))
	seen := map[[2]int]bool{}
	for row, hour := range hours.Numbers {
		if !(hour < 24) || power.IsMissing(row) {
			return diag.Errorf(t.Where(row, at), "a row of the typical day lacks its power, or an hour from 0 to below 24").Hintf("an hour is when its step starts")
		}
		first := int(math.Round(60 * hour))
		key := [2]int{int(covered[row][0]), first}
		if seen[key] {
			return diag.Errorf(t.Where(row, at), "the hour %g comes twice", hour).Hintf("give one typical day, or one for each month")
		}
		seen[key] = true
		for _, m := range covered[row] {
			for i := range 7 * length {
				p[m][i/length][(first+i%length)%minutes] += max(power.Numbers[row], 0) * m.days()
			}
		}
	}
	return nil
}

// gap returns the first hour with no production in any month that lies between hours with some.
func (p *profile) gap() (hour int, found bool) {
	hours := p.hourly()
	produces := func(x float64) bool { return x > 0 }
	for h, x := range hours {
		if x == 0 && slices.ContainsFunc(hours[:h], produces) && slices.ContainsFunc(hours[h:], produces) {
			return h, true
		}
	}
	return 0, false
}
