package general

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var statisticsKind = kind.Kind{
	Name: "statistics", Title: "Descriptive statistics",
	Doc: "Describes columns of numbers: their centre, spread and shape, and how they correlate. With `by`, each value's name ends in `.<group>`.",
	Tables: []kind.Output{
		{Name: "summary", Doc: "A row for each column and group: n, mean, sd, se, cv, median, mode, min, max, range, skewness and kurtosis."},
		{Name: "correlation", Doc: "The correlation matrix of each group, if there are several columns."},
		{Name: "histogram", Doc: "The count in each bin."},
	},
	Values: []kind.Output{
		{Name: "mean.<column>", Doc: "The mean, with its uncertainty."},
		{Name: "<statistic>", Doc: "Likewise for each other column of the summary, as `sd.<column>`, and `r.<column>.<column>`. A formula is called x1, x2 and so on."},
	},
	Figures: []kind.Output{
		{Name: "histogram.<column>", Doc: "The counts of one column, by group."},
		{Name: "correlation", Doc: "The correlation matrix as a heat map."},
		{Name: "correlation.<group>", Doc: "The same for one group."},
	},
	New: func() kind.Options { return &statisticsOptions{} },
}

type statisticsOptions struct {
	spec.Place
	Rows        selection    `yaml:",inline"`
	Columns     []definition `yaml:"columns" doc:"The columns or formulas to describe. If absent, every column of numbers."`
	SD          string       `yaml:"sd" enum:"sample,population" default:"sample" doc:"Whether the SD, standard error and CV divide by n − 1 or by n. The uncertainty of the mean always takes the first."`
	Correlation string       `yaml:"correlation" enum:"pearson,spearman" default:"pearson" doc:"The coefficient of the correlation matrix."`
	Bins        int          `yaml:"bins" min:"1" max:"500" doc:"About how many bins a histogram has. If absent, 2∛n, up to 50."`
	Serial      bool         `yaml:"autocorrelation" default:"true" doc:"Whether the uncertainty of rows in time order allows for their autocorrelation."`
	Bootstrap   int          `yaml:"bootstrap" min:"100" max:"100000" doc:"Finds the intervals of the mean and median from this many resamplings, in blocks if the rows are autocorrelated."`
}

// Needs implements kind.Needer.
func (o *statisticsOptions) Needs() []kind.Need { return o.Rows.needs(formulasOf(o.Columns...)) }

// sample is the cells of one column in one group.
type sample struct {
	table.Subset
	first        int // a row of the group
	column       *table.Column
	x            []float64 // none missing
	sd           float64
	mean, median uncertainty.Value
	serial       bool
}

// statistic is one column of the summary.
type statistic struct {
	table.Meta
	inUnit bool // of the data
	of     func(s sample) uncertainty.Value
	blank  string // why it may have no value
}

func plain(f func(x []float64) float64) func(sample) uncertainty.Value {
	return func(s sample) uncertainty.Value {
		if len(s.x) == 0 {
			return uncertainty.Missing()
		}
		return uncertainty.Exact(f(s.x))
	}
}

var statistics = []statistic{
	{table.Meta{Name: "mean", Label: "Mean", Formula: "Σx / n"}, true, func(s sample) uncertainty.Value { return s.mean }, ""},
	{table.Meta{Name: "sd", Label: "SD", Formula: "√(Σ(x − x̄)² / (n − 1)), or / n for a population"}, true,
		func(s sample) uncertainty.Value { return uncertainty.Exact(s.sd) }, "there is one reading"},
	{table.Meta{Name: "se", Label: "SE", Formula: "SD / √n"}, true,
		func(s sample) uncertainty.Value { return uncertainty.Exact(s.sd / math.Sqrt(float64(len(s.x)))) }, "there is one reading"},
	{table.Meta{Name: "cv", Label: "CV", Unit: "%", Formula: "100 × SD / |mean|"}, false,
		func(s sample) uncertainty.Value { return uncertainty.Exact(100 * s.sd / math.Abs(s.mean.X)) }, "there is one reading, or the mean is zero"},
	{table.Meta{Name: "median", Label: "Median", Formula: "the middle reading"}, true, func(s sample) uncertainty.Value { return s.median }, ""},
	{table.Meta{Name: "mode", Label: "Mode", Formula: "the most frequent reading, the smallest in a tie"}, true, plain(summary.Mode), "no reading repeats"},
	{table.Meta{Name: "min", Label: "Minimum", Formula: "the smallest reading"}, true, plain(slices.Min), ""},
	{table.Meta{Name: "max", Label: "Maximum", Formula: "the largest reading"}, true, plain(slices.Max), ""},
	{table.Meta{Name: "range", Label: "Range", Formula: "maximum − minimum"}, true, plain(summary.Range), ""},
	{table.Meta{Name: "skewness", Label: "Skewness", Formula: "sample skewness G₁"}, false, plain(summary.Skewness), "there are fewer than three readings, or all are equal"},
	{table.Meta{Name: "kurtosis", Label: "Excess kurtosis", Formula: "sample excess kurtosis G₂"}, false, plain(summary.Kurtosis), "there are fewer than four readings, or all are equal"},
}

