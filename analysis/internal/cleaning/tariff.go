package cleaning

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var tariffKind = kind.Kind{
	Name: "tariff", Title: "Price of the energy produced",
	Doc: "The mean price that a plant gets under a time-of-use tariff, by season, weekday and hour, weighted by its production. " +
		"The data is a series with `time` and `power`, or a typical day with `hour` (when each step starts), `power` and perhaps `month`.",
	Tables: []kind.Output{
		{Name: "monthly", Doc: "The weighted price of each month of the year."},
		{Name: "seasons", Doc: "The weighted price of each season."},
		{Name: "periods", Doc: "The price of each period, and its share of the season's production."},
	},
	Values: []kind.Output{
		{Name: "price", Doc: "The weighted price over all the production."},
		{Name: "price.<season>", Doc: "The weighted price of a season."},
	},
	Figures: []kind.Output{{Name: "day", Doc: "The prices of a Wednesday in each season, with the production profile."}},
	New:     func() kind.Options { return &tariff{} },
}

type tariff struct {
	spec.Place
	Data    spec.Ref         `yaml:"data,required" doc:"The production. Only its shape matters."`
	Column  spec.Text        `yaml:"column" default:"power" doc:"The column of power, or of something in proportion to it, such as poa."`
	Seasons spec.Map[season] `yaml:"seasons,required" doc:"The seasons, by a name of your choice. Each month belongs to one."`
}

type season struct {
	spec.Place
	Months    []int                   `yaml:"months" min:"1" max:"12" doc:"Its months. If absent, those that no other season lists."`
	Prices    spec.Map[spec.Quantity] `yaml:"prices,required" doc:"The price of each period, such as peak: 2.60 ZAR/kWh."`
	Hours     []hours                 `yaml:"hours" doc:"When each period applies."`
	Otherwise spec.Text               `yaml:"otherwise" doc:"The period at all other times; the last of prices if absent."`

	week *[7][minutes]uint8 // the period of each minute, from Sunday
}

type hours struct {
	spec.Place
	Period  spec.Text `yaml:"period,required" doc:"A name under prices."`
	Days    []string  `yaml:"days" enum:"all,weekdays,weekends,mon,tue,wed,thu,fri,sat,sun" default:"all" doc:"The days of the week."`
	Between []stretch `yaml:"between,required" doc:"Times of day, such as 07:00-10:00. One may pass midnight, and then covers both ends of its day."`
}

const minutes = 24 * 60

// stretch is the minutes of a day from one to before another.
type stretch struct{ from, length int }

func (s *stretch) UnmarshalText(text []byte) error {
	var from, to civil.Clock
	a, b, _ := strings.Cut(strings.NewReplacer("–", "-", " ", "").Replace(string(text)), "-")
	if from.UnmarshalText([]byte(a)) != nil || to.UnmarshalText([]byte(b)) != nil || int(from)/60 == int(to)/60 {
		return fmt.Errorf("%q is not a stretch of the day; write it as in 07:00-10:00", text)
	}
	s.from = int(from) / 60 % minutes
	s.length = int(to)/60 - s.from
	if s.length <= 0 {
		s.length += minutes
	}
	return nil
}

func (h hours) covers(day time.Weekday) bool {
	group := "weekdays"
	if day == time.Saturday || day == time.Sunday {
		group = "weekends"
	}
	return slices.ContainsFunc(h.Days, func(d string) bool { return d == "all" || d == group || strings.EqualFold(d, day.String()[:3]) })
}

