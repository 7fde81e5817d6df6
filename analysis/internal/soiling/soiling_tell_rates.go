package soiling

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
)

var (
	rateMeta    = table.Meta{Name: "rate", Label: "Soiling rate", Unit: "%/day", Symbol: "r", Formula: "−100 × slope of the ratio against time, within dry spells"}
	rateWording = wording{up: "soiling detected", down: "the ratio rose", none: "soiling", scale: 1, unit: "%/day"}
)

const (
	noRate      = "there are too few usable days between cleanings"
	shortRecord = 50 // steps between days
)

// spell is the days between two cleanings.
type spell struct {
	*comparison
	days []*day
	rate uncertainty.Value
}

// spells returns those dry spells of a comparison that have at least three days and a rate.
func (r *soilingRun) spells(c *comparison) []spell {
	var spells []spell
	start := 0
	for _, days := range table.Runs(c.days, func(d *day) int { return d.spell }) {
		if len(days) >= 3 && days[0].spell >= 0 {
			if rate := r.rate(c, days, c.trend.Within(c.points[start:start+len(days)])); !rate.IsMissing() {
				spells = append(spells, spell{c, days, rate})
			}
		}
		start += len(days)
	}
	return spells
}

func (r *soilingRun) percentRate(c *comparison) uncertainty.Value { return r.rates[c].Scale(100) }

// rateTable tests the rates of comparisons.
func (r *soilingRun) rateTable(name, caption string, key, rate table.Meta, w wording, comparisons []*comparison) (*table.Table, []verdict) {
	verdicts := decide(r.env, table.Collect(comparisons, r.percentRate))
	t := table.From(name, phrase.TODO(caption), comparisons, append([]table.Field[*comparison]{
		table.TextOf(key, func(c *comparison) string { return c.name }).Key(),
		table.ValueOf(rate, r.percentRate),
		table.IntegerOf(table.Meta{Name: "steps", Label: "Steps between days"}, func(c *comparison) int { return c.trend.Steps }),
	}, testFields(w, rate.Unit, func(c *comparison) verdict { return verdicts[slices.Index(comparisons, c)] })...)...)
	if slices.ContainsFunc(verdicts, func(v verdict) bool { return v.difference.IsMissing() }) {
		t.Notes = []phrase.Text{"A rate is blank where " + noRate + "."}
	}
	if slices.ContainsFunc(comparisons, func(c *comparison) bool { return !r.rates[c].IsMissing() && c.trend.Steps < shortRecord }) {
		t.Notes = append(t.Notes, phrase.TODO(fmt.Sprintf("With fewer than %d steps between days, uneven soiling may not show, and the interval may then be too narrow.", shortRecord)))
	}
	return t, verdicts
}

func (r *soilingRun) addRates() {
	const caption = "Soiling rate between cleanings"
	env := r.env
	rates, verdicts := r.rateTable("rates", caption, pairingMeta, rateMeta, rateWording, r.pairings)
	env.AddTable(rates)
	values := make([]*result.Value, len(r.pairings))
	var spells []spell
	for i, c := range r.pairings {
		values[i] = env.AddValue(c.of(rateMeta), r.percentRate(c))
		values[i].Rows = c.paired
		values[i].Note = phrase.TODO(rateWording.of(verdicts[i]))
		if r.rates[c].IsMissing() {
			values[i].Note = noRate
		}
		own := r.spells(c)
		spells = append(spells, own...)
		r.addTrendFigure(c, own)
		r.warnOfCleanings(c)
	}
	r.findings("Between cleanings", "soiling rate", rateWording, r.pairings, verdicts, values)
	f := r.intervals("rates", caption, rateMeta, "Pairing", labels(r.pairings), table.Collect(r.pairings, r.percentRate), 0)
	f.Detail = true
	env.AddFigure(f)
	t := table.From("spells", "Soiling rate in each dry spell", spells,
		table.TextOf(pairingMeta, func(s spell) string { return s.name }).Key(),
		table.DateOf(table.Meta{Name: "from", Label: "From"}, func(s spell) civil.Date { return s.days[0].date }).Key(),
		table.DateOf(table.Meta{Name: "to", Label: "To"}, func(s spell) civil.Date { return s.days[len(s.days)-1].date }),
		table.IntegerOf(daysMeta, func(s spell) int { return len(s.days) }),
		table.ValueOf(rateMeta, func(s spell) uncertainty.Value { return s.rate.Scale(100) }))
	t.Detail = true
	env.AddTable(t)
}

// addTrendFigure draws a pairing's days, and through the middle of each dry spell a line at its rate.
func (r *soilingRun) addTrendFigure(c *comparison, spells []spell) {
	f := r.overTime("daily."+c.name, "Soiling ratio by day, with the trend of each dry spell ("+c.label+")", ratioMeta, slices.Concat(c.soiled, c.clean))
	f.Series = []result.Series{r.series(c.label, result.LinePoints, c.days, ratioOf)}
	f.Detail = true
	trend := result.Series{Name: "Trend", Style: result.Dashed}
	for _, s := range spells {
		dates := table.Collect(s.days, func(d *day) float64 { return float64(d.date) })
		middle := stat.Mean(dates, nil)
		level := stat.Mean(uncertainty.Estimates(ratios(s.days)), nil)
		from, to := dates[0], dates[len(dates)-1]
		trend.X = append(trend.X, from, to, to)
		trend.Y = append(trend.Y, level-s.rate.X*(from-middle), level-s.rate.X*(to-middle), math.NaN())
	}
	if len(spells) > 0 {
		f.Series = append(f.Series, trend)
	}
	r.addFigure(f)
}

// warnOfCleanings points out what the record of cleanings leaves unexplained or uncorrected.
func (r *soilingRun) warnOfCleanings(c *comparison) {
	if len(c.recoveries) > 0 {
		r.env.Warnf("the soiling ratio of %s steps up on %s with no rain or wash on record; a new dry spell starts there",
			c.name, words.Some(table.Collect(c.recoveries, civil.Date.String)))
	}
	if c.scatter.SD == 0 && c.trend.Steps < soilingratio.FewestSteps {
		r.env.Warnf("%s has too few readings to judge their scatter, so its uncertainty holds only what the recipe states", c.name)
	}
}
