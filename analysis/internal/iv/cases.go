package iv

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/diode"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/core/words"
	"pvreport/internal/study/spec"
)

var dustMeta = table.Meta{Name: "dust", Label: "Dust", Symbol: "D"}

// setting is a condition that the options may list.
type setting struct {
	key    string
	meta   table.Meta
	values []spec.Quantity
}

// settings are in the order of the cases' keys.
func (o *simulationOptions) settings() []setting {
	return []setting{
		{"poa", conditionMeta[poa], o.POA},
		{"air_temperature", conditionMeta[airTemperature], o.AirTemperature},
		{"temperature", conditionMeta[cellTemperature], o.Temperature},
		{"wind_speed", conditionMeta[windSpeed], o.WindSpeed},
		{"dust", dustMeta, o.Dust},
	}
}

// listCases starts the table of curves with a row for each measured sweep, or for each combination of the settings.
func (s *simulation) listCases() (err error) {
	s.curves = &table.Table{}
	cases := 1
	if s.Has("measured") {
		s.measured, err = readPoints(s.env, s.Measured, s.By, dustMeta.Name)
		if err != nil {
			return err
		}
		s.curves = s.measured.sweeps.Clone()
		cases = len(s.measured.rows)
		if cases == 0 {
			return diag.Errorf(s.Measured.Span, "%q holds no sweeps", s.Measured.Value).Hintf("check its files and filters")
		}
	}
	for _, set := range s.settings() {
		cases *= max(len(set.values), 1)
	}
	run := cases // how many rows in turn share a value
	for _, set := range s.settings() {
		if len(set.values) > 0 {
			run /= len(set.values)
			c, err := s.settingColumn(set, cases, run)
			if err != nil {
				return err
			}
			s.curves = s.curves.With(c)
		}
	}
	s.assume(poa, ivcurve.STCIrradiance, cases)
	if s.has(airTemperature) || s.has(moduleTemperature) || s.has(cellTemperature) || s.has(windSpeed) {
		if s.has(airTemperature) && s.CellTemperature.Model != "noct" {
			s.assume(windSpeed, 1, cases)
		}
	} else {
		s.assume(cellTemperature, ivcurve.STCTemperature, cases)
	}
	s.keys = slices.DeleteFunc(slices.Clone(s.curves.Columns), func(c *table.Column) bool { return !c.Key })
	s.curves.Name = "curves"
	s.curves.Caption = "Simulated characteristic points"
	s.curves.Detail = cases > shortTable
	return nil
}

func (s *simulation) has(c condition) bool { return s.curves.Column(conditionMeta[c].Name) != nil }

// assume adds a condition that nothing supplies.
func (s *simulation) assume(c condition, x float64, cases int) {
	if meta := conditionMeta[c]; !s.has(c) {
		s.curves = s.curves.With(table.Numbers(meta, slices.Repeat([]float64{x}, cases)))
		if s.measured != nil {
			s.env.Warnf("the sweeps have no %s, so %s %s is assumed", meta.Name, short(x), unit.Symbol(meta.Unit))
		}
	}
}

// settingColumn returns the values of a setting, each for a run of rows in turn, in the unit of the first that has one.
func (s *simulation) settingColumn(set setting, cases, run int) (*table.Column, error) {
	values := make([]uncertainty.Value, len(set.values))
	for _, q := range set.values {
		set.meta.Unit = cmp.Or(set.meta.Unit, q.Unit)
	}
	for k, q := range set.values {
		v, err := s.env.Quantity(q, phrase.TODO("stated "+set.key))
		if err != nil {
			return nil, err
		}
		conversion, err := unit.Between(cmp.Or(q.Unit, set.meta.Unit), set.meta.Unit)
		if err != nil {
			return nil, diag.Errorf(q.Span, "%v", err).Hintf("give every %s in one unit", set.key)
		}
		values[k] = v.Scale(conversion.Scale)
	}
	cells := make([]uncertainty.Value, cases)
	for row := range cells {
		cells[row] = values[row/run%len(values)]
	}
	c := table.Values(set.meta, cells)
	c.Key = len(values) > 1
	return c, nil
}

// expose finds the irradiance and the temperature at the cells.
func (s *simulation) expose() error {
	var c conditions
	for k, meta := range conditionMeta {
		c[k] = of(s.curves.Column(meta.Name))
	}
	thermal, err := s.CellTemperature.resolve(s.env)
	if err != nil {
		return err
	}
	cells, err := thermal.column(s.env, &c, constant(s.sheet.NOCT), s.curves.Len())
	switch {
	case err != nil:
		return err
	case cells == nil:
		return diag.Errorf(s.At("wind_speed"), "wind cools the cells towards the air, whose temperature is not given").Hintf("add air_temperature")
	}
	cells = cells.Whole()
	if cells.Formula != "" {
		s.curves = s.curves.With(cells)
	}
	if len(s.lacking) > 0 && slices.ContainsFunc(cells.Numbers, func(t float64) bool { return t != ivcurve.STCTemperature }) {
		s.env.Warnf("the module has no %s: without alpha its photocurrent ignores temperature, and without beta its voltage follows the band gap of silicon", words.List(s.lacking))
	}
	s.irradiance = c[poa]
	s.temperature = of(cells)
	return s.soil()
}

