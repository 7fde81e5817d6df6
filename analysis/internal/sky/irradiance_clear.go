package sky

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/solar"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

const (
	// clearSkyError is the standard uncertainty of the clear sky's light, in per cent. It is an assumption.
	clearSkyError = 3
	// lowSun is the zenith angle past which readings give no turbidity and no clear-sky index.
	lowSun = 85
)

// clearSky is a cloudless sky over the record, and the readings that look like it.
type clearSky struct {
	turbidity uncertainty.Value
	days      int // that the turbidity was fitted to; 0 if it was not
	skies     []solar.Sky
	// These are nil if no global light was measured, on the horizontal or in a known plane.
	isClear  []bool
	index    *table.Column
	measured *table.Column
	mount    *sunlight.Mount // that the measured light is on; nil for the horizontal
	hours    float64         // that are clear
	daylight float64         // the hours with a reading and the sun up
}

// modelClearSky adds the clear sky's light, and finds the clear readings.
func (o *irradianceOptions) modelClearSky(env *kind.Env, r *irradianceResult, measured []light) (err error) {
	c := &clearSky{}
	for _, l := range slices.Backward(measured) {
		if l.rate == horizontal.rate {
			c.measured, c.mount = l.Column, nil
		} else if l.rate == inPlane.rate && r.mount != nil {
			c.measured, c.mount = l.Column, r.mount
		}
	}
	source := env.Scope.Source(uncertainty.Source{Name: "clear-sky model", U: clearSkyError, Unit: "%"})
	c.turbidity, err = env.Quantity(o.ClearSky.Turbidity, "Linke turbidity")
	if err != nil {
		return err
	}
	isStated := !c.turbidity.IsMissing()
	if !isStated {
		c.fitTurbidity(env, r, source)
	}
	c.skies = r.path.ClearSky(c.turbidity.X)
	withErrors := func(mount *sunlight.Mount) *table.Column {
		light := r.path.ClearLight(c.turbidity.X, mount)
		series := []uncertainty.Series{
			uncertainty.Parts(source.Shared(func(row int) float64 { return clearSkyError / 100.0 * light[row] })),
		}
		if isStated && c.turbidity.U() > 0 {
			const step = 0.01
			hazier := r.path.ClearLight(c.turbidity.X+step, mount)
			slope := func(row int) float64 { return (hazier[row] - light[row]) / step }
			series = append(series,
				uncertainty.Chain(uncertainty.Link{Series: uncertainty.Constant(c.turbidity), Slope: slope}))
		}
		return skylight.WithErrors(table.Numbers(table.Meta{Unit: "W/m2"}, light), series...)
	}
	r.add(clearHorizontal, withErrors(nil))
	if r.mount != nil {
		r.add(clearInPlane, withErrors(r.mount))
	}
	if c.measured != nil {
		c.compare(r)
	}
	r.clear = c
	return nil
}

// compare finds the clear readings, and the clear-sky index.
func (c *clearSky) compare(r *irradianceResult) {
	light := r.column(clearHorizontal).Numbers
	if c.mount != nil {
		light = r.column(clearInPlane).Numbers
	}
	c.isClear = sunlight.ClearPeriods(r.times.Numbers, c.measured.Numbers, light, r.step, true)
	c.index = c.measured.Scaled(func(row int) float64 {
		if r.path.Suns[row].Zenith > lowSun {
			return math.NaN()
		}
		return 1 / light[row]
	})
	for row, span := range r.spans {
		if light[row] > 0 && !c.measured.IsMissing(row) {
			c.daylight += span.Seconds() / secondsPerHour
		}
		if c.isClear[row] {
			c.hours += span.Seconds() / secondsPerHour
		}
	}
}

// fitTurbidity gives each day with an hour of clear readings the turbidity at which the clear sky has their sum, and
// takes the mean. An error of the sensor or of the model passes for haze, so both enter its uncertainty.
func (c *clearSky) fitTurbidity(env *kind.Env, r *irradianceResult, model *uncertainty.Source) {
	const fewestSeconds, mostRows = 3600, 48
	c.turbidity = uncertainty.Exact(sunlight.UsualTurbidity)
	if c.measured == nil {
		return
	}
	usual := r.path.ClearLight(sunlight.UsualTurbidity, c.mount)
	isClear := sunlight.ClearPeriods(r.times.Numbers, c.measured.Numbers, usual, r.step, true)
	var rows []int
	for row, is := range isClear {
		if is && r.path.Suns[row].Zenith < lowSun {
			rows = append(rows, row)
		}
	}
	dates := timeline.Dates(r.times)
	var daily []uncertainty.Value
	for _, ofDay := range table.Runs(rows, func(row int) float64 { return dates[row] }) {
		if float64(len(ofDay))*r.step < fewestSeconds {
			continue
		}
		var sample []int
		for i := 0; i < len(ofDay); i += len(ofDay)/mostRows + 1 {
			sample = append(sample, ofDay[i])
		}
		path := r.path.Take(sample)
		sum := c.measured.Sum(sample, nil)
		turbidity := path.Turbidity(sum.X, c.mount)
		const step = 0.01
		slope := step / (floats.Sum(path.ClearLight(turbidity+step, c.mount)) - floats.Sum(path.ClearLight(turbidity,
			c.mount)))
		daily = append(daily,
			uncertainty.Linear(turbidity, []float64{slope, -slope}, sum, model.Error(clearSkyError/100.0*sum.X)))
	}
	c.days = len(daily)
	if c.days > 0 {
		c.turbidity = env.Scope.Mean(daily, uncertainty.Scatter{Name: "scatter of the clear days", Serial: true})
	}
}
