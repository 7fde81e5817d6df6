package plant

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

func (s *survey) report() {
	s.indicators = slices.DeleteFunc(slices.Clone(indicators), func(i indicator) bool {
		return !slices.ContainsFunc(s.records, func(r *record) bool { return !i.of(s, r.whole).IsMissing() })
	})
	start := func(p span) civil.Date { return p.start }
	s.addSpans("summary", "Performance over the whole record", func(r *record) []span { return []span{r.whole} }).Detail = len(s.records) == 1
	s.addSpans("yearly", "Performance by year", func(r *record) []span { return r.years },
		table.IntegerOf(yearMeta, func(p span) int { return p.start.Time().Year() }).Key())
	s.addSpans("monthly", "Performance by month", func(r *record) []span { return r.months },
		table.MonthOf(table.Meta{Name: "month", Label: "Month"}, start).Key()).Detail = true
	if s.records[0].daily != nil {
		s.addSpans("daily", "Performance by day", func(r *record) []span { return r.daily },
			table.DateOf(table.Meta{Name: "date", Label: "Date"}, start).Key()).Detail = true
	}
	s.addValues()
	s.addFigures()
	s.describe()
	s.addVariability()
	s.addComparison()
}

func (s *survey) indicator(name string) (found indicator, ok bool) {
	if i := slices.IndexFunc(s.indicators, func(i indicator) bool { return i.Name == name }); i >= 0 {
		return s.indicators[i], true
	}
	return found, false
}

func (s *survey) addSpans(name, caption string, of func(*record) []span, keys ...table.Field[span]) *table.Table {
	var spans []span
	for _, r := range s.records {
		spans = append(spans, of(r)...)
	}
	var fields []table.Field[span]
	if s.records[0].name != "" {
		fields = append(fields, table.TextOf(systemMeta, func(p span) string { return p.name }).Key())
	}
	t := table.From(name, phrase.TODO(caption), spans, append(fields, keys...)...)
	for _, i := range s.indicators {
		values := table.Collect(spans, func(p span) uncertainty.Value { return i.of(s, p) })
		if name == "daily" { // too many cells to replay
			values = table.Collect(values, uncertainty.Value.Linearized)
		}
		if slices.ContainsFunc(values, func(v uncertainty.Value) bool { return !v.IsMissing() }) {
			t.Columns = append(t.Columns, table.Values(i.Meta, values))
		}
	}
	if slices.ContainsFunc(spans, func(p span) bool { return p.coverage < 100 }) {
		t.Columns = append(t.Columns, table.Numbers(coverageMeta, table.Collect(spans, func(p span) float64 { return p.coverage })))
		t.Notes = append(t.Notes, "Energy and irradiation are sums over the days with data, and yields are means over those days.")
	}
	s.env.AddTable(t)
	return t
}

func (s *survey) addValues() {
	const mostTold = 2 // a sentence for each of more systems would only repeat the table
	env := s.env
	var yields []result.Markdown
	for _, r := range s.records {
		cited := map[string]result.Markdown{}
		for _, i := range s.indicators {
			meta := i.Meta
			v := i.of(s, r.whole)
			if len(s.records) > 1 {
				meta.Name = meta.Name + "." + r.name
				meta.Label = phrase.TODO(meta.Label.TODOString() + ", " + r.title())
			}
			value := env.AddValue(meta, v)
			value.Rows, cited[i.Name] = r.whole.rows, env.Cite(value)
			if v.IsMissing() {
				value.Note = "this system's readings do not give it"
			}
		}
		yields = append(yields, cited["final_yield"])
		if len(s.records) > mostTold {
			continue
		}
		days := fmt.Sprintf("%.0f days", r.whole.plain.Days)
		if r.whole.plain.Days == 1 {
			days = "one day"
		}
		sentence := result.Markdownf("%s gave %s in %s, a final yield of %s", r.title(), cited["energy"], days, cited["final_yield"])
		if r.light != unknown {
			sentence += ", at a performance ratio of " + cited["performance_ratio"]
		}
		env.Findingf("%s.", sentence)
	}
	if i, ok := s.indicator("final_yield"); ok && len(s.records) > mostTold {
		x := table.Collect(s.records, func(r *record) float64 { return i.of(s, r.whole).X })
		least := floats.MinIdx(x)
		most := floats.MaxIdx(x)
		env.Findingf("The final yields of the %d systems run from %s (%s) to %s (%s).", len(x), yields[least], s.records[least].title(), yields[most], s.records[most].title())
	}
}

func (s *survey) addFigures() {
	for _, name := range []string{"final_yield", "performance_ratio"} {
		if i, ok := s.indicator(name); ok {
			s.addOverTime(i)
		}
	}
	s.addLosses()
	for _, i := range s.indicators {
		if i.yearly {
			s.addByYear(i)
		}
	}
}

