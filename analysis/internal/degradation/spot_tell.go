package degradation

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/stc"
	"pvreport/analysis/internal/shared/plotting"
	"pvreport/analysis/internal/shared/spotsweep"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

const yearlyLoss = "Yearly loss"

var powerRateMeta = rateMeta("loss_rate", "Yearly loss of power", "mean over the modules")

func parameterRateMeta(p stc.Parameter) table.Meta {
	meta := spotsweep.Metas[p]
	return rateMeta(meta.Name+"_loss_rate", meta.Label, "100 × (1 − value at STC / nameplate) / age")
}

func (l *nameplateLosses) tell(env *kind.Env) {
	overall := env.AddValue(powerRateMeta, l.powerRate)
	overall.Rows = len(l.visit.Sweeps)
	l.setBasis(env.Find("loss_rate", result.Estimated, phrase.Plural(len(l.modules),
		"Against its nameplate, the module's loss of power is %[2]s.",
		"Against their nameplates, the mean loss of power of the %s modules is %s."),
		phrase.Count(len(l.modules)), env.Quote(overall)))
	if len(l.groupings) > 0 {
		l.tellMainGroups(env, l.groupings[0])
	}
	for _, g := range l.groupings {
		env.AddTable(g.table(l.known))
		env.AddFigure(g.figure(env, l.known))
	}
	env.AddTable(l.modulesTable())
	env.AddFigure(l.modulesFigure())
	l.tellMethod(env)
}

// setBasis gives a finding the period and the share of the sweeps behind it.
func (l *nameplateLosses) setBasis(finding *result.Finding) {
	finding.Period = l.visit.Period(l.visit.Sweeps)
	finding.RestsOn(len(l.visit.Sweeps), l.visit.Table.Len())
}

// tellMainGroups gives each group's yearly loss of power as a value, and as a finding if one sentence can hold them.
func (l *nameplateLosses) tellMainGroups(env *kind.Env, g grouping) {
	const mostInASentence = 8
	var items []phrase.Text
	for _, group := range g.groups {
		value := env.AddValue(group.Meta(powerRateMeta), group.rate[stc.Pmax])
		value.Rows = len(group.modules)
		items = append(items, phrase.Fill("%s for %s", env.Quote(value), group.Label))
	}
	if len(items) > 1 && len(items) <= mostInASentence {
		l.setBasis(env.Find("groups", result.Estimated, "By %s the yearly loss of power is %s.",
			g.column.Title().Lower(), phrase.Join(", ", items...)))
	}
}

func (g grouping) name() string { return "by_" + g.column.Name }

func (g grouping) rates(p stc.Parameter) []uncertainty.Value {
	return table.Collect(g.groups, func(group moduleGroup) uncertainty.Value { return group.rate[p] })
}

func (g grouping) table(parameters []stc.Parameter) *table.Table {
	rows := table.Collect(g.groups, func(group moduleGroup) int { return group.row })
	key := g.column.Take(rows).WithSeries(uncertainty.Series{}).AsKey()
	caption := phrase.Fill("Yearly loss against the nameplate, by %s", g.column.Title().Lower())
	count := table.Meta{Name: "modules", Label: "Modules"}
	t := table.From(g.name(), caption, g.groups,
		func([]moduleGroup) *table.Column { return key },
		table.IntegerOf(count, func(group moduleGroup) int { return len(group.modules) }))
	for _, p := range parameters {
		rates := table.Values(parameterRateMeta(p), g.rates(p))
		rates.Group = yearlyLoss
		t = t.With(rates)
	}
	return t
}

func (g grouping) figure(env *kind.Env, parameters []stc.Parameter) *result.Figure {
	title := g.column.Title()
	labels := table.Collect(g.groups, func(group moduleGroup) phrase.Text { return group.Label })
	figure := &result.Figure{
		Name:    g.name(),
		Caption: phrase.Fill("Yearly loss against the nameplate, by %s; a negative loss is a gain", title.Lower()),
		X:       result.Axis{Label: title, Unit: g.column.Unit, Scale: result.Category, Categories: labels},
		Y:       result.Axis{Label: yearlyLoss, Unit: "%/yr", FromZero: true},
	}
	for _, p := range parameters {
		plotting.AddBars(env, figure, spotsweep.Label(p), g.rates(p))
	}
	return figure
}

