package general

import (
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var statisticsKind = kind.Kind{
	Name: "statistics", Title: "Descriptive statistics", Purpose: kind.Describes,
	Doc: "Describes columns of numbers: their centre, spread and shape, and how they correlate. " +
		"With `by`, each value's name ends in `.<group>`.",
	Tables: []kind.Output{
		{
			Name: "summary",
			Doc: "A row for each column and group: " +
				"n, mean, sd, se, cv, median, mode, min, max, range, skewness and kurtosis.",
		},
		{Name: "correlation", Doc: "The correlation matrix of each group.", When: "with several columns"},
		{Name: "histogram", Doc: "The count in each bin."},
	},
	Values: []kind.Output{
		{Name: "mean.<column>", Doc: "The mean, with its uncertainty."},
		{
			Name: "<statistic>",
			Doc: "Likewise for each other column of the summary, as `sd.<column>`, and `r.<column>.<column>`. " +
				"A formula is called x1, x2 and so on.",
		},
	},
	Figures: []kind.Output{
		{Name: "histogram.<column>", Doc: "The counts of one column, by group.", When: "if it has a reading"},
		{Name: "correlation", Doc: "The correlation matrix as a heat map.", When: "with several columns and no `by`"},
		{Name: "correlation.<group>", Doc: "The same for one group.", When: "with several columns and `by`"},
	},
	Findings: []kind.Output{{
		Name: "mean.<column>", Doc: "The mean and the range of a column, or of one of its groups.",
		When: "for the first four, if they have two readings",
	}},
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

// Run implements kind.Options.
func (o *statisticsOptions) Run(env *kind.Env) error {
	d, err := describe(env, o)
	if err != nil {
		return err
	}
	d.tell(env)
	return nil
}
