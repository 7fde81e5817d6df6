package iv

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/result/kind"
)

const (
	kingSource = "King, D. L., Boyson, W. E. and Kratochvil, J. A. (2004). Photovoltaic Array Performance Model. " +
		"Sandia National Laboratories, SAND2004-3535."
	rossSource = "Ross, R. G. (1980). Flat-plate photovoltaic array design optimization. " +
		"14th IEEE Photovoltaic Specialists Conference, 1126–1132."
	faimanSource = "Faiman, D. (2008). Assessing the outdoor operating temperature of photovoltaic modules. " +
		"Progress in Photovoltaics 16(4), 307–315."
)

// describeThermalModel says how the cell temperature was estimated. The model is nil if it was not.
func describeThermalModel(env *kind.Env, model *thermalModel) {
	if model == nil {
		return
	}
	parameter := func(k int) phrase.Text { return rounded(model.parameters[k].at(0)) }
	switch model.name {
	case bareBack:
		env.Method("With no irradiance at hand, the cells are taken to be as warm as the module's back.")
	case kingModel:
		env.Method(`The cell temperature follows from the sensor on the module's back, with $\Delta T$ = %s:`,
			parameter(0).In("K"))
		env.Equation(`T_\mathrm{c} = T_\mathrm{m} + \Delta T \, \frac{G}{1000\ \mathrm{W/m^2}}`)
		env.Follows(kingSource)
	case noctModel:
		env.Method("The cell temperature follows from the air temperature and the datasheet's " +
			"nominal operating cell temperature:")
		env.Equation(`T_\mathrm{c} = T_\mathrm{a} + ` +
			`(\mathrm{NOCT} - 20\,{}^\circ\mathrm{C}) \, \frac{G}{800\ \mathrm{W/m^2}}`)
		env.Follows(rossSource)
	case faimanModel:
		env.Method("The cell temperature follows from Faiman's heat balance, "+
			"with $U_0$ = %s W/(m²·K) and $U_1$ = %s W·s/(m³·K):", parameter(0), parameter(1))
		env.Equation(`T_\mathrm{c} = T_\mathrm{a} + \frac{G}{U_0 + U_1 v}`)
		env.Follows(faimanSource)
	case sandiaModel:
		env.Method(`The cell temperature follows from the Sandia model, with $a$ = %s, $b$ = %s and $\Delta T$ = %s:`,
			parameter(0), parameter(1).In("s/m"), parameter(2).In("K"))
		env.Equation(`T_\mathrm{c} = T_\mathrm{a} + G \, e^{a + b v} + \Delta T \, \frac{G}{1000\ \mathrm{W/m^2}}`)
		env.Follows(kingSource)
	}
}
