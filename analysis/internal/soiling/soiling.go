package soiling

import (
	"cmp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var soilingKind = kind.Kind{
	Name:  "soiling",
	Title: "Soiling",
	Doc: "The soiling ratio of IEC 61724-1 for each pairing, by day, month and period; the soiling rate between cleanings; " +
		"the effect of each wash and rain; and a ranking of cleaning strategies and coatings. " +
		"It takes the sweeps of an `iv` analysis, or the Isc or Pmax columns of a soiling station.",
	Tables: []kind.Output{
		{Name: "daily", Doc: "For each date and pairing: `soiling_ratio` and `readings`; `uncorrected` too, if the clean side's dust is corrected for."},
		{Name: "summary", Doc: "For each pairing: the mean `soiling_ratio`, the insolation-`weighted` one, the `loss`, its `effect_size` and its test."},
		{Name: "monthly", Doc: "For each month and pairing: the mean `soiling_ratio` of the days used, the `weighted` one, their `sd` and `days`."},
		{Name: "periods", Doc: "The same for each of the `periods`."},
		{Name: "rates", Doc: "For each pairing: the soiling `rate` over all dry spells, positive for a loss, and its test."},
		{Name: "spells", Doc: "For each pairing and dry spell: `from`, `to`, `days` and `rate`."},
		{Name: "events", Doc: "For each event or rain and each pairing: the measured soiling ratio `before` and `after`, the `change` and its test."},
		{Name: "ranking", Doc: "Groups, cleaning strategies and coatings in order of their `soiling_ratio` against the clean modules of their type."},
		{Name: "comparisons", Doc: "For each two treatments: their `difference`, its `effect_size` and its test."},
		{Name: "modules", Doc: "For each module: its `reference` output, and how far it departs from its group."},
		{Name: "planning", Doc: "For each pairing and loss in `detect`: the `days` and the `modules` needed to detect it."},
		{Name: "yields", Doc: "For each date and module: `yield_ratio`. Yields need irradiance and a reference."},
		{Name: "group_yields", Doc: "For each date and group: `yield_ratio`."},
		{Name: "yield_rates", Doc: "For each group: the `rate` at which its yield ratio falls between cleanings."},
		{Name: "yield_events", Doc: "For each event or rain and each group: the yield ratio `before` and `after`."},
		{Name: "days", Doc: "For each date: the `insolation`, the irradiance in the window, the `rain`, and whether the day was `used`."},
		{Name: "scatter", Doc: "For each pairing: the noise that its uncertainty rests on."},
		{Name: "exclusions", Doc: "What `exclude` left out, and why."},
	},
	Values: []kind.Output{
		{Name: "ratio.<pairing>", Doc: "The mean soiling ratio."},
		{Name: "weighted.<pairing>", Doc: "The insolation-weighted mean soiling ratio."},
		{Name: "loss.<pairing>", Doc: "The mean soiling loss, in per cent."},
		{Name: "lowest.<pairing>", Doc: "The soiling ratio of the day on which it was lowest."},
		{Name: "rate.<pairing>", Doc: "The soiling rate in %/day, positive for a loss."},
		{Name: "period.<period>.<pairing>", Doc: "The mean soiling ratio of one of the `periods`."},
		{Name: "days", Doc: "The number of days used."},
	},
	Figures: []kind.Output{
		{Name: "daily", Doc: "The soiling ratio of all pairings by day, with rain and events."},
		{Name: "daily.<pairing>", Doc: "That of one pairing, with its band and the trend of each dry spell."},
		{Name: "monthly", Doc: "The monthly means."},
		{Name: "rates", Doc: "The soiling rates, with their intervals."},
		{Name: "ranking", Doc: "The groups of the ranking, with their intervals."},
		{Name: "yields", Doc: "The yield ratio of each group by day, with rain and events."},
		{Name: "yields.<group>", Doc: "The yield ratio of each module of a group."},
	},
	New: func() kind.Options { return &soilingOptions{} },
}

type soilingOptions struct {
	spec.Place
	selection      `yaml:",inline"`
	Quantity       string               `yaml:"quantity" enum:"pmax,isc" default:"pmax" doc:"The output that is compared: the column of this name with _25, or else of this name, which is corrected to 25 °C where the data and the datasheet allow."`
	Column         spec.Text            `yaml:"column" doc:"Another column that holds this quantity."`
	Temperatures   spec.Map[spec.Text]  `yaml:"temperatures" doc:"Where modules are columns: the column of each one's temperature."`
	Reference      string               `yaml:"reference" enum:"day,nameplate,none" default:"day" doc:"What a module's output is set against: its own on the reference day, its rating, or nothing, for a calibrated pair."`
	ReferenceDay   *civil.Date          `yaml:"reference_day" doc:"A day on which all modules were clean; the first usable day if absent."`
	ReferenceDayOf spec.Map[civil.Date] `yaml:"reference_day_of" doc:"Another reference day for a module type."`
	ReferenceDays  int                  `yaml:"reference_days" min:"1" max:"366" default:"1" doc:"How many usable days, from the reference day on, are averaged as the reference."`
	CorrectClean   bool                 `yaml:"correct_clean" doc:"Corrects for the dust that the clean side gathers between the washes under events, at the soiled side's rate."`
	CleanRate      spec.Quantity        `yaml:"clean_rate" unit:"%/day" min:"0" max:"10" doc:"Makes that correction at this rate instead."`
	Periods        spec.Map[period]     `yaml:"periods" doc:"Periods to give means for, by a name of your choice."`
	EventDays      int                  `yaml:"event_days" min:"1" max:"366" default:"7" doc:"How far from an event its day before and its day after may lie."`
	MaxOffset      float64              `yaml:"max_offset" unit:"%" above:"0" default:"5" doc:"A module whose output lies further from its group's is pointed out."`
	MaxDeparture   float64              `yaml:"max_departure" unit:"%" above:"0" default:"1" doc:"So is one whose daily yield ratios depart from its group's by more than this, rms, and by three times the usual amount."`
	Detect         []float64            `yaml:"detect" unit:"%" min:"0.001" max:"100" doc:"The losses that the planning table is made for; 0.2, 0.5 and 1 % if absent."`
}

