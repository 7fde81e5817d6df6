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

// weather is the tables that supply the conditions which the sweeps do not carry.
// The first that has a column supplies it.
type weather []*station

// station is one table of weather, with its conditions in their standard units.
type station struct {
	*table.Table
	at        diag.Span // where the recipe names it
	tolerance float64   // how far in time a row may lie from a sweep, s; zero if the index is paced
	index     timeline.Index
}

func weatherNames() []string { return append(conditionNames(), "rain", "wind_direction") }

// readWeather reads the tables. Those with the same columns are one station's logs of different periods,
// and are stacked. A tolerance of zero stands for half of the step that each station kept at the time.
func readWeather(env *kind.Env, refs []spec.Ref, tolerance float64) (weather, error) {
	var w weather
	for _, ref := range refs {
		t, err := readWeatherTable(env, ref)
		if err != nil {
			return nil, err
		}
		k := slices.IndexFunc(w, func(s *station) bool { return sameColumns(s.Table, t) })
		if k < 0 {
			w = append(w, &station{Table: t, at: ref.Span})
			continue
		}
		w[k].Table, err = table.Stack([]*table.Table{w[k].Table, t}, ref.Span)
		if err != nil {
			return nil, err
		}
	}
	for _, s := range w {
		s.index = timeline.NewIndex(timeline.Find(s.Table).Numbers)
		s.tolerance = tolerance
		if tolerance == 0 {
			s.index = s.index.Paced()
		}
	}
	return w, nil
}

// readWeatherTable returns the times of a table, and its columns of weather.
func readWeatherTable(env *kind.Env, ref spec.Ref) (*table.Table, error) {
	wanted := weatherNames()
	t, err := env.Table(ref, wanted...)
	if err != nil {
		return nil, err
	}
	times, err := joinTimes(t, ref.Span)
	if err != nil {
		return nil, err
	}
	all := t.Names()
	t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool { return !slices.Contains(wanted, c.Name) })
	if t.Len() == 0 {
		return nil, diag.Errorf(ref.Span, "%q holds no weather among its columns %q", ref.Value, all).
			Hintf("give at least one column a standard name, as in columns: {poa: Irradiance}")
	}
	return standardise(t.With(times), ref.Span)
}

// joinTimes returns the column by which sweeps and weather are matched. That is "time" alone:
// a table by "date" or "month" holds sums or means, which are not the conditions of any sweep.
func joinTimes(t *table.Table, at diag.Span) (*table.Column, error) {
	timed := t.Clone()
	timed.Columns = slices.DeleteFunc(timed.Columns, func(c *table.Column) bool { return c.Name != "time" })
	return timeline.Column(timed, at)
}

// sameColumns reports whether two tables have columns of the same names, types and units.
func sameColumns(a, b *table.Table) bool {
	differs := func(c *table.Column) bool {
		other := b.Column(c.Name)
		return other == nil || other.Type != c.Type || other.Unit != c.Unit
	}
	return len(a.Columns) == len(b.Columns) && !slices.ContainsFunc(a.Columns, differs)
}

// standardise converts a table's conditions to their standard units.
func standardise(t *table.Table, at diag.Span) (*table.Table, error) {
	for _, meta := range conditionMeta {
		if t.Column(meta.Name) == nil {
			continue
		}
		c, err := t.NeedNumbers(meta.Name, meta.Unit, at)
		if err != nil {
			return nil, err
		}
		c.Label = cmp.Or(c.Label, meta.Label)
		c.Symbol = cmp.Or(c.Symbol, meta.Symbol)
		t = t.With(c)
	}
	return t, nil
}

// source returns the station that supplies a column, or nil.
func (w weather) source(name string) *station {
	for _, s := range w {
		if s.Column(name) != nil {
			return s
		}
	}
	return nil
}

// sensor reads one condition at any instant, on one goroutine.
type sensor struct {
	numbers   []float64 // nil if no station has the condition
	index     timeline.Index
	tolerance float64
}

func (w weather) sensor(name string) sensor {
	s := w.source(name)
	if s == nil {
		return sensor{}
	}
	return sensor{numbers: s.Column(name).Numbers, index: s.index, tolerance: s.tolerance}
}

// at returns the reading nearest to an instant, or NaN.
func (s *sensor) at(instant float64) float64 {
	if s.numbers != nil {
		if row := s.index.Nearest(instant, s.tolerance); row >= 0 {
			return s.numbers[row]
		}
	}
	return math.NaN()
}

// weatherJoin gives the rows of one table the weather that is nearest in time.
type weatherJoin struct {
	weather weather
	to      *table.Table
	rows    map[*station][]int32 // the station's row for each of the table's, once it has been needed
}

func (w weather) joinTo(t *table.Table) weatherJoin {
	return weatherJoin{weather: w, to: t, rows: map[*station][]int32{}}
}

// column returns a deferred column of the weather, which some station must have.
func (j weatherJoin) column(name string) (*table.Column, error) {
	s := j.weather.source(name)
	if j.rows[s] == nil {
		if _, err := joinTimes(j.to, s.at); err != nil {
			return nil, err
		}
		rows, err := s.index.Join(j.to, s.Table, s.tolerance, s.at)
		if err != nil {
			return nil, err
		}
		j.rows[s] = rows
	}
	c := s.Column(name).Joined(j.rows[s])
	c.Key = false
	return c, nil
}

// merged returns the weather as one table, or nil if there is none.
// It has the times of the rain gauge, so that no rain is lost or doubled.
func (w weather) merged() (*table.Table, error) {
	if len(w) == 0 {
		return nil, nil
	}
	base := cmp.Or(w.source("rain"), w[0])
	join := w.joinTo(base.Table)
	t := base.Clone()
	for _, s := range w {
		for _, name := range s.Names() {
			if t.Column(name) != nil {
				continue
			}
			c, err := join.column(name)
			if err != nil {
				return nil, err
			}
			t = t.With(c)
		}
	}
	return t, nil
}