// soil dims the light at the cells. The dust absorbs what it stops, so the module is as warm as a clean one.
func (s *simulation) soil() error {
	if !s.Attenuation.IsSet() {
		if s.curves.Column(dustMeta.Name) != nil {
			s.env.Warnf("the sweeps have a column dust, which has no effect without an attenuation")
		}
		return nil
	}
	dust, err := s.curves.NeedNumbers(dustMeta.Name, "", s.At("attenuation"))
	if err != nil {
		return err
	}
	b, err := s.attenuation(dust.Unit)
	if err != nil {
		return err
	}
	meta := table.Meta{Name: "transmittance", Label: "Transmittance", Symbol: `\tau`, Formula: "exp(−|attenuation| × dust)"}
	transmittance := apply(func(x args) float64 { return math.Exp(-math.Abs(x[0]) * x[1]) }, constant(b), of(dust)).column(meta, dust.Len()).Whole()
	s.curves = s.curves.With(transmittance)
	s.irradiance = of(apply(product, s.irradiance, of(transmittance)).column(meta, dust.Len()).Whole())
	s.env.Methodf(`An even layer of dust $D$ lets the share $\tau = e^{-b D}$ of the light through, with $b$ = %s for each %s. It does not change the cell temperature.`,
		short(math.Abs(b.X)), cmp.Or(unit.Symbol(dust.Unit), "unit of dust"))
	return nil
}

// attenuation returns the attenuation for each unit of the dust. Where either has no unit, they are taken to agree.
func (s *simulation) attenuation(dustUnit string) (uncertainty.Value, error) {
	b, err := s.env.Quantity(s.Attenuation, "attenuation by dust")
	if err != nil {
		return b, err
	}
	from := s.Attenuation.Unit
	if value, err := s.env.Lookup(spec.Text{Value: s.Attenuation.Ref}); err == nil {
		from = value.Unit
	}
	if from == "" || dustUnit == "" {
		return b, nil
	}
	inverse, _ := unit.Factors(dustUnit).Pow(-1)
	conversion, err := unit.Between(from, inverse.String())
	if err != nil {
		return b, diag.Errorf(s.Attenuation.Span, "the attenuation does not fit dust in %s: %v", dustUnit, err).Hintf("give the dust in the unit that it was fitted to")
	}
	return b.Scale(conversion.Scale), nil
}

// circuit returns the array's model under the conditions of one case: the seven parameters, irradiance and temperature.
func (s *simulation) circuit(x args) diode.Model {
	if !(x[7] > 0 && x[8] >= -100 && x[8] <= 200) {
		x[7] = math.NaN()
	}
	return deSoto(x[:]).At(x[7], x[8]).Array(s.Series, s.Parallel)
}

// simulated returns a property of each case's curve.
func (s *simulation) simulated(get func(ivcurve.Summary) float64) formula {
	return apply(func(x args) float64 {
		m := s.circuit(x)
		return get(m.Summary())
	}, append(slices.Clone(s.model), s.irradiance, s.temperature)...)
}

func (s *simulation) modelAt(row int) diode.Model {
	var x args
	s.simulated(nil).gather(row, &x)
	return s.circuit(x)
}

func (s *simulation) simulate() {
	add := func(meta table.Meta, f formula) {
		if f.possible() {
			s.curves = s.curves.With(cleared(f.column(meta, s.curves.Len()).Whole()))
		}
	}
	add(iscMeta, s.simulated(func(c ivcurve.Summary) float64 { return c.Isc }))
	add(vocMeta, s.simulated(func(c ivcurve.Summary) float64 { return c.Voc }))
	add(impMeta, s.simulated(func(c ivcurve.Summary) float64 { return c.Imp }))
	add(vmpMeta, s.simulated(func(c ivcurve.Summary) float64 { return c.Vmp }))
	add(pmaxMeta, s.simulated(ivcurve.Summary.Pmax))
	add(fillFactorMeta, s.simulated(func(c ivcurve.Summary) float64 { return c.Pmax() / (c.Isc * c.Voc) }))
	area := s.sheet.Area.Scale(float64(s.Series * s.Parallel))
	add(efficiencyMeta, apply(efficiency, of(s.curves.Column(pmaxMeta.Name)), constant(area), of(s.curves.Column(conditionMeta[poa].Name))))
}

// conclude gives the range of the simulated power.
func (s *simulation) conclude() {
	power := s.curves.Column(pmaxMeta.Name).Numbers
	rows := s.curves.Rows(func(row int) bool { return power[row] > 0 })
	if len(rows) < len(power) {
		s.env.Warnf("%d of the cases have no light at the cells, or cells outside −100 to 200 °C, and so no result", len(power)-len(rows))
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(power[a], power[b]) })
	if len(rows) == 1 {
		s.env.Findingf("The simulated maximum power is %s W.", short(power[rows[0]]))
	} else if len(rows) > 1 {
		low, high := rows[0], rows[len(rows)-1]
		s.env.Findingf("The simulated maximum power runs from %s W (%s) to %s W (%s).", short(power[low]), label(s.keys, low), short(power[high]), label(s.keys, high))
	}
}
