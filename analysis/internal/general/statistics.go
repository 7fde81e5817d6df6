package general

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/descriptive"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// description is the outcome of a statistics analysis.
type description struct {
	options      *statisticsOptions
	data         *table.Table
	columns      []*table.Column     // those that are described
	keys         []*table.Column     // those of by
	samples      []*sample           // of each group, and within it of each column
	correlations []correlationMatrix // of each group; nil with one column
	histograms   []histogram         // of each column that has a reading
}

// sample is the readings of one column in one group.
type sample struct {
	descriptive.Summary
	group        group
	column       *table.Column
	rows         []int     // those of the group that have a reading
	readings     []float64 // at those rows
	mean, median uncertainty.Value
	cv           float64 // the coefficient of variation, in per cent
	serial       bool    // its uncertainty allows for autocorrelation
}

// correlationMatrix holds the correlation of each pair of columns in a group, over the rows that have both.
type correlationMatrix struct {
	group  group
	r      [][]float64
	counts [][]int // of those rows
}

// histogram is the readings of one column, counted in the same bins for every group.
type histogram struct {
	column  *table.Column
	edges   []float64
	samples []*sample
	counts  [][]int // of each sample
	total   []int   // of all the groups together
}

func describe(env *kind.Env, o *statisticsOptions) (*description, error) {
	t, err := o.Rows.read(env, namesIn(formulasOf(o.Columns...)))
	if err != nil {
		return nil, err
	}
	groups, keys, err := groupsOf(t, o.Rows.By, o.Rows.Data.Span, maxGroups)
	if err != nil {
		return nil, err
	}
	d := &description{options: o, data: t, keys: keys}
	if err := d.findColumns(env); err != nil {
		return nil, err
	}
	for _, g := range groups {
		for _, c := range d.columns {
			if err := env.Context.Err(); err != nil {
				return nil, err
			}
			d.samples = append(d.samples, d.sampleOf(env, g, c))
		}
		if len(d.columns) > 1 {
			d.correlations = append(d.correlations, d.correlate(g))
		}
	}
	for _, c := range d.columns {
		d.countInBins(c)
	}
	return d, nil
}

// findColumns evaluates the columns to describe. If none is named, they are all those of numbers that are not keys.
func (d *description) findColumns(env *kind.Env) error {
	const mostDraws = 100_000_000
	o := d.options
	for i, entry := range o.Columns {
		c, err := entry.numbers(env, d.data)
		if err != nil {
			return err
		}
		c.Name = nameOrPlace(entry, i)
		if slices.ContainsFunc(d.columns, func(earlier *table.Column) bool { return earlier.Name == c.Name }) {
			return diag.Errorf(entry.Formula.Span(), "%q is named twice", c.Name).Hintf("remove one")
		}
		d.columns = append(d.columns, c)
	}
	if len(o.Columns) == 0 {
		by := spec.Strings(o.Rows.By)
		d.columns = slices.DeleteFunc(forReaders(d.data.Columns), func(c *table.Column) bool {
			return !c.IsNumeric() || c.Key || slices.Contains(by, c.Name)
		})
	}
	switch n := len(d.columns); {
	case n == 0 || n > maxFigures:
		const wrongCount = "there are %d columns of numbers to describe, and there must be from 1 to %d"
		return diag.Errorf(o.At("columns"), wrongCount, n, maxFigures).Hintf("name some under columns")
	case o.Bootstrap*d.data.Len()*n > mostDraws:
		return diag.Errorf(o.At("bootstrap"), "this draws more than %d readings", mostDraws).
			Hintf("ask for fewer resamplings, or aggregate by day first")
	}
	return nil
}

// nameOrPlace returns the name of the column that entry i of a list is, or x1, x2 and so on for a formula.
func nameOrPlace(entry definition, i int) string {
	return cmp.Or(entry.Formula.Name(), "x"+strconv.Itoa(i+1))
}

func (d *description) sampleOf(env *kind.Env, g group, c *table.Column) *sample {
	o := d.options
	s := &sample{group: g, column: c, rows: table.Present(g.rows, c)}
	s.readings = numbersAt(c, s.rows)
	s.serial = o.Serial && expr.InTimeOrder(d.data, s.rows)
	s.Summary = descriptive.Describe(s.readings, o.SD == "population")

	name := g.name(c.Name)
	scope := env.Scope.Child(name)
	source := phrase.Fill("scatter of %s", g.qualified(c.Title()))
	values := table.Collect(s.rows, c.Value)
	s.mean = scope.Mean(values, uncertainty.Scatter{Name: source, Unit: c.Unit, Serial: s.serial})
	s.median = expr.Median(s.mean, values)
	if o.Bootstrap > 0 && s.SD > 0 {
		bootstrap := descriptive.Bootstrap{
			Scope:       scope,
			Source:      source,
			Resamplings: o.Bootstrap,
			Serial:      s.serial,
			Shared:      uncertainty.Shared(s.mean, values),
		}
		s.mean = bootstrap.Estimate(summary.Mean, s.readings, env.Rand(name))
		s.median = bootstrap.Estimate(summary.Median, s.readings, env.Rand(name))
	}
	s.cv = descriptive.CoefficientOfVariation(s.SD, s.mean.X)
	return s
}

// evidenceOf returns the rows that a sample's statistics rest on.
func (d *description) evidenceOf(s *sample) evidence {
	return evidence{period: result.PeriodOf(timeline.Find(d.data), s.rows), used: len(s.rows), of: len(s.group.rows)}
}

func (d *description) correlate(g group) correlationMatrix {
	coefficient := summary.Correlation
	if d.options.Correlation == "spearman" {
		coefficient = descriptive.Spearman
	}
	n := len(d.columns)
	m := correlationMatrix{group: g}
	for range n {
		m.r = append(m.r, make([]float64, n))
		m.counts = append(m.counts, make([]int, n))
	}
	for i, a := range d.columns {
		for j := i; j < n; j++ {
			b := d.columns[j]
			rows := table.Present(g.rows, a, b)
			r := coefficient(numbersAt(a, rows), numbersAt(b, rows))
			if i == j {
				r = math.Round(r) // exactly 1, or NaN if the column does not vary
			}
			m.r[i][j], m.r[j][i] = r, r
			m.counts[i][j], m.counts[j][i] = len(rows), len(rows)
		}
	}
	return m
}

// countInBins adds the histogram of a column, if it has a reading.
func (d *description) countInBins(c *table.Column) {
	all := summary.Present(c.Numbers)
	if len(all) == 0 {
		return
	}
	h := histogram{column: c, edges: summary.Edges(all, d.options.Bins)}
	h.total = summary.Histogram(all, h.edges)
	for _, s := range d.samples {
		if s.column == c {
			h.samples = append(h.samples, s)
			h.counts = append(h.counts, summary.Histogram(s.readings, h.edges))
		}
	}
	d.histograms = append(d.histograms, h)
}

// changesStep reports whether a sample is of a log whose step changes.
func (d *description) changesStep(s *sample) bool {
	times := timeline.Find(d.data)
	if times == nil || times.Type != table.Time {
		return false
	}
	instants := numbersAt(times, table.Present(s.group.rows, times))
	slices.Sort(instants)
	instants = slices.Compact(instants)
	return !timeline.PaceOf(instants, timeline.StepOfRising(instants)).IsSteady()
}
