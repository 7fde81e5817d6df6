package soiling

import (
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

const (
	withYields     = "with `poa` and a reference"
	withTreatments = "with two treatments of a module type"
)

var soilingKind = kind.Kind{
	Name:  "soiling",
	Title: "Soiling",
	Doc: "The soiling ratio of IEC 61724-1 for each pairing, by day, month and period; the soiling rate between " +
		"cleanings; the effect of each wash and rain; and a ranking of cleaning strategies and coatings. " +
		"It takes the sweeps of an `iv` analysis, or the Isc or Pmax columns of a soiling station.",
	Tables: soilingTables,
	Values: []kind.Output{
		{Name: "ratio.<pairing>", Doc: "The mean soiling ratio."},
		{Name: "weighted.<pairing>", When: "with irradiance", Doc: "The insolation-weighted mean soiling ratio."},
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
		{Name: "ranking", When: withTreatments, Doc: "The groups of the ranking, with their intervals."},
		{Name: "yields", When: withYields, Doc: "The yield ratio of each group by day, with rain and events."},
		{Name: "yields.<group>", When: withYields, Doc: "The yield ratio of each module of a group."},
	},
	Findings: []kind.Output{
		{Name: "loss", Doc: "Whether any pairing has a mean soiling loss, and the largest."},
		{Name: "rate", Doc: "Whether any pairing has a soiling rate, and the largest."},
		{Name: "departures", When: "if a module departs from its group", Doc: "The modules that are worth inspecting."},
	},
	New: func() kind.Options { return &soilingOptions{} },
}

var soilingTables = []kind.Output{
	{
		Name: "daily",
		Doc: "For each date and pairing: `soiling_ratio` and `readings`; " +
			"`uncorrected` too, if the clean side's dust is corrected for; and `bad`, for a day that no mean uses.",
	},
	{
		Name: "summary",
		Doc: "For each pairing: the mean `soiling_ratio`, the insolation-`weighted` one, the `loss`, " +
			"its `effect_size` and " + testColumnsDoc,
	},
	{
		Name: "monthly",
		Doc: "For each month and pairing: the mean `soiling_ratio` of the days used, the `weighted` one, " +
			"their `sd` and `days`.",
	},
	{Name: "periods", When: "with `periods`", Doc: "The same for each of the `periods`."},
	{
		Name: "rates",
		Doc:  "For each pairing: the soiling `rate` over all dry spells, positive for a loss, and " + testColumnsDoc,
	},
	{Name: "spells", Doc: "For each pairing and dry spell: `from`, `to`, `days` and `rate`."},
	{
		Name: "events", When: "with events or rain",
		Doc: "For each event or rain and each pairing: the measured soiling ratio `before` and `after`, " +
			"the `change` and " + testColumnsDoc,
	},
	{
		Name: "ranking", When: withTreatments,
		Doc: "Groups, cleaning strategies and coatings in order of their `soiling_ratio` " +
			"against the clean modules of their type.",
	},
	{
		Name: "comparisons", When: withTreatments,
		Doc: "For each two treatments: their `difference`, its `effect_size` and " + testColumnsDoc,
	},
	{Name: "modules", Doc: "For each module: its `reference` output, and how far it departs from its group."},
	{Name: "planning", Doc: "For each pairing and loss in `detect`: the `days` and the `modules` needed to detect it."},
	{Name: "yields", When: withYields, Doc: "For each date and module: `yield_ratio`."},
	{Name: "group_yields", When: withYields, Doc: "For each date and group: `yield_ratio`."},
	{
		Name: "yield_rates", When: withYields,
		Doc: "For each group: the `rate` at which its yield ratio falls between cleanings, and " + testColumnsDoc,
	},
	{
		Name: "yield_events", When: "with `poa`, a reference, and events or rain",
		Doc: "For each event or rain and each group: the yield ratio `before` and `after`, the `change` and " +
			testColumnsDoc,
	},
	{
		Name: "days", When: "with irradiance or rain",
		Doc: "For each date: the `insolation`, the irradiance in the window, the `rain`, " +
			"and whether the day was `used`.",
	},
	{
		Name: "disturbances", When: "if there are any",
		Doc: "For each pairing: the `date` and the `cause` of each bad day, step and partial cleaning that was found.",
	},
	{Name: "scatter", Doc: "For each pairing: the noise that its uncertainty rests on."},
	{Name: "exclusions", When: "with `exclude`", Doc: "What `exclude` left out, and why."},
}

type soilingOptions struct {
	spec.Place
	selection      `yaml:",inline"`
	Quantity       string               `yaml:"quantity" enum:"pmax,isc" default:"pmax" doc:"The output that is compared: the column of this name with _25, or else of this name, which is corrected to 25 °C where the data and the datasheet allow."`
	Column         spec.Text            `yaml:"column" doc:"Another column that holds this quantity."`
	Temperatures   spec.Map[spec.Text]  `yaml:"temperatures" doc:"Where modules are columns: the column of each one's temperature."`
	Reference      string               `yaml:"reference" enum:"day,nameplate,none" default:"day" doc:"What a module's output is set against: its own on the reference day, its rating, or nothing, for a calibrated pair."`
	ReferenceDay   *civil.Date          `yaml:"reference_day" doc:"A day on which all modules were clean. If absent, the first usable day, or the day after a cleaning if that shows the first to have been dirty."`
	ReferenceDayOf spec.Map[civil.Date] `yaml:"reference_day_of" doc:"Another reference day for a module type."`
	ReferenceDays  int                  `yaml:"reference_days" min:"1" max:"366" default:"1" doc:"How many usable days, from the reference day on, are averaged as the reference."`
	CorrectClean   bool                 `yaml:"correct_clean" doc:"Corrects for the dust that the clean side gathers between the washes under events, at the soiled side's rate."`
	CleanRate      spec.Quantity        `yaml:"clean_rate" unit:"%/day" min:"0" max:"10" doc:"Makes that correction at this rate instead."`
	Drift          spec.Quantity        `yaml:"drift" unit:"%/yr" min:"-20" max:"20" doc:"The yearly change in a pairing's ratio with no dust, such as 0 ± 0.3; it is corrected for. If absent, the days after each cleaning show how large it may be."`
	Rebaseline     bool                 `yaml:"rebaseline" doc:"Takes the ratio as 1 after every wash and every full_rain, and draws the baseline straight between them."`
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
	if o.Rebaseline && o.Drift.IsSet() {
		faults.Addf(o.At("drift"), "rebaseline takes out the drift already").Hintf("remove one of them")
	}
	if o.CleanRate.IsSet() && o.Has("correct_clean") && !o.CorrectClean {
		faults.Addf(o.At("clean_rate"), "clean_rate asks for the correction that correct_clean turns off").
			Hintf("remove one of them")
	}
}

// Run implements kind.Options.
func (o *soilingOptions) Run(env *kind.Env) error {
	r, err := computeSoiling(env, o)
	if err != nil {
		return err
	}
	r.tell()
	return nil
}

// correctsCleanSide reports whether the ratios are corrected for the dust on the clean side.
func (o *soilingOptions) correctsCleanSide() bool { return o.CorrectClean || o.CleanRate.IsSet() }

// lossesToDetect returns the losses of the planning table, in per cent.
func (o *soilingOptions) lossesToDetect() []float64 {
	if len(o.Detect) == 0 {
		return []float64{0.2, 0.5, 1}
	}
	return o.Detect
}

// selectionAt returns the selection, with the window that it has by default at a site.
func (o *soilingOptions) selectionAt(site study.Site) *selection {
	chosen := o.selection
	if !o.Has("window") && site.Longitude != nil {
		chosen.Window.aroundNoon = 2 * secondsPerHour
	}
	return &chosen
}
