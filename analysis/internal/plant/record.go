package plant

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
)

// record is one system's readings in order of time, each turned into the amount of its row.
type record struct {
	name          string
	rating, area  uncertainty.Value // kW, m²
	tilt, azimuth *float64
	orientation   string

	times        *table.Column
	dates, hours []float64

	output, array *table.Column // kWh; all but output may be nil
	irradiation   *table.Column // kWh/m²
	heat          *table.Column // irradiation × cell temperature
	light         light
	temperature   string // where it comes from

	whole                span
	meanTemperature      uncertainty.Value // weighted by irradiation
	years, months, daily []span
}

// light is how the irradiation in the plane is known.
type light uint8

const (
	unknown light = iota
	inPlane
	transposed
	horizontal // stands in for it
)

// scaled returns a column with each row multiplied by its own exact factor.
func scaled(c *table.Column, factor func(row int) float64) *table.Column {
	x := make([]float64, c.Len())
	for row := range x {
		x[row] = c.Numbers[row] * factor(row)
	}
	return table.Numbers(c.Meta, x).WithSeries(uncertainty.Chain(uncertainty.Link{Series: c.Series(), Slope: factor}))
}

// read returns a system's record, or nil if no row of it is kept.
func (s *survey) read(name string, all *table.Table) (*record, error) {
	at := s.Data.Span
	all, err := s.withColumns(all, name)
	if err != nil {
		return nil, err
	}
	t, err := s.Keep.Filter(s.env, all)
	if err != nil || t.Len() == 0 {
		return nil, err
	}
	r, errSystem := s.describeSystem(name)
	times, errTimes := operating.Time(t, at)
	if err := cmp.Or(errSystem, errTimes); err != nil {
		return nil, err
	}
	rows, err := operating.InOrder(t, times, at, "name each row's system in a column system")
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	t = s.withoutRivals(t, name).Take(rows)
	r.setTimes(times.Take(rows), all)
	if r.hours[0] == 0 || r.tooFarApart() {
		return nil, diag.Errorf(at, "the rows of %q are too few or too far apart to integrate", t.Name).
			Hintf("give readings at a regular step, or totals of each day or each month")
	}
	var errOutput, errArray error
	r.output, errOutput = s.amount(r, t, "energy", "power", "")
	r.array, errArray = s.amount(r, t, "dc_energy", "dc_power", "")
	if err := cmp.Or(errOutput, errArray, s.readLight(r, t)); err != nil {
		return nil, err
	}
	if r.output == nil {
		return nil, diag.Errorf(at, "%q has neither a column power nor a column energy", t.Name).Hintf("name one under the dataset's columns")
	}
	if err := s.readHeat(r, t); err != nil {
		return nil, err
	}
	return r, s.divide(r)
}

func (r *record) setTimes(times *table.Column, all *table.Table) {
	r.times, r.dates = times, times.Numbers
	switch times.Type {
	case table.Time:
		r.dates = timeline.Dates(times)
		r.hours = table.Collect(operating.Durations(times.Numbers, all), func(seconds float64) float64 { return seconds / 3600 })
	case table.Month:
		r.hours = table.Collect(r.dates, func(first float64) float64 { return 24 * daysInMonth(civil.Date(first)) })
	default:
		r.hours = slices.Repeat([]float64{24}, times.Len())
	}
}

// tooFarApart reports whether the rows are neither days nor months, nor anything shorter: weeks, say.
func (r *record) tooFarApart() bool {
	step := timeline.Step(r.times.Numbers)
	return r.times.Type == table.Time && step > civil.Day || r.times.Type == table.Date && step > 3
}

// amount returns the kWh of each row, from a column of totals or else one of mean power; per is "" or "/m2".
// It is nil if there is neither. A total may also be a mean per day, as in kWh/m2/day.
func (s *survey) amount(r *record, t *table.Table, total, mean, per string) (*table.Column, error) {
	name, at := mean, s.Data.Span
	if c := t.Column(total); c != nil {
		if _, err := unit.Between(c.Unit, "W"+per); err != nil {
			return operating.Readings(s.env, t, total, "kWh"+per, at)
		}
		name = total
	} else if t.Column(mean) == nil {
		return nil, nil
	}
	c, err := operating.Readings(s.env, t, name, "W"+per, at)
	if err != nil {
		return nil, err
	}
	return scaled(c, func(row int) float64 { return r.hours[row] / 1000 }), nil
}

