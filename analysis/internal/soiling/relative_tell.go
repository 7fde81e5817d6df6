package soiling

import (
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
)

var (
	efficiencyMeta = table.Meta{Name: "efficiency", Label: "Efficiency", Unit: "%", Symbol: `\eta`, Formula: "mean of the day's readings"}
	cleanMeta      = table.Meta{Name: "clean", Label: "Clean", Unit: "%", Formula: "mean efficiency of the clean side"}
	soiledMeta     = table.Meta{Name: "soiled", Label: "Soiled", Unit: "%", Formula: "mean efficiency of the soiled side"}
	gainMeta       = table.Meta{Name: "ratio", Label: "Relative efficiency", Symbol: "R", Formula: "clean / soiled"}
	differenceMeta = table.Meta{Name: "difference", Label: "Efficiency difference", Unit: "%", Symbol: `\Delta\eta`, Formula: "clean − soiled"}
	changeMeta     = table.Meta{Name: "change", Label: "Change", Formula: "final − initial"}

	gainWording       = wording{up: "the clean side gained", down: "the clean side lost", none: "change", scale: 1}
	efficiencyWording = wording{up: "rose", down: "fell", none: "change", scale: 1, unit: "percentage points"}
)

func valueOfDay(meta table.Meta, get func(*day) uncertainty.Value) table.Field[entry] {
	return table.ValueOf(meta, func(e entry) uncertainty.Value { return get(e.day) })
}

func overDays(meta table.Meta) table.Meta {
	meta.Formula = phrase.TODO("mean over the days of: " + meta.Formula.TODOString())
	return meta
}

func (r *relative) addDaily() {
	r.env.AddTable(dailyTable("daily", "Relative efficiency of the clean modules, by day", pairingMeta, r.pairings,
		valueOfDay(cleanMeta, cleanSide), valueOfDay(soiledMeta, soiledSide), valueOfDay(gainMeta, gain), valueOfDay(differenceMeta, difference)))
	f := r.overTime("daily", "Efficiency of the clean side over that of the soiled side, by day", gainMeta, r.modules)
	for _, c := range r.pairings {
		f.Series = append(f.Series, r.series(c.label, result.LinePoints, c.days, banded(gain, len(r.pairings))))
	}
	r.addFigure(f)
}

func (r *relative) addMeans() {
	mean := func(meta table.Meta, get func(*day) uncertainty.Value, asValue bool) table.Field[*comparison] {
		return table.ValueOf(overDays(meta), func(c *comparison) uncertainty.Value {
			mean := r.mean(c, meta, get)
			if asValue {
				r.env.AddValue(c.of(named(overDays(meta), meta.Name, "Mean "+strings.ToLower(meta.Label.TODOString()))), mean).Rows = c.paired
			}
			return mean
		})
	}
	r.env.AddTable(table.From("means", phrase.TODO(fmt.Sprintf("Means of each pairing from %s to %s", r.first, r.last)), r.pairings,
		table.TextOf(pairingMeta, func(c *comparison) string { return c.name }).Key(),
		mean(cleanMeta, cleanSide, false), mean(soiledMeta, soiledSide, false), mean(gainMeta, gain, true), mean(differenceMeta, difference, true),
		table.IntegerOf(daysMeta, func(c *comparison) int { return len(c.days) })))
}

// change is a quantity of a comparison on the initial and the final day.
type change struct {
	*comparison
	initial, final uncertainty.Value
	verdict
}

func (r *relative) changes(comparisons []*comparison, get func(*day) uncertainty.Value) []change {
	changes := table.Collect(comparisons, func(c *comparison) change {
		return change{comparison: c, initial: c.at(r.initial, get), final: c.at(r.final, get)}
	})
	for i, v := range decide(r.env, table.Collect(changes, func(c change) uncertainty.Value { return c.final.Sub(c.initial) })) {
		changes[i].verdict = v
	}
	return changes
}

func (r *relative) changeFields(of table.Meta, w wording) []table.Field[change] {
	changed := changeMeta
	changed.Unit = of.Unit
	return append([]table.Field[change]{
		table.ValueOf(named(of, "initial", "Initial, "+r.initial.String()), func(c change) uncertainty.Value { return c.initial }),
		table.ValueOf(named(of, "final", "Final, "+r.final.String()), func(c change) uncertainty.Value { return c.final }),
		table.ValueOf(changed, func(c change) uncertainty.Value { return c.difference }),
	}, testFields(w, of.Unit, func(c change) verdict { return c.verdict })...)
}