// Check lays out the week.
func (s *season) Check(faults *diag.List) {
	const mostPeriods, unset = 100, 255
	periods := s.Prices.Keys()
	if len(periods) == 0 || len(periods) > mostPeriods {
		faults.Addf(s.At("prices"), "the season has %d prices", len(periods)).Hintf("give from 1 to %d", mostPeriods)
		return
	}
	index := func(name spec.Text) uint8 {
		i := slices.Index(periods, name.Value)
		if i < 0 {
			faults.Addf(name.Span, "the period %q has no price", name).Suggest(name.Value, periods)
		}
		return uint8(max(i, 0))
	}
	s.week = new([7][minutes]uint8)
	for day := range s.week {
		copy(s.week[day][:], slices.Repeat([]uint8{unset}, minutes))
		for _, h := range s.Hours {
			if period := index(h.Period); h.covers(time.Weekday(day)) && !h.mark(&s.week[day], period, unset) {
				faults.Addf(h.At("between"), "these hours overlap those of another period").Hintf("give each time one period")
			}
		}
		otherwise := index(cmp.Or(s.Otherwise, spec.Text{Value: periods[len(periods)-1]}))
		for minute, period := range s.week[day] {
			if period == unset {
				s.week[day][minute] = otherwise
			}
		}
	}
}

// mark gives the hours to a period, and reports whether they were free.
func (h hours) mark(day *[minutes]uint8, period, unset uint8) bool {
	for _, between := range h.Between {
		for i := range between.length {
			minute := &day[(between.from+i)%minutes]
			if *minute != unset && *minute != period {
				return false
			}
			*minute = period
		}
	}
	return true
}

func (o *tariff) Check(faults *diag.List) {
	if len(o.Seasons) > 12 {
		faults.Addf(o.At("seasons"), "there are more seasons than months").Hintf("give at most 12")
		return
	}
	for _, m := range calendarMonths {
		if found := o.seasonsOf(m); len(found) != 1 {
			faults.Addf(o.At("seasons"), "%s belongs to %d seasons", time.Month(m+1), len(found)).Hintf("list each month under one")
			return
		}
	}
}

func (o *tariff) seasonsOf(m month) (found []int) {
	var open []int
	for i, s := range o.Seasons {
		if len(s.Value.Months) == 0 {
			open = append(open, i)
		} else if slices.Contains(s.Value.Months, int(m)+1) {
			found = append(found, i)
		}
	}
	if found == nil {
		return open
	}
	return found
}

// sales is the energy sold at each of some prices.
type sales struct {
	name   string
	energy []float64
	prices []value
}

// price returns the weighted mean, which is missing if nothing was produced.
func (s sales) price() value {
	if total := floats.Sum(s.energy); total > 0 {
		return uncertainty.Dot(floats.ScaleTo(make([]float64, len(s.energy)), 1/total, s.energy), s.prices)
	}
	return uncertainty.Missing()
}

const noProduction = "no production"

func (o *tariff) Run(env *kind.Env) error {
	currency, errCurrency := currencyOf(env, o.Seasons[0].Value.Prices[0].Value)
	produced, err := readProfile(env, o.Data, o.Column)
	read := quantities{env, cmp.Or(errCurrency, err)}
	meta := priceMeta(currency)
	meta.Formula = "Σ price × production / Σ production"
	seasons := table.Collect(o.Seasons, func(s spec.Entry[season]) sales {
		return sales{s.Key.Value, make([]float64, len(s.Value.Prices)), table.Collect(s.Value.Prices, func(p spec.Entry[spec.Quantity]) value {
			return read.amount(p.Value, "price ("+s.Key.Value+", "+p.Key.Value+")", meta.Unit)
		})}
	})
	if read.err != nil {
		return read.err
	}
	months := table.Collect(calendarMonths, func(m month) sales {
		i := o.seasonsOf(m)[0]
		sold := sales{seasons[i].name, make([]float64, len(seasons[i].prices)), seasons[i].prices}
		for day, periods := range o.Seasons[i].Value.week {
			for minute, period := range periods {
				sold.energy[period] += produced[m][day][minute]
			}
		}
		floats.Add(seasons[i].energy, sold.energy)
		return sold
	})
	var year sales
	for _, s := range seasons {
		year.energy = append(year.energy, s.energy...)
		year.prices = append(year.prices, s.prices...)
		if v := env.AddValue(table.Subset{Keys: []string{s.name}}.Meta(meta), s.price()); v.Live().IsMissing() {
			v.Note = noProduction
		}
	}
	env.Findingf("Weighted by its production, the plant gets %s.", env.Cite(env.AddValue(meta, year.price())))
	name := table.TextOf(table.Meta{Name: "season", Label: "Season"}, func(s sales) string { return s.name })
	monthly := &table.Table{Name: "monthly", Caption: "Price by month, weighted by production", Columns: []*table.Column{
		monthColumn(calendarMonths), name(months), table.ValueOf(meta, sales.price)(months),
	}}
	for _, t := range []*table.Table{monthly, table.From("seasons", "Price by season, weighted by production", seasons, name.Key(), table.ValueOf(meta, sales.price)), o.periodTable(seasons, currency)} {
		if slices.ContainsFunc(t.Rows(nil), t.Columns[len(t.Columns)-1].IsMissing) {
			t.Notes = []phrase.Text{"A blank means " + noProduction + "."}
		}
		env.AddTable(t)
	}
	env.AddFigure(o.dayFigure(seasons, produced, meta))
	env.Methodf("The price $p_k$ of each period of the tariff is weighted by the energy $E_k$ produced in it, to the minute. Public holidays count as ordinary days.")
	env.Equation(`p = \sum_k p_k E_k \Big/ \sum_k E_k`)
	return nil
}

