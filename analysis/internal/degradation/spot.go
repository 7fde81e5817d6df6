package degradation

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/lossrate"
	"pvreport/analysis/internal/model/stc"
	"pvreport/analysis/internal/shared/naming"
	"pvreport/analysis/internal/shared/spotsweep"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// ratedParameters are those that are set against the nameplate.
var ratedParameters = []stc.Parameter{stc.Pmax, stc.Isc, stc.Voc, stc.FillFactor}

// nameplateLosses is what the modules of a visit have lost against their nameplates.
type nameplateLosses struct {
	visit     *spotsweep.Visit
	modules   []agedModule
	known     []stc.Parameter   // the rated parameters whose loss is known for some module
	powerRate uncertainty.Value // the mean yearly loss of Pmax over all modules
	groupings []grouping        // the main one first
}

// agedModule is one module at one age. Only the rated parameters are set, and the efficiency at STC.
type agedModule struct {
	row    int // that of its first sweep
	sweeps int
	age    uncertainty.Value // in years
	atSTC  stc.Parameters    // the means of its sweeps
	loss   stc.Parameters    // in per cent of the nameplate
}

// rate returns the yearly loss of a parameter, as an average since installation.
func (m agedModule) rate(p stc.Parameter) uncertainty.Value { return m.loss[p].Div(m.age) }

// grouping is the modules, parted by the cells of one column.
type grouping struct {
	column *table.Column
	groups []moduleGroup
}

// moduleGroup is the modules that have one cell in common.
type moduleGroup struct {
	naming.Group
	row     int // that of its first module
	modules []agedModule
	rate    stc.Parameters // the mean yearly loss of each known parameter
}

func (o *spotDegradationOptions) compare(env *kind.Env) (*nameplateLosses, error) {
	visit, err := o.Sweeps.Read(env, o.By, "age")
	if err != nil {
		return nil, err
	}
	by := o.groupColumns(visit.Table)
	modules, err := o.agedModules(env, visit, by)
	if err != nil {
		return nil, err
	}
	losses := &nameplateLosses{visit: visit, modules: modules, powerRate: meanRate(env.Scope, modules, stc.Pmax)}
	for _, p := range ratedParameters {
		if slices.ContainsFunc(modules, func(m agedModule) bool { return !m.loss[p].IsMissing() }) {
			losses.known = append(losses.known, p)
		}
	}
	for _, c := range by {
		groups := groupModules(modules, c)
		for _, p := range losses.known {
			for i := range groups {
				groups[i].rate[p] = meanRate(env.Scope, groups[i].modules, p)
			}
		}
		losses.groupings = append(losses.groupings, grouping{column: c, groups: groups})
	}
	return losses, nil
}

// groupColumns returns each column of by once, or else the column type if there is one.
func (o *spotDegradationOptions) groupColumns(t *table.Table) (by []*table.Column) {
	for _, name := range o.By {
		if c := t.Column(name.Value); !slices.Contains(by, c) {
			by = append(by, c)
		}
	}
	if len(by) == 0 && t.Column("type") != nil {
		return []*table.Column{t.Column("type")}
	}
	return by
}

// agedModules takes sweeps to be of one module if they agree in type, module, age and the columns of by.
func (o *spotDegradationOptions) agedModules(
	env *kind.Env, visit *spotsweep.Visit, by []*table.Column,
) ([]agedModule, error) {
	t := visit.Table
	commonAge, err := env.Quantity(o.Age, "age")
	if err != nil {
		return nil, err
	}
	ages, err := o.ageColumn(t)
	if err != nil {
		return nil, err
	}
	var modules []agedModule
	keys := append([]*table.Column{t.Column("type"), t.Column("module"), ages}, by...)
	for _, sweeps := range visit.Groups(keys...) {
		m := compareWithNameplate(env, sweeps)
		m.age = commonAge
		if ages != nil {
			m.age = ages.Value(m.row)
		}
		if err := m.check(sweeps[0].Datasheet.Pmax, t.Where(m.row, o.Sweeps.Data.Span)); err != nil {
			return nil, err
		}
		modules = append(modules, m)
	}
	return modules, nil
}

// ageColumn returns each row's age in years, or nil if the options give one age for all.
func (o *spotDegradationOptions) ageColumn(t *table.Table) (*table.Column, error) {
	at := o.Sweeps.Data.Span
	switch {
	case o.Age.IsSet():
		return nil, nil
	case t.Column("age") == nil:
		return nil, diag.Errorf(at, "the modules' age is not given").Hintf("add age: 6 yr, or a column age")
	}
	return t.NeedNumbers("age", "yr", at)
}

// compareWithNameplate returns the module that some sweeps are of, without its age.
func compareWithNameplate(env *kind.Env, sweeps []spotsweep.Sweep) agedModule {
	m := agedModule{row: sweeps[0].Row, sweeps: len(sweeps)}
	for _, p := range append(slices.Clone(ratedParameters), stc.Efficiency) {
		m.atSTC[p] = spotsweep.Mean(env.Scope, sweeps, p, "scatter of a module's sweeps")
	}
	sheet := sweeps[0].Datasheet
	// The tolerance is on the power alone, so the rated fill factor takes the power without it.
	nominal, _ := env.Setup.Datasheet(sheet.Type)
	nameplate := stc.Parameters{
		stc.Pmax:       sheet.Pmax,
		stc.Isc:        sheet.Isc,
		stc.Voc:        sheet.Voc,
		stc.FillFactor: stc.FillFactorOf(nominal.Pmax, sheet.Isc, sheet.Voc),
	}
	for _, p := range ratedParameters {
		m.loss[p] = lossrate.Loss(m.atSTC[p].Div(nameplate[p]))
	}
	return m
}

// check refuses a module whose yearly loss of power cannot be given.
func (m agedModule) check(ratedPower uncertainty.Value, where diag.Span) error {
	switch {
	case !(m.age.X > 0 && m.age.X <= 100):
		return diag.Errorf(where, "this module's age is missing, or not above 0 and at most 100 years").
			Hintf("give its years in the field")
	case ratedPower.IsMissing():
		return diag.Errorf(where, "this module has no rated power").
			Hintf("give pmax under module_types, and name the type in a column type or under modules")
	case m.atSTC[stc.Pmax].IsMissing():
		return diag.Errorf(where, "this module has no measured power").Hintf("give it pmax, or imp and vmp")
	}
	return nil
}

// meanRate returns the mean yearly loss of a parameter over the modules that have one, with their scatter.
func meanRate(scope *uncertainty.Scope, modules []agedModule, p stc.Parameter) uncertainty.Value {
	rates := table.Collect(modules, func(m agedModule) uncertainty.Value { return m.rate(p) })
	rates = slices.DeleteFunc(rates, uncertainty.Value.IsMissing)
	return scope.Mean(rates, uncertainty.Scatter{Name: "scatter between modules", Unit: "%/yr"})
}

// groupModules parts modules by the cells of a column: in rising order of a number, or else as they come.
func groupModules(modules []agedModule, c *table.Column) (groups []moduleGroup) {
	places := map[string]int{}
	for _, m := range modules {
		cell := c.Text(m.row)
		if _, known := places[cell]; !known {
			places[cell] = len(groups)
			groups = append(groups, moduleGroup{Group: naming.GroupOf(c, m.row), row: m.row})
		}
		group := &groups[places[cell]]
		group.modules = append(group.modules, m)
	}
	if c.Type != table.Text {
		slices.SortStableFunc(groups, func(a, b moduleGroup) int {
			return cmp.Compare(c.Numbers[a.row], c.Numbers[b.row])
		})
	}
	return groups
}
