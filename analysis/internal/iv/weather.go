package iv

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// weather is the tables that supply the conditions which the sweeps do not carry. The first that has a column supplies it.
type weather []*station

// station is one table of weather, with its conditions in their standard units.
type station struct {
	*table.Table
	at        diag.Span
	tolerance float64 // s
	index     timeline.Index
}

func weatherNames() []string { return append(conditionNames(), "rain", "wind_direction") }

// readWeather reads the tables. Those with the same columns are one station's record of different periods, and are stacked.
func readWeather(env *kind.Env, refs []spec.Ref, tolerance float64) (weather, error) {
	wanted := weatherNames()
	var w weather
	for _, ref := range refs {
		t, err := env.Table(ref, wanted...)
		if err != nil {
			return nil, err
		}
		times, err := timeline.Column(t, ref.Span)
		if err != nil {
			return nil, err
		}
		all := t.Names()
		t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool { return !slices.Contains(wanted, c.Name) })
		if t.Len() == 0 {
			return nil, diag.Errorf(ref.Span, "%q holds no weather among its columns %q", ref.Value, all).
				Hintf("give at least one column a standard name, as in columns: {poa: Irradiance}")
		}
		t, err = standardise(t.With(times), ref.Span)
		if err != nil {
			return nil, err
		}
		if k := slices.IndexFunc(w, func(s *station) bool { return sameColumns(s.Table, t) }); k >= 0 {
			w[k].Table, err = table.Stack([]*table.Table{w[k].Table, t}, ref.Span)
			if err != nil {
				return nil, err
			}
		} else {
			w = append(w, &station{Table: t, at: ref.Span})
		}
	}
	for _, s := range w {
		s.index = timeline.NewIndex(s.Column("time").Numbers)
		s.tolerance = cmp.Or(tolerance, s.index.Step()/2)
	}
	return w, nil
}

// sameColumns reports whether two tables have columns of the same names, types and units.
func sameColumns(a, b *table.Table) bool {
	return len(a.Columns) == len(b.Columns) && !slices.ContainsFunc(a.Columns, func(c *table.Column) bool {
		other := b.Column(c.Name)
		return other == nil || other.Type != c.Type || other.Unit != c.Unit
	})
}

// standardise converts a table's conditions to their standard units.
func standardise(t *table.Table, at diag.Span) (*table.Table, error) {
	for _, meta := range conditionMeta {
		if t.Column(meta.Name) != nil {
			c, err := t.NeedNumbers(meta.Name, meta.Unit, at)
			if err != nil {
				return nil, err
			}
			c.Label = cmp.Or(c.Label, meta.Label)
			c.Symbol = cmp.Or(c.Symbol, meta.Symbol)
			t = t.With(c)
		}
	}
	return t, nil
}

// source returns the station that has a column, or nil.
func (w weather) source(name string) *station {
	if k := slices.IndexFunc(w, func(s *station) bool { return s.Column(name) != nil }); k >= 0 {
		return w[k]
	}
	return nil
}

// gauge reads one condition at any instant, on one goroutine.
type gauge struct {
	numbers   []float64 // nil if no station has the condition
	index     timeline.Index
	tolerance float64
}

func (w weather) gauge(name string) gauge {
	if s := w.source(name); s != nil {
		return gauge{s.Column(name).Numbers, s.index, s.tolerance}
	}
	return gauge{}
}

// at returns the reading nearest to an instant, or NaN.
func (g *gauge) at(instant float64) float64 {
	if g.numbers != nil {
		if row := g.index.Nearest(instant, g.tolerance); row >= 0 {
			return g.numbers[row]
		}
	}
	return math.NaN()
}

// join returns a column of the weather for each row of a table, or nil if no station has it.
// It remembers each station's rows in joins.
func (w weather) join(to *table.Table, name string, joins map[*station][]int32) (*table.Column, error) {
	s := w.source(name)
	if s == nil {
		return nil, nil
	}
	if joins[s] == nil {
		rows, err := s.index.Join(to, s.Table, s.tolerance, s.at)
		if err != nil {
			return nil, err
		}
		joins[s] = rows
	}
	c := s.Column(name).Joined(joins[s])
	c.Key = false
	return c, nil
}

// publish hands the weather on as one table, on the times of the rain gauge so that no rain is lost or doubled.
func (w weather) publish(env *kind.Env) error {
	if len(w) == 0 {
		return nil
	}
	base := cmp.Or(w.source("rain"), w[0])
	t := base.Clone()
	joins := map[*station][]int32{}
	for _, s := range w {
		for _, name := range s.Names() {
			if t.Column(name) != nil {
				continue
			}
			c, err := w.join(base.Table, name, joins)
			if err != nil {
				return err
			}
			t = t.With(c)
		}
	}
	t.Name = "weather"
	t.Caption = "Weather"
	t.Detail = true
	t.Hidden = true
	env.AddTable(t)
	return nil
}
