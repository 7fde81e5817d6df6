package dust

import (
	"cmp"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var massKind = kind.Kind{
	Name: "dust-mass", Title: "Mass of dust",
	Doc: "Mass per area and rate of deposition of weighed dust. The data has a row for each sample, with `mass` in g; " +
		"`area` in m² and `exposure` in days are columns or keys, and each may be left out.",
	Tables: []kind.Output{{Name: "samples", Doc: "The mass of each sample, by area and by time."}},
	Values: []kind.Output{
		{Name: "total", Doc: "The mass of all samples."},
		{Name: "mass_per_area", Doc: "The mean of the samples, if the area is known."},
		{Name: "deposition_rate", Doc: "The mean of the samples, if area and exposure are known."},
	},
	Figures: []kind.Output{{Name: "samples", Doc: "The mass per area of each sample, or else its mass."}},
	New:     func() kind.Options { return &dustMass{} },
}

var (
	massMeta    = table.Meta{Name: "mass", Label: "Mass", Unit: "g", Symbol: "m"}
	perAreaMeta = table.Meta{Name: "mass_per_area", Label: "Mass per area", Unit: "g/m2", Symbol: `\omega`, Formula: "mass / area"}
	monthlyMeta = table.Meta{Name: "monthly_mass", Label: "Mass in a month", Unit: "g", Formula: "mass × 30.4375 days / exposure"}
	rateMeta    = table.Meta{Name: "deposition_rate", Label: "Deposition rate", Unit: "mg/m2/day", Formula: "mass / (area × exposure)"}
)

type dustMass struct {
	spec.Place
	Data     spec.Ref      `yaml:"data,required" doc:"The samples."`
	By       []spec.Text   `yaml:"by" doc:"The columns that name the samples. They are numbered if absent."`
	Area     spec.Quantity `yaml:"area" unit:"m2" above:"0" doc:"The area of every sample, in place of a column."`
	Exposure spec.Quantity `yaml:"exposure" unit:"day" above:"0" doc:"How long every sample gathered, in place of a column."`
}

func (o *dustMass) Run(env *kind.Env) error {
	t, err := env.Table(o.Data)
	if err != nil {
		return err
	}
	_, keys, errKeys := t.Subsets(spec.Strings(o.By), o.Data.Span)
	mass, errMass := t.NeedAmounts("mass", "g", o.Data.Span)
	area, errArea := o.divisor(env, t, o.Area, "area", "m2")
	days, errDays := o.divisor(env, t, o.Exposure, "exposure", "day")
	if err := cmp.Or(errKeys, errMass, errArea, errDays); err != nil {
		return err
	}
	rows := t.Rows(nil)
	if len(keys) == 0 {
		keys = append(keys, table.IntegerOf(table.Meta{Name: "sample", Label: "Sample"}, func(row int) int { return row + 1 }).Key()(rows))
	}
	samples := table.From("samples", "Mass of dust collected", rows, table.ValueOf(massMeta, mass.Value)).Keyed(keys, rows)
	weighed := t.Rows(func(row int) bool { return !mass.IsMissing(row) })
	if len(weighed) == 0 {
		return diag.Errorf(o.Data.Span, "no sample of %q has a mass", t.Name).Hintf("check the column mass")
	}
	env.Filtered("no mass", len(rows)-len(weighed), len(weighed))
	total := env.AddValue(table.Meta{Name: "total", Label: "Mass collected", Unit: "g", Formula: "sum of the samples"}, mass.Sum(weighed, nil))
	total.Rows = len(weighed)
	env.Findingf("The dust collected weighs %s in all.", env.Cite(total))
	env.Methodf("Each row is one weighed sample of mass $m$.")
	shown := samples.Column("mass")
	if days != nil {
		samples = samples.With(table.ValueOf(monthlyMeta, func(row int) value { return mass.Value(row).Div(days(row)).Scale(365.25 / 12) })(rows))
		env.Methodf("The mass in a month is $m$ times a twelfth of a year, over the time of exposure $t$.")
	}
	if area != nil {
		shown = table.ValueOf(perAreaMeta, func(row int) value { return mass.Value(row).Div(area(row)) })(rows)
		samples = samples.With(shown)
		if mean := addMean(env, shown); mean.Rows > 0 {
			env.Findingf("That is %s on average.", env.Cite(mean))
		} else {
			env.Warnf("No weighed sample has an area, so there is no mass per area.")
			shown = samples.Column("mass")
		}
		env.Methodf(`The mass per area is $\omega = m/A$. The uncertainty of its mean includes the scatter between samples.`)
	}
	if area != nil && days != nil {
		rate := table.ValueOf(rateMeta, func(row int) value { return mass.Value(row).Div(area(row)).Div(days(row)).Scale(1000) })(rows)
		samples = samples.With(rate)
		addMean(env, rate)
		env.Methodf(`The deposition rate $\omega/t$ is net of whatever wind and rain removed.`)
	}
	if slices.ContainsFunc(rows, samples.Columns[len(samples.Columns)-1].IsMissing) {
		samples.Notes = append(samples.Notes, "A blank means that the sample's mass, area or exposure is missing.")
	}
	env.AddTable(samples)
	names := table.Collect(rows, func(row int) string {
		return table.Subset{Keys: table.Collect(keys, func(c *table.Column) string { return c.Text(row) })}.Label("")
	})
	env.AddFigure(&result.Figure{
		Name: "samples", Caption: phrase.TODO(shown.Label.TODOString() + " of each dust sample"),
		X: result.Axis{Label: keys[0].Title(), Scale: result.Category, Categories: phrase.TODOs(names)}, Y: result.Axis{Label: shown.Label, Unit: shown.Unit, FromZero: true},
		Series: []result.Series{env.Series(shown.Label, result.Bars, result.Positions(len(rows)), table.Collect(rows, shown.Value))},
	})
	return nil
}

// divisor returns a positive value for each row, from a key or else from a column. It is nil if there is neither.
func (o *dustMass) divisor(env *kind.Env, t *table.Table, q spec.Quantity, name, unit string) (func(row int) value, error) {
	if q.IsSet() {
		v, err := env.Quantity(q, phrase.TODO(name+" of the samples"))
		return func(int) value { return v }, err
	}
	if t.Column(name) == nil {
		return nil, nil
	}
	c, err := t.NeedAmounts(name, unit, o.Data.Span)
	if err != nil {
		return nil, err
	}
	if row := slices.Index(c.Numbers, 0); row >= 0 {
		return nil, diag.Errorf(t.Where(row, o.Data.Span), "the %s of a sample is zero", name).Hintf("correct it, or leave the cell empty")
	}
	return c.Value, nil
}

func addMean(env *kind.Env, c *table.Column) *result.Value {
	var readings []value
	for row := range c.Len() {
		if !c.IsMissing(row) {
			readings = append(readings, c.Value(row))
		}
	}
	meta := c.Meta
	meta.Formula = phrase.TODO("mean of " + meta.Formula.TODOString())
	mean := env.AddValue(meta, env.Scope.Mean(readings, uncertainty.Scatter{Name: "scatter between samples", Unit: c.Unit}))
	mean.Rows = len(readings)
	if len(readings) == 0 {
		mean.Note = "no sample has all that it needs"
	}
	return mean
}
