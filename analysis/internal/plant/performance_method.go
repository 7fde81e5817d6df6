package plant

import (
	"slices"

	"pvreport/internal/core/table"
)

func (s *survey) some(holds func(r *record) bool) bool { return slices.ContainsFunc(s.records, holds) }

func (s *survey) describe() {
	env := s.env
	env.Follows("IEC 61724-1:2021. Photovoltaic system performance, Part 1: Monitoring")
	if s.records[0].times.Type == table.Time {
		env.Methodf("Each reading stands for half the step to each neighbour, and gaps are not filled.")
	}
	env.Methodf("Yields are means over the $N$ days with data, in hours a day, that is kWh per kW of the rating $P_0$ and day.")
	if !s.some(func(r *record) bool { return r.light != unknown }) {
		env.Equation(`Y_f = \frac{E_\mathrm{AC}}{P_0 N}, \qquad \mathrm{CUF} = \frac{Y_f}{24\,\mathrm{h}}`)
		env.Warnf("%s has no irradiance, so there is no reference yield or performance ratio; name a column poa, irradiation, ghi or horizontal_irradiation", s.Data)
		return
	}
	env.Equation(`Y_r = \frac{H}{G_\mathrm{STC} N}, \qquad Y_f = \frac{E_\mathrm{AC}}{P_0 N}, \qquad \mathrm{PR} = \frac{Y_f}{Y_r}, \qquad \mathrm{CUF} = \frac{Y_f}{24\,\mathrm{h}}`)
	env.Methodf("Yields and ratios use only the rows that have both output and irradiance; the energy counts every metered row. " +
		"The performance ratio of a period is that of its sums, so bright months weigh more. The plain mean of the monthly ratios is given beside it.")
	s.describeLight()
	if _, ok := s.indicator("performance_ratio_stc"); ok {
		env.Methodf(`The corrected ratios take out the effect of the cell temperature $T_k$, %s, with $\gamma$ = %s.`, s.records[0].temperature, s.Gamma)
		env.Equation(`\mathrm{PR}' = \frac{E_\mathrm{AC}}{\sum_k P_0\,(H_k / G_\mathrm{STC})\,[1 + \gamma\,(T_k - T_\mathrm{ref})]}`)
		if s.Has("reference_temperature") {
			env.Methodf(`$T_\mathrm{ref}$ is 25 °C for one, and %g °C for the weather-corrected ratio.`, s.reference.X)
		} else {
			env.Methodf(`$T_\mathrm{ref}$ is 25 °C for one. For the weather-corrected ratio it is the system's irradiation-weighted mean, ` +
				"so that ratio loses the seasons and keeps the overall level.")
		}
	}
	if _, ok := s.indicator("availability"); ok {
		env.Methodf("Availability is the share of the time at %g W/m² or more in which the output exceeded 0.1 %% of the rating. "+
			"Time with no reading counts on neither side.", s.Daylight)
	}
}

func (s *survey) describeLight() {
	env := s.env
	if s.some(func(r *record) bool { return r.light == transposed }) {
		env.Methodf("The irradiance in the plane was modelled from the horizontal: split into direct and diffuse after Erbs, "+
			"and transposed after Hay and Davies with an albedo of %g. The model is given a standard uncertainty of %g %%.", s.Albedo, s.TranspositionError)
		env.Follows("Erbs, D. G., Klein, S. A. and Duffie, J. A. (1982). Estimation of the diffuse radiation fraction for hourly, daily and monthly-average global radiation. Solar Energy 28(4), 293–302")
		env.Follows("Hay, J. E. and Davies, J. A. (1980). Calculation of the solar radiation incident on an inclined surface. Proceedings of the First Canadian Solar Radiation Data Workshop, 59–72")
	}
	if s.some(func(r *record) bool { return r.light == horizontal }) {
		env.Methodf("Horizontal irradiation stands in for that in the plane of the modules. " +
			"The ratios therefore hold the gain or loss of tilt and orientation, which their uncertainty does not cover.")
		env.Warnf("horizontal irradiation stands in for in-plane, so the performance ratio and efficiency hold the effect of tilt and orientation; " +
			"transposing it needs readings at least hourly, the site's latitude and longitude, and a tilt and azimuth")
	}
}
