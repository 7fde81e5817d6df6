package degradation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var spotSoilingKind = kind.Kind{
	Name: "spot-soiling", Title: "Soiling from spot sweeps",
	Doc: "Compares clean and soiled sweeps that need not be simultaneous, after translating each to STC, and gives the soiling ratio " +
		"and loss of each parameter. A column `condition` says clean or soiled; without one, the recipe's pairings do.",
	Tables: []kind.Output{{Name: "parameters", Doc: "The clean and soiled means of each parameter, their ratio and the loss."}},
	Values: []kind.Output{
		{Name: "soiling_ratio", Doc: "Of Pmax, or of Isc if there is no power."},
		{Name: "loss", Doc: "The same as a loss."},
		{Name: "soiling_ratio.<group>", Doc: "The ratio of a group or pairing."},
		{Name: "loss.<group>", Doc: "The loss of a group or pairing."},
	},
	Figures: []kind.Output{{Name: "loss", Doc: "The loss of each parameter."}},
	New:     func() kind.Options { return &spotSoilingOptions{} },
}

type spotSoilingOptions struct {
	Spots    spotOptions   `yaml:",inline"`
	By       spec.Text     `yaml:"by" doc:"A column whose groups are compared each within itself; type, if absent and there is one."`
	Baseline spec.Quantity `yaml:"baseline" unit:"1" min:"0.5" max:"2" doc:"The ratio of the two modules' currents when both are clean, such as 1 ± 0.02. Current, power and efficiency ratios are divided by it."`
}

// trial is clean sweeps against soiled ones.
type trial struct {
	name          string
	clean, soiled []spot
}

// comparison is one parameter of a trial.
type comparison struct {
	trial                *trial
	parameter            parameter
	clean, soiled, ratio uncertainty.Value
}

// Run implements kind.Options.
func (o *spotSoilingOptions) Run(env *kind.Env) error {
	var needed []spec.Text
	if o.By.Value != "" {
		needed = append(needed, o.By)
	}
	s, err := o.Spots.readSpots(env, needed, "condition")
	if err != nil {
		return err
	}
	trials, err := o.trials(env, s)
	if err != nil {
		return err
	}
	var rows []comparison
	for i := range trials {
		t := &trials[i]
		if len(t.clean) == 0 || len(t.soiled) == 0 {
			return diag.Errorf(o.Spots.Data.Span, "%q has %d clean and %d soiled sweeps", cmp.Or(t.name, s.Name), len(t.clean), len(t.soiled)).
				Hintf("each side needs one; leave the group out with keep")
		}
		baseline, err := env.Quantity(o.Baseline, "mismatch of the two modules")
		if err != nil {
			return err
		}
		compared := t.compare(env, baseline)
		t.conclude(env, compared)
		rows = append(rows, compared...)
	}
	warnOfFewSweeps(env, trials)
	addComparisons(env, trials, rows)
	env.Methodf("The soiling ratio is the mean of the soiled sweeps over the mean of the clean ones, and the loss is its shortfall from 1. " +
		"A negative loss is a gain. The error of a sensor that served both sides cancels.")
	env.Equation(`\mathrm{SR} = \frac{\bar X_\mathrm{soiled}}{\bar X_\mathrm{clean}}, \qquad L = 100\,(1 - \mathrm{SR})\ \%`)
	if o.Baseline.IsSet() {
		env.Methodf("Ratios of current, power and efficiency are divided by the ratio of the two modules when clean, %s.", o.Baseline)
	} else {
		env.Methodf("The two sides are taken to be equal when clean; any difference between their modules counts as soiling.")
	}
	env.Follows("IEC 61724-1:2021. Photovoltaic system performance, Part 1: Monitoring")
	return nil
}

func (o *spotSoilingOptions) trials(env *kind.Env, s *spots) (trials []trial, err error) {
	const mostGroups = 50
	at := o.Spots.Data.Span
	condition := s.Column("condition")
	if condition == nil {
		return o.pairings(env, s)
	}
	by := s.Column(cmp.Or(o.By.Value, "type"))
	for _, sweeps := range group(s.sweeps, by) {
		var t trial
		if by != nil {
			t.name = blank(by.Text(sweeps[0].row))
		}
		for _, sweep := range sweeps {
			switch text := condition.Text(sweep.row); strings.ToLower(text) {
			case "clean", "cleaned":
				t.clean = append(t.clean, sweep)
			case "soiled", "dirty":
				t.soiled = append(t.soiled, sweep)
			default:
				return nil, diag.Errorf(s.Where(sweep.row, at), "%q in column condition is neither clean nor soiled", text).Hintf("correct it, or leave it out with keep")
			}
		}
		trials = append(trials, t)
	}
	if len(trials) > mostGroups {
		return nil, diag.Errorf(o.Spots.At("by"), "there are %d groups, and this kind takes %d", len(trials), mostGroups).Hintf("group by another column")
	}
	return trials, nil
}

