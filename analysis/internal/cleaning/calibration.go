package cleaning

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

type calibration struct {
	spec.Place
	Data       spec.Ref  `yaml:"data,short,required" doc:"A table with date (or time) and soiling_ratio, such as the table daily of a soiling analysis."`
	Pairing    spec.Text `yaml:"pairing" doc:"The pairing to fit, if the table has several."`
	Thresholds []float64 `yaml:"thresholds" unit:"mm" above:"0" doc:"Thresholds of rain to try; the one that fits best is kept."`
}

func (c *calibration) Check(faults *diag.List) {
	const most = 30
	if len(c.Thresholds) > most {
		faults.Addf(c.At("thresholds"), "there are %d thresholds", len(c.Thresholds)).Hintf("try at most %d", most)
	}
}

// observation is the measured ratio of a date, and the rows of the weather on it.
type observation struct {
	date     civil.Date
	measured value
	rows     []int
}

// trial is the fit at one threshold.
type trial struct {
	threshold float64
	*fit.Fit
}

func (t trial) rmse() float64 { return math.Sqrt(t.SumOfSquares() / float64(len(t.Residuals))) }

// comparison is a finished calibration.
type comparison struct {
	observations []observation
	trials       []trial
	best         trial
}

// observe returns the mean measured ratio of each date, in order.
func (c *calibration) observe(env *kind.Env) ([]observation, error) {
	t, err := env.Table(c.Data, "soiling_ratio", "pairing", "date")
	if err != nil {
		return nil, err
	}
	times, errTimes := timesOf(t, c.Data.Span)
	ratio, errRatio := needRatios(t, c.Data.Span)
	rows, errRows := c.rowsOfPairing(t)
	if err := cmp.Or(errTimes, errRatio, errRows); err != nil {
		return nil, err
	}
	dates := table.New(dateMeta, table.Date, timeline.Dates(times))
	rows = slices.DeleteFunc(rows, func(row int) bool { return ratio.IsMissing(row) || dates.IsMissing(row) })
	observations := table.Collect(table.Group(rows, dates), func(rows []int) observation {
		return observation{date: civil.Date(dates.Numbers[rows[0]]), measured: uncertainty.Average(table.Collect(rows, ratio.Value)...)}
	})
	slices.SortFunc(observations, func(a, b observation) int { return int(a.date - b.date) })
	return observations, nil
}

func (c *calibration) rowsOfPairing(t *table.Table) ([]int, error) {
	if t.Column("pairing") == nil && !c.Has("pairing") {
		return t.Rows(nil), nil
	}
	pairings, _, err := t.Subsets([]string{"pairing"}, c.Data.Span)
	if err != nil {
		return nil, err
	}
	names := table.Collect(pairings, func(s table.Subset) string { return s.Keys[0] })
	switch i := slices.Index(names, c.Pairing.Value); {
	case i >= 0:
		return pairings[i].Rows, nil
	case c.Has("pairing"):
		return nil, diag.Errorf(c.Pairing.Span, "%q has no pairing %q", t.Name, c.Pairing).Suggest(c.Pairing.Value, names)
	case len(names) > 1:
		return nil, diag.Errorf(c.Data.Span, "%q has %d pairings", t.Name, len(names)).Hintf("choose one, as in {data: %s, pairing: %s}", t.Name, names[0])
	}
	return pairings[0].Rows, nil
}

// fit sets the model's first argument, and its threshold, to those that suit the measured ratio best.
func (c *calibration) fit(env *kind.Env, m *model) (*comparison, error) {
	all, err := c.observe(env)
	if err != nil {
		return nil, err
	}
	thresholds := c.Thresholds
	if len(thresholds) == 0 {
		thresholds = []float64{m.threshold}
	}
	// The highest threshold cleans least, so the dates that it can model suit every other.
	modelled := table.Numbers(ratioMeta, m.at(uncertainty.Estimates(m.args), slices.Max(thresholds)))
	days := runs(m.dates)
	done := &comparison{}
	for _, o := range all {
		i, found := slices.BinarySearchFunc(days, o.date, func(rows []int, date civil.Date) int { return int(m.dates[rows[0]] - date) })
		if found && !slices.ContainsFunc(days[i], modelled.IsMissing) {
			done.observations = append(done.observations, observation{o.date, o.measured, days[i]})
		}
	}
	n := len(done.observations)
	env.Filtered("measured on a date with no modelled ratio", len(all)-n, n)
	if n < 3 {
		return nil, diag.Errorf(c.Data.Span, "only %d measured dates have a modelled ratio, and the fit needs 3", n).Hintf("check that the weather covers them, or set fill_gaps")
	}
	for _, threshold := range thresholds {
		f, errFit := done.fitAt(m, threshold)
		if err = cmp.Or(errFit, err); errFit == nil {
			done.trials = append(done.trials, trial{threshold, f})
		}
		if env.Context.Err() != nil {
			return nil, env.Context.Err()
		}
	}
	if len(done.trials) == 0 {
		return nil, diag.Errorf(c.Data.Span, "the model cannot be fitted: %v", err).Hintf("it needs measurements in a dry spell, after any grace period")
	}
	done.best = slices.MinFunc(done.trials, func(a, b trial) int { return cmp.Compare(a.rmse(), b.rmse()) })
	m.threshold = done.best.threshold
	m.fitted.Formula = "least squares against the measured soiling ratio"
	m.args[0] = done.best.Values(env.Scope, "scatter about the calibrated model", done.measured(), true)[0]
	return done, nil
}