func (s *survey) readLight(r *record, t *table.Table) (err error) {
	r.light = inPlane
	r.irradiation, err = s.amount(r, t, "irradiation", "poa", "/m2")
	if r.irradiation == nil && err == nil {
		r.light = horizontal
		r.irradiation, err = s.amount(r, t, "horizontal_irradiation", "ghi", "/m2")
	}
	if r.irradiation == nil {
		r.light = unknown
		return err
	}
	read := r.irradiation
	r.irradiation = scaled(read, func(row int) float64 {
		if read.Numbers[row] < 0 { // a pyranometer's offset at night
			return 0
		}
		return 1
	})
	switch site := s.env.Setup.Site; {
	case r.light == inPlane || r.tilt == nil:
	case *r.tilt == 0:
		r.light = inPlane
	case r.azimuth != nil && site.Latitude != nil && r.times.Type == table.Time && timeline.Step(r.times.Numbers) <= 3600:
		s.transpose(r, *site.Latitude, *site.Longitude)
	}
	return nil
}

// transpose turns horizontal irradiation into that in the plane. The sensor's errors carry over in proportion.
func (s *survey) transpose(r *record, latitude, longitude float64) {
	plane := solar.Plane{Tilt: *r.tilt, Azimuth: *r.azimuth, Albedo: s.Albedo}
	gains := make([]float64, len(r.hours))
	for row := range gains {
		if ghi := r.irradiance(row); ghi > 0 {
			sun := solar.Position(r.times.Numbers[row], latitude, longitude)
			gains[row] = solar.HayDavies(solar.Erbs(ghi, sun), sun, plane).Total() / ghi
		}
	}
	c := scaled(r.irradiation, func(row int) float64 { return gains[row] })
	// Systems in the same plane share the model's error.
	source := s.env.Scope.Child(table.FormatNumber(plane.Tilt) + " " + table.FormatNumber(plane.Azimuth)).
		Source(uncertainty.Source{Name: "transposition model", U: s.TranspositionError, Unit: "%"})
	model := uncertainty.Parts(source.Shared(func(row int) float64 { return s.TranspositionError / 100 * c.Numbers[row] }))
	r.light = transposed
	r.irradiation = c.WithSeries(uncertainty.Chain(uncertainty.Link{Series: c.Series()}, uncertainty.Link{Series: model}))
}

// irradiance returns a row's mean, in W/m².
func (r *record) irradiance(row int) float64 { return 1000 * r.irradiation.Numbers[row] / r.hours[row] }

func (s *survey) readHeat(r *record, t *table.Table) error {
	if !s.Has("gamma") {
		return nil
	}
	h := r.irradiation
	var poa *table.Column
	if h != nil && r.times.Type == table.Time {
		poa = scaled(h, func(row int) float64 { return 1000 / r.hours[row] })
	}
	cell, origin, err := operating.Temperature(s.env, t, poa, s.noct, s.Data.Span)
	if err != nil {
		return err
	}
	if cell == nil || h == nil || len(table.Present(t.Rows(nil), cell)) == 0 {
		return diag.Errorf(s.At("gamma"), "the corrected ratios need irradiance and a temperature, and %q lacks one", t.Name).
			Hintf("name cell_temperature or module_temperature, and check its unit; for interval readings, air_temperature with noct will do")
	}
	// In the dark the temperature has no weight, and may be missing.
	heat := scaled(h, func(row int) float64 {
		if h.Numbers[row] == 0 && math.IsNaN(cell.Numbers[row]) {
			return 0
		}
		return cell.Numbers[row]
	})
	r.temperature = origin
	r.heat = heat.WithSeries(uncertainty.Chain(
		uncertainty.Link{Series: heat.Series()},
		uncertainty.Link{Series: cell.Series(), Slope: func(row int) float64 { return h.Numbers[row] }}))
	return nil
}
