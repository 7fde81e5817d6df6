package soiling

import (
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var relativeEfficiency = kind.Kind{
	Name:  "relative-efficiency",
	Title: "Relative efficiency",
	Doc: "Compares the efficiency of clean and soiled modules: their ratio and difference by day and over the period, " +
		"and whether the ratio changed between two dates. It takes daily efficiencies, or sweeps, which it pairs in time.",
	Tables: []kind.Output{
		{Name: "daily", Doc: "For each date and pairing: `clean`, `soiled`, `ratio` (clean over soiled), `difference` and `readings`."},
		{Name: "means", Doc: "For each pairing: the means of those over the days."},
		{Name: "change", Doc: "For each pairing: the `initial` and `final` ratio, their `change`, and its test. Needs two days."},
		{Name: "efficiency", Doc: "For each date and module: `efficiency`."},
		{Name: "modules", Doc: "For each module: the `mean` efficiency and, with two days, `initial`, `final`, `change` and its test."},
	},
	Values: []kind.Output{
		{Name: "ratio.<pairing>", Doc: "The mean ratio."},
		{Name: "difference.<pairing>", Doc: "The mean difference."},
		{Name: "change.<pairing>", Doc: "The final ratio less the initial one."},
		{Name: "efficiency", Doc: "The mean over all modules and days."},
		{Name: "initial_efficiency", Doc: "The mean on the initial day, of the modules read on both days."},
		{Name: "final_efficiency", Doc: "The same on the final day."},
		{Name: "efficiency_change", Doc: "The mean of those modules' changes."},
	},
	Figures: []kind.Output{
		{Name: "daily", Doc: "The ratio of each pairing by day, with events marked."},
		{Name: "change", Doc: "The change of each pairing's ratio, with its interval."},
		{Name: "efficiency.<pairing>", Doc: "The efficiency of both sides by day, with events marked."},
		{Name: "irradiance.<pairing>", Doc: "The ratio of each pair of readings against irradiance, where that is known."},
	},
	New: func() kind.Options { return &relativeOptions{} },
}

type relativeOptions struct {
	spec.Place
	selection `yaml:",inline"`
	Column    spec.Text   `yaml:"column" doc:"The column of efficiencies. If absent, efficiency_25, or else efficiency."`
	Initial   *civil.Date `yaml:"initial" doc:"The day that changes are counted from; the first if absent."`
	Final     *civil.Date `yaml:"final" doc:"The day that they are counted to; the last if absent."`
}

// Validate implements kind.Validator.
func (o *relativeOptions) Validate(setup *study.Setup, faults *diag.List) {
	o.validate(o.Place, setup, faults)
	if o.Initial != nil && o.Final != nil && *o.Final <= *o.Initial {
		faults.Addf(o.At("final"), "the final day must come after the initial one, %s", o.Initial).Hintf("correct one of them")
	}
}

// relative is a run of the kind.
type relative struct {
	*survey
	pairings, alone []*comparison
	initial, final  civil.Date
}

// Run implements kind.Options.
func (o *relativeOptions) Run(env *kind.Env) error {
	what := measure{columns: []string{"efficiency_25", "efficiency"}, unit: "%"}
	if o.Has("column") {
		what.columns = []string{o.Column.Value}
	}
	v, err := newSurvey(env, &o.selection, o.Place, what)
	if err != nil {
		return err
	}
	r := relative{survey: v, alone: v.eachModule()}
	r.pairings, err = v.comparisons()
	if err != nil {
		return err
	}
	for _, c := range slices.Concat(r.pairings, r.alone) {
		v.match(c)
		v.evaluate(c, true)
	}
	v.account(r.pairings)
	r.pairings, err = v.withDays(r.pairings, "a day with readings of both sides")
	if err != nil {
		return err
	}
	r.alone = slices.DeleteFunc(r.alone, func(c *comparison) bool { return len(c.days) == 0 })
	v.warnOfChangingSides(r.pairings)
	if err := r.chooseDays(o); err != nil {
		return err
	}
	r.describe()
	r.addDaily()
	r.addMeans()
	r.addChanges()
	r.addModules()
	r.addPairFigures()
	return nil
}

// eachModule returns a comparison for each module on its own.
func (v *survey) eachModule() []*comparison {
	return table.Collect(v.modules, func(m *module) *comparison {
		return &comparison{name: m.id, label: m.id, soiled: []*module{m}}
	})
}

func (r *relative) chooseDays(o *relativeOptions) error {
	dates := usedDates(r.pairings)
	r.initial, r.final = dates[0], dates[len(dates)-1]
	var faults diag.List
	choose := func(key string, given, chosen *civil.Date) {
		if given == nil {
			return
		}
		*chosen = *given
		if !slices.Contains(dates, *given) {
			faults.Add(o.At(key), r.unusable(*given, dates))
		}
	}
	choose("initial", o.Initial, &r.initial)
	choose("final", o.Final, &r.final)
	return faults.Err()
}

// usedDates returns the dates on which any comparison has a result.
func usedDates(comparisons []*comparison) []civil.Date {
	return slices.Compact(table.Collect(entries(comparisons), func(e entry) civil.Date { return e.date }))
}

// unusable is the fault of a day that was named and has no result.
func (v *survey) unusable(date civil.Date, usable []civil.Date) error {
	fault := diag.Errorf(diag.Span{}, "%s has no usable paired readings", date)
	if sd := v.weather.day(date).sd(); v.ClearDay != nil && sd > v.ClearDay.MaxSD {
		fault = diag.Errorf(diag.Span{}, "%s is not a clear day: the standard deviation of its irradiance is %.1f W/m2", date, sd)
	}
	i, _ := slices.BinarySearch(usable, date)
	return fault.Hintf("choose a day that can be used; nearest: %s", words.Some(table.Collect(usable[max(i-1, 0):min(i+1, len(usable))], civil.Date.String)))
}

func gain(d *day) uncertainty.Value       { return d.cleanMean.Div(d.soiledMean) }
func difference(d *day) uncertainty.Value { return d.cleanMean.Sub(d.soiledMean) }
func cleanSide(d *day) uncertainty.Value  { return d.cleanMean }
func soiledSide(d *day) uncertainty.Value { return d.soiledMean }

// at returns a quantity of a comparison on a date, or missing.
func (c *comparison) at(date civil.Date, get func(*day) uncertainty.Value) uncertainty.Value {
	if d := c.on(date); d != nil {
		return get(d)
	}
	return uncertainty.Missing()
}

// mean returns the mean of a quantity over the days, with the uncertainty that their scatter gives it.
func (r *relative) mean(c *comparison, what table.Meta, get func(*day) uncertainty.Value) uncertainty.Value {
	return r.env.Scope.Mean(table.Collect(c.days, get), uncertainty.Scatter{
		Name: phrase.TODO("scatter of the daily " + what.Name + " (" + c.label + ")"), Unit: what.Unit, Serial: true,
	})
}

func (r *relative) describe() {
	env := r.env
	r.describeSelection(repeated(r.pairings))
	env.Methodf("The efficiency $\\eta$ of a side is the mean of its modules, and of their readings in a day. " +
		"The clean side is compared with the soiled one by their ratio and their difference:")
	env.Equation(`R = \frac{\eta_\mathrm{clean}}{\eta_\mathrm{soiled}}, \qquad \Delta\eta = \eta_\mathrm{clean} - \eta_\mathrm{soiled}`)
	r.describeScatter(r.pairings)
	env.Methodf("A period mean is the plain mean of the days. Its uncertainty takes in their scatter, with an effective count where they are autocorrelated.")
	if r.initial < r.final {
		env.Methodf("Two modules differ even when both are clean, so it is the change of $R$ from %s to %s that shows soiling.", r.initial, r.final)
		describeTests(env, "The changes are")
	}
}
