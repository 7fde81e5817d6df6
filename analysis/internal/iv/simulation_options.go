package iv

import (
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// whenCasesDrawn is the condition on which the simulated curves are given.
const whenCasesDrawn = "with up to 96 cases, in families of up to 12"

var simulationKind = kind.Kind{
	Name:  "module-simulation",
	Title: "Module simulation",
	Doc: "Builds a one-diode model from a datasheet, and gives the curves of a module or an array under every " +
		"combination of the listed irradiances, temperatures, winds and dust. With `measured` it simulates each " +
		"measured sweep instead, and gives the residuals. A sweep takes a condition that is not stated here from " +
		"its column `poa`, `cell_temperature`, `module_temperature`, `air_temperature`, `wind_speed` or `dust`.",
	Tables: []kind.Output{
		{
			Name: "curves",
			Doc: "A row for each case: its conditions, and the simulated isc, voc, imp, vmp, pmax, fill_factor " +
				"and efficiency. Dust adds transmittance; `measured` adds measured_pmax, pmax_error, rmse, bias and " +
				"flag.",
		},
		{Name: "points", Doc: "The voltage, current and power along each curve that is drawn.", When: whenCasesDrawn},
		{
			Name: "residuals",
			Doc:  "Each measured point, with the simulated current and their difference.",
			When: "with `measured`",
		},
	},
	Values: []kind.Output{
		{Name: "photocurrent", Doc: "Of one module at STC, like the next five."},
		{Name: "saturation_current", Doc: "Of the diode."},
		{Name: "modified_ideality", Doc: "The ideality factor times the thermal voltage of the cells in series."},
		{Name: "ideality", Doc: "The diode's ideality factor.", When: "with `cells_in_series`"},
		{Name: "rs", Doc: "Series resistance."},
		{Name: "rsh", Doc: "Shunt resistance."},
		{Name: "gamma", Doc: "The model's temperature coefficient of power."},
		{Name: "pmax_error", Doc: "The mean error of the simulated maximum power.", When: "with `measured`"},
		{Name: "rmse", Doc: "The root mean square of all the residuals.", When: "with `measured`"},
	},
	Figures: []kind.Output{
		{Name: "iv", Doc: "Current against voltage, with the measured points.", When: "with up to 12 cases"},
		{Name: "pv", Doc: "Power against voltage.", When: "with up to 12 cases"},
		{
			Name: "residuals",
			Doc:  "Measured less simulated current, against voltage.",
			When: "with up to 12 `measured` sweeps",
		},
		{
			Name: "iv_<family>",
			Doc: "In place of `iv` where several conditions vary: the cases that differ in the last of them " +
				"alone.",
			When: whenCasesDrawn,
		},
		{Name: "pv_<family>", Doc: "The same for `pv`.", When: whenCasesDrawn},
		{Name: "residuals_<family>", Doc: "The same for `residuals`.", When: "with `measured`"},
		{
			Name: "agreement",
			Doc:  "Simulated against measured maximum power.",
			When: "with a `measured` sweep that could be compared",
		},
	},
	Findings: []kind.Output{
		{Name: "power", Doc: "The simulated maximum power, or its range.", When: "without `measured`"},
		{Name: "pmax_error", Doc: "How far the simulation is from the measured sweeps.", When: "with `measured`"},
	},
	New: func() kind.Options { return &simulationOptions{} },
}

type simulationOptions struct {
	spec.Place
	ModuleType spec.Text     `yaml:"module_type" doc:"The datasheet to start from. It may be left out if the recipe has only one."`
	Isc        spec.Quantity `yaml:"isc" unit:"A" above:"0" doc:"In place of the datasheet's, like the next five. Each may name a computed value."`
	Voc        spec.Quantity `yaml:"voc" unit:"V" above:"0" doc:"Open-circuit voltage at STC."`
	Imp        spec.Quantity `yaml:"imp" unit:"A" above:"0" doc:"Current at maximum power at STC."`
	Vmp        spec.Quantity `yaml:"vmp" unit:"V" above:"0" doc:"Voltage at maximum power at STC."`
	Alpha      spec.Quantity `yaml:"alpha" unit:"%/K" min:"-1" max:"1" doc:"Temperature coefficient of Isc."`
	Beta       spec.Quantity `yaml:"beta" unit:"%/K" min:"-2" max:"0" doc:"Temperature coefficient of Voc."`
	Ideality   spec.Quantity `yaml:"ideality" unit:"1" min:"0.5" max:"10" doc:"The diode's ideality factor, which needs the datasheet's cells_in_series. If absent it follows from beta, or is 1.2 without that."`
	Series     int           `yaml:"series" min:"1" max:"1000" default:"1" doc:"Modules in each string."`
	Parallel   int           `yaml:"parallel" min:"1" max:"1000000" default:"1" doc:"Strings in parallel."`

	POA             []spec.Quantity `yaml:"poa" unit:"W/m2" min:"1" max:"3000" doc:"Irradiances on the glass. 1000 W/m² if absent."`
	Temperature     []spec.Quantity `yaml:"temperature" unit:"degC" min:"-100" max:"200" doc:"Cell temperatures. 25 °C if neither they nor the air's are given."`
	AirTemperature  []spec.Quantity `yaml:"air_temperature" unit:"degC" min:"-100" max:"100" doc:"Air temperatures, from which the cells' follow."`
	WindSpeed       []spec.Quantity `yaml:"wind_speed" unit:"m/s" min:"0" max:"100" doc:"Wind speeds, which cool the cells. 1 m/s if absent."`
	CellTemperature thermalOptions  `yaml:"cell_temperature" doc:"How the cells' temperature follows from the air's or the module's."`
	Dust            []spec.Quantity `yaml:"dust" min:"0" doc:"Amounts of dust, in any one unit."`
	Attenuation     spec.Quantity   `yaml:"attenuation" doc:"The b of transmittance = exp(−|b| × dust), for each unit of dust; usually the exponent of a regression."`

	Measured spec.Ref    `yaml:"measured" doc:"Sweeps to set the model against: a dataset or a table with voltage and current."`
	By       []spec.Text `yaml:"by" doc:"The columns that tell one measured sweep from another. Time and module if absent."`
}

var dustMeta = table.Meta{Name: "dust", Label: "Dust", Symbol: "D"}

// setting is a condition that the options may list.
type setting struct {
	key    string
	meta   table.Meta
	values []spec.Quantity
}

// settings are in the order of the cases' keys.
func (o *simulationOptions) settings() []setting {
	return []setting{
		{"poa", conditionMeta[poa], o.POA},
		{"air_temperature", conditionMeta[airTemperature], o.AirTemperature},
		{"temperature", conditionMeta[cellTemperature], o.Temperature},
		{"wind_speed", conditionMeta[windSpeed], o.WindSpeed},
		{"dust", dustMeta, o.Dust},
	}
}

// mostCases bounds the combinations of the listed conditions.
const mostCases = 10000

// Check implements spec.Checker.
func (o *simulationOptions) Check(faults *diag.List) {
	cases := 1.0
	for _, s := range o.settings() {
		cases *= float64(max(len(s.values), 1))
		if len(s.values) > 1 && o.Has("measured") {
			faults.Addf(o.At(s.key), "with measured sweeps %s can have one value only", s.key).
				Hintf("give one, or let a column of the sweeps supply it")
		}
	}
	if cases > mostCases {
		faults.Addf(o.Span(), "the conditions make %.0f cases, and at most %d are simulated", cases, mostCases).
			Hintf("list fewer")
	}
	for _, key := range []string{"air_temperature", "wind_speed", "cell_temperature"} {
		if o.Has("temperature") && o.Has(key) {
			faults.Addf(o.At(key), "%s has no effect where temperature fixes the cells'", key).
				Hintf("remove one of them")
		}
	}
	switch {
	case o.Has("dust") && !o.Has("attenuation"):
		faults.Addf(o.At("dust"), "dust needs an attenuation").
			Hintf("add attenuation: a number for each unit of dust, or the exponent of a regression")
	case o.Has("by") && !o.Has("measured"):
		faults.Addf(o.At("by"), "by tells measured sweeps apart, and there are none").
			Hintf("add measured, or remove by")
	}
}

// Validate implements kind.Validator.
func (o *simulationOptions) Validate(setup *study.Setup, faults *diag.List) {
	checkModuleType(setup, o.ModuleType, faults)
}

// Run implements kind.Options.
func (o *simulationOptions) Run(env *kind.Env) error {
	simulated, err := simulate(env, o)
	if err != nil {
		return err
	}
	simulationTeller{simulationOptions: o, simulationResult: simulated, env: env}.tell()
	return nil
}
