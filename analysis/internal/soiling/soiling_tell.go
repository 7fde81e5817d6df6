package soiling

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

var (
	ratioMeta    = table.Meta{Name: "soiling_ratio", Label: "Soiling ratio", Symbol: `\mathit{SR}`, Formula: "yield ratio of the soiled side / yield ratio of the clean side"}
	meanMeta     = table.Meta{Name: "soiling_ratio", Label: "Soiling ratio", Symbol: `\mathit{SR}`, Formula: "mean of the daily soiling ratios"}
	weightedMeta = table.Meta{Name: "weighted", Label: "Insolation-weighted", Symbol: `\mathit{SR}_H`, Formula: "Σ insolation × soiling ratio / Σ insolation, over the days"}
	lossMeta     = table.Meta{Name: "loss", Label: "Soiling loss", Unit: "%", Formula: "100 × (1 − mean soiling ratio)"}

	lossWording = wording{up: "loss detected", down: "the soiled side gave more", none: "loss", scale: 1, unit: "%"}
)

// stretch is some days of a comparison, with their means.
type stretch struct {
	*comparison
	title          string
	days           []*day
	mean, weighted uncertainty.Value
	sd             float64
}

// stretch averages days. Their errors are propagated: the fall and rise of the ratio itself is no error.
func (r *soilingRun) stretch(c *comparison, title string, days []*day) stretch {
	s := stretch{c, title, days, uncertainty.Missing(), uncertainty.Missing(), math.NaN()}
	values := ratios(days)
	if len(days) > 0 {
		s.mean = uncertainty.Average(values...).Linearized()
		s.sd = stat.StdDev(uncertainty.Estimates(values), nil)
	}
	insolation := table.Collect(days, func(d *day) float64 { return r.weather.day(d.date).insolation })
	if total := floats.Sum(insolation); total > 0 {
		floats.Scale(1/total, insolation)
		s.weighted = uncertainty.Dot(insolation, values).Linearized()
	}
	return s
}

func (s stretch) loss() uncertainty.Value { return s.mean.Scale(-100).Shift(100) }

func (s stretch) rows() (n int) {
	for _, d := range s.days {
		n += d.rows()
	}
	return n
}

// stretchFields are the columns of a table of means.
func (r *soilingRun) stretchFields() []table.Field[stretch] {
	fields := []table.Field[stretch]{
		table.TextOf(pairingMeta, func(s stretch) string { return s.name }).Key(),
		table.ValueOf(meanMeta, func(s stretch) uncertainty.Value { return s.mean }),
		table.NumberOf(table.Meta{Name: "sd", Digits: 2, Label: "SD of the days", Formula: "sample standard deviation of the daily soiling ratios"},
			func(s stretch) float64 { return s.sd }),
		table.IntegerOf(daysMeta, func(s stretch) int { return len(s.days) }),
	}
	if r.weather.hasLight {
		fields = slices.Insert(fields, 2, table.ValueOf(weightedMeta, func(s stretch) uncertainty.Value { return s.weighted }))
	}
	return fields
}

func ratioOf(d *day) uncertainty.Value { return d.ratio }

// measured returns a day's ratio before any correction for the clean side's dust.
func (r *soilingRun) measured(d *day) uncertainty.Value {
	if ratio, corrected := r.uncorrected[d]; corrected {
		return ratio
	}
	return d.ratio
}

func (r *soilingRun) addRatios() {
	fields := []table.Field[entry]{valueOfDay(ratioMeta, ratioOf)}
	if r.corrects() {
		corrected := ratioMeta
		corrected.Formula = "uncorrected × (1 − soiling rate × days since the clean side was cleaned)"
		fields = []table.Field[entry]{
			valueOfDay(corrected, ratioOf),
			valueOfDay(named(ratioMeta, "uncorrected", "Uncorrected"), r.measured),
		}
	}
	daily := dailyTable("daily", "Soiling ratio by day", pairingMeta, r.pairings, fields...)
	daily.Detail = true
	r.env.AddTable(daily)
	r.env.AddCount(named(daysMeta, "days", "Days used"), len(usedDates(r.pairings)))
	r.addLines("daily", "Soiling ratio of each pairing, by day", ratioMeta, r.pairings, false)
	r.addSummary()
	r.addMonthly()
	r.addPeriods()
}

// addLines adds a figure with a line for each comparison.
func (r *soilingRun) addLines(name, caption string, y table.Meta, comparisons []*comparison, detail bool) {
	get := banded(ratioOf, len(comparisons))
	var modules []*module
	var lines []result.Series
	for _, c := range comparisons {
		modules = slices.Concat(modules, c.soiled, c.clean)
		lines = append(lines, r.series(c.label, result.Line, c.days, get))
	}
	f := r.overTime(name, caption, y, modules)
	f.Series, f.Detail = lines, detail
	r.addFigure(f)
}

