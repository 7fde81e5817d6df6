package sky

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var gainMeta = table.Meta{
	Name: "gain", Label: "Gain over the horizontal", Unit: "%", Formula: "100 × (in the plane / horizontal − 1)",
}

// gainOf returns a plane's gain over the horizontal, or missing if that was not measured for the same time.
func (r *irradianceResult) gainOf(p plane) uncertainty.Value {
	if r.lights[0].rate != horizontal.rate || r.whole.measured[0] != r.whole.measured[p.place] {
		return uncertainty.Missing()
	}
	return r.whole.totals[p.place].Div(r.whole.totals[0]).Scale(100).Shift(-100)
}

// tellPlanes gives the modelled planes. The values are those of the record's lights.
func (o *irradianceOptions) tellPlanes(env *kind.Env, r *irradianceResult, values []*result.Value) {
	if len(r.planes) == 0 {
		return
	}
	best := slices.MaxFunc(r.planes, func(a, b plane) int {
		return cmp.Compare(r.whole.totals[a.place].X, r.whole.totals[b.place].X)
	})
	var template phrase.Text = "On %s, the modelled irradiation was %s."
	if len(r.planes) > 1 {
		template = "The most light fell on %s: a modelled %s."
		r.addPlanesTable(env)
	}
	finding := env.Find("plane", result.Estimated, template, skylight.Describe(best.Mount),
		env.Quote(values[best.place]))
	finding.Over(r.whole.first, r.whole.last)
	if o.model() == sunlight.Isotropic {
		finding.But("isotropic-sky", "An isotropic sky gives a plane that faces the sun some per cent too little.")
	}
	for _, p := range r.planes {
		meta := gainMeta
		if p.name != "" {
			meta.Name += "." + p.name
			meta.Label = phrase.Fill("%s (%s)", meta.Label, phrase.Verbatim(p.name))
		}
		if gain := r.gainOf(p); !gain.IsMissing() {
			env.AddValue(meta, gain)
		}
	}
	r.sky.TellMethod(env, best.Mount)
	env.Method("The transposition is given a standard uncertainty of %s at a tilt of 40°, which goes with the sine of "+
		"the tilt, and diffuse light from a split one of %s. Shading, reflection at the glass and the spectrum are "+
		"not modelled.",
		phrase.Number(o.TranspositionError).In("%"), phrase.Number(splitError).In("%"))
}

func (r *irradianceResult) addPlanesTable(env *kind.Env) {
	name := func(p plane) phrase.Text { return cmp.Or(phrase.Verbatim(p.name), "Site") }
	total := func(p plane) uncertainty.Value { return r.whole.totals[p.place] }
	env.AddTable(table.From("planes", "Modelled irradiation of each plane", r.planes,
		table.PhraseOf(table.Meta{Name: "plane", Label: "Plane"}, name).Key(),
		table.PhraseOf(table.Meta{Name: "mount", Label: "Mount"}, func(p plane) phrase.Text {
			return skylight.Describe(p.Mount).Capital()
		}),
		table.ValueOf(inPlane.total, total), table.ValueOf(gainMeta, r.gainOf)))
	env.AddFigure(&result.Figure{
		Name: "planes", Caption: "Modelled irradiation of each plane",
		X: result.Axis{Label: "Plane", Scale: result.Category, Categories: table.Collect(r.planes, name)},
		Y: result.Axis{Label: "Irradiation", Unit: "kWh/m2", FromZero: true},
		Series: []result.Series{
			env.Series("Irradiation", result.Bars, result.Positions(len(r.planes)), table.Collect(r.planes, total)),
		},
	})
}

func (s *tiltSearch) tell(env *kind.Env, r *irradianceResult) {
	degrees := func(x float64) phrase.Text { return phrase.Number(x).In("deg") }
	best := env.AddValue(table.Meta{Name: "best_tilt", Label: "Best tilt", Unit: "deg",
		Formula: "tilt of the highest irradiation"}, s.best)
	finding := env.Find("best_tilt", result.Estimated,
		"At an azimuth of %[2]s the best fixed tilt is %[1]s; any from %[3]s to %[4]s loses less than 1 %%.",
		env.Quote(best), degrees(s.azimuth), degrees(float64(s.low)), degrees(float64(s.high))).Over(r.whole.first,
		r.whole.last)
	years := float64(r.whole.last-r.whole.first+1) / 365.25
	if years < 0.97 || math.Abs(years-math.Round(years)) > 0.03*years || r.whole.measured[0] < 95 {
		finding.But("part-year", "That holds for the time that was measured, which is not whole years.")
	}
	env.AddFigure(&result.Figure{
		Name: "tilt", Caption: "Irradiation of a fixed plane against its tilt",
		X: result.Axis{Label: "Tilt", Unit: "deg"},
		Y: result.Axis{Label: "Share of the highest irradiation", Unit: "%"},
		Series: []result.Series{
			{Name: "Modelled", Style: result.Line, X: result.Positions(len(s.relative)), Y: s.relative},
		},
		Marks: []result.Mark{{Label: "Best tilt", At: s.best.X}},
	})
	env.Method("The uncertainty of the best tilt is the standard deviation of those that an isotropic sky, " +
		"Hay and Davies's and Perez's give.")
}

func (o *irradianceOptions) tellClearSky(env *kind.Env, r *irradianceResult) {
	c := r.clear
	turbidity := env.AddValue(table.Meta{Name: "turbidity", Label: "Linke turbidity"}, c.turbidity)
	turbidity.Rows = c.days
	skylight.TellClearSky(env, c.turbidity.X)
	switch {
	case c.days > 0:
		env.Method("That is the mean over the clear days of the turbidity at which the model gives the light that was "+
			"measured. The model is given a standard uncertainty of %s.", phrase.Number(clearSkyError).In("%"))
	case !o.ClearSky.Turbidity.IsSet():
		env.Warn("there is no clear hour to fit the turbidity to, so it is taken to be %s",
			phrase.Number(c.turbidity.X))
	}
	if c.measured == nil {
		return
	}
	hours := env.AddValue(table.Meta{Name: "clear_hours", Label: "Clear time", Unit: "h", Digits: 3},
		uncertainty.Exact(c.hours))
	shareMeta := table.Meta{Name: "clear_share", Label: "Clear share of the daylight", Unit: "%", Digits: 3}
	share := env.AddValue(shareMeta, uncertainty.Exact(100*c.hours/c.daylight))
	finding := env.Find("clear", result.Estimated, "The sky was clear for %s, or %s of the daylight.", env.Quote(hours),
		env.Quote(share))
	finding.Over(r.whole.first, r.whole.last)
	if r.step > 30*60 {
		finding.But("coarse-step", "Hourly readings hide passing clouds, so that is an upper limit.")
	}
	skylight.TellClearPeriods(env, r.step)
}
