package cleaning

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/timeofuse"
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// production is when a plant produces, and the data that says so.
type production struct {
	profile      *timeofuse.Profile
	isTypicalDay bool
	period       *result.Period // nil for a typical day
	used         int            // the rows that have a power
	rows         int
}

// readProduction reads a series, or else a typical day. Power below zero, as inverters draw at night, counts as none.
func readProduction(env *kind.Env, data spec.Ref, column spec.Text) (*production, error) {
	t, err := env.Table(data, column.Value, "hour", "month")
	if err != nil {
		return nil, err
	}
	power, err := t.NeedNumbers(column.Value, "", column.Span)
	if err != nil {
		return nil, err
	}
	known := table.Present(t.Rows(nil), power)
	p := &production{used: len(known), rows: t.Len()}
	times := timeline.Find(t)
	switch {
	case times != nil && times.Type == table.Time:
		p.profile, err = profileOfSeries(times, power, data)
		p.period = result.PeriodOf(timeline.Find(t), known)
		env.Filtered(phrase.Fill("no %s", phrase.Verbatim(column.Value)), p.rows-p.used, p.used)
	case t.Column("hour") != nil:
		p.profile, err = profileOfTypicalDays(t, power, data.Span)
		p.isTypicalDay = true
	default:
		err = diag.Errorf(data.Span, "%q has no time of day", data).
			Hintf("give it a time, or a column hour from 0 to 23")
	}
	if err != nil {
		return nil, err
	}
	if !(floats.Sum(p.profile.Hourly()) > 0) {
		return nil, diag.Errorf(data.Span, "%q shows no production, so no price can be weighted by it", data).
			Hintf("check the column %s", column)
	}
	if hour, found := p.profile.FirstIdleHour(); found && p.isTypicalDay {
		env.Warn("The typical day has no production from hour %s, though it has before and after; "+
			"a missing row counts as none.", phrase.Count(hour))
	}
	return p, nil
}

// profileOfSeries spreads each reading over the time that it stands for.
func profileOfSeries(times, power *table.Column, data spec.Ref) (*timeofuse.Profile, error) {
	const longestStep = 3 * 3600
	if step := timeline.Step(times.Numbers); step == 0 || step > longestStep {
		return nil, diag.Errorf(data.Span, "%q has too few readings in a day to show when it produces", data).
			Hintf("give a reading at least every three hours")
	}
	profile := new(timeofuse.Profile)
	calendar := times.Zone.Calendar()
	for row, seconds := range timeline.Durations(times.Numbers, 0) {
		if !power.IsMissing(row) && power.Numbers[row] > 0 {
			profile.AddReading(calendar, times.Numbers[row], seconds, power.Numbers[row])
		}
	}
	return profile, nil
}

// profileOfTypicalDays repeats a typical day, or one for each month, on every day of the year.
// Each row lasts for the usual step between the hours, from a minute to an hour.
func profileOfTypicalDays(t *table.Table, power *table.Column, at diag.Span) (*timeofuse.Profile, error) {
	hours, err := t.NeedAmounts("hour", "", at)
	if err != nil {
		return nil, err
	}
	served, err := monthsServed(t, at)
	if err != nil {
		return nil, err
	}
	stepHours := min(1, cmp.Or(timeline.Step(hours.Numbers), 1))
	stepMinutes := max(1, int(math.Round(60*stepHours)))

	type start struct {
		month  bymonth.Month
		minute int
	}
	seen := map[start]bool{}
	profile := new(timeofuse.Profile)
	for row, hour := range hours.Numbers {
		if !(hour < 24) || power.IsMissing(row) {
			const fault = "a row of the typical day lacks its power, or an hour from 0 to below 24"
			return nil, diag.Errorf(t.Where(row, at), fault).Hintf("an hour is when its step starts")
		}
		first := start{month: served[row][0], minute: int(math.Round(60 * hour))}
		if seen[first] {
			return nil, diag.Errorf(t.Where(row, at), "the hour %g comes twice", hour).
				Hintf("give one typical day, or one for each month")
		}
		seen[first] = true
		for _, m := range served[row] {
			profile.AddEveryDay(int(m), first.minute, stepMinutes, max(power.Numbers[row], 0)*m.Days())
		}
	}
	return profile, nil
}

// monthsServed returns the months of the year that each row of a typical day stands for: its own, or all.
func monthsServed(t *table.Table, at diag.Span) ([][]bymonth.Month, error) {
	if t.Column("month") == nil {
		return slices.Repeat([][]bymonth.Month{bymonth.Year}, t.Len()), nil
	}
	months, err := bymonth.OfRows(t, at)
	return table.Collect(months, func(m bymonth.Month) []bymonth.Month { return []bymonth.Month{m.Undated()} }), err
}
