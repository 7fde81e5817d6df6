package iv

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/diode"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/summary"
	"pvreport/internal/read/dataset"
	"pvreport/internal/study"
)

// reducer turns sweeps into outputs, on one goroutine. It allocates only for a sweep that enters the sample.
type reducer struct {
	*ivRun
	sensors [conditionCount]sensor
	known   map[string]*ratedModule
	recent  [2]*ratedModule // of the last sweep, and of the one before

	// The sweep at hand, and what was made of it.
	sweep             *dataset.Sweep
	curve, translated ivcurve.Curve
	loop              ivcurve.Loop
	fitter            diode.Fitter
	fit               diode.Fit
	spline            ivcurve.Spline
	quartic           ivcurve.Quartic
}

// ratedModule is a module's datasheet, and the limits that follow from it.
type ratedModule struct {
	id     string
	sheet  study.Datasheet
	limits ivcurve.Limits
}

func (r *ivRun) newReducer() func(*dataset.Sweep, []float64) {
	d := &reducer{ivRun: r, known: map[string]*ratedModule{}}
	for c, meta := range conditionMeta {
		d.sensors[c] = r.weather.sensor(meta.Name)
	}
	return d.reduce
}

// A sweep is dark if it stays below these shares of the rated Isc or Voc.
const (
	darkCurrent = 0.01
	darkVoltage = 0.1
)

func (r *ivRun) newRatedModule(id string) *ratedModule {
	sheet := r.datasheet(id)
	limits := ivcurve.Limits{
		Current:       cmp.Or(r.Limits.Dark, darkCurrent*summary.OrZero(sheet.Isc.X)),
		Voltage:       darkVoltage * summary.OrZero(sheet.Voc.X),
		Noise:         r.Limits.Noise / 100,
		Step:          r.deepestStep() / 100,
		Extrapolation: r.Limits.Extrapolation / 100,
	}
	return &ratedModule{id: id, sheet: sheet, limits: limits}
}

// module looks a module up. Most files hold one, or two in turns, so it tries that of the last sweep but one first.
func (d *reducer) module(id string) *ratedModule {
	d.recent[0], d.recent[1] = d.recent[1], d.recent[0]
	if d.recent[0] != nil && d.recent[0].id == id {
		return d.recent[0]
	}
	m := d.known[id]
	if m == nil {
		m = d.newRatedModule(id)
		d.known[id] = m
	}
	d.recent[0] = m
	return m
}

// reduce fills the outputs of one sweep. Those of a sweep with no result are NaN, but for its status.
func (d *reducer) reduce(sweep *dataset.Sweep, out []float64) {
	for k := range out {
		out[k] = math.NaN()
	}
	m := d.module(sweep.Module)
	// A sweep at night is all noise, which is slow to sort, so it is flagged before it is loaded.
	isLit := func(current float64) bool { return math.Abs(current) > m.limits.Current }
	if len(sweep.I) >= ivcurve.MinPoints && !slices.ContainsFunc(sweep.I, isLit) {
		out[outStatus] = float64(ivcurve.Dark)
		return
	}
	d.sweep = sweep
	d.curve.Load(sweep.V, sweep.I)
	state := d.extract(m, out)
	if flag := state.flag(); flag != ivcurve.Dark && flag != ivcurve.TooFewPoints {
		if priority, wanted := d.sampler.priorityOf(sweep); wanted {
			ticket := d.sampler.keep(priority, d.pointsToDraw(flag, out[outVoc]))
			state |= status(ticket) << ticketShift
		}
	}
	out[outStatus] = float64(state)
}

// extract inspects the sweep at hand, and fills its outputs if it has a result.
func (d *reducer) extract(m *ratedModule, out []float64) status {
	if s, u, found := d.loop.Hysteresis(d.sweep.V, d.sweep.I, m.limits); found {
		storePoints(s, out)
		return status(ivcurve.Hysteresis).withError(u)
	}
	flag := d.curve.Inspect(m.limits)
	if !flag.HasResult() {
		return status(flag)
	}
	s, ok := d.curve.Sampled(), true
	if flag == ivcurve.Good { // no model or spline follows a step
		s, ok = d.refine(m, s)
	}
	if !ok || !(s.Imp > 0 && s.Vmp > 0 && s.Isc > 0 && s.Voc >= s.Vmp) {
		return status(ivcurve.PoorFit)
	}
	storePoints(s, out)
	if flag == ivcurve.Good && d.layout.parameters > 0 {
		d.storeFit(out[d.layout.fit:])
	}
	if flag == ivcurve.Good && d.layout.count > d.layout.stc {
		d.translate(m, s.Isc, out[d.layout.stc:])
	}
	state := status(flag)
	switch {
	case flag == ivcurve.Stepped || d.MPP == sampled:
		state = state.withError(d.curve.Shortfall())
	case d.fitsDiodes():
		state = state.withError(d.curve.Misfit(s.Pmax()))
	}
	isc, voc := d.curve.Extrapolated()
	if isc {
		state |= iscExtrapolated
	}
	if voc {
		state |= vocExtrapolated
	}
	return state
}