func (o *spotSoilingOptions) pairings(env *kind.Env, s *spots) (trials []trial, err error) {
	if len(env.Setup.Pairings) == 0 || s.Column("module") == nil || o.By.Value != "" {
		return nil, diag.Errorf(o.Spots.Data.Span, "nothing says which sweeps of %q are clean", s.Name).
			Hintf("give it a column condition; or a column module, with pairings in the recipe and no by")
	}
	side := func(names []spec.Text) []spot {
		modules := env.Setup.Expand(names...)
		return slices.DeleteFunc(slices.Clone(s.sweeps), func(sweep spot) bool { return !slices.Contains(modules, cell(s.Table, "module", sweep.row)) })
	}
	for _, p := range env.Setup.Pairings {
		trials = append(trials, trial{p.Key.Value, side(p.Value.Clean), side(p.Value.Soiled)})
	}
	return trials, nil
}

func (t *trial) compare(env *kind.Env, baseline uncertainty.Value) (rows []comparison) {
	for p := range parameterCount {
		c := comparison{trial: t, parameter: p,
			clean:  meanOf(env.Scope, t.clean, p, "scatter of the clean sweeps"),
			soiled: meanOf(env.Scope, t.soiled, p, "scatter of the soiled sweeps"),
		}
		c.ratio = c.soiled.Div(c.clean)
		if !baseline.IsMissing() && p != voc && p != vmp && p != fillFactor {
			c.ratio = c.ratio.Div(baseline)
		}
		if !c.ratio.IsMissing() {
			rows = append(rows, c)
		}
	}
	return rows
}

// warnOfFewSweeps says where the sweeps tell less of their scatter than their number suggests.
func warnOfFewSweeps(env *kind.Env, trials []trial) {
	var repeated, single []string
	for _, t := range trials {
		n := len(t.clean) + len(t.soiled)
		clean := len(distinct(t.clean))
		soiled := len(distinct(t.soiled))
		if 5*(clean+soiled) < 4*n {
			repeated = append(repeated, strings.TrimSpace(fmt.Sprintf("%d of the %d %s", clean+soiled, n, t.name)))
		}
		if min(clean, soiled) == 1 {
			single = append(single, cmp.Or(t.name, "the comparison"))
		}
	}
	if repeated != nil {
		env.Warnf("only %s sweeps differ from one another, so the repeats do not narrow the uncertainty", strings.Join(repeated, ", "))
	}
	if single != nil {
		env.Warnf("one side of %s has a single distinct sweep, so the uncertainty leaves out its scatter", strings.Join(single, ", "))
	}
}

func (t *trial) conclude(env *kind.Env, rows []comparison) {
	subject := cmp.Or(t.name, "The soiled side")
	for _, p := range []parameter{pmax, isc} {
		i := slices.IndexFunc(rows, func(c comparison) bool { return c.parameter == p })
		if i < 0 {
			continue
		}
		ratio, loss := env.AddValue(of(soilingRatioMeta, t.name), rows[i].ratio), env.AddValue(of(soilingLossMeta, t.name), lossOf(rows[i].ratio))
		ratio.Rows = len(t.clean) + len(t.soiled)
		loss.Rows = ratio.Rows
		if test := uncertainty.TTest(loss.Live(), env.Coverage()); test.P >= 1-env.Coverage() {
			env.Findingf("%s: no loss of %s was detected (soiling ratio %s); one of %.2g %% or more would probably have been.",
				subject, parameters[p].Label.TODOString(), env.Cite(ratio), test.Detectable)
		} else {
			env.Findingf("%s: the soiling ratio of %s is %s, a loss of %s.", subject, parameters[p].Label.TODOString(), env.Cite(ratio), env.Cite(loss))
		}
		return
	}
}

func addComparisons(env *kind.Env, trials []trial, rows []comparison) {
	const mean = "mean of the translated sweeps"
	t := table.From("parameters", "Clean and soiled modules after translation", rows,
		table.TextOf(table.Meta{Name: "group", Label: "Group"}, func(c comparison) string { return c.trial.name }).Key(),
		table.TextOf(table.Meta{Name: "parameter", Label: "Parameter"}, func(c comparison) string { return c.parameter.String() }).Key(),
		table.ValueOf(table.Meta{Name: "clean", Label: "Clean", Formula: mean}, func(c comparison) uncertainty.Value { return c.clean }),
		table.ValueOf(table.Meta{Name: "soiled", Label: "Soiled", Formula: mean}, func(c comparison) uncertainty.Value { return c.soiled }),
		table.ValueOf(soilingRatioMeta, func(c comparison) uncertainty.Value { return c.ratio }),
		table.ValueOf(soilingLossMeta, func(c comparison) uncertainty.Value { return lossOf(c.ratio) }))
	if trials[0].name == "" {
		t.Columns = t.Columns[1:]
	}
	env.AddTable(t)

	shown := slices.Compact(slices.Sorted(slices.Values(table.Collect(rows, func(c comparison) parameter { return c.parameter }))))
	env.AddFigure(bars(env, "loss", "Soiling loss of each parameter; a negative loss is a gain",
		result.Axis{Label: "Parameter", Categories: phrase.TODOs(table.Collect(shown, func(p parameter) string { return parameters[p].Label.TODOString() }))},
		result.Axis{Label: soilingLossMeta.Label, Unit: soilingLossMeta.Unit},
		table.Collect(trials, func(t trial) string { return cmp.Or(t.name, soilingLossMeta.Label.TODOString()) }),
		func(i, j int) uncertainty.Value {
			if n := slices.IndexFunc(rows, func(c comparison) bool { return c.trial == &trials[i] && c.parameter == shown[j] }); n >= 0 {
				return lossOf(rows[n].ratio)
			}
			return uncertainty.Missing()
		}))
}
