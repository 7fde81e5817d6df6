package sky

import (
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const (
	withPlane = "with a plane, and the site's position"
	withClear = "with `clear_sky` and measured light"
)

var irradianceKind = kind.Kind{
	Name: "irradiance", Title: "Sunlight", Purpose: kind.Describes,
	Doc: "Sums the light of a record by day, month and year. It reads `ghi`, `poa`, `dni` and `dhi`, or the totals " +
		"`horizontal_irradiation` and `irradiation`. With the site's position and readings at least hourly, it " +
		"follows " +
		"the sun, models the light on planes and trackers, and finds the clear periods.",
	Tables: []kind.Output{
		{
			Name: "rows",
			Doc: "Each reading with the data's standard columns, and as far as they can be had: zenith, sun_azimuth, " +
				"air_mass, incidence, a tracker's tilt and azimuth, ghi, dni, dhi, poa (or poa_modelled beside a " +
				"measured " +
				"one), poa_beam, poa_sky, poa_ground, `poa_<plane>`, clear_ghi, clear_dni, clear_dhi, clear_poa, " +
				"clear_sky_index and clear.",
		},
		{Name: "yearly", Doc: "The irradiations of each calendar year, and the share of its daylight with readings."},
		{Name: "monthly", Doc: "The same by month."},
		{Name: "daily", Doc: "The same by day.", When: "unless the data is monthly"},
		{
			Name: "planes", Doc: "Each plane's irradiation, and its gain over the horizontal.",
			When: "with several planes",
		},
	},
	Values: []kind.Output{
		{Name: "horizontal_irradiation", Doc: "The global irradiation on the horizontal.", When: "with `ghi`"},
		{Name: "irradiation", Doc: "That in the plane: measured, or else modelled.", When: "with `poa` or a plane"},
		{Name: "irradiation.<plane>", Doc: "That of each of the `planes`."},
		{Name: "modelled_irradiation", Doc: "That in the plane, as modelled.", When: "with both `poa` and a plane"},
		{Name: "gain", Doc: "The plane's gain over the horizontal, in per cent.", When: withPlane},
		{Name: "gain.<plane>", Doc: "That of each of the `planes`."},
		{Name: "direct_irradiation", Doc: "The direct irradiation, normal to the sun.", When: "with `dni`"},
		{Name: "diffuse_irradiation", Doc: "The diffuse irradiation on the horizontal.", When: "with `dhi`"},
		{Name: "daylight_measured", Doc: "The per cent of the record's daylight in which the first of those was read."},
		{Name: "daily_mean", Doc: "The mean of that irradiation over the whole days.", When: "with two or more"},
		{Name: "best_tilt", Doc: "The tilt at which a fixed plane gets the most.", When: "with `best_tilt`"},
		{Name: "clear_horizontal_irradiation", Doc: "The clear sky's, on the horizontal.", When: "with `clear_sky`"},
		{Name: "clear_irradiation", Doc: "The clear sky's, in the plane.", When: "with `clear_sky` and a plane"},
		{Name: "turbidity", Doc: "The Linke turbidity, as stated or fitted.", When: "with `clear_sky`"},
		{Name: "clear_hours", Doc: "The time in which the sky was clear.", When: withClear},
		{Name: "clear_share", Doc: "The same in per cent of the daylight with readings.", When: withClear},
	},
	Figures: []kind.Output{
		{Name: "monthly", Doc: "The irradiations by month.", When: "with three or more months"},
		{Name: "daily", Doc: "The irradiations by day.", When: "with four or more days"},
		{Name: "course", Doc: "The irradiances over time.", When: "with fewer days"},
		{Name: "planes", Doc: "The irradiation of each plane.", When: "with several planes"},
		{Name: "tilt", Doc: "The irradiation against the tilt.", When: "with `best_tilt`"},
	},
	Findings: []kind.Output{
		{Name: "irradiation", Doc: "The irradiation of the whole record."},
		{Name: "plane", Doc: "That of the modelled plane, or of the best of several.", When: withPlane},
		{Name: "best_tilt", Doc: "The best tilt, and those that lose under 1 %.", When: "with `best_tilt`"},
		{Name: "clear", Doc: "How long the sky was clear.", When: withClear},
	},
	New: func() kind.Options { return &irradianceOptions{} },
}

type irradianceOptions struct {
	spec.Place
	Data               spec.Ref                 `yaml:"data,required" doc:"The readings, or the totals of each day or month."`
	Keep               expr.Expr                `yaml:"keep" doc:"A condition on the rows to use."`
	Carry              []spec.Text              `yaml:"carry" doc:"Columns of the data to keep in the table rows, besides the standard ones."`
	Plane              skylight.Plane           `yaml:",inline"`
	Planes             spec.Map[skylight.Plane] `yaml:"planes" doc:"More planes to set side by side, by a name of your choice."`
	BestTilt           bool                     `yaml:"best_tilt" doc:"Finds the best fixed tilt at the plane's azimuth, or else facing the equator."`
	Transposition      string                   `yaml:"transposition" enum:"perez,hay-davies,isotropic" default:"perez" doc:"The model of the sky's diffuse light on a plane."`
	Split              string                   `yaml:"split" enum:"erbs,disc" doc:"Splits ghi by this model, even where dni or dhi was measured. If absent, those are used, and Erbs where they are not."`
	Albedo             spec.Quantity            `yaml:"albedo" min:"0" max:"1" default:"0.2 ± 0.05" doc:"Of the ground."`
	TranspositionError float64                  `yaml:"transposition_error" unit:"%" min:"0" max:"50" default:"2" doc:"The model's standard uncertainty at a tilt of 40°."`
	ClearSky           *clearSkyOptions         `yaml:"clear_sky" doc:"Adds a clear sky, the clear-sky index and the clear periods."`
}

type clearSkyOptions struct {
	Model     string        `yaml:"model,short" enum:"ineichen" default:"ineichen" doc:"That of Ineichen and Perez."`
	Turbidity spec.Quantity `yaml:"turbidity" min:"1" max:"10" doc:"Linke's. If absent, it is fitted to the record's clear readings."`
}

// modelKeys are those that need the sun's position.
var modelKeys = []string{"tilt", "azimuth", "tracker", "planes", "best_tilt", "transposition", "split", "clear_sky"}

func (o *irradianceOptions) model() sunlight.Transposition {
	return sunlight.Transposition(o.Transposition)
}

// Check implements spec.Checker.
func (o *irradianceOptions) Check(faults *diag.List) {
	if o.Has("tracker") && o.Has("tilt") {
		faults.Addf(o.At("tilt"), "a tracker has no fixed tilt").Hintf("remove one, or list both under planes")
	}
	for _, entry := range o.Planes {
		if slices.Contains([]string{"beam", "sky", "ground", "modelled"}, entry.Key.Value) {
			faults.Addf(entry.Key.Span, "the table of rows has a column poa_%s of its own",
				entry.Key.Value).Hintf("choose another name")
		}
	}
}

// Needs implements kind.Needer.
func (o *irradianceOptions) Needs() []kind.Need {
	return []kind.Need{{Data: o.Data, Columns: append(o.Keep.Columns(), o.Carry...)}}
}

// Run implements kind.Options.
func (o *irradianceOptions) Run(env *kind.Env) error {
	r, err := o.compute(env)
	if err != nil {
		return err
	}
	o.tell(env, r)
	return nil
}
