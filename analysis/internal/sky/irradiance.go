package sky

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/shared/operating"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/standard"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
)

const (
	secondsPerHour = 3600
	wattsPerKW     = 1000
)

// component is one measure of light: its irradiance, and the total that is made of that.
type component struct {
	rate  string
	total table.Meta
	short phrase.Text // in a legend
}

func irradiationMeta(name string, label phrase.Text, symbol string) table.Meta {
	return table.Meta{Name: name, Label: label, Unit: "kWh/m2", Symbol: symbol, Digits: 4, Formula: "sum of irradiance × duration"}
}

var (
	horizontal = component{
		"ghi", irradiationMeta("horizontal_irradiation", "Global horizontal irradiation", `H_\mathrm{h}`),
		"Global horizontal",
	}
	inPlane = component{
		"poa", irradiationMeta("irradiation", "Irradiation in the plane", `H_\mathrm{i}`), "In the plane",
	}
	direct = component{
		"dni", irradiationMeta("direct_irradiation", "Direct normal irradiation", `H_\mathrm{b}`), "Direct normal",
	}
	diffuse = component{
		"dhi", irradiationMeta("diffuse_irradiation", "Diffuse horizontal irradiation", `H_\mathrm{d}`),
		"Diffuse horizontal",
	}

	components = []component{horizontal, inPlane, direct, diffuse}
)

// light is a component's irradiance in each row of a record, in W/m² and never below zero.
type light struct {
	component
	*table.Column
}

// lightRecord is readings of light in order of time.
type lightRecord struct {
	site   study.Site
	times  *table.Column // instants, dates or months
	spans  []table.Span
	lights []light // the first is the one that findings are about
}

// irradianceResult is what the kind irradiance computes.
type irradianceResult struct {
	*lightRecord
	whole               period
	years, months, days []period // days is nil for monthly data
}

func (o *irradianceOptions) compute(env *kind.Env) (*irradianceResult, error) {
	record, err := o.readRecord(env)
	if err != nil {
		return nil, err
	}
	r := &irradianceResult{lightRecord: record}
	r.sumPeriods()
	return r, nil
}

func (o *irradianceOptions) readRecord(env *kind.Env) (*lightRecord, error) {
	wanted := slices.Concat(o.Keep.Names(), operating.TimeColumns)
	for _, c := range components {
		wanted = append(wanted, c.rate, c.total.Name)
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
	r := &lightRecord{site: env.Site(o.Data), times: times, spans: timeline.SpansOfKept(times, timeline.Find(all))}
	if t.Len() == 0 || r.spans[0].Seconds() == 0 || operating.IsTooSparse(times) {
		return nil, diag.Errorf(o.Data.Span, "the rows of %q are too few or too far apart to integrate", t.Name).
			Hintf("give readings at a regular step, or totals of each day or each month")
	}
	for _, c := range components {
		if err := r.readLight(t, c, o.Data.Span); err != nil {
			return nil, err
		}
	}
	if r.lights == nil {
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
	rates.Meta, _ = standard.Column(of.rate)
	r.lights = append(r.lights, light{of, rates})
	return nil
}

// hasIntervals reports whether the rows are readings within the day.
func (r *lightRecord) hasIntervals() bool {
	return r.times.Type == table.Time && r.spans[0].Seconds() < civil.Day/2
}