func (r *soilingRun) addSummary() {
	env := r.env
	whole := parallel.Map(r.pairings, func(c *comparison) stretch { return r.stretch(c, "", c.days) })
	verdicts := decide(env, table.Collect(whole, stretch.loss))
	verdictOf := func(s stretch) verdict { return verdicts[slices.Index(r.pairings, s.comparison)] }
	fields := slices.DeleteFunc(r.stretchFields(), func(f table.Field[stretch]) bool { return f(nil).Name == "sd" })
	fields = append(fields,
		table.ValueOf(lossMeta, stretch.loss),
		table.NumberOf(table.Meta{Name: "effect_size", Digits: 2, Label: "Effect size", Formula: "(1 − mean soiling ratio) / standard deviation of the days"},
			func(s stretch) float64 { return quotient(1-s.mean.X, s.sd) }))
	env.AddTable(table.From("summary", phrase.TODO(fmt.Sprintf("Mean soiling ratio and loss from %s to %s", r.first, r.last)), whole,
		append(fields, testFields(lossWording, "%", verdictOf)...)...))
	losses := table.Collect(whole, func(s stretch) *result.Value {
		env.AddValue(s.of(named(meanMeta, "ratio", "Mean soiling ratio")), s.mean).Rows = s.rows()
		if r.weather.hasLight {
			env.AddValue(s.of(named(weightedMeta, "weighted", "Insolation-weighted soiling ratio")), s.weighted).Rows = s.rows()
		}
		low := s.days[floats.MinIdx(uncertainty.Estimates(ratios(s.days)))]
		env.AddValue(s.of(named(ratioMeta, "lowest", "Soiling ratio on "+low.date.String())), low.ratio).Rows = low.rows()
		loss := env.AddValue(s.of(named(lossMeta, "loss", "Mean soiling loss")), s.loss())
		loss.Rows, loss.Note = s.rows(), phrase.TODO(lossWording.of(verdictOf(s)))
		return loss
	})
	r.findings(fmt.Sprintf("From %s to %s", r.first, r.last), "mean soiling loss", lossWording, r.pairings, verdicts, losses)
}

// quotient returns a/b, or NaN where b is no more than rounding.
func quotient(a, b float64) float64 {
	if !(b > 1e-12) {
		return math.NaN()
	}
	return a / b
}

func (r *soilingRun) addMonthly() {
	months := slices.Concat(parallel.Map(r.pairings, func(c *comparison) []stretch {
		byMonth := table.Runs(c.days, func(d *day) civil.Date { return d.date.Month() })
		return table.Collect(byMonth, func(days []*day) stretch { return r.stretch(c, "", days) })
	})...)
	month := func(s stretch) civil.Date { return s.days[0].date.Month() }
	slices.SortStableFunc(months, func(a, b stretch) int { return int(month(a) - month(b)) })
	const caption = "Mean soiling ratio of the days used, by month"
	t := table.From("monthly", caption, months,
		slices.Insert(r.stretchFields(), 0, table.MonthOf(table.Meta{Name: "month", Label: "Month"}, month).Key())...)
	name := func(s stretch) string { return month(s).Time().Format("2006-01") }
	names := slices.Compact(table.Collect(months, name))
	t.Detail = len(names) < 2 // one month repeats the summary
	r.env.AddTable(t)
	f := &result.Figure{
		Name: "monthly", Caption: caption, Detail: len(names) < 3,
		X: result.Axis{Label: "Month", Scale: result.Category, Categories: phrase.TODOs(names)}, Y: result.Axis{Label: meanMeta.Label},
	}
	for _, c := range r.pairings {
		own := slices.DeleteFunc(slices.Clone(months), func(s stretch) bool { return s.comparison != c })
		f.Series = append(f.Series, r.env.Series(phrase.TODO(c.label), result.LinePoints,
			table.Collect(own, func(s stretch) float64 { return float64(slices.Index(names, name(s))) }),
			table.Collect(own, func(s stretch) uncertainty.Value { return s.mean })))
	}
	r.env.AddFigure(f)
}

func (r *soilingRun) addPeriods() {
	var periods []stretch
	for _, p := range r.options.Periods {
		for _, c := range r.pairings {
			s := r.stretch(c, p.Key.Value, slices.DeleteFunc(slices.Clone(c.days), func(d *day) bool { return !between(d.date, p.Value.From, p.Value.To) }))
			value := r.env.AddValue(c.of(named(meanMeta, "period."+s.title, "Mean soiling ratio in "+s.title)), s.mean)
			value.Rows = s.rows()
			if len(s.days) == 0 {
				value.Note = "the period has no usable day"
			}
			periods = append(periods, s)
		}
	}
	if len(periods) > 0 {
		r.env.AddTable(table.From("periods", "Mean soiling ratio of the days used, by period", periods,
			slices.Insert(r.stretchFields(), 0, table.TextOf(table.Meta{Name: "period", Label: "Period"}, func(s stretch) string { return s.title }).Key())...))
	}
}
