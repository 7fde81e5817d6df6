package skylight

import (
	"pvreport/analysis/internal/model/sunlight"
	"pvreport/internal/core/phrase"
	"pvreport/internal/result/kind"
)

// The sources of the models.
const (
	erbs = "Erbs, D. G., Klein, S. A. and Duffie, J. A. (1982). Estimation of the diffuse radiation " +
		"fraction for hourly, daily and monthly-average global radiation. Solar Energy 28(4), 293–302"
	maxwell = "Maxwell, E. L. (1987). A quasi-physical model for converting hourly global horizontal to direct " +
		"normal insolation. Solar Energy Research Institute, report SERI/TR-215-3087"
	liu = "Liu, B. Y. H. and Jordan, R. C. (1963). The long-term average performance of flat-plate solar-energy " +
		"collectors. Solar Energy 7(2), 53–74"
	hay = "Hay, J. E. and Davies, J. A. (1980). Calculation of the solar radiation incident on an " +
		"inclined surface. Proceedings of the First Canadian Solar Radiation Data Workshop, 59–72"
	perez = "Perez, R., Ineichen, P., Seals, R., Michalsky, J. and Stewart, R. (1990). Modeling daylight " +
		"availability and irradiance components from direct and global irradiance. Solar Energy 44(5), 271–289"
	ineichen = "Ineichen, P. and Perez, R. (2002). A new airmass independent formulation for the Linke turbidity " +
		"coefficient. Solar Energy 73(3), 151–157"
	reno = "Reno, M. J. and Hansen, C. W. (2016). Identification of periods of clear sky irradiance in time " +
		"series of GHI measurements. Renewable Energy 90, 520–531"
	jordan = "Jordan, D. C. and Hansen, C. (2023). Clear-sky detection for PV degradation analysis using " +
		"multiple regression. Renewable Energy 209, 393–400"
)

// TellMethod says where the direct and the diffuse light come from, and how they were transposed.
func (s *Sky) TellMethod(env *kind.Env, mount sunlight.Mount) {
	var splitter phrase.Text = "Erbs"
	splitSource := erbs
	if s.split == sunlight.DISC {
		splitter = "Maxwell's DISC"
		splitSource = maxwell
	}
	switch share := s.SplitShare(); {
	case share == 0:
		env.Method("The direct and the diffuse light were measured, or follow from the two components that were.")
	case s.dni == nil && s.dhi == nil:
		env.Method("The global horizontal light was split into direct and diffuse after %s.", splitter)
		env.Follows(splitSource)
	default:
		env.Method("The direct and the diffuse light were measured, but for %s of the light, which was split after %s.",
			phrase.Digits(100*share, 2).In("%"), splitter)
		env.Follows(splitSource)
	}
	albedo := phrase.Number(mount.Plane.Albedo)
	switch mount.Model {
	case sunlight.Perez:
		env.Method("It was transposed to the plane after Perez et al., with an albedo of %s.", albedo)
		env.Follows(perez)
	case sunlight.HayDavies:
		env.Method("It was transposed to the plane after Hay and Davies, with an albedo of %s.", albedo)
		env.Follows(hay)
	default:
		env.Method("It was transposed to the plane under an isotropic sky, with an albedo of %s.", albedo)
		env.Follows(liu)
	}
}

// TellClearSky names the model of the clear sky.
func TellClearSky(env *kind.Env, turbidity float64) {
	env.Method("The clear sky is that of Ineichen and Perez, at a Linke turbidity of %s.", phrase.Digits(turbidity, 3))
	env.Follows(ineichen)
}

// TellClearPeriods says how clear readings were found, at a step in seconds.
func TellClearPeriods(env *kind.Env, step float64) {
	env.Method("A reading is clear if it lies in a window that matches the clear sky in level and in smoothness, " +
		"after Reno and Hansen. That sky is scaled to the clear readings of each quarter of a year.")
	env.Follows(reno)
	if step > 60 {
		env.Follows(jordan)
	}
}
