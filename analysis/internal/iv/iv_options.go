package iv

import (
	"cmp"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// The conditions on which several of the outputs are given.
const (
	whenIntegrated = "with more than 96 sweeps at regular times"
	whenFamilies   = "with up to 96 sweeps, in families of up to 12"
)

var ivKind = kind.Kind{
	Name: "iv", Purpose: kind.Measures,
	Title: "I-V sweeps",
	Doc: "Reduces each I-V sweep to Isc, Voc and its maximum power point, joins the weather, and corrects for " +
		"temperature. The data needs `voltage` and `current`. It uses `poa`, `module_temperature`, " +
		"`cell_temperature`, `air_temperature` and `wind_speed` where the data or the weather has them, and gives " +
		"each result whose inputs are at hand.",
	Tables: []kind.Output{
		{
			Name: "curves",
			Doc: "A row for each sweep: isc, voc, imp, vmp, pmax, fill_factor, poa, module_temperature, " +
				"cell_temperature, pmax_25, efficiency, efficiency_25, flag and extrapolated. A diode fit adds rs, " +
				"rsh and rmse; `parameters` adds photocurrent, saturation_current, and saturation_current_2 or " +
				"modified_ideality and ideality; `stc` adds isc_stc, voc_stc, pmax_stc and accuracy, and by IEC " +
				"60891 imp_stc and vmp_stc; `baseline` adds isc_change, voc_change and pmax_change.",
		},
		{Name: "flags", Doc: "How many sweeps have each flag.", When: "if any sweep is flagged"},
		{
			Name: "modules",
			Doc:  "Each module's mean efficiency and power at STC in bright light, against its datasheet.",
			When: "with sweeps at `stc.min_poa` or more, and an efficiency or a corrected power",
		},
		{
			Name: "daily_energy",
			Doc:  "Each module's energy by day, and whether the day's record is complete.",
			When: whenIntegrated,
		},
		{
			Name: "monthly_energy",
			Doc:  "Each module's energy by month, as measured and with incomplete days filled.",
			When: whenIntegrated,
		},
		{
			Name: "weather",
			Doc:  "The weather as one table, for later analyses to read. It is not written.",
			When: "with `weather`",
		},
	},
	Values: []kind.Output{
		{Name: "sweeps", Doc: "The number of sweeps."},
		{Name: "good", Doc: "Those with no flag."},
		{Name: "dark", Doc: "Those taken in the dark."},
		{Name: "failed", Doc: "Those with any other flag. The stepped ones, and those with hysteresis, keep a result."},
		{Name: "highest_pmax", Doc: "The highest power of any sweep."},
		{
			Name: "<quantity>",
			Doc: "What the finding quotes: a lone module's pmax_stc, deviation or efficiency; for several, those or " +
				"peak with `.lowest` and `.highest`; or lowest_pmax.",
		},
		{
			Name: "energy",
			Doc:  "The energy of all modules over the record, with incomplete days filled.",
			When: whenIntegrated,
		},
	},
	Figures: []kind.Output{
		{Name: "iv", Doc: "Current against voltage.", When: "with up to 12 sweeps"},
		{Name: "pv", Doc: "Power against voltage.", When: "with up to 12 sweeps"},
		{
			Name: "iv_<family>",
			Doc: "In place of `iv` where `by` has several columns: the sweeps that differ in the last of them " +
				"alone.",
			When: whenFamilies,
		},
		{Name: "pv_<family>", Doc: "The same for `pv`.", When: whenFamilies},
		{
			Name: "power_time",
			Doc:  "One module's power against time, coloured by irradiance.",
			When: "with times, in place of `iv`",
		},
		{
			Name: "power_irradiance",
			Doc:  "Its power against irradiance, coloured by cell temperature.",
			When: "with a column `poa`, in place of `iv`",
		},
		{
			Name: "efficiency_time",
			Doc:  "Its efficiency against time, coloured by irradiance.",
			When: "with times and an efficiency, in place of `iv`",
		},
		{
			Name: "efficiency_irradiance",
			Doc:  "Its efficiency against irradiance, coloured by cell temperature.",
			When: "with a column `poa` and an area, in place of `iv`",
		},
		{
			Name: "modules",
			Doc:  "Each module's mean in bright light: its deviation from its rating, or else its power or efficiency.",
			When: "with 2 to 60 modules and irradiance, in place of `iv`",
		},
		{
			Name: "heat_map",
			Doc:  "One module's mean power by day and hour.",
			When: "over three days or more, in place of `iv`",
		},
		{Name: "energy", Doc: "Its energy by day.", When: "with `daily_energy` for three days or more"},
		{
			Name: "browser",
			Doc:  "A sample of the sweeps, each with its points and fitted curve.",
			When: "if any sweep is lit and has five points",
		},
	},
	Findings: []kind.Output{
		{Name: "power", Doc: "The modules' power or efficiency, against any rating, and the count of sweeps."},
	},
	New: func() kind.Options { return &ivOptions{} },
}

// The ways to find the maximum power point.
const (
	sampled  = "sampled"
	spline   = "spline"
	astm     = "astm"
	oneDiode = "one-diode"
	twoDiode = "two-diode"
)

// iec60891 is the method of translation to STC that moves every point. The other is "simple".
const iec60891 = "iec-60891"

// allPoints is the choice that fits the points beyond the axes too.
const allPoints = "all"

// noFilling is the rule that leaves incomplete days as they were measured.
const noFilling = "none"

type ivOptions struct {
	spec.Place
	Data              []spec.Ref          `yaml:"data,required" doc:"The sweeps: datasets, or tables with a row for each point."`
	By                []spec.Text         `yaml:"by" doc:"The columns that tell one sweep from another. Time and module if absent."`
	Weather           []spec.Ref          `yaml:"weather" doc:"Tables to take the conditions from, by the nearest time, where the sweeps do not carry them."`
	Tolerance         float64             `yaml:"tolerance" unit:"s" above:"0" max:"86400" doc:"How far in time the weather may lie from a sweep. Half the weather's usual step if absent."`
	MPP               string              `yaml:"mpp" enum:"sampled,spline,astm,one-diode,two-diode" default:"sampled" doc:"How the maximum power point is found: the best measured point, a cubic spline, ASTM E1036, or a fitted diode model."`
	FitPoints         string              `yaml:"fit_points" enum:"between-axes,all" default:"between-axes" doc:"Which points a diode fit takes: those between the axes and the nearest beyond each, or all."`
	Parameters        bool                `yaml:"parameters" doc:"Gives every parameter of a diode fit, beyond the two resistances."`
	ModuleType        spec.Text           `yaml:"module_type" doc:"The datasheet of all the sweeps, in place of each module's own."`
	Area              spec.Quantity       `yaml:"area" unit:"m2" above:"0" doc:"The area that efficiency refers to, in place of the datasheet's."`
	Gamma             spec.Quantity       `yaml:"gamma" unit:"%/K" min:"-2" max:"1" doc:"The temperature coefficient of power, in place of the datasheet's."`
	POA               spec.Quantity       `yaml:"poa" unit:"W/m2" above:"0" doc:"The irradiance of all the sweeps, in place of a column."`
	ModuleTemperature spec.Quantity       `yaml:"module_temperature" unit:"degC" min:"-100" max:"200" doc:"The temperature of the module's back in all the sweeps, in place of a column."`
	CellTemperature   thermalOptions      `yaml:"cell_temperature" doc:"How the temperature of the cells is estimated."`
	MinPOA            float64             `yaml:"min_poa" unit:"W/m2" above:"0" default:"50" doc:"Below this irradiance no efficiency is given."`
	Limits            limitOptions        `yaml:"limits" doc:"Which sweeps are flagged."`
	STC               stcOptions          `yaml:"stc" doc:"Translates each sweep to standard test conditions."`
	Baseline          spec.Map[spec.Text] `yaml:"baseline" doc:"The sweep that the others are compared with, by its keys: {temperature: 25}."`
	Energy            energyOptions       `yaml:"energy" doc:"How gaps in the record enter the energy."`
	Show              spec.Text           `yaml:"show" doc:"The module that figures against time and irradiance show. The first with a result if absent."`
}

type limitOptions struct {
	Dark          float64 `yaml:"dark" unit:"A" above:"0" doc:"A sweep whose current stays below this is dark. 1 % of the datasheet's Isc if absent."`
	Noise         float64 `yaml:"noise" unit:"%" above:"0" max:"100" default:"3" doc:"The most noise in the current, and the largest RMSE of a fit, as a share of Isc."`
	Step          float64 `yaml:"step" unit:"%" above:"0" max:"100" doc:"The deepest dent in a curve, as a share of Isc and Voc. If absent, 3 % for the methods that assume one knee, and 8 % for sampled and spline, which follow a shallow step."`
	Extrapolation float64 `yaml:"extrapolation" unit:"%" min:"0" max:"100" default:"20" doc:"How far short of either axis a sweep may stop, as a share of Isc or Voc."`
}

type stcOptions struct {
	spec.Place
	Method string        `yaml:"method,short" enum:"simple,iec-60891" doc:"Scaling by the datasheet's coefficients, or procedure 1 of IEC 60891, which needs its isc, voc, alpha and beta."`
	Rs     spec.Quantity `yaml:"rs" unit:"ohm" min:"0" doc:"The internal series resistance of IEC 60891. Each sweep's fitted one if absent."`
	Kappa  spec.Quantity `yaml:"kappa" unit:"ohm/K" default:"0" doc:"The curve correction factor of IEC 60891."`
	MinPOA float64       `yaml:"min_poa" unit:"W/m2" above:"0" default:"700" doc:"Only sweeps in at least this irradiance are translated, and enter the table of modules."`
}

type energyOptions struct {
	MaxGap float64 `yaml:"max_gap" unit:"min" above:"0" max:"360" default:"90" doc:"The longest gap between sweeps that is bridged by a straight line."`
	Fill   string  `yaml:"fill" enum:"monthly-mean,none" default:"monthly-mean" doc:"Whether an incomplete or missing day takes the mean of its month's complete days."`
}

// Check implements spec.Checker.
func (o *ivOptions) Check(faults *diag.List) {
	if len(o.Data) == 0 {
		faults.Addf(o.At("data"), "data names no sweeps").Hintf("name a dataset with voltage and current")
	}
	for i, ref := range o.Data {
		if slices.ContainsFunc(o.Data[:i], func(r spec.Ref) bool { return r.Value == ref.Value }) {
			faults.Addf(ref.Span, "%q is listed twice", ref.Value).Hintf("remove one")
		}
	}
	for i, name := range o.By {
		isReading := name.Value == voltageMeta.Name || name.Value == currentMeta.Name
		if isReading || slices.Contains(spec.Strings(o.By[:i]), name.Value) {
			faults.Addf(name.Span, "%q cannot tell sweeps apart here", name.Value).
				Hintf("list, once each, columns that stay the same along a sweep")
		}
	}
	switch stc := o.STC; {
	case stc.Method == iec60891 && !stc.Has("rs") && !o.fitsDiodes():
		faults.Addf(o.At("stc"), "IEC 60891 needs a series resistance").
			Hintf("write stc: {method: iec-60891, rs: 0.4 ohm}, or fit one with mpp: two-diode")
	case stc.Method != iec60891 && (stc.Has("rs") || stc.Has("kappa")):
		faults.Addf(o.At("stc"), "rs and kappa belong to IEC 60891").Hintf("add method: iec-60891")
	}
	if o.FitPoints == allPoints && !o.fitsDiodes() {
		faults.Addf(o.At("fit_points"), "mpp: %s fits no model, so it has no points to fit", o.MPP).
			Hintf("set mpp to one-diode or two-diode")
	}
	if o.Parameters && !o.fitsDiodes() {
		faults.Addf(o.At("parameters"), "mpp: %s fits no model, so it has no parameters", o.MPP).
			Hintf("set mpp to one-diode or two-diode")
	}
}

// Validate implements kind.Validator.
func (o *ivOptions) Validate(setup *study.Setup, faults *diag.List) {
	checkModuleType(setup, o.ModuleType, faults)
}

func checkModuleType(setup *study.Setup, name spec.Text, faults *diag.List) {
	if _, ok := setup.ModuleTypes.Get(name.Value); !ok && name.Value != "" {
		faults.Addf(name.Span, "module type %q is not defined", name.Value).
			Hintf("add it under module_types").Suggest(name.Value, setup.ModuleTypes.Keys())
	}
}

// Needs implements kind.Needer.
func (o *ivOptions) Needs() []kind.Need {
	return table.Collect(o.Data, func(ref spec.Ref) kind.Need { return kind.Need{Data: ref, Columns: o.By} })
}

func (o *ivOptions) fitsDiodes() bool { return o.MPP == oneDiode || o.MPP == twoDiode }

// The deepest dent in a curve, in per cent, unless the recipe gives another.
const (
	deepestFollowedStep = 8 // for the methods that follow a shallow step
	deepestFittedStep   = 3 // for those that assume one knee
)

// deepestStep returns the limit of a dent, in per cent.
func (o *ivOptions) deepestStep() float64 {
	if o.MPP == sampled || o.MPP == spline {
		return cmp.Or(o.Limits.Step, deepestFollowedStep)
	}
	return cmp.Or(o.Limits.Step, deepestFittedStep)
}

// Run implements kind.Options.
func (o *ivOptions) Run(env *kind.Env) error {
	reduced, err := reduceSweeps(env, o)
	if err != nil {
		return err
	}
	ivTeller{ivOptions: o, ivResult: reduced, env: env}.tell()
	return nil
}
