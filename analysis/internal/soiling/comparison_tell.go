package soiling

import (
	"cmp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

var (
	dateMeta    = table.Meta{Name: "date", Label: "Date"}
	pairingMeta = table.Meta{Name: "pairing", Label: "Pairing"}
	moduleMeta  = table.Meta{Name: "module", Label: "Module"}
	daysMeta    = table.Meta{Name: "days", Label: "Days"}
	countMeta   = table.Meta{Name: "readings", Label: "Readings"}
)

// named returns meta under another name and label.
func named(meta table.Meta, name, label string) table.Meta {
	meta.Name, meta.Label = name, phrase.TODO(label)
	return meta
}

// of returns the description of the value that a comparison has of a quantity.
func (c *comparison) of(meta table.Meta) table.Meta {
	return named(meta, meta.Name+"."+c.name, meta.Label.TODOString()+", "+c.label)
}

// entry is a day with the comparison that it is of.
type entry struct {
	*day
	of    *comparison
	order int // of that among its fellows
}

// entries returns the days of all comparisons, by date.
func entries(comparisons []*comparison) []entry {
	var all []entry
	for order, c := range comparisons {
		for _, d := range c.days {
			all = append(all, entry{d, c, order})
		}
	}
	slices.SortFunc(all, func(a, b entry) int { return cmp.Or(int(a.date-b.date), a.order-b.order) })
	return all
}

// dailyTable returns a table with a row for each day of each comparison.
func dailyTable(name, caption string, key table.Meta, comparisons []*comparison, fields ...table.Field[entry]) *table.Table {
	return table.From(name, phrase.TODO(caption), entries(comparisons), slices.Concat(
		[]table.Field[entry]{
			table.DateOf(dateMeta, func(e entry) civil.Date { return e.date }).Key(),
			table.TextOf(key, func(e entry) string { return e.of.name }).Key(),
		},
		fields,
		[]table.Field[entry]{table.IntegerOf(countMeta, func(e entry) int { return e.readings })},
	)...)
}

// series returns one quantity of a comparison's days.
func (v *survey) series(name string, style result.Style, days []*day, get func(*day) uncertainty.Value) result.Series {
	return v.env.Series(phrase.TODO(name), style, table.Collect(days, func(d *day) float64 { return float64(d.date) }), table.Collect(days, get))
}

// banded returns a quantity as it is, for a figure of a few lines. More bands would hide each other, so then it is made exact.
func banded(get func(*day) uncertainty.Value, lines int) func(*day) uncertainty.Value {
	if lines <= 3 {
		return get
	}
	return bare(get)
}

func bare(get func(*day) uncertainty.Value) func(*day) uncertainty.Value {
	return func(d *day) uncertainty.Value { return uncertainty.Exact(get(d).X) }
}

// overTime returns a figure against the date, with the events that touched some modules marked.
func (v *survey) overTime(name, caption string, y table.Meta, modules []*module) *result.Figure {
	f := &result.Figure{
		Name: name, Caption: phrase.TODO(caption),
		X: result.Axis{Label: "Date", Scale: result.DateScale}, Y: result.Axis{Label: y.Label, Unit: y.Unit},
	}
	for _, e := range v.cleanings {
		mark := result.Mark{Label: phrase.TODO(e.label), At: float64(e.date)}
		if !e.gauged && between(e.date, &v.first, &v.last) && e.touchesAny(modules) && !slices.Contains(f.Marks, mark) {
			f.Marks = append(f.Marks, mark)
		}
	}
	return f
}

// addFigure adds a figure against the date, once its own series are in, with the rain as bars.
func (v *survey) addFigure(f *result.Figure) {
	rain := result.Series{Name: "Rain", Style: result.Bars, OnY2: true}
	for _, date := range v.weather.dates() {
		if day := v.weather.day(date); day.gauged && between(date, &v.first, &v.last) { // the dry days keep the bars one day wide
			rain.X = append(rain.X, float64(date))
			rain.Y = append(rain.Y, day.rain)
		}
	}
	if slices.ContainsFunc(rain.Y, func(mm float64) bool { return mm > 0 }) {
		f.Y2 = &result.Axis{Label: "Rain", Unit: "mm", FromZero: true}
		f.Series = append(f.Series, rain)
	}
	v.env.AddFigure(f)
}

func labels(comparisons []*comparison) []string {
	return table.Collect(comparisons, func(c *comparison) string { return c.label })
}

// intervals returns a figure of a value for each category, with its interval, about a level that stands for no effect.
func (v *survey) intervals(name, caption string, y table.Meta, x string, categories []string, values []uncertainty.Value, level float64) *result.Figure {
	at := make([]float64, len(values))
	for i := range at {
		at[i] = float64(i)
	}
	return &result.Figure{
		Name: name, Caption: phrase.TODO(caption),
		X: result.Axis{Label: phrase.TODO(x), Scale: result.Category, Categories: phrase.TODOs(categories)}, Y: result.Axis{Label: y.Label, Unit: y.Unit},
		Series: []result.Series{v.env.Series(y.Label, result.Points, at, values)},
		Marks:  []result.Mark{{Label: "No effect", At: level, Horizontal: true}},
	}
}