func (r *relative) addChanges() {
	env := r.env
	if r.initial >= r.final {
		c := r.pairings[0]
		env.Findingf("The clean side of %s had {{ %s }} times the efficiency of the soiled side; one day cannot show a change.",
			c.label, result.Markdown(env.Result.Name+"."+c.of(gainMeta).Name))
		return
	}
	changes := r.changes(r.pairings, gain)
	caption := fmt.Sprintf("Change in relative efficiency from %s to %s", r.initial, r.final)
	env.AddTable(table.From("change", phrase.TODO(caption), changes, slices.Insert(r.changeFields(gainMeta, gainWording), 0,
		table.TextOf(pairingMeta, func(c change) string { return c.name }).Key())...))
	meta := named(changeMeta, "change", "Change in relative efficiency")
	values := table.Collect(changes, func(c change) *result.Value {
		value := env.AddValue(c.of(meta), c.difference)
		value.Note = phrase.TODO(gainWording.of(c.verdict))
		if !c.difference.IsMissing() {
			value.Rows = c.on(r.initial).rows() + c.on(r.final).rows()
		}
		return value
	})
	verdicts := table.Collect(changes, func(c change) verdict { return c.verdict })
	env.AddFigure(r.intervals("change", caption, meta, "Pairing", labels(r.pairings), table.Collect(verdicts, func(v verdict) uncertainty.Value { return v.difference }), 0))
	r.findings(fmt.Sprintf("From %s to %s", r.initial, r.final), "change in relative efficiency", gainWording, r.pairings, verdicts, values)
}

func (r *relative) addModules() {
	env := r.env
	efficiencies := dailyTable("efficiency", "Efficiency of each module, by day", moduleMeta, r.alone, valueOfDay(efficiencyMeta, soiledSide))
	efficiencies.Detail = true
	env.AddTable(efficiencies)
	fields := []table.Field[change]{
		table.TextOf(moduleMeta, func(c change) string { return c.name }).Key(),
		table.ValueOf(named(overDays(efficiencyMeta), "mean", "Mean"), func(c change) uncertainty.Value {
			return r.mean(c.comparison, efficiencyMeta, soiledSide)
		}),
	}
	changes := r.changes(r.alone, soiledSide)
	if r.initial < r.final {
		fields = append(fields, r.changeFields(efficiencyMeta, efficiencyWording)...)
	}
	env.AddTable(table.From("modules", "Efficiency of each module", changes, fields...))
	overModules := func(name, label string, values []uncertainty.Value) {
		meta := table.Meta{Name: name, Label: phrase.TODO(label), Unit: "%", Formula: "mean over the modules"}
		env.AddValue(meta, env.Scope.Mean(values, uncertainty.Scatter{Name: "scatter between modules", Unit: "%"})).Rows = len(values)
	}
	env.AddValue(table.Meta{Name: "efficiency", Label: "Mean efficiency", Unit: "%", Formula: "mean over the modules and days"}, r.meanOfAll()).Rows = efficiencies.Len()
	changes = slices.DeleteFunc(changes, func(c change) bool { return c.difference.IsMissing() })
	if r.initial < r.final && len(changes) > 0 {
		overModules("initial_efficiency", "Mean efficiency on "+r.initial.String(), table.Collect(changes, func(c change) uncertainty.Value { return c.initial }))
		overModules("final_efficiency", "Mean efficiency on "+r.final.String(), table.Collect(changes, func(c change) uncertainty.Value { return c.final }))
		overModules("efficiency_change", "Mean change in efficiency", table.Collect(changes, func(c change) uncertainty.Value { return c.difference }))
	}
}

// meanOfAll returns the mean over the days of the mean of each day's modules. The weather moves all modules
// together, so it is the days that are the readings. With a single day the modules are.
func (r *relative) meanOfAll() uncertainty.Value {
	var days, modules []uncertainty.Value
	all := entries(r.alone)
	for i, e := range all {
		modules = append(modules, e.soiledMean)
		if i+1 < len(all) && all[i+1].date == e.date {
			continue
		}
		if r.first == r.last {
			return r.env.Scope.Mean(modules, uncertainty.Scatter{Name: "scatter between modules", Unit: "%"})
		}
		days = append(days, uncertainty.Average(modules...).Linearized())
		modules = nil
	}
	return r.env.Scope.Mean(days, uncertainty.Scatter{Name: "scatter of the daily efficiency", Unit: "%", Serial: true})
}

func (r *relative) addPairFigures() {
	for _, c := range r.pairings {
		f := r.overTime("efficiency."+c.name, "Daily efficiency of the clean and the soiled side ("+c.label+")", efficiencyMeta, slices.Concat(c.clean, c.soiled))
		f.Series = []result.Series{ // with no bands, since those would show little but the pyranometer that both sides share
			r.series("Clean: "+words.Some(ids(c.clean)), result.LinePoints, c.days, bare(cleanSide)),
			r.series("Soiled: "+words.Some(ids(c.soiled)), result.LinePoints, c.days, bare(soiledSide)),
		}
		f.Detail = len(r.pairings) > 3
		r.addFigure(f)
		if r.poa != nil {
			r.env.AddFigure(r.againstIrradiance(c))
		}
	}
}

func (r *relative) againstIrradiance(c *comparison) *result.Figure {
	points := result.Series{Name: phrase.TODO(c.label)}
	for _, d := range c.days {
		ratios, _ := d.relative()
		for i, row := range d.soiled[0].rows {
			points.X, points.Y = append(points.X, r.poa.At(row)), append(points.Y, 1/(ratios[i]*d.ratio.X))
		}
	}
	return &result.Figure{
		Name: "irradiance." + c.name, Caption: phrase.TODO("Relative efficiency of each pair of readings of " + c.label + " against irradiance"), Detail: true,
		X: result.Axis{Label: "Irradiance", Unit: "W/m2"}, Y: result.Axis{Label: gainMeta.Label}, Series: []result.Series{points},
	}
}
