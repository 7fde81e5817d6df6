package degradation

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var spotDegradationKind = kind.Kind{
	Name: "spot-degradation", Title: "Degradation from spot sweeps",
	Doc: "Sets sweeps of aged modules, translated to STC, against their nameplates, and gives the total and yearly loss of Pmax, Isc, Voc " +
		"and fill factor by module and by any grouping. A loss keeps its sign: a module above its nameplate has a negative one.",
	Tables: []kind.Output{
		{Name: "by_<column>", Doc: "The mean yearly loss in each group of a column named in by."},
		{Name: "modules", Doc: "Each module's power at STC, and its total and yearly losses."},
	},
	Values: []kind.Output{
		{Name: "loss_rate", Doc: "The mean yearly loss of power over all modules."},
		{Name: "loss_rate.<group>", Doc: "The same in each group of the first column in by."},
	},
	Figures: []kind.Output{
		{Name: "by_<column>", Doc: "The yearly losses in each group."},
		{Name: "modules", Doc: "Each module's total loss of power against its age."},
	},
	New: func() kind.Options { return &spotDegradationOptions{} },
}

type spotDegradationOptions struct {
	Spots spotOptions   `yaml:",inline"`
	Age   spec.Quantity `yaml:"age" unit:"yr" above:"0" max:"100" doc:"The time in the field, if there is no column age."`
	By    []spec.Text   `yaml:"by" doc:"Columns to group the modules by, each on its own, such as make, climate and age; type, if absent and there is one."`
}

// rated are the parameters that are set against the nameplate.
var rated = []parameter{pmax, isc, voc, fillFactor}

// aged is one module at one age.
type aged struct {
	row, sweeps int // its first row
	age         uncertainty.Value
	stc         [parameterCount]uncertainty.Value
	loss        [parameterCount]uncertainty.Value // per cent of the nameplate
}

func (m aged) rate(p parameter) uncertainty.Value { return m.loss[p].Div(m.age) }

func lossRateMeta(p parameter) table.Meta {
	return rateMeta(parameters[p].Name+"_loss_rate", parameters[p].Label.TODOString(), "100 × (1 − value at STC / nameplate) / age")
}

const yearlyLoss = "Yearly loss"

// Run implements kind.Options.
func (o *spotDegradationOptions) Run(env *kind.Env) error {
	s, err := o.Spots.readSpots(env, o.By, "age")
	if err != nil {
		return err
	}
	var by []*table.Column
	for _, name := range o.By {
		if c := s.Column(name.Value); !slices.Contains(by, c) {
			by = append(by, c)
		}
	}
	if len(by) == 0 && s.Column("type") != nil {
		by = append(by, s.Column("type"))
	}
	modules, err := o.modules(env, s, by)
	if err != nil {
		return err
	}
	overall := env.AddValue(rateMeta("loss_rate", "Yearly loss of power", "mean over the modules"), meanRate(env, modules, pmax))
	overall.Rows = len(s.sweeps)
	if len(modules) == 1 {
		env.Findingf("Against its nameplate, the module's loss of power is %s.", env.Cite(overall))
	} else {
		env.Findingf("Against their nameplates, the mean loss of power of the %d modules is %s.", len(modules), env.Cite(overall))
	}
	for i, c := range by {
		addGroups(env, modules, c, i == 0)
	}
	addModules(env, s, modules, by)
	env.Methodf("A module's loss is the shortfall of its mean translated value from the nameplate, and its yearly loss is that divided by its age $a$. " +
		"The sign is kept, so a module above its nameplate has a negative loss.")
	env.Equation(`L = 100\left(1 - \frac{\bar X_\mathrm{STC}}{X_\mathrm{nameplate}}\right)\%, \qquad r = \frac{L}{a}`)
	env.Methodf("Groups are means over modules, with the scatter between them. The error of the irradiance sensor does not cancel here, " +
		"and does not shrink with more sweeps. The rate is an average since installation: it holds any early loss, any dirt, and any error of the nameplate.")
	return nil
}

