package degradation

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// parameter is one of the figures that sum up an I-V sweep.
type parameter int

const (
	isc parameter = iota
	voc
	imp
	vmp
	pmax
	fillFactor
	efficiency
	parameterCount
)

var parameters = [parameterCount]table.Meta{
	{Name: "isc", Label: "Isc", Unit: "A"},
	{Name: "voc", Label: "Voc", Unit: "V"},
	{Name: "imp", Label: "Imp", Unit: "A"},
	{Name: "vmp", Label: "Vmp", Unit: "V"},
	{Name: "pmax", Label: "Pmax", Unit: "W"},
	{Name: "fill_factor", Label: "Fill factor"},
	{Name: "efficiency", Label: "Efficiency", Unit: "%"},
}

func (p parameter) String() string {
	if meta := parameters[p]; meta.Unit != "" {
		return meta.Label.TODOString() + " (" + unit.Symbol(meta.Unit) + ")"
	}
	return parameters[p].Label.TODOString()
}

// spotOptions are what the kinds on spot sweeps share.
type spotOptions struct {
	spec.Place
	Data          spec.Ref  `yaml:"data,required" doc:"A row for each sweep: poa, any of isc, voc, imp, vmp and pmax, and a temperature. A column type or module finds the datasheet."`
	Keep          expr.Expr `yaml:"keep" doc:"A condition on the rows to use."`
	MinIrradiance float64   `yaml:"min_irradiance" unit:"W/m2" above:"0" max:"1200" default:"400" doc:"Sweeps below this irradiance are left out, since their translation is poor."`

	CorrectTemperature bool `yaml:"correct_temperature" default:"true" doc:"Whether sweeps are translated to 25 °C. Set it to false to leave that out on purpose, with no warning."`
}

// spot is one sweep, translated to STC.
type spot struct {
	row     int
	sheet   study.Datasheet
	printed [pmax + 1]float64 // as measured; zero if absent
	stc     [parameterCount]uncertainty.Value
}

// spots are the sweeps of a table.
type spots struct {
	*table.Table
	sweeps []spot
}

// readSpots translates the kept sweeps. The columns named by more must exist.
func (o *spotOptions) readSpots(env *kind.Env, more []spec.Text, optional ...string) (*spots, error) {
	const mostSweeps = 20_000
	at := o.Data.Span
	names := table.Collect(parameters[:pmax+1], func(m table.Meta) string { return m.Name })
	t, err := env.Table(o.Data, slices.Concat(names, o.Keep.Names(), operating.Columns, spec.Strings(more), optional, []string{"poa", "type"})...)
	if err == nil {
		t, err = o.Keep.Filter(env, t)
	}
	if err != nil {
		return nil, err
	}
	if t.Len() > mostSweeps {
		return nil, diag.Errorf(at, "%q has %d sweeps, and this kind takes %d", t.Name, t.Len(), mostSweeps).Hintf("choose some with keep")
	}
	var faults diag.List
	for _, name := range more {
		_, err := t.Need(name.Value, name.Span)
		faults.Add(name.Span, err)
	}
	tr := translator{}
	tr.poa, err = operating.Readings(env, t, "poa", "W/m2", at)
	faults.Add(at, err)
	if o.CorrectTemperature {
		tr.cell, tr.origin, err = operating.Temperature(env, t, nil, uncertainty.Missing(), at)
		faults.Add(at, err)
	}
	for p, name := range names {
		if t.Column(name) != nil {
			tr.measured[p], err = operating.Readings(env, t, name, parameters[p].Unit, at)
			faults.Add(at, err)
		}
	}
	if len(faults) > 0 {
		return nil, faults.Err()
	}
	s := &spots{Table: t}
	for _, row := range t.Rows(func(row int) bool { return tr.usable(row, o.MinIrradiance) }) {
		sheet, err := datasheet(env.Setup, t, row, at)
		if err != nil {
			return nil, err
		}
		s.sweeps = append(s.sweeps, tr.translate(row, sheet))
	}
	if dropped := t.Len() - len(s.sweeps); dropped > 0 {
		env.Filtered(phrase.TODO("irradiance below "+table.FormatNumber(o.MinIrradiance)+" W/m², or a reading is missing or not positive"), dropped, len(s.sweeps))
	}
	if len(s.sweeps) == 0 {
		return nil, diag.Errorf(at, "%q has no sweep with readings at %g W/m² or more", t.Name, o.MinIrradiance).
			Hintf("name the columns isc, voc, imp, vmp or pmax, and check keep, min_irradiance and the temperature's unit")
	}
	tr.describe(env, o.CorrectTemperature)
	return s, nil
}

