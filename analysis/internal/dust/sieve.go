package dust

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var sieveKind = kind.Kind{
	Name: "sieve", Title: "Sieve analysis",
	Doc: "Shares of a dust sample by mass between sieves, the share passing each, and D10, D50 and D90. " +
		"The data has a row for each fraction: `min_diameter` and `max_diameter` in µm (blank at an open end) and `mass` in g.",
	Tables: []kind.Output{{Name: "fractions", Doc: "Mass, share and share passing of each fraction, the coarsest first."}},
	Values: []kind.Output{
		{Name: "mass", Doc: "The mass sieved."},
		{Name: "d<percent>", Doc: "d10, d50 and d90: the aperture that this share of the mass would pass. With by, d50.<sample>."},
		{Name: "mass.<sample>", Doc: "The mass sieved, with by."},
	},
	Figures: []kind.Output{{Name: "fractions", Doc: "The share of each fraction."}},
	New:     func() kind.Options { return &sieve{} },
}

type sieve struct {
	spec.Place
	Data spec.Ref      `yaml:"data,required" doc:"The fractions."`
	By   []spec.Text   `yaml:"by" doc:"The columns that tell samples apart."`
	Area spec.Quantity `yaml:"area" unit:"m2" above:"0" doc:"The area that each sample was collected from, for its mass per area."`
}

// fraction is what lay between two sieves; an open end is 0 or +Inf.
type fraction struct {
	row                  int
	from, to             float64
	mass, share, passing value
}

func (f fraction) label() string {
	switch {
	case math.IsInf(f.to, 1):
		return fmt.Sprintf("above %.6g µm", f.from)
	case f.from == 0:
		return fmt.Sprintf("below %.6g µm", f.to)
	}
	return fmt.Sprintf("%.6g to %.6g µm", f.from, f.to)
}

func (o *sieve) Run(env *kind.Env) error {
	t, err := env.Table(o.Data)
	if err != nil {
		return err
	}
	samples, keys, err := t.Subsets(spec.Strings(o.By), o.Data.Span)
	area, errArea := env.Quantity(o.Area, "collecting area")
	if err = cmp.Or(err, errArea); err != nil {
		return err
	}
	var all []fraction
	figure := &result.Figure{
		Name: "fractions", Caption: "Share of the mass in each sieve fraction",
		X: result.Axis{Label: "Fraction", Scale: result.Category}, Y: result.Axis{Label: "Share of mass", Unit: "%", FromZero: true},
	}
	for _, sample := range samples {
		fractions, err := o.read(t, sample.Rows)
		if err != nil {
			return err
		}
		o.reportSample(env, sample, fractions)
		x := table.Collect(fractions, func(f fraction) float64 {
			if !slices.Contains(phrase.TODOStrings(figure.X.Categories), f.label()) {
				figure.X.Categories = append(figure.X.Categories, phrase.TODO(f.label()))
			}
			return float64(slices.Index(phrase.TODOStrings(figure.X.Categories), f.label()))
		})
		shares := table.Collect(fractions, func(f fraction) value { return f.share })
		figure.Series = append(figure.Series, env.Series(phrase.TODO(sample.Label("Sample")), result.Bars, x, shares))
		all = append(all, fractions...)
	}
	env.AddTable(fractionTable(all, area).Keyed(keys, table.Collect(all, func(f fraction) int { return f.row })))
	env.AddFigure(figure)
	env.Methodf("The share of a fraction is its mass $m_i$ over the mass recovered from all sieves and the pan.")
	env.Equation(`w_i = m_i \Big/ \sum_j m_j`)
	env.Methodf("D10, D50 and D90 are interpolated between the shares passing two sieves, in the logarithm of the aperture, " +
		"and are never extrapolated. Their uncertainty is that of the masses, and of a rectangular distribution as wide as the step between the two sieves.")
	return nil
}