// Run implements kind.Options.
func (o *statisticsOptions) Run(env *kind.Env) error {
	t, err := o.Rows.read(env, namesIn(formulasOf(o.Columns...)))
	if err != nil {
		return err
	}
	groups, keys, err := subsets(t, o.Rows.By, o.Rows.Data.Span, maxGroups)
	if err != nil {
		return err
	}
	columns, err := o.columns(env, t)
	if err != nil {
		return err
	}
	var samples []sample
	for _, group := range groups {
		for _, c := range columns {
			if err := env.Context.Err(); err != nil {
				return err
			}
			samples = append(samples, o.sample(env, t, group, c))
		}
	}
	addSummary(env, samples, keys)
	o.addCorrelations(env, columns, groups, keys)
	o.addHistograms(env, columns, samples, keys)
	o.describe(env, samples)
	return nil
}

func (o *statisticsOptions) columns(env *kind.Env, t *table.Table) (columns []*table.Column, err error) {
	const mostDraws = 100_000_000
	for i, d := range o.Columns {
		c, err := d.numbers(env, t)
		if err != nil {
			return nil, err
		}
		c.Name = cmp.Or(d.Formula.Name(), "x"+strconv.Itoa(i+1))
		if (&table.Table{Columns: columns}).Column(c.Name) != nil {
			return nil, diag.Errorf(d.Formula.Span(), "%q is named twice", c.Name).Hintf("remove one")
		}
		columns = append(columns, c)
	}
	if len(o.Columns) == 0 {
		columns = slices.DeleteFunc(slices.Clone(t.Columns), func(c *table.Column) bool {
			return !c.IsNumeric() || c.Key || slices.Contains(spec.Strings(o.Rows.By), c.Name)
		})
	}
	switch {
	case len(columns) == 0 || len(columns) > maxFigures:
		return nil, diag.Errorf(o.At("columns"), "there are %d columns of numbers to describe, and there must be from 1 to %d", len(columns), maxFigures).Hintf("name some under columns")
	case o.Bootstrap*t.Len()*len(columns) > mostDraws:
		return nil, diag.Errorf(o.At("bootstrap"), "this draws more than %d readings", mostDraws).Hintf("ask for fewer resamplings, or aggregate by day first")
	}
	return columns, nil
}

func (o *statisticsOptions) sample(env *kind.Env, t *table.Table, group table.Subset, c *table.Column) sample {
	rows := table.Present(group.Rows, c)
	s := sample{Subset: group, first: group.Rows[0], column: c, x: numbersAt(c, rows), serial: o.Serial && expr.InTimeOrder(t, rows)}
	s.sd = summary.SD(s.x)
	if o.SD == "population" {
		s.sd = summary.PopulationSD(s.x)
	}
	readings := table.Collect(rows, c.Value)
	scope := env.Scope.Child(group.Name(c.Name))
	how := uncertainty.Scatter{Name: phrase.TODO("scatter of " + group.Meta(c.Meta).Title().TODOString()), Unit: c.Unit, Serial: s.serial}
	s.mean = scope.Mean(readings, how)
	s.median = expr.Median(s.mean, readings)
	if o.Bootstrap == 0 || !(s.sd > 0) {
		return s
	}
	length := 1
	if s.serial {
		length = uncertainty.BlockLength(s.x)
	}
	shared := uncertainty.Shared(s.mean, readings)
	resampled := func(f func([]float64) float64) uncertainty.Value {
		draws := uncertainty.BlockBootstrap(s.x, length, o.Bootstrap, env.Rand(group.Name(c.Name)), f)
		return scope.Sampled(how.Name, f(s.x), draws).Add(shared.Shift(-shared.X))
	}
	s.mean, s.median = resampled(summary.Mean), resampled(summary.Median)
	return s
}