func cell(t *table.Table, name string, row int) string {
	if c := t.Column(name); c != nil {
		return c.Text(row)
	}
	return ""
}

// datasheet returns that of a row's type, or else of its module. All is missing if the recipe has none for it.
func datasheet(setup *study.Setup, t *table.Table, row int, at diag.Span) (study.Datasheet, error) {
	name := cell(t, "type", row)
	module := cell(t, "module", row)
	if name == "" || len(setup.ModuleTypes) == 0 {
		sheet, _ := setup.Nameplate(module)
		return sheet, nil
	}
	sheet, ok := setup.Datasheet(name)
	if !ok {
		return sheet, diag.Errorf(t.Where(row, at), "type %q is not under module_types", name).Suggest(name, setup.ModuleTypes.Keys())
	}
	moduleType, _ := setup.ModuleTypes.Get(name)
	sheet.Pmax = sheet.Pmax.Add(uncertainty.NewScope("tolerance").Child(name).Child(module).Input(0, uncertainty.Source{
		Name: "nameplate tolerance", Unit: "W", Distribution: uncertainty.Rectangular, U: sheet.Pmax.X * moduleType.Tolerance / 100 / math.Sqrt(3),
	}))
	return sheet, nil
}

// translator takes sweeps to STC, and remembers what it could not correct.
type translator struct {
	measured    [pmax + 1]*table.Column
	poa, cell   *table.Column
	origin      string
	corrected   bool
	uncorrected []string // labels of parameters
	impossible  int      // readings that are not positive, in sweeps that are used
}

func (tr *translator) usable(row int, minIrradiance float64) bool {
	return tr.poa.Numbers[row] >= minIrradiance && (tr.cell == nil || !tr.cell.IsMissing(row)) &&
		slices.ContainsFunc(tr.measured[:], func(c *table.Column) bool { return c != nil && c.Numbers[row] > 0 })
}

func (tr *translator) translate(row int, sheet study.Datasheet) spot {
	s := spot{row: row, sheet: sheet}
	for p, c := range tr.measured {
		s.stc[p] = uncertainty.Missing()
		if c != nil && c.Numbers[row] > 0 {
			s.printed[p] = c.Numbers[row]
			s.stc[p] = c.Value(row)
		} else if c != nil && !c.IsMissing(row) {
			tr.impossible++
		}
	}
	if s.stc[pmax].IsMissing() {
		s.stc[pmax] = s.stc[imp].Mul(s.stc[vmp])
	}
	suns := tr.poa.Value(row).Scale(1 / ivcurve.STCIrradiance)
	for p, coefficient := range [...]uncertainty.Value{sheet.Alpha, sheet.Beta, sheet.Alpha, sheet.Gamma.Sub(sheet.Alpha), sheet.Gamma} {
		if parameters[p].Unit != "V" {
			s.stc[p] = s.stc[p].Div(suns)
		}
		switch label := parameters[p].Label.TODOString(); {
		case s.stc[p].IsMissing():
		case tr.cell != nil && !coefficient.IsMissing():
			tr.corrected = true
			s.stc[p] = uncertainty.Apply(func(x []float64) float64 { return ivcurve.At25(x[0], x[1], x[2]/100) }, s.stc[p], tr.cell.Value(row), coefficient)
		case !slices.Contains(tr.uncorrected, label):
			tr.uncorrected = append(tr.uncorrected, label)
		}
	}
	s.stc[fillFactor] = s.stc[pmax].Div(s.stc[isc].Mul(s.stc[voc]))
	s.stc[efficiency] = s.stc[pmax].Div(sheet.Area).Scale(100 / ivcurve.STCIrradiance)
	return s
}