// addOverTime draws an indicator by month, or by day for a short record.
func (s *survey) addOverTime(i indicator) {
	const fewMonths = 4
	byDay := s.records[0].daily != nil && len(s.records[0].months) <= fewMonths
	figure := &result.Figure{
		Name: i.Name, Caption: phrase.TODO(i.Label.TODOString() + " by month"), X: result.Axis{Label: "Date", Scale: result.DateScale}, Y: result.Axis{Label: i.Label, Unit: i.Unit},
	}
	longest := 31.0
	if byDay {
		figure.Caption = phrase.TODO(i.Label.TODOString() + " by day")
		longest = 1
	}
	draw := func(name string, r *record, i indicator) {
		spans := r.months
		if byDay {
			spans = r.daily
		}
		var x []float64
		var y []uncertainty.Value
		for _, p := range spans {
			if n := len(x); n > 0 && float64(p.start)-x[n-1] > longest {
				x = append(x, x[n-1]+longest)
				y = append(y, uncertainty.Missing()) // the line breaks at a gap
			}
			x = append(x, float64(p.start))
			y = append(y, i.of(s, p))
		}
		line := s.env.Series(phrase.TODO(name), result.LinePoints, x, y)
		if len(s.records) > 2 {
			line.Lo, line.Hi = nil, nil // the bands would hide the lines
		}
		figure.Series = append(figure.Series, line)
	}
	if len(s.records) > 1 {
		for _, r := range s.records {
			draw(r.title(), r, i)
		}
	} else {
		draw(i.Label.TODOString(), s.records[0], i)
		if corrected, ok := s.indicator(i.Name + "_weather"); ok {
			draw(corrected.Label.TODOString(), s.records[0], corrected)
		}
	}
	s.env.AddFigure(figure)
}

// addLosses draws the yields of each calendar month, as means over all years and systems.
func (s *survey) addLosses() {
	if _, ok := s.indicator("reference_yield"); !ok {
		return
	}
	figure := &result.Figure{
		Name: "losses", Caption: "Mean yields by calendar month; the differences between them are the losses",
		X: result.Axis{Label: "Month", Scale: result.Category}, Y: result.Axis{Label: "Yield", Unit: yieldUnit, FromZero: true},
	}
	var months [][]span
	for month := time.January; month <= time.December; month++ {
		var spans []span
		for _, r := range s.records {
			spans = append(spans, slices.DeleteFunc(slices.Clone(r.months), func(p span) bool { return p.start.Time().Month() != month })...)
		}
		if len(spans) > 0 {
			months = append(months, spans)
			figure.X.Categories = append(figure.X.Categories, phrase.TODO(month.String()[:3]))
		}
	}
	for _, name := range []string{"reference_yield", "array_yield", "final_yield"} {
		if i, ok := s.indicator(name); ok {
			figure.Series = append(figure.Series, s.env.Series(i.Label, result.Bars, result.Positions(len(months)), table.Collect(months, func(spans []span) uncertainty.Value {
				return uncertainty.Average(s.present(i, spans)...)
			})))
		}
	}
	s.env.AddFigure(figure)
}

// present returns an indicator of the spans that have it.
func (s *survey) present(i indicator, spans []span) []uncertainty.Value {
	return slices.DeleteFunc(table.Collect(spans, func(p span) uncertainty.Value { return i.of(s, p) }), uncertainty.Value.IsMissing)
}

func (s *survey) addByYear(i indicator) {
	first, last := math.MaxInt, math.MinInt
	for _, r := range s.records {
		first = min(first, r.years[0].start.Time().Year())
		last = max(last, r.years[len(r.years)-1].start.Time().Year())
	}
	figure := &result.Figure{
		Name: "yearly_" + i.Name, Caption: phrase.TODO(i.Label.TODOString() + " by year"), Detail: i.Name != "energy" || first == last,
		X: result.Axis{Label: "Year", Scale: result.Category}, Y: result.Axis{Label: i.Label, Unit: i.Unit, FromZero: true},
	}
	for year := first; year <= last; year++ {
		figure.X.Categories = append(figure.X.Categories, phrase.TODO(strconv.Itoa(year)))
	}
	partial := false
	for _, r := range s.records {
		partial = partial || len(r.wholeYears()) < len(r.years)
		figure.Series = append(figure.Series, s.env.Series(phrase.TODO(r.title()), result.Bars,
			table.Collect(r.years, func(p span) float64 { return float64(p.start.Time().Year() - first) }),
			table.Collect(r.years, func(p span) uncertainty.Value { return i.of(s, p) })))
	}
	if partial {
		figure.Caption = phrase.TODO(figure.Caption.TODOString() + "; some years are only partly covered")
	}
	s.env.AddFigure(figure)
}
