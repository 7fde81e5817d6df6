package soiling

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

var (
	groupMeta = table.Meta{Name: "group", Label: "Group"}
	yieldMeta = table.Meta{Name: "yield_ratio", Label: "Yield ratio", Symbol: "Y", Formula: "(output / irradiance) / the same of the reference"}
)

func (r *soilingRun) hasYields() bool { return r.poa != nil && r.options.Reference != "none" }

func (r *soilingRun) addDetail(t *table.Table) {
	t.Detail = true
	r.env.AddTable(t)
}

func (r *soilingRun) addYields() {
	if !r.hasYields() {
		return
	}
	r.addDetail(dailyTable("yields", "Yield ratio of each module, by day", moduleMeta, r.alone, valueOfDay(yieldMeta, ratioOf)))
	r.addDetail(dailyTable("group_yields", "Yield ratio of each group, by day", groupMeta, r.groups, valueOfDay(yieldMeta, ratioOf)))
	rates, _ := r.rateTable("yield_rates", "Fall of each group's yield ratio between its cleanings", groupMeta, named(rateMeta, "rate", "Daily fall"),
		wording{up: "fell", down: "rose", none: "trend", scale: 1, unit: rateMeta.Unit}, r.groups)
	r.addDetail(rates)
	r.addEventTable("yield_events", "Yield ratio of each group before and after each event and rain", groupMeta, yieldMeta, r.groups, true)
	r.addLines("yields", "Yield ratio of each group, by day", yieldMeta, r.groups, false)
	for _, g := range r.groups {
		members := slices.DeleteFunc(slices.Clone(r.alone), func(c *comparison) bool { return !slices.Contains(g.soiled, c.soiled[0]) })
		r.addLines("yields."+g.name, "Yield ratio of each module of "+g.label+", by day", yieldMeta, members, true)
	}
}

// addRecords adds the tables that show what the results rest on.
func (r *soilingRun) addRecords() {
	if r.weather.hasLight || r.weather.hasRain {
		r.addDays()
	}
	percent := func(name, label string, get func(*comparison) float64) table.Field[*comparison] {
		return table.NumberOf(table.Meta{Name: name, Label: phrase.TODO(label), Unit: "%", Formula: "standard deviation, by restricted maximum likelihood"},
			func(c *comparison) float64 { return 100 * get(c) })
	}
	r.addDetail(table.From("scatter", "The noise in each pairing's ratio", r.pairings,
		table.TextOf(pairingMeta, func(c *comparison) string { return c.name }).Key(),
		percent("reading", "Of a reading", func(c *comparison) float64 { return c.scatter.SD }),
		table.NumberOf(table.Meta{Name: "correlation", Label: "Correlation of neighbours", Symbol: `\rho`, Formula: "first-order autoregressive coefficient"},
			func(c *comparison) float64 { return c.scatter.Correlation }),
		percent("daily", "Added each day", func(c *comparison) float64 { return math.Sqrt(c.daily) }),
		percent("persistent", "Persistent, in a day", func(c *comparison) float64 { return math.Sqrt(c.trend.Walk) })))
	if len(r.Exclude) > 0 {
		date := func(name, label string, get func(exclusion) *civil.Date) table.Field[exclusion] {
			return func(all []exclusion) *table.Column {
				return table.New(table.Meta{Name: name, Label: phrase.TODO(label)}, table.Date, table.Collect(all, func(e exclusion) float64 {
					if get(e) == nil {
						return math.NaN()
					}
					return float64(*get(e))
				}))
			}
		}
		r.env.AddTable(table.From("exclusions", "Modules and periods left out", r.Exclude,
			table.TextOf(table.Meta{Name: "modules", Label: "Modules"}, func(e exclusion) string {
				return cmp.Or(strings.Join(spec.Strings(e.Modules), ", "), "all")
			}),
			date("from", "From", func(e exclusion) *civil.Date { return e.From }),
			date("to", "To", func(e exclusion) *civil.Date { return e.To }),
			table.TextOf(table.Meta{Name: "reason", Label: "Reason"}, func(e exclusion) string { return e.Reason })))
	}
}

func (r *soilingRun) addDays() {
	used := usedDates(r.pairings)
	number := func(meta table.Meta, get func(weatherDay) (x float64, known bool)) table.Field[civil.Date] {
		return table.NumberOf(meta, func(date civil.Date) float64 {
			if x, known := get(r.weather.day(date)); known {
				return x
			}
			return math.NaN()
		})
	}
	r.addDetail(table.From("days", "The weather of each day", r.weather.dates(),
		table.DateOf(dateMeta, func(date civil.Date) civil.Date { return date }).Key(),
		number(table.Meta{Name: "insolation", Label: "Insolation", Unit: "kWh/m2", Symbol: "H", Formula: "integral of irradiance over the hours with readings"},
			func(d weatherDay) (float64, bool) { return d.insolation / 1000, d.insolation > 0 && !r.clock.daily() }),
		number(table.Meta{Name: "poa", Label: "Irradiance in the window", Unit: "W/m2", Formula: "mean"},
			func(d weatherDay) (float64, bool) { return d.mean, d.count > 0 }),
		number(table.Meta{Name: "poa_sd", Label: "Its standard deviation", Unit: "W/m2", Formula: "sample standard deviation"},
			func(d weatherDay) (float64, bool) { return d.sd(), true }),
		number(table.Meta{Name: "rain", Label: "Rain", Unit: "mm", Formula: "sum"}, func(d weatherDay) (float64, bool) { return d.rain, d.gauged }),
		table.BoolOf(table.Meta{Name: "used", Label: "Used"}, func(date civil.Date) bool { _, found := slices.BinarySearch(used, date); return found })))
}