type period struct {
	spec.Place
	From *civil.Date `yaml:"from" doc:"Its first day; the start of the data if absent."`
	To   *civil.Date `yaml:"to" doc:"Its last day; the end of the data if absent."`
}

// Check implements spec.Checker.
func (p *period) Check(faults *diag.List) { checkOrder(p.From, p.To, p.At("to"), faults) }

// Validate implements kind.Validator.
func (o *soilingOptions) Validate(setup *study.Setup, faults *diag.List) {
	o.validate(o.Place, setup, faults)
	for _, key := range []string{"reference_day", "reference_day_of", "reference_days"} {
		if o.Has(key) && o.Reference != "day" {
			faults.Addf(o.At(key), "%s has no use with reference: %s", key, o.Reference).Hintf("remove one of them")
		}
	}
	for _, entry := range o.ReferenceDayOf {
		if _, ok := setup.ModuleTypes.Get(entry.Key.Value); !ok {
			faults.Addf(entry.Key.Span, "module type %q is not defined", entry.Key).
				Hintf("add it under module_types").Suggest(entry.Key.Value, setup.ModuleTypes.Keys())
		}
	}
	if o.CleanRate.IsSet() && o.Has("correct_clean") && !o.CorrectClean {
		faults.Addf(o.At("clean_rate"), "clean_rate asks for the correction that correct_clean turns off").Hintf("remove one of them")
	}
}

// soilingRun is a run of the kind.
type soilingRun struct {
	*survey
	options                 *soilingOptions
	pairings, groups, alone []*comparison
	rates                   map[*comparison]uncertainty.Value // in ratio per day, positive for a loss
	uncorrected             map[*day]uncertainty.Value        // of the days that were corrected for the clean side's dust
}

// Run implements kind.Options.
func (o *soilingOptions) Run(env *kind.Env) error {
	chosen := o.selection
	if !o.Has("window") && env.Setup.Site.Longitude != nil {
		chosen.Window.aroundNoon = 2 * 3600
	}
	v, err := newSurvey(env, &chosen, o.Place, o.measure(env.Setup))
	if err != nil {
		return err
	}
	r := &soilingRun{survey: v, options: o, rates: map[*comparison]uncertainty.Value{}, uncorrected: map[*day]uncertainty.Value{}}
	if err := cmp.Or(r.comparePairings(), env.Context.Err()); err != nil {
		return err
	}
	r.followModules()
	r.describe()
	r.addRatios()
	r.addRates()
	r.addEvents()
	families := r.families()
	r.addRanking(families)
	r.addDepartures(families)
	r.addPlanning(families)
	r.addYields()
	r.addRecords()
	return nil
}

func (o *soilingOptions) measure(setup *study.Setup) measure {
	what := measure{columns: []string{o.Quantity + "_25", o.Quantity}, scaled: true, temperatures: o.Temperatures}
	what.anyUnit = o.Reference != "nameplate" && len(o.Temperatures) == 0
	if o.Has("column") {
		what.columns = []string{o.Column.Value}
	}
	what.unit = "W"
	if o.Quantity == "isc" {
		what.unit = "A"
	}
	what.coefficient = func(id string) uncertainty.Value {
		sheet, _ := setup.Nameplate(id)
		if o.Quantity == "isc" {
			return sheet.Alpha
		}
		return sheet.Gamma
	}
	return what
}

// typeOf returns the name of a module's type, or "".
func (r *soilingRun) typeOf(m *module) string {
	sheet, _ := r.env.Setup.Nameplate(m.id)
	return sheet.Type
}

// followModules gives each module and each group its yield ratios.
func (r *soilingRun) followModules() {
	r.alone = r.eachModule()
	for _, t := range r.treatments() {
		r.groups = append(r.groups, &comparison{name: t.name, label: t.name, soiled: t.modules})
	}
	followed := slices.Concat(r.alone, r.groups)
	slopes := parallel.Map(followed, func(c *comparison) uncertainty.Value {
		r.match(c)
		r.setReference(c, r.sharedReference(c))
		r.evaluate(c, false)
		c.refer()
		return c.slope(c.days, c.trend)
	})
	for i, c := range followed {
		r.rates[c] = r.rateOf(c, c.trend, slopes[i])
	}
	empty := func(c *comparison) bool { return len(c.days) == 0 }
	r.alone = slices.DeleteFunc(r.alone, empty)
	r.groups = slices.DeleteFunc(r.groups, empty)
}
