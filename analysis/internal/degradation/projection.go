package degradation

import (
	"cmp"
	"fmt"
	"slices"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var projectionKind = kind.Kind{
	Name: "degradation-projection", Title: "Projected power",
	Doc: "Projects the remaining power from a yearly loss, constant or exponential in age, and sets it against a warranty.",
	Tables: []kind.Output{
		{Name: "warranty", Doc: "The projected power and its margin at each term of the warranty, if there is one."},
		{Name: "yearly", Doc: "The remaining power of each case, by year."},
	},
	Values:  []kind.Output{{Name: "remaining.<case>", Doc: "The share of the rated power that is left at the horizon."}},
	Figures: []kind.Output{{Name: "remaining", Doc: "The remaining power over time, with the warranty."}},
	New:     func() kind.Options { return &projectionOptions{} },
}

type projectionOptions struct {
	spec.Place
	Cases    spec.Map[ageingCase] `yaml:"cases,required" doc:"What to project, by a name of your choice; at most 20."`
	Years    int                  `yaml:"years" min:"1" max:"100" default:"25" doc:"The horizon."`
	Warranty []term               `yaml:"warranty" doc:"The terms of the power warranty."`
}

type ageingCase struct {
	Label       string        `yaml:"label" doc:"What the report calls it."`
	LossRate    spec.Quantity `yaml:"loss_rate,short,required" unit:"%/yr" min:"-100" max:"100" doc:"The yearly loss, positive for a fall; with exponent, the a of a·exp(b·age)."`
	Exponent    spec.Quantity `yaml:"exponent" unit:"1/yr" min:"-5" max:"1" doc:"The b of a loss that changes with age."`
	InitialLoss spec.Quantity `yaml:"initial_loss" unit:"%" min:"0" max:"100" doc:"A loss at the very start, such as that induced by light."`
	Compound    bool          `yaml:"compound" doc:"Whether each year's loss is a share of the power then left. Otherwise it is a share of the rating."`
}

type term struct {
	spec.Place
	Year  int     `yaml:"year,required" min:"1" doc:"The age at which it applies."`
	Power float64 `yaml:"power,required" unit:"%" min:"1" max:"100" doc:"The share of the rating that is guaranteed then."`
}

// Check implements spec.Checker.
func (o *projectionOptions) Check(faults *diag.List) {
	const mostCases = 20
	if len(o.Cases) == 0 || len(o.Cases) > mostCases {
		faults.Addf(o.At("cases"), "there must be 1 to %d cases", mostCases).Hintf("write, say, cases: {measured: 0.7 %%/yr}")
	}
	for i, t := range o.Warranty {
		if t.Year > o.Years {
			faults.Addf(t.At("year"), "year %d is past the horizon of %d years", t.Year, o.Years).Hintf("raise years")
		} else if i > 0 && t.Year <= o.Warranty[i-1].Year {
			faults.Addf(t.At("year"), "the terms are not in order of year").Hintf("list each year once, the earliest first")
		}
	}
}

// projection is a case's remaining power, in per cent, from year 0.
type projection struct {
	name, label string
	remaining   []uncertainty.Value
}

var (
	caseMeta      = table.Meta{Name: "case", Label: "Case"}
	ageMeta       = table.Meta{Name: "year", Label: "Year"}
	remainingMeta = table.Meta{Name: "remaining", Label: "Remaining power", Unit: "%", Formula: "100 − the losses so far"}
)

// Run implements kind.Options.
func (o *projectionOptions) Run(env *kind.Env) error {
	var projections []projection
	var faults diag.List
	for _, c := range o.Cases {
		projections = append(projections, o.project(env, c.Key.Value, c.Value, &faults))
	}
	if err := faults.Err(); err != nil {
		return err
	}
	o.addWarranty(env, projections)
	o.addYearly(env, projections)
	env.Methodf("The loss in year $t$ is $r_t = a\\,e^{bt}$, with $b = 0$ for a constant rate. It is taken from the rating, " +
		"or from the power then left where a case is compounded. The intervals carry the uncertainty of the rates, and not that of assuming they hold so long.")
	env.Equation(`P_N / P_0 = 1 - \sum_{t=1}^{N} r_t \qquad \text{or} \qquad P_N / P_0 = \prod_{t=1}^{N} (1 - r_t)`)
	return nil
}

func (o *projectionOptions) project(env *kind.Env, name string, c ageingCase, faults *diag.List) projection {
	p := projection{name: name, label: cmp.Or(c.Label, name)}
	input := func(q spec.Quantity, what string) uncertainty.Value {
		v, err := env.Quantity(q, phrase.TODO(what+" of "+p.label))
		faults.Add(q.Span, err)
		if v.IsMissing() {
			return uncertainty.Exact(0)
		}
		return v
	}
	args := []uncertainty.Value{input(c.InitialLoss, "initial loss"), input(c.LossRate, "yearly loss"), input(c.Exponent, "exponent")}
	for year := range o.Years + 1 {
		p.remaining = append(p.remaining, uncertainty.Apply(func(x []float64) float64 {
			return 100 * lossrate.Ageing{Initial: x[0] / 100, Rate: x[1] / 100, Exponent: x[2], Compound: c.Compound}.Remaining(year)
		}, args...))
	}
	if p.remaining[o.Years].IsMissing() {
		faults.Addf(c.LossRate.Span, "the power of %s grows past all bounds", p.label).Hintf("check the signs of loss_rate and exponent")
	}
	if args[1].X < 0 {
		env.Warnf("%s has a negative loss, so its power is projected to rise; from a trend, name its loss_rate and not its rate", p.label)
	}
	meta := remainingMeta
	meta.Name = meta.Name + "." + name
	meta.Label = phrase.TODO(fmt.Sprintf("%s after %d years, %s", meta.Label.TODOString(), o.Years, p.label))
	sentence := result.Markdownf("%s: %s of the rated power is projected to remain after %d years", p.label, env.Cite(env.AddValue(meta, p.remaining[o.Years])), o.Years)
	if len(o.Warranty) > 0 {
		last := o.Warranty[len(o.Warranty)-1]
		sentence += result.Markdownf("; the warranty of %g %% in year %d is %s", last.Power, last.Year, verdict(env, p, last))
	}
	env.Findingf("%s.", sentence)
	return p
}

func verdict(env *kind.Env, p projection, t term) string {
	switch lo, hi := p.remaining[t.Year].Interval(env.Coverage()); {
	case lo >= t.Power-1e-9:
		return "met"
	case hi < t.Power:
		return "missed"
	}
	return "within the interval"
}

func (o *projectionOptions) addWarranty(env *kind.Env, projections []projection) {
	type row struct {
		projection
		term
	}
	var rows []row
	for _, p := range projections {
		for _, t := range o.Warranty {
			rows = append(rows, row{p, t})
		}
	}
	if len(rows) == 0 {
		return
	}
	env.AddTable(table.From("warranty", "Projected power against the warranty", rows,
		table.TextOf(caseMeta, func(r row) string { return r.label }).Key(),
		table.IntegerOf(ageMeta, func(r row) int { return r.Year }).Key(),
		table.NumberOf(table.Meta{Name: "guaranteed", Label: "Guaranteed", Unit: "%"}, func(r row) float64 { return r.Power }),
		table.ValueOf(remainingMeta, func(r row) uncertainty.Value { return r.remaining[r.Year] }),
		table.ValueOf(table.Meta{Name: "margin", Label: "Margin", Unit: "%", Formula: "remaining − guaranteed"},
			func(r row) uncertainty.Value { return r.remaining[r.Year].Shift(-r.Power) }),
		table.TextOf(table.Meta{Name: "verdict", Label: "Warranty"}, func(r row) string { return verdict(env, r.projection, r.term) })))
}

func (o *projectionOptions) addYearly(env *kind.Env, projections []projection) {
	figure := &result.Figure{
		Name: "remaining", Caption: "Projected power, as a share of the rating",
		X: result.Axis{Label: "Age", Unit: "yr"}, Y: result.Axis{Label: remainingMeta.Label, Unit: remainingMeta.Unit},
	}
	ages := result.Positions(o.Years + 1)
	var years []float64
	var labels []string
	var remaining []uncertainty.Value
	for _, p := range projections {
		labels = append(labels, slices.Repeat([]string{p.label}, len(ages))...)
		years = append(years, ages...)
		remaining = append(remaining, table.Collect(p.remaining, uncertainty.Value.Linearized)...)
		line := env.Series(phrase.TODO(p.label), result.Line, ages, p.remaining)
		for i, lo := range line.Lo {
			line.Lo[i] = max(lo, 0)
		}
		figure.Series = append(figure.Series, line)
	}
	if len(o.Warranty) > 0 {
		figure.Series = append(figure.Series, result.Series{Name: "Warranty",
			X: table.Collect(o.Warranty, func(t term) float64 { return float64(t.Year) }),
			Y: table.Collect(o.Warranty, func(t term) float64 { return t.Power }),
		})
	}
	env.AddFigure(figure)
	env.AddTable(&table.Table{Name: "yearly", Caption: "Projected power by year", Detail: true, Columns: []*table.Column{
		table.Texts(caseMeta, labels).AsKey(), table.New(ageMeta, table.Integer, years).AsKey(), table.Values(remainingMeta, remaining),
	}})
}