func (o *spotDegradationOptions) modules(env *kind.Env, s *spots, by []*table.Column) (modules []aged, err error) {
	at := o.Spots.Data.Span
	age, err := env.Quantity(o.Age, "age")
	if err != nil {
		return nil, err
	}
	var ages *table.Column
	if !o.Age.IsSet() {
		if s.Column("age") == nil {
			return nil, diag.Errorf(at, "the modules' age is not given").Hintf("add age: 6 yr, or a column age")
		}
		ages, err = s.NeedNumbers("age", "yr", at)
		if err != nil {
			return nil, err
		}
	}
	for _, sweeps := range group(s.sweeps, append([]*table.Column{s.Column("type"), s.Column("module"), ages}, by...)...) {
		m := aged{row: sweeps[0].row, sweeps: len(sweeps), age: age}
		sheet := sweeps[0].sheet
		if ages != nil {
			m.age = ages.Value(m.row)
		}
		for _, p := range append(rated, efficiency) {
			m.stc[p] = meanOf(env.Scope, sweeps, p, "scatter of a module's sweeps")
		}
		// The tolerance is on the power alone, so the rated fill factor takes the datasheet's own figure.
		nominal, _ := env.Setup.Datasheet(sheet.Type)
		for i, nameplate := range []uncertainty.Value{sheet.Pmax, sheet.Isc, sheet.Voc, nominal.Pmax.Div(sheet.Isc.Mul(sheet.Voc))} {
			m.loss[rated[i]] = lossOf(m.stc[rated[i]].Div(nameplate))
		}
		switch where := s.Where(m.row, at); {
		case !(m.age.X > 0 && m.age.X <= 100):
			return nil, diag.Errorf(where, "this module's age is missing, or not above 0 and at most 100 years").Hintf("give its years in the field")
		case sheet.Pmax.IsMissing():
			return nil, diag.Errorf(where, "this module has no rated power").Hintf("give pmax under module_types, and name the type in a column type or under modules")
		case m.stc[pmax].IsMissing():
			return nil, diag.Errorf(where, "this module has no measured power").Hintf("give it pmax, or imp and vmp")
		}
		modules = append(modules, m)
	}
	return modules, nil
}

func meanRate(env *kind.Env, modules []aged, p parameter) uncertainty.Value {
	rates := slices.DeleteFunc(table.Collect(modules, func(m aged) uncertainty.Value { return m.rate(p) }), uncertainty.Value.IsMissing)
	return env.Scope.Mean(rates, uncertainty.Scatter{Name: "scatter between modules", Unit: "%/yr"})
}

// parted returns the modules of each cell of a column: in rising order of a number, or else as they come.
func parted(modules []aged, c *table.Column) (groups [][]aged) {
	for _, m := range modules {
		i := slices.IndexFunc(groups, func(g []aged) bool { return c.Text(g[0].row) == c.Text(m.row) })
		if i < 0 {
			i = len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], m)
	}
	if c.Type != table.Text {
		slices.SortStableFunc(groups, func(a, b []aged) int { return cmp.Compare(c.Numbers[a[0].row], c.Numbers[b[0].row]) })
	}
	return groups
}

