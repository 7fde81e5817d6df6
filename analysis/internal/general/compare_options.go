package general

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

const (
	ofTwoGroups = "with two groups"
	ofAgreement = "with `test: agreement`"
	inTime      = "if the rows have times"
)

var compareKind = kind.Kind{
	Name: "compare", Title: "Comparison of groups", Purpose: kind.Tests,
	Doc: "Tests whether groups of readings differ, and by how much, or how well two instruments agree. The groups " +
		"are the names in `by`, or several `columns` side by side. A difference is the first group less the second.",
	Tables: []kind.Output{
		{Name: "groups", Doc: "Each `group`: `n`, `effective_n` (in time), `mean`, `sd`, `median`, `q1` and `q3`."},
		{
			Name: "pairs",
			Doc: "Each pair of groups, `first` and `second`: their `difference`, the interval from `low` to `high` " +
				"that holds for all pairs together, the `effect` from `effect_low` to `effect_high`, " +
				"the textbook `p`, `p_overall` with dependence and instruments allowed for, and the `verdict`.",
		},
		{Name: "assumptions", Doc: "The tests of Shapiro-Wilk and Levene: `check`, `of`, `statistic` and `p`."},
	},
	Values: []kind.Output{
		{Name: "test", Doc: "The name of the test that was made."},
		{Name: "statistic", Doc: "Its t, U, W, F or χ², with every reading taken as independent."},
		{Name: "dof", Doc: "The degrees of freedom; for F, those between the groups.", When: "for t, F and χ²"},
		{Name: "dof_within", Doc: "Those within the groups.", When: "for F"},
		{Name: "p", Doc: "The two-sided p-value of that statistic."},
		{Name: "p_effective", Doc: "The p-value with the effective count of readings.", When: inTime},
		{Name: "difference", Doc: "The difference of means, or by ranks the Hodges-Lehmann shift.", When: ofTwoGroups},
		{Name: "effect", Doc: "The effect size: Hedges' g, the rank-biserial correlation, η², ε² or Kendall's W."},
		{Name: "effect_low", Doc: "The lower end of its interval."},
		{Name: "effect_high", Doc: "The upper end."},
		{Name: "mean.<group>", Doc: "The mean of a group, with its uncertainty."},
		{Name: "shapiro_p", Doc: "The least p-value of the Shapiro-Wilk tests, adjusted for their number."},
		{Name: "levene_p", Doc: "The p-value of Levene's test.", When: "if the readings are not paired"},
		{Name: "lower_limit", Doc: "The lower limit of agreement, with its uncertainty.", When: ofAgreement},
		{Name: "upper_limit", Doc: "The upper one.", When: ofAgreement},
		{Name: "concordance", Doc: "Lin's concordance coefficient.", When: ofAgreement},
		{Name: "concordance_low", Doc: "The lower end of its interval.", When: ofAgreement},
		{Name: "concordance_high", Doc: "The upper end.", When: ofAgreement},
	},
	Figures: []kind.Output{
		{Name: "boxes", Doc: "A box plot of each group, with its readings."},
		{
			Name: "differences", Doc: "A box plot of the differences within pairs.",
			When: "with two paired groups, unless for agreement",
		},
		{Name: "agreement", Doc: "The Bland-Altman plot.", When: ofAgreement},
		{Name: "identity", Doc: "One instrument against the other.", When: ofAgreement},
	},
	Findings: []kind.Output{
		{Name: "difference", Doc: "Whether the groups differ, allowing for dependence and the instruments' errors."},
		{Name: "agreement", Doc: "The limits of agreement and the concordance.", When: ofAgreement},
	},
	New: func() kind.Options { return &compareOptions{} },
}

type compareOptions struct {
	spec.Place
	Rows    selection    `yaml:",inline"`
	Column  *definition  `yaml:"column" doc:"The column or formula to compare among the groups of by."`
	Columns []definition `yaml:"columns" doc:"In place of column and by: two or more columns or formulas, each a group."`
	PairBy  []spec.Text  `yaml:"pair_by" doc:"Columns that match a reading of each group with one of every other, such as the date."`
	Paired  bool         `yaml:"paired" default:"true" doc:"Whether the cells in a row of columns belong together. A named test settles this itself."`
	Test    string       `yaml:"test" enum:"welch,paired-t,mann-whitney,wilcoxon,anova,welch-anova,kruskal-wallis,repeated-anova,friedman,agreement" doc:"The test. If absent, one is chosen to fit the readings, and the report says why."`
	Time    spec.Text    `yaml:"time" doc:"The column that orders the rows in time, such as a week's number. If absent, time, date or month."`
	Serial  bool         `yaml:"autocorrelation" default:"true" doc:"Whether the verdict and the intervals allow for the autocorrelation of rows in time."`
}

// Validate implements kind.Validator.
func (o *compareOptions) Validate(_ *study.Setup, faults *diag.List) {
	refuse := func(key, fault, remedy string) {
		faults.Add(o.At(key), diag.Errorf(o.At(key), "%s", fault).Hintf("%s", remedy))
	}
	test := groupTests[o.Test]
	sideBySide := o.Has("columns")
	switch {
	case sideBySide == o.Has("column"):
		refuse("columns", "compare needs either column or columns",
			"give column and by if a column names the groups, or columns if they stand side by side")
	case sideBySide && len(o.Columns) < 2:
		refuse("columns", "there must be at least two columns to compare", "add one, or give column and by")
	case sideBySide && len(o.Rows.By) > 0:
		refuse("by", "the columns are the groups, so by has no use", "remove it, and choose the rows with keep")
	case sideBySide && len(o.PairBy) > 0:
		refuse("pair_by", "columns side by side are paired by their rows", "remove pair_by")
	case !sideBySide && len(o.Rows.By) == 0:
		refuse("column", "nothing says which group a reading is in", "name that column under by")
	case !sideBySide && o.Has("paired"):
		refuse("paired", "paired is for columns side by side", "remove it; pair_by names what matches the readings")
	case o.Test == "":
	case !sideBySide && test.paired && len(o.PairBy) == 0:
		refuse("test", "this test needs pairs of readings", "name the column that matches them under pair_by")
	case !test.paired && len(o.PairBy) > 0, o.Has("paired") && o.Paired && !test.paired:
		refuse("test", "this test takes no account of pairs",
			"use paired-t, wilcoxon, repeated-anova or friedman, or do not pair the readings")
	case test.paired && !o.Paired:
		refuse("paired", "this test needs pairs of readings", "remove paired, or use welch or mann-whitney")
	}
}

// isPaired reports whether each reading is matched with one of every other group.
func (o *compareOptions) isPaired() bool {
	if o.Test != "" {
		return groupTests[o.Test].paired
	}
	return len(o.PairBy) > 0 || o.Column == nil && o.Paired
}

// compared returns the definitions of the readings.
func (o *compareOptions) compared() []definition {
	if o.Column != nil {
		return []definition{*o.Column}
	}
	return o.Columns
}

// keys returns the columns that pair and order the readings.
func (o *compareOptions) keys() []spec.Text {
	if o.Time.Value == "" {
		return o.PairBy
	}
	return append([]spec.Text{o.Time}, o.PairBy...)
}

// Needs implements kind.Needer.
func (o *compareOptions) Needs() []kind.Need {
	return o.Rows.needs(formulasOf(o.compared()...), o.keys()...)
}

// Run implements kind.Options.
func (o *compareOptions) Run(env *kind.Env) error {
	c, err := compareGroups(env, o)
	if err != nil {
		return err
	}
	c.tell(env)
	return nil
}