func priceMeta(currency string) table.Meta {
	return table.Meta{Name: "price", Label: "Price", Unit: currency + "/kWh", Symbol: "p"}
}

func (o *tariff) periodTable(seasons []sales, currency string) *table.Table {
	var names, periods []string
	var prices []value
	var shares []float64
	for i, s := range seasons {
		names = append(names, slices.Repeat([]string{s.name}, len(s.prices))...)
		periods = append(periods, o.Seasons[i].Value.Prices.Keys()...)
		prices = append(prices, s.prices...)
		shares = append(shares, table.Collect(s.energy, func(e float64) float64 { return 100 * e / floats.Sum(s.energy) })...)
	}
	return &table.Table{Name: "periods", Caption: "Periods of the tariff", Columns: []*table.Column{
		table.Texts(table.Meta{Name: "season", Label: "Season"}, names).AsKey(),
		table.Texts(table.Meta{Name: "period", Label: "Period"}, periods).AsKey(),
		table.Values(priceMeta(currency), prices),
		table.Numbers(table.Meta{Name: "share", Label: "Share of production", Unit: "%", Formula: "production in the period / production in the season"}, shares),
	}}
}

func (o *tariff) dayFigure(seasons []sales, produced *profile, price table.Meta) *result.Figure {
	f := &result.Figure{
		Name: "day", Caption: "Prices on a Wednesday, and the share of production in each hour",
		X: result.Axis{Label: "Time of day", Unit: "h"}, Y: result.Axis{Label: price.Label, Unit: price.Unit, FromZero: true},
		Y2: &result.Axis{Label: "Share of production", Unit: "%", FromZero: true},
	}
	for i, s := range seasons {
		series := result.Series{Name: phrase.TODO(s.name), Style: result.Line}
		day := o.Seasons[i].Value.week[time.Wednesday]
		for minute, period := range day {
			if minute == 0 || period != day[minute-1] {
				series.X = append(series.X, float64(minute)/60)
				series.Y = append(series.Y, s.prices[period].X)
			}
			if minute == minutes-1 || period != day[minute+1] {
				series.X = append(series.X, float64(minute+1)/60)
				series.Y = append(series.Y, s.prices[period].X)
			}
		}
		f.Series = append(f.Series, series)
	}
	shares := produced.hourly()
	middles := result.Positions(24)
	floats.AddConst(0.5, middles)
	floats.Scale(100/floats.Sum(shares), shares)
	f.Series = append(f.Series, result.Series{Name: "Production", Style: result.Dashed, X: middles, Y: shares, OnY2: true})
	return f
}
