package plant

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"pvreport/analysis/internal/model/reliability"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

var (
	systemMeta = table.Meta{Name: "system", Label: "System"}
	mttfMeta   = table.Meta{Name: "mttf", Label: "Mean time to failure", Unit: "yr", Symbol: `\mathrm{MTTF}`, Formula: "integral of R(t) from 0 to infinity"}
	rMeta      = table.Meta{Name: "reliability", Label: "Reliability", Symbol: "R", Formula: "chance that the system still works, from the block diagram"}
	shareMeta  = table.Meta{Name: "capacity", Label: "Expected share of capacity", Symbol: "C", Formula: "expected working output / full output"}
)

// curves are the properties of a system that are given over time.
var curves = []struct {
	meta    table.Meta
	of      func(reliability.State) float64
	ceiling float64
	detail  bool
}{
	{rMeta, reliabilityOf, 1, false},
	{table.Meta{Name: "unreliability", Label: "Unreliability", Symbol: "F", Formula: "1 − R"},
		func(s reliability.State) float64 { return s.F }, 1, true},
	{table.Meta{Name: "density", Label: "Failure density", Unit: "1/yr", Symbol: "f", Formula: "dF/dt"},
		func(s reliability.State) float64 { return s.Density }, math.Inf(1), true},
	{shareMeta, capacityOf, 1, false},
}

func (f *fleet) report(systems []system, lives []componentLife) {
	env := f.env
	horizon := fmt.Sprintf(" after %d years", f.years)
	env.AddTable(table.From("summary", phrase.TODO("Mean time to failure, and the state of each system"+horizon), systems,
		table.TextOf(systemMeta, func(s system) string { return s.name }).Key(),
		table.ValueOf(mttfMeta, func(s system) uncertainty.Value { return s.mttf }),
		table.ValueOf(rMeta, func(s system) uncertainty.Value { return s.reliability }),
		table.ValueOf(shareMeta, func(s system) uncertainty.Value { return s.capacity })))
	env.AddTable(f.yearly(systems))
	env.AddTable(componentTable(lives))
	f.addCurves(systems)
	var parts []part
	for _, s := range systems {
		parts = append(parts, s.parts...)
		of := func(meta table.Meta, when string) table.Meta {
			meta.Name = meta.Name + "." + s.name
			meta.Label = phrase.TODO(meta.Label.TODOString() + when + ", " + s.label)
			return meta
		}
		mttf := env.AddValue(of(mttfMeta, ""), s.mttf)
		works := env.AddValue(of(rMeta, horizon), s.reliability)
		share := env.AddValue(of(shareMeta, horizon), s.capacity)
		env.Findingf("%s: with no repair, the mean time to failure is %s, and the component most likely to end its life is the %s. "+
			"After %d years its reliability is %s and its expected share of capacity %s.",
			s.label, env.Cite(mttf), s.parts[0].component, f.years, env.Cite(works), env.Cite(share))
		env.AddFigure(&result.Figure{Name: "diagram." + s.name, Caption: phrase.TODO("Reliability block diagram: " + s.label), Diagram: f.draw(s.index)})
	}
	env.AddTable(importanceTable(parts, f.years))
}

func (f *fleet) yearly(systems []system) *table.Table {
	type row struct {
		system *system
		year   int
	}
	var rows []row
	for i := range systems {
		for year := 1; year <= f.years; year++ {
			rows = append(rows, row{&systems[i], year})
		}
	}
	fields := []table.Field[row]{
		table.TextOf(systemMeta, func(r row) string { return r.system.name }).Key(),
		table.IntegerOf(yearMeta, func(r row) int { return r.year }).Key(),
	}
	for _, c := range curves {
		fields = append(fields, table.ValueOf(c.meta, func(r row) uncertainty.Value {
			return f.at(r.system.index, float64(r.year), c.of).Linearized()
		}))
	}
	t := table.From("yearly", "Reliability and expected capacity at the end of each year", rows, fields...)
	t.Detail = true
	return t
}

func (f *fleet) addCurves(systems []system) {
	const steps = 100
	times := make([]float64, steps+1)
	for i := range times {
		times[i] = float64(i*f.years) / steps
	}
	for _, c := range curves {
		figure := &result.Figure{
			Name: c.meta.Name, Caption: phrase.TODO(c.meta.Label.TODOString() + " over time, with no repair"), Detail: c.detail,
			X: result.Axis{Label: "Time in service", Unit: "yr"}, Y: result.Axis{Label: c.meta.Label, Unit: c.meta.Unit, FromZero: true},
		}
		for _, s := range systems {
			line := f.env.Series(phrase.TODO(s.label), result.Line, times, table.Collect(times, func(t float64) uncertainty.Value { return f.at(s.index, t, c.of) }))
			for i := range line.Lo {
				line.Lo[i] = max(line.Lo[i], 0)
				line.Hi[i] = min(line.Hi[i], c.ceiling)
			}
			figure.Series = append(figure.Series, line)
		}
		f.env.AddFigure(figure)
	}
}