// addSummary adds the summary and its values. The unit stands in the headers if all the columns share it.
func addSummary(env *kind.Env, samples []sample, keys []*table.Column) {
	shared := samples[0].column.Unit
	fields := []table.Field[sample]{table.TextOf(table.Meta{Name: "quantity", Label: "Quantity"}, func(s sample) string { return s.column.Name }).Key()}
	if slices.ContainsFunc(samples, func(s sample) bool {
		return !strings.EqualFold(s.column.Title().TODOString(), table.Meta{Name: s.column.Name}.Title().TODOString())
	}) {
		fields = append(fields, table.TextOf(table.Meta{Name: "label", Label: "Description"}, func(s sample) string { return s.column.Title().TODOString() }))
	}
	if slices.ContainsFunc(samples, func(s sample) bool { return s.column.Unit != shared }) {
		shared = ""
		fields = append(fields, table.TextOf(table.Meta{Name: "unit", Label: "Unit"}, func(s sample) string { return unit.Symbol(s.column.Unit) }))
	}
	fields = append(fields, table.IntegerOf(table.Meta{Name: "n", Label: "n"}, func(s sample) int { return len(s.x) }))
	var notes []string
	for _, st := range statistics {
		if st.inUnit {
			st.Unit = shared
		}
		fields = append(fields, table.ValueOf(st.Meta, st.of))
		if slices.ContainsFunc(samples, func(s sample) bool { return len(s.x) > 0 && st.of(s).IsMissing() }) {
			notes = append(notes, st.Label.TODOString()+" is blank where "+st.blank+".")
		}
	}
	t := table.From("summary", env.Result.Title, samples, fields...)
	t.Notes = phrase.TODOs(notes)
	env.AddTable(keyedBy(t, keys, table.Collect(samples, func(s sample) int { return s.first })))
	for _, s := range samples {
		s.addValues(env)
	}
}

func (s sample) addValues(env *kind.Env) {
	named := func(meta table.Meta) table.Meta {
		meta.Name = meta.Name + "." + citable(s.column.Name)
		meta.Label = phrase.TODO(s.column.Title().TODOString() + ": " + meta.Label.TODOString())
		return s.Meta(meta)
	}
	for _, st := range statistics {
		if st.inUnit {
			st.Unit = s.column.Unit
		}
		if slices.Contains([]string{"sd", "se", "range"}, st.Name) {
			st.Unit = expr.SpreadUnit(st.Unit)
		}
		value := env.AddValue(named(st.Meta), st.of(s))
		value.Rows = len(s.x)
		if len(s.x) == 0 {
			value.Note = "there are no readings"
		} else if value.Live().IsMissing() {
			value.Note = phrase.TODO(st.blank)
		}
	}
	env.AddCount(named(table.Meta{Name: "n", Label: "n"}), len(s.x))
}

func (o *statisticsOptions) describe(env *kind.Env, samples []sample) {
	divisor := map[string]result.Markdown{"sample": "n - 1", "population": "n"}[o.SD]
	env.Methodf(`The standard deviation is that of a %s, $s^2 = \sum (x_i - \bar x)^2 / (%s)$, and the standard error is $s / \sqrt{n}$. `+
		`Skewness and excess kurtosis are the sample forms $G_1$ and $G_2$.`, o.SD, divisor)
	serial := slices.ContainsFunc(samples, func(s sample) bool { return s.serial })
	switch {
	case o.Bootstrap > 0 && serial:
		env.Methodf("The mean and median carry the errors that the readings share, and the spread of %d resamplings in blocks long enough to keep their autocorrelation.", o.Bootstrap)
		env.Follows("Politis, D. N. and White, H. (2004). Automatic block-length selection for the dependent bootstrap. Econometric Reviews 23(1), 53–70.")
	case o.Bootstrap > 0:
		env.Methodf("The mean and median carry the errors that the readings share, and the spread of %d resamplings.", o.Bootstrap)
	case serial:
		env.Methodf(`The mean carries the errors that the readings share, and their scatter over an effective count that allows for autocorrelation. The median's scatter is $\sqrt{\pi / 2}$ times the mean's.`)
	default:
		env.Methodf(`The mean carries the errors that the readings share, and their scatter. The median's scatter is $\sqrt{\pi / 2}$ times the mean's.`)
	}
	env.Follows(gumReference)
	env.Follows("Joanes, D. N. and Gill, C. A. (1998). Comparing measures of sample skewness and kurtosis. The Statistician 47(1), 183–189.")
	const most = 4
	for _, s := range samples[:min(len(samples), most)] {
		cite := func(name string) result.Markdown { return citeName(env, s.Name(name+"."+citable(s.column.Name))) }
		if len(s.x) > 1 {
			env.Findingf("%s has a mean of %s over %d readings, which range from %s to %s.", s.Meta(s.column.Meta).Title().TODOString(), cite("mean"), len(s.x), cite("min"), cite("max"))
		}
	}
}