// modulesTable leaves out the columns in which no module has a number.
func (l *nameplateLosses) modulesTable() *table.Table {
	t := &table.Table{Name: "modules", Caption: "Each module against its nameplate", Detail: len(l.groupings) > 0}
	rows := table.Collect(l.modules, func(m agedModule) int { return m.row })
	keys := table.Collect(l.groupings, func(g grouping) *table.Column { return g.column })
	for _, c := range append(keys, l.visit.Table.Column("type"), l.visit.Table.Column("module")) {
		if c != nil && c.Name != "age" {
			t = t.With(c.Take(rows).AsKey())
		}
	}
	isNumber := func(x float64) bool { return !math.IsNaN(x) }
	for _, field := range moduleFields() {
		if c := field(l.modules); slices.ContainsFunc(c.Numbers, isNumber) {
			t = t.With(c)
		}
	}
	return t
}

func moduleFields() []table.Field[agedModule] {
	age := table.Meta{Name: "age", Label: "Age", Unit: "yr", Symbol: "a"}
	fields := []table.Field[agedModule]{
		table.ValueOf(age, func(m agedModule) uncertainty.Value { return m.age }).Key(),
		table.IntegerOf(table.Meta{Name: "sweeps", Label: "Sweeps"}, func(m agedModule) int { return m.sweeps }),
	}
	for _, p := range []stc.Parameter{stc.Pmax, stc.Efficiency} {
		meta := spotsweep.Metas[p]
		meta.Name += "_stc"
		meta.Label = phrase.Fill("%s at STC", meta.Label)
		meta.Formula = "mean of the translated sweeps"
		fields = append(fields, table.ValueOf(meta, func(m agedModule) uncertainty.Value { return m.atSTC[p] }))
	}
	for _, p := range ratedParameters {
		meta := spotsweep.Metas[p]
		meta.Name += "_loss"
		meta.Unit = "%"
		meta.Formula = "100 × (1 − value at STC / nameplate)"
		loss := table.ValueOf(meta, func(m agedModule) uncertainty.Value { return m.loss[p] })
		fields = append(fields, loss.Under("Total loss"))
	}
	for _, p := range ratedParameters {
		rate := table.ValueOf(parameterRateMeta(p), func(m agedModule) uncertainty.Value { return m.rate(p) })
		fields = append(fields, rate.Under(yearlyLoss))
	}
	return fields
}

func (l *nameplateLosses) modulesFigure() *result.Figure {
	figure := &result.Figure{
		Name:    "modules",
		Caption: "Total loss of power of each module, against its age",
		X:       result.Axis{Label: "Age", Unit: "yr", FromZero: true},
		Y:       result.Axis{Label: "Total loss of Pmax", Unit: "%", FromZero: true},
	}
	if len(l.groupings) == 0 {
		figure.Series = []result.Series{lossAgainstAge("Modules", l.modules)}
		return figure
	}
	for _, group := range l.groupings[0].groups {
		figure.Series = append(figure.Series, lossAgainstAge(group.Label, group.modules))
	}
	return figure
}

func lossAgainstAge(name phrase.Text, modules []agedModule) result.Series {
	return result.Series{
		Name: name,
		X:    table.Collect(modules, func(m agedModule) float64 { return m.age.X }),
		Y:    table.Collect(modules, func(m agedModule) float64 { return m.loss[stc.Pmax].X }),
	}
}

func (l *nameplateLosses) tellMethod(env *kind.Env) {
	l.visit.TellMethod(env)
	env.Method("A module's loss is the shortfall of its mean translated value from the nameplate, " +
		"and its yearly loss is that divided by its age $a$. " +
		"The sign is kept, so a module above its nameplate has a negative loss.")
	env.Equation(`L = 100\left(1 - \frac{\bar X_\mathrm{STC}}{X_\mathrm{nameplate}}\right)\%%, \qquad r = \frac{L}{a}`)
	env.Method("Groups are means over modules, with the scatter between them. " +
		"The error of the irradiance sensor does not cancel here, and does not shrink with more sweeps. " +
		"The rate is an average since installation: it holds any early loss, any dirt, and any error of the nameplate.")
}
