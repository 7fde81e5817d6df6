package iv

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
)

// listCases starts the table of curves with a row for each measured sweep, or for each combination of the settings.
func (s *simulationRun) listCases() (err error) {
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
			return diag.Errorf(s.Measured.Span, "%q holds no sweeps", s.Measured.Value).
				Hintf("check its files and filters")
		}
	}
	s.curves.Name = "curves"
	listed := slices.DeleteFunc(s.settings(), func(set setting) bool { return len(set.values) == 0 })
	for _, set := range listed {
		cases *= len(set.values)
	}
	run := cases // how many rows in turn share a value
	for _, set := range listed {
		run /= len(set.values)
		c, err := s.settingColumn(set, cases, run)
		if err != nil {
			return err
		}
		s.add(c)
	}
	s.assumeLackingConditions(cases)
	s.keys = slices.DeleteFunc(slices.Clone(s.curves.Columns), func(c *table.Column) bool { return !c.Key })
	return nil
}

// settingColumn returns the values of a setting, each for a run of rows in turn, in the unit of the first that has one.
func (s *simulationRun) settingColumn(set setting, cases, run int) (*table.Column, error) {
	meta := set.meta
	for _, q := range set.values {
		meta.Unit = cmp.Or(meta.Unit, q.Unit)
	}
	values := make([]uncertainty.Value, len(set.values))
	for k, q := range set.values {
		v, err := s.env.Quantity(q, phrase.Fill("stated %s", phrase.Verbatim(set.key)))
		if err != nil {
			return nil, err
		}
		conversion, err := unit.Between(cmp.Or(q.Unit, meta.Unit), meta.Unit)
		if err != nil {
			return nil, diag.Errorf(q.Span, "%v", err).Hintf("give every %s in one unit", set.key)
		}
		values[k] = v.Scale(conversion.Scale)
	}
	cells := make([]uncertainty.Value, cases)
	for row := range cells {
		cells[row] = values[row/run%len(values)]
	}
	c := table.Values(meta, cells)
	c.Key = len(values) > 1
	return c, nil
}

// lightAir is the wind speed, in m/s, that is assumed where none is given. It is that of the NOCT.
const lightAir = 1

// assumeLackingConditions takes STC for what is not given, and a light air if the cells are cooled by the wind.
func (s *simulationRun) assumeLackingConditions(cases int) {
	s.assume(poa, ivcurve.STCIrradiance, cases)
	hasTemperature := s.has(airTemperature) || s.has(moduleTemperature) || s.has(cellTemperature)
	if !hasTemperature && !s.has(windSpeed) {
		s.assume(cellTemperature, ivcurve.STCTemperature, cases)
	}
	if s.has(airTemperature) && s.CellTemperature.Model != noctModel {
		s.assume(windSpeed, lightAir, cases)
	}
}

func (s *simulationRun) has(c condition) bool { return s.column(conditionMeta[c]) != nil }

// assume adds a condition, unless something supplies it.
func (s *simulationRun) assume(c condition, x float64, cases int) {
	if s.has(c) {
		return
	}
	meta := conditionMeta[c]
	s.add(table.Numbers(meta, slices.Repeat([]float64{x}, cases)))
	if s.measured != nil {
		s.env.Warn("the sweeps have no %s, so %s is assumed",
			phrase.Verbatim(meta.Name), phrase.Number(x).In(meta.Unit))
	}
}

// findCellTemperature takes the cells' temperature as it is given, or else estimates it from the other conditions.
// Dust absorbs the light that it stops, so a dusty module is as warm as a clean one.
func (s *simulationRun) findCellTemperature() error {
	var known conditions
	for c, meta := range conditionMeta {
		known[c] = fromColumn(s.column(meta))
	}
	models, err := s.CellTemperature.resolve(s.env)
	if err != nil {
		return err
	}
	cells, model, err := models.column(&known, fromValue(s.sheet.NOCT), s.curves.Len())
	if err != nil {
		return err
	}
	if model == nil {
		return diag.Errorf(s.At("wind_speed"), "wind cools the cells towards the air, whose temperature is not given").
			Hintf("add air_temperature")
	}
	cells = cells.Whole()
	s.thermalModel = model
	s.temperature = fromColumn(cells)
	if model.name != measuredCells {
		s.add(cells)
	}
	leavesSTC := slices.ContainsFunc(cells.Numbers, func(t float64) bool { return t != ivcurve.STCTemperature })
	if leavesSTC && len(s.module.lacking) > 0 {
		s.env.Warn("the module has no %s: without alpha its photocurrent ignores temperature, "+
			"and without beta its voltage follows the band gap of silicon",
			phrase.List(phrase.Verbatims(s.module.lacking)))
	}
	return nil
}

// dustLayer is how dust dims the light.
type dustLayer struct {
	attenuation float64 // for each unit of dust; its sign has no meaning
	unit        string  // of the dust
}

var transmittanceMeta = table.Meta{
	Name: "transmittance", Label: "Transmittance", Symbol: `\tau`,
	Formula: "exp(−|attenuation| × dust)",
}

// findCellIrradiance takes the irradiance on the glass, less what any dust stops.
func (s *simulationRun) findCellIrradiance() error {
	s.irradiance = fromColumn(s.column(conditionMeta[poa]))
	if !s.Attenuation.IsSet() {
		if s.column(dustMeta) != nil {
			s.env.Warn("the sweeps have a column dust, which has no effect without an attenuation")
		}
		return nil
	}
	dust, err := s.curves.NeedNumbers(dustMeta.Name, "", s.At("attenuation"))
	if err != nil {
		return err
	}
	attenuation, err := s.attenuationFor(dust.Unit)
	if err != nil {
		return err
	}
	s.dust = &dustLayer{attenuation: attenuation.X, unit: dust.Unit}

	beerLambert := func(x args) float64 { return ivcurve.BeerLambert(x[0], x[1]) }
	share := newFormula(beerLambert, fromValue(attenuation), fromColumn(dust))
	transmittance := share.column(transmittanceMeta, dust.Len()).Whole()
	s.add(transmittance)
	transmitted := newFormula(product, s.irradiance, fromColumn(transmittance))
	s.irradiance = fromColumn(transmitted.column(conditionMeta[poa], dust.Len()).Whole())
	return nil
}

// attenuationFor returns the attenuation for each unit of the dust. Where either has no unit, they are taken to agree.
func (s *simulationRun) attenuationFor(dustUnit string) (uncertainty.Value, error) {
	b, err := s.env.Quantity(s.Attenuation, "attenuation by dust")
	if err != nil {
		return b, err
	}
	from, err := s.env.UnitOf(s.Attenuation)
	if err != nil || from == "" || dustUnit == "" {
		return b, err
	}
	inverse, _ := unit.Factors(dustUnit).Pow(-1)
	conversion, err := unit.Between(from, inverse.String())
	if err != nil {
		return b, diag.Errorf(s.Attenuation.Span, "the attenuation does not fit dust in %s: %v", dustUnit, err).
			Hintf("give the dust in the unit that it was fitted to")
	}
	return b.Scale(conversion.Scale), nil
}