func (tr *translator) describe(env *kind.Env, wanted bool) {
	if tr.corrected {
		env.Methodf(`Each sweep is translated to 1000 W/m² and 25 °C with its own irradiance $G$ and cell temperature, %s. `+
			`The coefficient $c$ is the datasheet's: $\alpha$ for currents, $\gamma$ for power, $\beta$ for Voc and $\gamma - \alpha$ for Vmp.`, tr.origin)
		env.Equation(`X_\mathrm{STC} = \frac{X}{1 + c\,(T_\mathrm{c} - 25\,{}^\circ\mathrm{C})} \cdot \frac{1000\ \mathrm{W/m^2}}{G}`)
	} else {
		env.Methodf("Each sweep is scaled to 1000 W/m² with its own irradiance $G$.")
		env.Equation(`X_{1000} = X \, \frac{1000\ \mathrm{W/m^2}}{G}`)
	}
	env.Methodf("Voltages are not scaled with irradiance. Fill factor and efficiency follow from the translated values. " +
		"Sweeps that repeat each other digit for digit keep their weight in a mean, but count once towards its uncertainty.")
	if tr.impossible > 0 {
		env.Warnf("readings of zero or less are left out of the means, though the rest of their sweeps is used (%d in all)", tr.impossible)
	}
	if len(tr.uncorrected) > 0 {
		why := "the datasheet has no alpha, beta or gamma for it"
		if tr.cell == nil {
			why = "there is no column cell_temperature or module_temperature"
		}
		if wanted {
			env.Warnf("not corrected for temperature, since %s: %s; give what is missing, or set correct_temperature: false", why, strings.Join(tr.uncorrected, ", "))
		}
		env.Methodf("Temperature is not corrected for in %s, and the uncertainty does not cover that.", strings.Join(tr.uncorrected, ", "))
	}
}

// group parts sweeps by equal cells in some columns, in order of first appearance. A nil column is passed over.
func group(sweeps []spot, keys ...*table.Column) [][]spot {
	keys = slices.DeleteFunc(slices.Clone(keys), func(c *table.Column) bool { return c == nil })
	rows := table.Collect(sweeps, func(s spot) int { return s.row })
	return table.Collect(table.Group(rows, keys...), func(members []int) []spot {
		return table.Collect(members, func(row int) spot {
			i, _ := slices.BinarySearch(rows, row)
			return sweeps[i]
		})
	})
}

// distinct parts sweeps into runs of copies.
func distinct(sweeps []spot) [][]spot {
	sorted := slices.SortedStableFunc(slices.Values(sweeps), func(a, b spot) int { return slices.Compare(a.printed[:], b.printed[:]) })
	return table.Runs(sorted, func(s spot) [pmax + 1]float64 { return s.printed })
}

// meanOf returns the mean of a parameter over sweeps.
func meanOf(scope *uncertainty.Scope, sweeps []spot, p parameter, source string) uncertainty.Value {
	var readings []uncertainty.Value
	var weights []float64
	for _, copies := range distinct(sweeps) {
		if mean := uncertainty.Average(table.Collect(copies, func(s spot) uncertainty.Value { return s.stc[p] })...); !mean.IsMissing() {
			readings = append(readings, mean)
			weights = append(weights, float64(len(copies)))
		}
	}
	return scope.Mean(readings, uncertainty.Scatter{Name: phrase.TODO(source), Unit: parameters[p].Unit, Weights: weights})
}

// of returns the meta of a value that belongs to a group.
func of(meta table.Meta, group string) table.Meta {
	if group != "" {
		meta.Name = meta.Name + "." + group
		meta.Label = phrase.TODO(meta.Label.TODOString() + ", " + group)
	}
	return meta
}

// blank stands for an empty cell among groups.
func blank(text string) string { return cmp.Or(text, "(blank)") }