// addGroups gives the mean rates in each group of a column; as values too, for the main one.
func addGroups(env *kind.Env, modules []aged, c *table.Column, main bool) {
	const mostNamed = 8
	groups := parted(modules, c)
	subject := strings.ToLower(c.Title().TODOString())
	key := c.Take(table.Collect(groups, func(g []aged) int { return g[0].row })).WithSeries(uncertainty.Series{}).AsKey()
	t := table.From("by_"+c.Name, phrase.TODO("Yearly loss against the nameplate, by "+subject), groups,
		func([][]aged) *table.Column { return key },
		table.IntegerOf(table.Meta{Name: "modules", Label: "Modules"}, func(g []aged) int { return len(g) }))
	var rates []*table.Column
	for _, p := range rated {
		if slices.ContainsFunc(modules, func(m aged) bool { return !m.loss[p].IsMissing() }) {
			rates = append(rates, table.ValueOf(lossRateMeta(p), func(g []aged) uncertainty.Value { return meanRate(env, g, p) }).Under(yearlyLoss)(groups))
		}
	}
	env.AddTable(t.With(rates...))
	names := table.Collect(groups, func(g []aged) string { return blank(c.Text(g[0].row)) })
	env.AddFigure(bars(env, t.Name, t.Caption.TODOString()+"; a negative loss is a gain",
		result.Axis{Label: c.Title(), Unit: c.Unit, Categories: phrase.TODOs(names)}, result.Axis{Label: yearlyLoss, Unit: "%/yr"},
		phrase.TODOStrings(table.Collect(rates, (*table.Column).Title)), func(i, j int) uncertainty.Value { return rates[i].Value(j) }))
	if !main {
		return
	}
	var cited []string
	for i, name := range names {
		value := env.AddValue(of(rateMeta("loss_rate", "Yearly loss of power", "mean over the modules"), name), rates[0].Value(i))
		value.Rows = len(groups[i])
		cited = append(cited, string(result.Markdownf("%s for %s", env.Cite(value), name)))
	}
	if len(names) > 1 && len(names) <= mostNamed {
		env.Findingf("By %s the yearly loss of power is %s.", subject, result.Markdown(strings.Join(cited, ", ")))
	}
}

func addModules(env *kind.Env, s *spots, modules []aged, by []*table.Column) {
	rows := table.Collect(modules, func(m aged) int { return m.row })
	t := &table.Table{Name: "modules", Caption: "Each module against its nameplate", Detail: len(by) > 0}
	for _, c := range append(slices.Clone(by), s.Column("type"), s.Column("module")) {
		if c != nil && c.Name != "age" {
			t = t.With(c.Take(rows).AsKey())
		}
	}
	fields := []table.Field[aged]{
		table.ValueOf(table.Meta{Name: "age", Label: "Age", Unit: "yr", Symbol: "a"}, func(m aged) uncertainty.Value { return m.age }).Key(),
		table.IntegerOf(table.Meta{Name: "sweeps", Label: "Sweeps"}, func(m aged) int { return m.sweeps }),
	}
	for _, p := range []parameter{pmax, efficiency} {
		meta := table.Meta{Name: parameters[p].Name + "_stc", Label: phrase.TODO(parameters[p].Label.TODOString() + " at STC"), Unit: parameters[p].Unit, Formula: "mean of the translated sweeps"}
		fields = append(fields, table.ValueOf(meta, func(m aged) uncertainty.Value { return m.stc[p] }))
	}
	for _, p := range rated {
		meta := table.Meta{Name: parameters[p].Name + "_loss", Label: parameters[p].Label, Unit: "%", Formula: "100 × (1 − value at STC / nameplate)"}
		fields = append(fields, table.ValueOf(meta, func(m aged) uncertainty.Value { return m.loss[p] }).Under("Total loss"))
	}
	for _, p := range rated {
		fields = append(fields, table.ValueOf(lossRateMeta(p), func(m aged) uncertainty.Value { return m.rate(p) }).Under(yearlyLoss))
	}
	for _, field := range fields {
		if c := field(modules); slices.ContainsFunc(c.Numbers, func(x float64) bool { return !math.IsNaN(x) }) {
			t = t.With(c)
		}
	}
	env.AddTable(t)

	figure := &result.Figure{
		Name: "modules", Caption: "Total loss of power of each module, against its age",
		X: result.Axis{Label: "Age", Unit: "yr", FromZero: true}, Y: result.Axis{Label: "Total loss of Pmax", Unit: "%", FromZero: true},
	}
	groups := [][]aged{modules}
	name := func([]aged) string { return "Modules" }
	if len(by) > 0 {
		groups = parted(modules, by[0])
		name = func(g []aged) string { return blank(by[0].Text(g[0].row)) }
	}
	for _, g := range groups {
		figure.Series = append(figure.Series, result.Series{
			Name: phrase.TODO(name(g)), X: table.Collect(g, func(m aged) float64 { return m.age.X }), Y: table.Collect(g, func(m aged) float64 { return m.loss[pmax].X }),
		})
	}
	env.AddFigure(figure)
}
