package sky

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// splitError is the standard uncertainty of the diffuse light that a split gives, in per cent. It is an assumption.
const splitError = 10

// plane is the modelled light on one mount.
type plane struct {
	name string // "" for that of the site
	skylight.InPlane
	place int // among the record's lights
}

// modelErrors are the sources that all planes of an analysis share, and that largely cancel between them.
type modelErrors struct {
	transposition, split *uncertainty.Source
	albedo               uncertainty.Value
}

// followSun gives a record of intervals its sun and its sky, if the site is known. A key that needs them is then a
// fault if it is not.
func (o *irradianceOptions) followSun(r *irradianceResult) error {
	asking := slices.DeleteFunc(slices.Clone(o.Keys()), func(key string) bool {
		return !slices.Contains(modelKeys, key)
	})
	var at diag.Span
	if len(asking) > 0 {
		at = o.At(asking[0])
	}
	var err error
	r.step, err = skylight.Step(r.times, at)
	if err == nil && r.site.Position() == nil {
		err = diag.Errorf(at, "the sun's position needs the site's").Hintf("add latitude and longitude under site")
	}
	if err == nil {
		r.path = skylight.Follow(r.site, r.times.Numbers)
		r.sky = skylight.NewSky(r.path, r.column(horizontal), r.column(direct), r.column(diffuse),
			sunlight.Split(o.Split))
	}
	if len(asking) == 0 {
		return nil
	}
	return err
}

// modelPlanes adds the light on the site's plane, and on each that the recipe names.
func (o *irradianceOptions) modelPlanes(env *kind.Env, r *irradianceResult) error {
	albedo, err := env.Quantity(o.Albedo, "albedo of the ground")
	if err != nil {
		return err
	}
	r.albedo = albedo.X
	r.mount = o.Plane.Mount(r.site, o.model(), albedo.X)
	if err := o.checkPlanes(r); err != nil || r.sky == nil {
		return err
	}
	errors := modelErrors{
		transposition: env.Scope.Source(uncertainty.Source{Name: "transposition model", U: o.TranspositionError,
			Unit: "%"}),
		split: env.Scope.Source(uncertainty.Source{Name: "split into direct and diffuse", U: splitError,
			Unit: "%"}),
		albedo: albedo,
	}
	if r.mount != nil {
		of := inPlane
		if r.column(inPlane) != nil {
			of = modelled
		}
		r.addPlane("", *r.mount, of, errors)
	}
	for _, entry := range o.Planes {
		mount := entry.Value.Mount(r.site, o.model(), albedo.X)
		if mount == nil {
			return diag.Errorf(entry.Key.Span, "plane %q has no tilt, or no azimuth",
				entry.Key.Value).Hintf("give both, or a tracker")
		}
		r.addPlane(entry.Key.Value, *mount, namedPlane(entry.Key.Value), errors)
	}
	return nil
}

// checkPlanes refuses a key about planes that could give nothing.
func (o *irradianceOptions) checkPlanes(r *irradianceResult) error {
	for _, key := range []string{"planes", "best_tilt", "transposition", "split"} {
		if o.Has(key) && r.sky == nil {
			return diag.Errorf(o.At(key), "%q has no light to transpose",
				o.Data.Value).Hintf("name ghi, or both dni and dhi")
		}
	}
	for _, key := range []string{"tilt", "azimuth", "transposition"} {
		isIdle := key == "tilt" || len(o.Planes) == 0 && !o.BestTilt
		if o.Has(key) && r.mount == nil && isIdle {
			return diag.Errorf(o.At(key), "the plane has no tilt, or no azimuth").Hintf("give both, here or under site")
		}
	}
	return nil
}

// addPlane models the light on a mount, with the models' errors. That of the transposition is stated for a tilt of 40°,
// and goes with the sine of the tilt, since a level plane needs no model.
func (r *irradianceResult) addPlane(name string, mount sunlight.Mount, of component, errors modelErrors) {
	const statedTilt = 40 * math.Pi / 180
	light := r.sky.On(mount)
	totals := light.Numbers
	ofTransposition := errors.transposition.Shared(func(row int) float64 {
		tilt := min(mount.Facing(r.path.Suns[row]).Tilt, 90) * math.Pi / 180
		return errors.transposition.U / 100 * totals[row] * math.Sin(tilt) / math.Sin(statedTilt)
	})
	ofSplit := errors.split.Shared(func(row int) float64 {
		if !r.sky.IsSplit[row] {
			return 0
		}
		sun := r.path.Suns[row]
		return mount.Light(sunlight.MoreDiffuse(r.sky.Rows[row], sun, splitError/100.0), sun).Total() - totals[row]
	})
	ofAlbedo := uncertainty.Chain(uncertainty.Link{
		Series: uncertainty.Constant(errors.albedo),
		Slope:  func(row int) float64 { return summary.OrZero(light.Parts[row].Ground / errors.albedo.X) },
	})
	light.Column = skylight.WithErrors(light.Column, uncertainty.Parts(ofTransposition, ofSplit), ofAlbedo)
	r.planes = append(r.planes, plane{name: name, InPlane: light, place: len(r.lights)})
	r.add(of, light.Column)
}

// tiltSearch is the irradiation of a fixed plane against its tilt.
type tiltSearch struct {
	azimuth   float64
	relative  []float64 // at each degree from 0 to 90, in per cent of the highest
	best      uncertainty.Value
	low, high int // the tilts that lose less than 1 %
}

// searchTilt finds the best tilt at the plane's azimuth, or else facing the equator. Its uncertainty is the standard
// deviation of what the three skies give.
func (o *irradianceOptions) searchTilt(env *kind.Env, r *irradianceResult) *tiltSearch {
	s := &tiltSearch{}
	if azimuth := cmp.Or(o.Plane.Azimuth, r.site.Azimuth); azimuth != nil {
		s.azimuth = *azimuth
	} else if *r.site.Latitude >= 0 {
		s.azimuth = 180
	}
	weights := table.Collect(r.spans, table.Span.Seconds)
	var peaks []float64
	for _, model := range []sunlight.Transposition{sunlight.Isotropic, sunlight.HayDavies, sunlight.Perez} {
		mount := sunlight.Mount{Model: model, Plane: solar.Plane{Azimuth: s.azimuth, Albedo: r.albedo}}
		sums := r.path.ByTilt(r.sky.Rows, weights, mount)
		peaks = append(peaks, sunlight.Peak(sums))
		if model == o.model() {
			s.relative = floats.ScaleTo(sums, 100/floats.Max(sums), sums)
		}
	}
	s.best = env.Scope.Input(sunlight.Peak(s.relative),
		uncertainty.Source{Name: "model of the sky", U: summary.SD(peaks), Unit: "deg"})
	isNear := func(percent float64) bool { return percent >= 99 }
	s.low = slices.IndexFunc(s.relative, isNear)
	s.high = s.low
	for s.high+1 < len(s.relative) && isNear(s.relative[s.high+1]) {
		s.high++
	}
	return s
}
