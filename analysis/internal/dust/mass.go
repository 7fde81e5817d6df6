package dust

import (
	"cmp"
	"slices"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// massResult is what the kind dust-mass computes. Each slice has a value for each sample, which may be missing.
type massResult struct {
	keys    []*table.Column     // of the data, which name the samples; none if they are only numbered
	masses  []uncertainty.Value // g
	weighed int                 // the samples that have a mass
	total   uncertainty.Value   // g

	monthly []uncertainty.Value // g; nil without an exposure
	perArea *sampleMean         // g/m²; nil without an area
	rate    *sampleMean         // mg/m² a day; nil without both
}

// sampleMean is a quantity of each sample, with its mean over the samples that have it.
type sampleMean struct {
	samples []uncertainty.Value
	mean    uncertainty.Value
	count   int // of the samples behind the mean
}

func (o *massOptions) compute(env *kind.Env) (*massResult, error) {
	t, err := env.Table(o.Data)
	if err != nil {
		return nil, err
	}
	_, keys, errKeys := t.Subsets(spec.Strings(o.By), o.Data.Span)
	mass, errMass := t.NeedAmounts("mass", "g", o.Data.Span)
	areas, errAreas := o.readDivisor(env, t, o.Area, areaDivisor)
	days, errDays := o.readDivisor(env, t, o.Exposure, exposureDivisor)
	if err := cmp.Or(errKeys, errMass, errAreas, errDays); err != nil {
		return nil, err
	}
	rows := t.Rows(nil)
	weighed := table.Present(rows, mass)
	if len(weighed) == 0 {
		return nil, diag.Errorf(o.Data.Span, "no sample of %q has a mass", t.Name).Hintf("check the column mass")
	}
	env.Filtered("no mass", len(rows)-len(weighed), len(weighed))

	masses := table.Collect(rows, mass.Value)
	r := &massResult{keys: keys, masses: masses, weighed: len(weighed), total: mass.Sum(weighed, nil)}
	if days != nil {
		r.monthly = table.Collect(rows, func(row int) uncertainty.Value {
			return particle.MonthlyMass(masses[row], days[row])
		})
	}
	if areas != nil {
		perArea := table.Collect(rows, func(row int) uncertainty.Value { return masses[row].Div(areas[row]) })
		r.perArea = meanOfSamples(env.Scope, perArea, perAreaMeta.Unit)
		if r.perArea.count == 0 {
			env.Warn("No weighed sample has an area, so there is no mass per area.")
		}
	}
	if areas != nil && days != nil {
		rates := table.Collect(rows, func(row int) uncertainty.Value {
			return particle.DepositionRate(masses[row], areas[row], days[row])
		})
		r.rate = meanOfSamples(env.Scope, rates, rateMeta.Unit)
	}
	return r, nil
}

// divisor is a positive quantity that a key gives for all samples, or else a column for each.
type divisor struct {
	name, unit string
	source     phrase.Text // of the key's uncertainty
}

var (
	areaDivisor     = divisor{name: "area", unit: "m2", source: "area of the samples"}
	exposureDivisor = divisor{name: "exposure", unit: "day", source: "exposure of the samples"}
)

// readDivisor returns the value of each row. It is nil if there is neither the key nor the column.
func (o *massOptions) readDivisor(
	env *kind.Env, t *table.Table, key spec.Quantity, d divisor,
) ([]uncertainty.Value, error) {
	if key.IsSet() {
		common, err := env.Quantity(key, d.source)
		return slices.Repeat([]uncertainty.Value{common}, t.Len()), err
	}
	if t.Column(d.name) == nil {
		return nil, nil
	}
	c, err := t.NeedAmounts(d.name, d.unit, o.Data.Span)
	if err != nil {
		return nil, err
	}
	if row := slices.Index(c.Numbers, 0); row >= 0 {
		return nil, diag.Errorf(t.Where(row, o.Data.Span), "the %s of a sample is zero", d.name).
			Hintf("correct it, or leave the cell empty")
	}
	return table.Collect(t.Rows(nil), c.Value), nil
}

// meanOfSamples returns the mean of the samples that are not missing. Its uncertainty includes their scatter.
func meanOfSamples(scope *uncertainty.Scope, samples []uncertainty.Value, unit string) *sampleMean {
	present := slices.DeleteFunc(slices.Clone(samples), uncertainty.Value.IsMissing)
	mean := scope.Mean(present, uncertainty.Scatter{Name: "scatter between samples", Unit: unit})
	return &sampleMean{samples: samples, mean: mean, count: len(present)}
}