func componentTable(lives []componentLife) *table.Table {
	mttf := mttfMeta
	mttf.Formula = "scale × Γ(1 + 1/shape)"
	return table.From("components", "Life of each component, in calendar years", lives,
		table.TextOf(componentMeta, func(l componentLife) string { return l.label }).Key(),
		table.TextOf(table.Meta{Name: "stated", Label: "As stated"}, func(l componentLife) string { return l.stated }),
		table.NumberOf(table.Meta{Name: "hours_per_year", Label: "Operating hours a year", Unit: "h"}, func(l componentLife) float64 { return l.hours }),
		table.ValueOf(table.Meta{Name: "shape", Label: "Weibull shape", Symbol: `\beta`}, func(l componentLife) uncertainty.Value { return l.shape }),
		table.ValueOf(mttf, func(l componentLife) uncertainty.Value {
			return uncertainty.Apply(func(x []float64) float64 { return reliability.Weibull{Scale: x[0], Shape: x[1]}.MTTF() }, l.scale, l.shape)
		}))
}

var componentMeta = table.Meta{Name: "component", Label: "Component"}

func importanceTable(parts []part, years int) *table.Table {
	return table.From("importance", "The components that matter most", parts,
		table.TextOf(systemMeta, func(p part) string { return p.system }).Key(),
		table.TextOf(componentMeta, func(p part) string { return p.component }).Key(),
		func(parts []part) *table.Column {
			return table.New(table.Meta{Name: "count", Label: "Number"}, table.Integer, table.Collect(parts, func(p part) float64 { return p.copies }))
		},
		table.ValueOf(table.Meta{Name: "failure_share", Label: "Share of system failures", Unit: "%",
			Formula: "Barlow-Proschan importance: chance that its failure is the one that stops the system"},
			func(p part) uncertainty.Value { return p.stops }),
		table.ValueOf(table.Meta{Name: "capacity_cost", Label: phrase.TODO(fmt.Sprintf("Capacity it costs over %d years", years)), Unit: "%",
			Formula: "mean expected capacity if it never failed − mean expected capacity"},
			func(p part) uncertainty.Value { return p.costs }))
}

func (f *fleet) describe(lives []componentLife) {
	env := f.env
	env.Methodf("Components fail independently and are not repaired. A rate or a life stated in hours counts operating hours, " +
		"and is turned into calendar years by the operating hours in a year.")
	if slices.ContainsFunc(lives, func(l componentLife) bool { return l.shape.X != 1 }) {
		env.Methodf(`Each life follows a Weibull law of scale $\eta$ and shape $\beta$; a constant rate $\lambda$ is the case $\beta = 1$, $\eta = 1/\lambda$.`)
		env.Equation(`R_i(t) = \exp\left[-(t/\eta_i)^{\beta_i}\right]`)
	} else {
		env.Methodf(`Each has a constant failure rate $\lambda$.`)
		env.Equation(`R_i(t) = e^{-\lambda_i t}`)
	}
	env.Methodf("A series block works while all its members do, and a parallel block while any does.")
	env.Equation(`R_\mathrm{series} = \prod_i R_i, \qquad R_\mathrm{parallel} = 1 - \prod_i (1 - R_i), \qquad \mathrm{MTTF} = \int_0^\infty R(t)\,dt`)
	if slices.ContainsFunc(f.blocks, func(b reliability.Block) bool { return b.Need > 1 }) {
		env.Methodf("A block that needs $k$ of its $n$ members follows the binomial law, convolved where the members are not alike.")
		env.Equation(`R_{k/n} = \sum_{j=k}^{n} \binom{n}{j} R^j (1 - R)^{n-j}`)
	}
	env.Methodf("A parallel system counts as working while it gives some output, however little. The expected share of capacity says how much: " +
		"shares multiply along a series, and are averaged over parallel branches unless these are redundant. " +
		"A component's share of system failures is the chance that its failure is the one that stops the system.")
	switch exact := slices.DeleteFunc(slices.Clone(lives), func(l componentLife) bool { return l.scale.U() > 0 }); len(exact) {
	case 0:
	case len(lives):
		env.Methodf("The lives were stated without uncertainty, so the results carry none; they are no better known than those lives.")
	default:
		env.Warnf("the intervals leave out the components whose life has no uncertainty: %s",
			strings.Join(table.Collect(exact, func(l componentLife) string { return l.label }), ", "))
	}
	env.Follows("IEC 61078:2016. Reliability block diagrams")
	env.Follows("Barlow, R. E. and Proschan, F. (1975). Importance of system components and fault tree events. Stochastic Processes and their Applications. doi:10.1016/0304-4149(75)90013-7")
}
