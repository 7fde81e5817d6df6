package cleaning

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var hsuKind = kind.Kind{
	Name: "hsu", Title: "Soiling by the HSU model",
	Doc: "Models the soiling ratio from rain and airborne particles, by the fixed-velocity model of Humboldt State University. " +
		"The data has `time`, `rain` in mm, and `pm2_5` and `pm10` in g/m³, unless their columns state another unit. A factor on the deposition can be fitted to a measured ratio.",
	Tables: modelTables, Figures: modelFigures,
	Values: append([]kind.Output{{Name: "factor", Doc: "The factor on both settling velocities: 1, or as fitted."}}, modelValues...),
	New:    func() kind.Options { return &hsu{} },
}

type hsu struct {
	spec.Place
	Common         modelKeys     `yaml:",inline"`
	Tilt           *float64      `yaml:"tilt" unit:"deg" min:"0" max:"90" doc:"Of the modules; that of the site if absent."`
	Threshold      float64       `yaml:"threshold" unit:"mm" above:"0" default:"0.5" doc:"The rain within the window that cleans."`
	Window         float64       `yaml:"window" unit:"h" above:"0" max:"168" default:"1" doc:"The time over which rain is summed."`
	FineVelocity   spec.Quantity `yaml:"fine_velocity" unit:"m/s" min:"0" max:"1" default:"0.0009" doc:"The settling velocity of particles below 2.5 µm."`
	CoarseVelocity spec.Quantity `yaml:"coarse_velocity" unit:"m/s" min:"0" max:"1" default:"0.004" doc:"That of particles from 2.5 to 10 µm."`
}

func (o *hsu) Validate(setup *study.Setup, faults *diag.List) {
	if cmp.Or(o.Tilt, setup.Site.Tilt) == nil {
		faults.Addf(o.Span(), "the HSU model needs the tilt of the modules").Hintf("add tilt here or under site")
	}
}

func (o *hsu) Run(env *kind.Env) error {
	r, err := o.Common.read(env, "pm2_5", "pm10")
	if err != nil {
		return err
	}
	fine, fineScale, errFine := o.concentration(env, r, "pm2_5")
	all, allScale, errAll := o.concentration(env, r, "pm10")
	read := quantities{env, cmp.Or(errFine, errAll)}
	args := []value{uncertainty.Exact(1), read.get(o.FineVelocity, "settling velocity of fine particles"), read.get(o.CoarseVelocity, "settling velocity of coarse particles"), fineScale, allScale}
	if read.err != nil {
		return read.err
	}
	if o.Common.Calibrate != nil { // the fitted factor takes up their errors
		args = table.Collect(uncertainty.Estimates(args), uncertainty.Exact)
	}
	tilt := *cmp.Or(o.Tilt, env.Setup.Site.Tilt)
	m := &model{record: r, fitted: table.Meta{Name: "factor", Label: "Factor on the deposition", Symbol: "k"}, typical: 1, args: args, threshold: o.Threshold}
	m.ratio = func(x []float64, threshold float64) []float64 {
		scaled := func(pm []float64, k float64) []float64 {
			return table.Collect(pm, func(c float64) float64 { return k * c / 1e6 })
		}
		return buildup.HSU{Fine: x[0] * x[1], Coarse: x[0] * x[2], Tilt: tilt, Threshold: threshold, Window: 3600 * o.Window}.Ratio(r.Weather, scaled(fine, x[3]), scaled(all, x[4]))
	}
	if err := o.Common.run(env, m); err != nil {
		return err
	}
	env.Methodf(`Particles settle on a module tilted by $\beta$ = %g°, at $v_f$ = %g m/s below 2.5 µm and $v_c$ = %g m/s from there to 10 µm, times the factor $k$ = %s. `+
		`Rain of at least %g mm in %g h removes their mass $\omega$, in g/m². Where PM2.5 exceeds PM10, there are no coarse particles.`,
		tilt, args[1].X, args[2].X, env.Cite(m.parameter), m.threshold, o.Window)
	env.Equation(`\Delta\omega = k\left(v_f\,\mathrm{PM}_{2.5} + v_c\,(\mathrm{PM}_{10} - \mathrm{PM}_{2.5})\right)\cos\beta\;\Delta t`)
	env.Equation(`\mathit{SR} = 1 - 0.3437\,\operatorname{erf}\left(0.17\,\omega^{0.8473}\right)`)
	m.describeFit(env)
	env.Follows("Coello, M. and Boyle, L. (2019). Simple model for predicting time series soiling of photovoltaic panels. IEEE Journal of Photovoltaics 9, 1382–1387.")
	return nil
}

// concentration returns a column in µg/m³, and 1 with the relative uncertainty of its mean.
func (o *hsu) concentration(env *kind.Env, r *record, name string) ([]float64, value, error) {
	c, err := r.table.NeedAmounts(name, "ug/m3", o.Common.Data.Span)
	if err != nil {
		return nil, value{}, err
	}
	known := r.table.Rows(func(row int) bool { return !c.IsMissing(row) })
	if len(known) == 0 {
		return nil, value{}, diag.Errorf(o.Common.Data.Span, "the column %s is empty", name).Hintf("use the kind kimber, which needs rain alone")
	}
	mean := summary.Mean(summary.Present(c.Numbers))
	if mean < 0.05 || mean > 50_000 {
		return nil, value{}, diag.Errorf(o.Common.Data.Span, "the column %s has a mean of %.3g µg/m³, which no outdoor air has", name, mean).
			Hintf("give the column its unit, such as ug/m3")
	}
	x := slices.Clone(c.Numbers)
	if o.Common.FillGaps && len(known) < len(x) {
		env.Methodf("Missing readings of %s (%d) were taken as the mean of the others.", name, len(x)-len(known))
		for row := range x {
			if math.IsNaN(x[row]) {
				x[row] = mean
			}
		}
	}
	total := c.Sum(known, nil)
	return x, total.Div(uncertainty.Exact(total.X)), nil
}