func (c *comparison) measured() []value {
	return table.Collect(c.observations, func(o observation) value { return o.measured })
}

func (c *comparison) fitAt(m *model, threshold float64) (*fit.Fit, error) {
	x := uncertainty.Estimates(m.args)
	y := uncertainty.Estimates(c.measured())
	predict := func(p, fitted []float64) {
		x[0] = p[0]
		ratio := table.Numbers(ratioMeta, m.at(x, threshold))
		for i, o := range c.observations {
			fitted[i] = m.mean(ratio, o.rows).X
		}
	}
	// The models saturate, so the search starts from the best of a wide ladder.
	start := m.typical
	least := math.Inf(1)
	fitted := make([]float64, len(y))
	for rung := -4; rung <= 3; rung++ {
		p := m.typical * math.Pow(3, float64(rung))
		predict([]float64{p}, fitted)
		if distance := floats.Distance(y, fitted, 2); distance < least {
			start, least = p, distance
		}
	}
	return fit.NonLinear(predict, []float64{start}, y, nil)
}

func (c *comparison) report(env *kind.Env, m *model, ratio *table.Column, figure *result.Figure) {
	rmseMeta := table.Meta{Name: "rmse", Digits: 2, Label: "RMS residual", Formula: "√(Σ residual² / n)"}
	rmse := env.AddValue(rmseMeta, uncertainty.Exact(c.best.rmse()))
	rmse.Rows = len(c.observations)
	m.parameter.Rows = len(c.observations)
	t := table.From("calibration", "Measured and modelled soiling ratio", c.observations,
		table.DateOf(dateMeta, func(o observation) civil.Date { return o.date }).Key(),
		table.ValueOf(table.Meta{Name: "measured", Label: "Measured"}, func(o observation) value { return o.measured }),
		table.ValueOf(table.Meta{Name: "modelled", Label: "Modelled", Formula: "mean of the date's rows"}, func(o observation) value { return m.mean(ratio, o.rows) }),
	).With(table.Numbers(table.Meta{Name: "residual", Label: "Residual", Formula: "measured − modelled"}, c.best.Residuals))
	t.Detail = true
	env.AddTable(t)
	env.AddTable(table.From("thresholds", "Fit of the model at each threshold of rain", c.trials,
		table.NumberOf(table.Meta{Name: "threshold", Label: "Threshold", Unit: "mm"}, func(t trial) float64 { return t.threshold }).Key(),
		table.NumberOf(m.fitted, func(t trial) float64 { return t.Coefficients[0] }),
		table.NumberOf(rmseMeta, trial.rmse)))
	figure.Caption = "Calibrated and measured soiling ratio, and daily rain"
	figure.Series = append(figure.Series, env.Series("Measured", result.Points, t.Columns[0].Numbers, c.measured()))
	name := strings.ToLower(m.fitted.Label.TODOString())
	if test := uncertainty.TTest(m.args[0], env.Coverage()); test.P > 1-env.Coverage() || test.T < 0 {
		env.Findingf("The fitted %s is %s: no soiling detected, though anything above %s would have been.", name, env.Cite(m.parameter),
			strings.TrimSpace(fmt.Sprintf("%.2g %s", test.Detectable, m.fitted.Unit)))
	} else {
		env.Findingf("The fitted %s is %s, which leaves an RMS residual of %s.", name, env.Cite(m.parameter), env.Cite(rmse))
	}
}

func (m *model) describeFit(env *kind.Env) {
	c := m.measured
	if c == nil {
		return
	}
	env.Methodf("The %s was fitted by least squares, setting the model's daily mean against the measured ratio on %d dates. "+
		"Its uncertainty allows for autocorrelated residuals, and for errors that the measurements share.", strings.ToLower(m.fitted.Label.TODOString()), len(c.observations))
	if len(c.trials) > 1 {
		env.Methodf("Of %d thresholds of rain, the one with the least residual was kept; that choice adds nothing to the stated uncertainty.", len(c.trials))
	}
}