func storePoints(s ivcurve.Summary, out []float64) {
	out[outIsc] = s.Isc
	out[outVoc] = s.Voc
	out[outImp] = s.Imp
	out[outVmp] = s.Vmp
}

// refine takes the sampled points, and applies the method that the options name.
func (d *reducer) refine(m *ratedModule, s ivcurve.Summary) (refined ivcurve.Summary, ok bool) {
	points := d.curve.Points
	if d.FitPoints == allPoints {
		points = d.curve.All()
	}
	switch d.MPP {
	case spline:
		d.spline = d.curve.Spline()
		peak := d.spline.MaximumPower()
		s.Vmp, s.Imp = peak.V, peak.I
		return s, true
	case astm:
		s, d.quartic, ok = d.curve.ASTME1036()
		return s, ok
	case oneDiode:
		ok = d.fitter.OneDiode(points, s, &d.fit)
	case twoDiode:
		ok = d.fitter.TwoDiode(points, s, d.thermalVoltage(m, s), &d.fit)
	default:
		return s, true
	}
	if !ok || !(d.fit.RMSE <= m.limits.Noise*s.Isc) {
		return s, false
	}
	return d.fit.Summary(), true
}

// vocOverThermal is Voc/(Ns·k·T/q) of a silicon module in the field, for a module whose cells have not been counted.
const vocOverThermal = 22

// thermalVoltage returns Ns·k·T/q. It takes the cells at 25 °C where their temperature is unknown or implausible.
func (d *reducer) thermalVoltage(m *ratedModule, s ivcurve.Summary) float64 {
	if m.sheet.CellsInSeries == 0 {
		return s.Voc / vocOverThermal
	}
	temperature := d.cellTemperature(m)
	if !(temperature > -70 && temperature < 150) {
		temperature = ivcurve.STCTemperature
	}
	return diode.ThermalVoltage(m.sheet.CellsInSeries, temperature)
}

// reading returns a condition of the sweep at hand, or NaN. It looks in the same places as addConditions.
func (d *reducer) reading(c condition) float64 {
	switch {
	case d.given[c].exists():
		return d.given[c].at(0)
	case int(c) < len(d.sweep.Carried) && !math.IsNaN(d.sweep.Carried[c]):
		return d.sweep.Carried[c]
	}
	return d.sensors[c].at(d.sweep.Time)
}

func (d *reducer) cellTemperature(m *ratedModule) float64 {
	return d.thermal.estimate(d.reading, m.sheet.NOCT.X)
}

// storeFit writes the outputs of the fit, as outputLayout orders them.
func (d *reducer) storeFit(out []float64) {
	f := &d.fit
	parameters := [...]float64{f.IL, f.I01, f.I02, f.Gsh, f.Rs}
	if d.MPP == oneDiode {
		parameters[2] = f.A
	}
	first := len(parameters) - d.layout.parameters
	out[0] = f.RMSE
	written := 1
	written += copy(out[written:], parameters[first:])
	for p := first; p < len(parameters); p++ {
		written += copy(out[written:], f.Errors[p][p:])
	}
}

// translate writes Isc, Voc, Imp and Vmp of the sweep at hand at STC, by IEC 60891, if it has all that this needs.
func (d *reducer) translate(m *ratedModule, isc float64, out []float64) {
	// The datasheet's coefficients are in %/K, and the standard's in A/K and V/K.
	procedure := ivcurve.IEC60891{
		Alpha: m.sheet.Alpha.X * m.sheet.Isc.X / 100,
		Beta:  m.sheet.Beta.X * m.sheet.Voc.X / 100,
		Rs:    d.fit.Rs,
		Kappa: d.kappa.at(0),
	}
	if d.rs.exists() {
		procedure.Rs = d.rs.at(0)
	}
	irradiance := d.reading(poa)
	temperature := d.cellTemperature(m)
	if !(irradiance >= d.STC.MinPOA) || math.IsNaN(temperature+procedure.Alpha+procedure.Beta) {
		return
	}
	if s, ok := procedure.CurveToSTC(&d.curve, &d.translated, isc, irradiance, temperature); ok {
		copy(out, []float64{s.Isc, s.Voc, s.Imp, s.Vmp})
	}
}

// pointsToDraw returns a copy of the sweep at hand, with the curve that was put through it.
func (d *reducer) pointsToDraw(flag ivcurve.Flag, voc float64) sweepPoints {
	points := sweepPoints{measured: slices.Clone(d.curve.All())}
	if flag != ivcurve.Good {
		return points
	}
	switch used := d.curve.Points; d.MPP {
	case spline:
		points.fitted = trace(d.spline.Current, used[0].V, used[len(used)-1].V)
	case astm:
		points.fitted = trace(d.quartic.Current, d.quartic.From, d.quartic.To)
	case oneDiode, twoDiode:
		points.fitted = trace(d.fit.Current, 0, voc)
	}
	return points
}