// read returns the fractions of one sample, the coarsest first.
func (o *sieve) read(t *table.Table, rows []int) ([]fraction, error) {
	from, errFrom := t.NeedAmounts("min_diameter", "um", o.Data.Span)
	to, errTo := t.NeedAmounts("max_diameter", "um", o.Data.Span)
	mass, errMass := t.NeedAmounts("mass", "g", o.Data.Span)
	if err := cmp.Or(errFrom, errTo, errMass); err != nil {
		return nil, err
	}
	fractions := table.Collect(rows, func(row int) fraction {
		f := fraction{row: row, to: math.Inf(1), mass: mass.Value(row)}
		if !from.IsMissing(row) {
			f.from = from.Numbers[row]
		}
		if !to.IsMissing(row) {
			f.to = to.Numbers[row]
		}
		return f
	})
	slices.SortStableFunc(fractions, func(a, b fraction) int { return cmp.Compare(b.from, a.from) })
	masses := table.Collect(fractions, func(f fraction) value { return f.mass })
	for i, f := range fractions {
		switch at := t.Where(f.row, o.Data.Span); {
		case f.mass.IsMissing():
			return nil, diag.Errorf(at, "the fraction %s has no mass", f.label()).Hintf("write 0 if the sieve was empty")
		case f.from >= f.to:
			return nil, diag.Errorf(at, "the fraction %s does not run from a smaller diameter to a larger one", f.label()).Hintf("check min_diameter and max_diameter")
		case i > 0 && math.Abs(f.to-fractions[i-1].from) > 1e-9*f.from+1e-9:
			return nil, diag.Errorf(at, "the fractions %s and %s do not meet", f.label(), fractions[i-1].label()).
				Hintf("give each fraction once, or name the column of samples under by")
		}
	}
	total := uncertainty.Sum(masses...)
	if total.X == 0 {
		return nil, diag.Errorf(t.Where(rows[0], o.Data.Span), "the sample has no mass").Hintf("leave it out")
	}
	for i := range fractions {
		fractions[i].share = masses[i].Div(total).Scale(100)
		fractions[i].passing = uncertainty.Sum(masses[i+1:]...).Div(total).Scale(100)
	}
	return fractions, nil
}

func (o *sieve) reportSample(env *kind.Env, sample table.Subset, fractions []fraction) {
	var apertures []float64
	var passing []value
	for _, f := range slices.Backward(fractions) {
		if f.from > 0 {
			apertures = append(apertures, f.from)
			passing = append(passing, f.passing)
		}
	}
	if top := fractions[0].to; !math.IsInf(top, 1) {
		apertures = append(apertures, top)
		passing = append(passing, uncertainty.Exact(100))
	}
	mass := env.AddValue(sample.Meta(table.Meta{Name: "mass", Label: "Mass sieved", Unit: "g", Formula: "sum of the fractions"}),
		uncertainty.Sum(table.Collect(fractions, func(f fraction) value { return f.mass })...))
	mass.Rows = len(fractions)
	for _, percent := range percentiles {
		d := env.AddValue(sample.Meta(table.Meta{
			Name: fmt.Sprintf("d%d", percent), Label: phrase.TODO(fmt.Sprintf("D%d by mass", percent)), Unit: "um",
			Symbol: fmt.Sprintf("D_{%d}", percent), Formula: "interpolated between sieves in log(aperture)",
		}), betweenSieves(env, apertures, passing, float64(percent)))
		d.Rows = len(fractions)
		switch {
		case d.Live().IsMissing():
			d.Note = "it lies outside the range of the sieves"
		case percent == 50:
			env.Findingf("Half of the %s of %s is finer than %s.", env.Cite(mass), sample.Label("dust sieved"), env.Cite(d))
		}
	}
}

// betweenSieves returns an interpolated diameter, which could in truth lie anywhere between its two sieves.
func betweenSieves(env *kind.Env, apertures []float64, passing []value, percent float64) value {
	d := uncertainty.Apply(func(x []float64) float64 { return particle.SieveQuantile(apertures, x, percent) }, passing...)
	above, onSieve := slices.BinarySearch(apertures, d.X)
	if d.IsMissing() || onSieve || above == len(apertures) {
		return d
	}
	return d.Add(env.Scope.Input(0, uncertainty.Source{
		Name: "interpolation between sieves", Unit: "um", Distribution: uncertainty.Rectangular, U: (apertures[above] - apertures[above-1]) / math.Sqrt(12),
	}))
}

func fractionTable(fractions []fraction, area value) *table.Table {
	bound := func(x float64) float64 {
		if x == 0 || math.IsInf(x, 1) {
			return math.NaN()
		}
		return x
	}
	fields := []table.Field[fraction]{
		table.TextOf(table.Meta{Name: "fraction", Label: "Fraction"}, fraction.label).Key(),
		table.NumberOf(table.Meta{Name: "min_diameter", Label: "Retained on", Unit: "um"}, func(f fraction) float64 { return bound(f.from) }),
		table.NumberOf(table.Meta{Name: "max_diameter", Label: "Passed", Unit: "um"}, func(f fraction) float64 { return bound(f.to) }),
		table.ValueOf(massMeta, func(f fraction) value { return f.mass }),
		table.ValueOf(table.Meta{Name: "share", Label: "Share of mass", Unit: "%", Symbol: "w", Formula: "mass / mass sieved"}, func(f fraction) value { return f.share }),
		table.ValueOf(table.Meta{Name: "passing", Label: "Finer than the fraction", Unit: "%", Formula: "sum of the finer shares"}, func(f fraction) value { return f.passing }),
	}
	if !area.IsMissing() {
		fields = append(fields, table.ValueOf(perAreaMeta, func(f fraction) value { return f.mass.Div(area) }))
	}
	return table.From("fractions", "Sieve fractions", fractions, fields...)
}
