package iv

import (
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
	"pvreport/internal/study"
)

const ends = "The short-circuit current is the reading at 0 V, or else the intercept of a line through the first fifth of the sweep. " +
	"The open-circuit voltage is the last reading, carried to zero current along the final slope."

func (r *ivRun) describeExtraction() {
	env := r.env
	switch r.MPP {
	case sampled:
		env.Methodf("The maximum power of a sweep is that of its best measured point. The true maximum lies between points, so a coarse sweep reads low. " + ends)
	case spline:
		env.Methodf("The maximum power of a sweep is that of a natural cubic spline of current against voltage. "+
			"Points within 1 %% of the open-circuit voltage of each other are averaged first. %s", result.Markdown(ends))
	case astm:
		env.Methodf("Each sweep is reduced as in ASTM E1036. Its maximum power is the peak of a quartic fitted to the points within " +
			"75 to 115 %% of the best measured voltage and current. Its ends are read directly, or from a line through the three points nearest to each axis.")
		env.Follows("ASTM E1036-15 (2019). Standard Test Methods for Electrical Performance of Nonconcentrator Terrestrial Photovoltaic Modules and Arrays Using Reference Cells.")
	case oneDiode:
		env.Methodf(`The one-diode model is fitted to each sweep by least squares in the current, with no parameter negative, ` +
			`and the characteristic points are those of the fitted curve. With $V_\mathrm{d} = V + I R_\mathrm{s}$ and $a = n N_\mathrm{s} k T_\mathrm{c} / q$,`)
		env.Equation(oneDiodeEquation)
	default:
		env.Methodf(`The two-diode model is fitted to each sweep by least squares in the current, with no parameter negative, ` +
			`and the characteristic points are those of the fitted curve. With $V_\mathrm{d} = V + I R_\mathrm{s}$ and $V_\mathrm{t} = N_\mathrm{s} k T_\mathrm{c} / q$,`)
		env.Equation(`I = I_\mathrm{L} - I_{01} \left( e^{V_\mathrm{d} / V_\mathrm{t}} - 1 \right) - I_{02} \left( e^{V_\mathrm{d} / 2 V_\mathrm{t}} - 1 \right) - \frac{V_\mathrm{d}}{R_\mathrm{sh}}`)
		if slices.ContainsFunc(r.sheets, func(s study.Datasheet) bool { return s.CellsInSeries == 0 }) {
			env.Methodf(`Where the number of cells is not given, $V_\mathrm{t}$ is taken as $V_\mathrm{oc} / %d$. `+
				`That hardly moves the maximum power, but the fitted resistances are then only indicative.`, vocOverThermal)
		}
	}
	env.Methodf("A sweep is flagged, and has no result, if it is dark, if its noise exceeds %s %% of its current, if a step leaves a dent deeper than %s %%, "+
		"or if it stops more than %s %% short of an axis.", short(r.Limits.Noise), short(r.deepestStep()), short(r.Limits.Extrapolation))
}

const oneDiodeEquation = `I = I_\mathrm{L} - I_0 \left( e^{V_\mathrm{d} / a} - 1 \right) - \frac{V_\mathrm{d}}{R_\mathrm{sh}}`

// describeJoin says which conditions came from the weather, and warns of lit sweeps that found none.
func (r *ivRun) describeJoin(names []string) {
	if len(names) == 0 {
		return
	}
	tolerance := 0.0
	power := r.column(pmaxMeta).Numbers
	titles := table.Collect(names, func(name string) string {
		c := r.curves.Column(name)
		lacking := 0
		for row, p := range power {
			if p > 0 && c.IsMissing(row) {
				lacking++
			}
		}
		if lacking > 0 {
			r.env.Warnf("the weather has no %s for %d of the sweeps, so what depends on it is blank there", name, lacking)
		}
		tolerance = max(tolerance, r.weather.source(name).tolerance)
		return strings.ToLower(conditionMeta[slices.Index(conditionNames(), name)].Label.TODOString())
	})
	r.env.Methodf("Each sweep takes its %s from the weather record nearest in time, within %s.", words.List(titles), words.Duration(tolerance))
}

func (r *ivRun) describeCorrection() {
	if r.column(pmax25Meta) != nil {
		r.env.Methodf(`Power is corrected to a cell temperature of 25 °C with its temperature coefficient $\gamma$ (%s):`, distinct(r.gamma, "%/K"))
		r.env.Equation(`P_{25} = \frac{P_\mathrm{max}}{1 + \gamma \, \theta}, \qquad \theta = T_\mathrm{c} - 25\,{}^\circ\mathrm{C}`)
	}
	equation := `\mathit{FF} = \frac{P_\mathrm{max}}{I_\mathrm{sc} V_\mathrm{oc}}`
	if r.column(efficiencyMeta) == nil {
		r.env.Methodf("The fill factor is")
		r.env.Equation("%s", phrase.TODOMarkdown(equation))
		return
	}
	equation += `, \qquad \eta = \frac{P_\mathrm{max}}{A \, G}`
	if r.column(efficiency25Meta) != nil {
		equation += `, \qquad \eta_{25} = \frac{P_{25}}{A \, G}`
	}
	r.env.Methodf("The fill factor and, for an area $A$ of %s, the efficiency are", distinct(r.area, "m²"))
	r.env.Equation("%s", phrase.TODOMarkdown(equation))
	irradiance := r.column(conditionMeta[poa])
	for row := range irradiance.Len() {
		if irradiance.At(row) < r.MinPOA {
			r.curves.Notes = append(r.curves.Notes, phrase.TODO("No efficiency is given below "+short(r.MinPOA)+" W/m²."))
			return
		}
	}
}

// distinct prints the different numbers of a constant, or of a figure of the datasheets.
func distinct(o operand, unit string) string {
	var texts []string
	for _, x := range o.numbers {
		if text := short(x); text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, " or ") + " " + unit
}
