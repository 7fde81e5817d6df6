package iv

import (
	"cmp"
	"math"

	"pvreport/analysis/internal/model/diode"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

var simulationKind = kind.Kind{
	Name:  "module-simulation",
	Title: "Module simulation",
	Doc: "Builds a one-diode model from a datasheet, and gives the curves of a module or an array under every combination of the listed " +
		"irradiances, temperatures, winds and dust. With `measured` it simulates each measured sweep instead, and gives the residuals. " +
		"A sweep takes a condition that is not stated here from its column `poa`, `cell_temperature`, `module_temperature`, `air_temperature`, `wind_speed` or `dust`.",
	Tables: []kind.Output{
		{Name: "curves", Doc: "A row for each case: its conditions, and the simulated isc, voc, imp, vmp, pmax, fill_factor and efficiency. " +
			"Dust adds transmittance; `measured` adds measured_pmax, pmax_error, rmse, bias and flag."},
		{Name: "points", Doc: "The voltage, current and power along each curve that is drawn."},
		{Name: "residuals", Doc: "Each measured point, with the simulated current and their difference."},
	},
	Values: []kind.Output{
		{Name: "photocurrent", Doc: "Of one module at STC, like the next five."},
		{Name: "saturation_current", Doc: "Of the diode."},
		{Name: "modified_ideality", Doc: "The ideality factor times the thermal voltage of the cells in series."},
		{Name: "ideality", Doc: "If the datasheet counts its cells."},
		{Name: "rs", Doc: "Series resistance."},
		{Name: "rsh", Doc: "Shunt resistance."},
		{Name: "gamma", Doc: "The model's temperature coefficient of power."},
		{Name: "pmax_error", Doc: "With `measured`: the mean error of the simulated maximum power."},
		{Name: "rmse", Doc: "With `measured`: the root mean square of all the residuals."},
	},
	Figures: []kind.Output{
		{Name: "iv", Doc: "Current against voltage, with the measured points."},
		{Name: "pv", Doc: "Power against voltage."},
		{Name: "residuals", Doc: "Measured less simulated current, against voltage."},
		{Name: "iv_<family>", Doc: "In place of `iv` where several conditions vary: the cases that differ in the last of them alone."},
		{Name: "pv_<family>", Doc: "The same for `pv`."},
		{Name: "residuals_<family>", Doc: "The same for `residuals`."},
		{Name: "agreement", Doc: "Simulated against measured maximum power."},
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

// mostCases bounds the combinations of the listed conditions.
const mostCases = 10000

// Check implements spec.Checker.
func (o *simulationOptions) Check(faults *diag.List) {
	cases := 1.0
	for _, s := range o.settings() {
		cases *= float64(max(len(s.values), 1))
		if len(s.values) > 1 && o.Has("measured") {
			faults.Addf(o.At(s.key), "with measured sweeps %s can have one value only", s.key).Hintf("give one, or let a column of the sweeps supply it")
		}
	}
	if cases > mostCases {
		faults.Addf(o.Span(), "the conditions make %.0f cases, and at most %d are simulated", cases, mostCases).Hintf("list fewer")
	}
	for _, key := range []string{"air_temperature", "wind_speed", "cell_temperature"} {
		if o.Has("temperature") && o.Has(key) {
			faults.Addf(o.At(key), "%s has no effect where temperature fixes the cells'", key).Hintf("remove one of them")
		}
	}
	switch {
	case o.Has("dust") && !o.Has("attenuation"):
		faults.Addf(o.At("dust"), "dust needs an attenuation").Hintf("add attenuation: a number for each unit of dust, or the exponent of a regression")
	case o.Has("by") && !o.Has("measured"):
		faults.Addf(o.At("by"), "by tells measured sweeps apart, and there are none").Hintf("add measured, or remove by")
	}
}

// Validate implements kind.Validator.
func (o *simulationOptions) Validate(setup *study.Setup, faults *diag.List) {
	checkModuleType(setup, o.ModuleType, faults)
}

// simulation is one run of the kind.
type simulation struct {
	*simulationOptions
	env      *kind.Env
	sheet    study.Datasheet
	model    []operand // the parameters at STC, in the order of deSoto
	measured *points   // nil if there are no sweeps

	curves                  *table.Table
	keys                    []*table.Column
	irradiance, temperature operand  // at the cells
	lacking                 []string // the temperature coefficients that are not known
}

// Run implements kind.Options.
func (o *simulationOptions) Run(env *kind.Env) error {
	s := &simulation{simulationOptions: o, env: env}
	s.sheet, _ = env.Setup.Nameplate("")
	if o.Has("module_type") {
		s.sheet, _ = env.Setup.Datasheet(o.ModuleType.Value)
	}
	for _, step := range []func() error{s.identify, s.listCases, s.expose} {
		if err := step(); err != nil {
			return err
		}
	}
	s.simulate()
	if s.measured == nil {
		env.AddTable(s.curves)
		s.conclude()
		s.draw(nil)
		return nil
	}
	s.draw(s.compare())
	return nil
}

// deSoto reads a model from the first seven numbers.
func deSoto(x []float64) diode.DeSoto {
	return diode.DeSoto{Model: diode.Model{IL: x[0], I01: x[1], A: x[2], Rs: x[3], Gsh: x[4]}, Alpha: x[5], Gap: x[6]}
}

// ratings returns Isc, Voc, Imp, Vmp, alpha, beta and the ideality factor. The last three may be missing.
func (s *simulation) ratings() ([]uncertainty.Value, error) {
	values := []uncertainty.Value{s.sheet.Isc, s.sheet.Voc, s.sheet.Imp, s.sheet.Vmp, s.sheet.Alpha, s.sheet.Beta, uncertainty.Missing()}
	names := []string{"isc", "voc", "imp", "vmp", "alpha", "beta", "ideality"}
	var needed []string
	for k, q := range []spec.Quantity{s.Isc, s.Voc, s.Imp, s.Vmp, s.Alpha, s.Beta, s.Ideality} {
		if q.IsSet() {
			var err error
			values[k], err = s.env.Quantity(q, phrase.TODO(names[k]))
			if err != nil {
				return nil, err
			}
		}
		if values[k].IsMissing() && k < 4 {
			needed = append(needed, names[k])
		} else if values[k].IsMissing() && k < 6 {
			s.lacking = append(s.lacking, names[k])
		}
	}
	if len(needed) > 0 {
		return nil, diag.Errorf(s.At("module_type"), "the model needs the module's %s", words.List(needed)).
			Hintf("name a module_type that has them, or give them here")
	}
	if values[4].IsMissing() {
		values[4] = uncertainty.Exact(0)
	}
	if values[5].IsMissing() && values[6].IsMissing() {
		values[6] = uncertainty.Exact(1.2)
	}
	if !values[6].IsMissing() && s.sheet.CellsInSeries == 0 {
		return nil, diag.Errorf(s.At("ideality"), "without beta, or with an ideality factor, the model needs the number of cells").
			Hintf("add cells_in_series to the module type")
	}
	return values, nil
}

// identify finds the model's parameters at STC.
func (s *simulation) identify() error {
	ratings, err := s.ratings()
	if err != nil {
		return err
	}
	thermalVoltage := diode.ThermalVoltage(s.sheet.CellsInSeries, ivcurve.STCTemperature)
	solve := func(x []float64) (diode.DeSoto, bool, error) {
		return diode.FromDatasheet(diode.Datasheet{
			Summary: ivcurve.Summary{Isc: x[0], Voc: x[1], Imp: x[2], Vmp: x[3]}, Alpha: x[4] / 100, Beta: x[5] / 100, A: x[6] * thermalVoltage,
		})
	}
	_, limited, err := solve(uncertainty.Estimates(ratings))
	if err != nil {
		return diag.Errorf(s.At("module_type"), "%v", err).Hintf("check the four ratings, and beta, against the datasheet")
	}
	parameters := make([]uncertainty.Value, 7)
	for k := range parameters {
		parameters[k] = uncertainty.Apply(func(x []float64) float64 {
			d, _, err := solve(x)
			if err != nil {
				return math.NaN()
			}
			return [...]float64{d.IL, d.I01, d.A, d.Rs, d.Gsh, d.Alpha, d.Gap}[k]
		}, ratings...).Linearized()
	}
	s.model = table.Collect(parameters, constant)
	s.describeModel(ratings, limited)
	s.addParameters(parameters, thermalVoltage)
	return nil
}

func (s *simulation) addParameters(p []uncertainty.Value, thermalVoltage float64) {
	add := func(meta table.Meta, v uncertainty.Value) *result.Value {
		return s.env.AddValue(computed(meta, cmp.Or(meta.Formula.TODOString(), "solved from the ratings at STC")), v.Linearized())
	}
	add(photocurrentMeta, p[0])
	add(saturationMeta, p[1])
	add(modifiedMeta, p[2])
	if thermalVoltage > 0 {
		add(idealityMeta, p[2].Scale(1/thermalVoltage))
	}
	add(rsMeta, p[3])
	if p[4].X > 0 {
		add(rshMeta, uncertainty.Exact(1).Div(p[4]))
	} else {
		add(rshMeta, uncertainty.Missing()).Note = "the model has no leak, so its shunt resistance is unbounded"
	}
	add(table.Meta{Name: "gamma", Label: "Temperature coefficient of power", Unit: "%/K", Symbol: `\gamma`, Formula: "100 × (dPmax/dT) / Pmax at STC"},
		uncertainty.Apply(func(x []float64) float64 {
			power := func(warming float64) float64 {
				m := deSoto(x).At(ivcurve.STCIrradiance, ivcurve.STCTemperature+warming)
				return m.Summary().Pmax()
			}
			return 100 * (power(0.5) - power(-0.5)) / power(0)
		}, p...))
}

func (s *simulation) describeModel(ratings []uncertainty.Value, limited bool) {
	env := s.env
	env.Methodf(`The module is simulated as one diode. With $V_\mathrm{d} = V + I R_\mathrm{s}$ and $a = n N_\mathrm{s} k T_\mathrm{c} / q$,`)
	env.Equation(oneDiodeEquation)
	ideality := `The ideality factor is the one at which $V_\mathrm{oc}$ follows its temperature coefficient with the band gap of silicon.`
	if !ratings[6].IsMissing() {
		ideality = "The ideality factor is taken as " + short(ratings[6].X) + "."
	}
	if limited {
		ideality += " That would need a negative resistance, so it is lowered until it does not."
	}
	if !ratings[5].IsMissing() && (limited || !ratings[6].IsMissing()) {
		ideality += ` The band gap $E_\mathrm{g}$ is then an effective one, set so that $V_\mathrm{oc}$ follows its temperature coefficient.`
	}
	env.Methodf("At STC its curve passes through %s A at short circuit and %s V at open circuit, and has its maximum at %s A and %s V. %s Elsewhere,",
		short(ratings[0].X), short(ratings[1].X), short(ratings[2].X), short(ratings[3].X), result.Markdown(ideality))
	env.Equation(`I_\mathrm{L} \propto G \, [1 + \alpha \, (T_\mathrm{c} - 25\,{}^\circ\mathrm{C})], \quad ` +
		`I_0 \propto T_\mathrm{c}^3 \, e^{-E_\mathrm{g} / k T_\mathrm{c}}, \quad R_\mathrm{sh} \propto 1 / G`)
	if s.Series*s.Parallel > 1 {
		env.Methodf("The array has %d × %d identical modules (in series × in parallel), with no mismatch and no loss in its cables.", s.Series, s.Parallel)
	}
	env.Follows("De Soto, W., Klein, S. A. and Beckman, W. A. (2006). Improvement and validation of a model for photovoltaic array performance. Solar Energy 80(1), 78–88.")
}
