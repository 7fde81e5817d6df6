package sky

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/operating"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/standard"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

const (
	secondsPerHour = 3600
	wattsPerKW     = 1000
)

// light is a component's irradiance in each row of a record, in W/m² and never below zero.
type light struct {
	component
	*table.Column
}

// lightRecord is readings of light in order of time.
type lightRecord struct {
	site   study.Site
	data   *table.Table
	times  *table.Column // instants, dates or months
	spans  []table.Span
	lights []light // the first is the one that findings are about
}

// irradianceResult is what the kind irradiance computes.
type irradianceResult struct {
	*lightRecord
	whole               period
	years, months, days []period // days is nil for monthly data

	// The rest is nil or empty where the site, the step or the options do not allow it.
	step   float64 // the usual one, in seconds
	path   sunlight.Path
	sky    *skylight.Sky
	albedo float64
	mount  *sunlight.Mount // the site's plane
	planes []plane
	tilts  *tiltSearch
	clear  *clearSky
}

func (o *irradianceOptions) compute(env *kind.Env) (*irradianceResult, error) {
	record, err := o.readRecord(env)
	if err != nil {
		return nil, err
	}
	r := &irradianceResult{lightRecord: record}
	measured := slices.Clone(r.lights)
	if err := o.followSun(r); err != nil {
		return nil, err
	}
	if err := o.modelPlanes(env, r); err != nil {
		return nil, err
	}
	if o.ClearSky != nil {
		if err := o.modelClearSky(env, r, measured); err != nil {
			return nil, err
		}
	}
	if o.BestTilt {
		r.tilts = o.searchTilt(env, r)
	}
	if r.sky != nil && (r.planes != nil || r.tilts != nil || r.clear != nil) {
		r.sky.Doubt(env, r.step)
	}
	r.sumPeriods()
	return r, nil
}

func (o *irradianceOptions) readRecord(env *kind.Env) (*lightRecord, error) {
	wanted := slices.Concat(o.Keep.Names(), operating.TimeColumns, spec.Strings(o.Carry))
	for _, meta := range standard.Columns {
		wanted = append(wanted, meta.Name)
	}
	for _, c := range measurable {
		wanted = append(wanted, c.total.Name)
	}
	all, err := env.Table(o.Data, wanted...)
	if err != nil {
		return nil, err
	}
	kept, err := o.Keep.Filter(env, all)
	if err != nil {
		return nil, err
	}
	t, times, err := operating.Screened(env, kept, "", 0, o.Data.Span, "choose one place with keep")
	if err != nil {
		return nil, err
	}
	r := &lightRecord{
		site: env.Site(o.Data), data: t, times: times, spans: timeline.SpansOfKept(times, timeline.Find(all)),
	}
	if t.Len() == 0 || r.spans[0].Seconds() == 0 || operating.IsTooSparse(times) {
		return nil, diag.Errorf(o.Data.Span, "the rows of %q are too few or too far apart to integrate", t.Name).
			Hintf("give readings at a regular step, or totals of each day or each month")
	}
	for _, c := range measurable {
		if err := r.readLight(t, c, o.Data.Span); err != nil {
			return nil, err
		}
	}
	if r.lights == nil && o.ClearSky == nil {
		return nil, diag.Errorf(o.Data.Span, "%q has no sound reading of light", t.Name).
			Hintf("name ghi, poa, dni or dhi under the dataset's columns, and check its unit")
	}
	return r, nil
}

// readLight adds a component, if the table has readings of its irradiance or of its total.
func (r *lightRecord) readLight(t *table.Table, of component, at diag.Span) error {
	c := t.Column(of.rate)
	if cmp.Or(c, t.Column(horizontal.rate), t.Column(inPlane.rate)) == nil {
		// Beside a rate, a column with a total's name may be the one that the rate is read from.
		c = t.Column(of.total.Name)
	}
	if c == nil || c.IsBlank() {
		return nil
	}
	_, errAsRate := unit.Between(c.Unit, "W/m2")
	isTotal := c.Name != of.rate && errAsRate != nil
	wantedUnit := "W/m2"
	if isTotal {
		wantedUnit = of.total.Unit
	}
	c, err := t.NeedNumbers(c.Name, wantedUnit, at)
	if err != nil {
		return err
	}
	rates := c.Scaled(func(row int) float64 {
		switch {
		case c.Numbers[row] < 0: // a pyranometer's offset at night
			return 0
		case isTotal:
			return wattsPerKW * secondsPerHour / r.spans[row].Seconds()
		}
		return 1
	})
	r.add(of, rates)
	return nil
}

// add gives the record another light.
func (r *lightRecord) add(of component, irradiance *table.Column) {
	named := irradiance.Clone()
	named.Meta = of.rateMeta()
	r.lights = append(r.lights, light{of, named})
}

// column returns a component's irradiance, or nil if the record lacks it.
func (r *lightRecord) column(of component) *table.Column {
	if i := slices.IndexFunc(r.lights, func(l light) bool { return l.rate == of.rate }); i >= 0 {
		return r.lights[i].Column
	}
	return nil
}

// hasIntervals reports whether the rows are readings within the day.
func (r *lightRecord) hasIntervals() bool {
	return r.times.Type == table.Time && r.spans[0].Seconds() < civil.Day/2
}
