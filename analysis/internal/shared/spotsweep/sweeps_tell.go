package spotsweep

import (
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result/kind"
)

// TellMethod adds how the sweeps were translated to the method note.
func (v *Visit) TellMethod(env *kind.Env) {
	irradiance := phrase.Number(ivcurve.STCIrradiance).In("W/m2")
	temperature := phrase.Number(ivcurve.STCTemperature).In("degC")
	if v.temperatureOrigin != "" {
		env.Method(`Each sweep is translated to %s and %s with its own irradiance $G$ and cell temperature. %s `+
			`The coefficient $c$ is the datasheet's: $\alpha$ for currents, $\gamma$ for power, $\beta$ for Voc `+
			`and $\gamma - \alpha$ for Vmp.`, irradiance, temperature, v.temperatureOrigin)
		env.Equation(`X_\mathrm{STC} = \frac{X}{1 + c\,(T_\mathrm{c} - 25\,{}^\circ\mathrm{C})} ` +
			`\cdot \frac{1000\ \mathrm{W/m^2}}{G}`)
	} else {
		env.Method("Each sweep is scaled to %s with its own irradiance $G$.", irradiance)
		env.Equation(`X_{1000} = X \, \frac{1000\ \mathrm{W/m^2}}{G}`)
	}
	env.Method(`Voltages are not scaled so, but the divisor of Voc gains the term $\delta \ln(G / 1000)$, `+
		`with $\delta$ = %s ± %s at 25 °C. `+
		"Fill factor and efficiency follow from the translated values. "+
		"Sweeps that repeat each other digit for digit keep their weight in a mean, "+
		"but count once towards its uncertainty.",
		phrase.Number(ivcurve.VocLightCoefficient), phrase.Number(ivcurve.VocLightU))
	if len(v.uncorrected) > 0 {
		env.Method("Temperature is not corrected for in %s, and the uncertainty does not cover that.",
			v.uncorrectedLabels())
	}
}
