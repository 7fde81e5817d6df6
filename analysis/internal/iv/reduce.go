package iv

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"pvreport/analysis/internal/model/diode"
	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/study"
)

// The outputs that every sweep is reduced to.
const (
	outStatus = iota
	outIsc
	outVoc
	outImp
	outVmp
	fixedOutputs
)

// layout says where the optional outputs are.
type layout struct {
	parameters int // how many of a fit's five are kept: the last ones
	fit        int // the RMSE, the parameters, then the triangle of their errors row by row
	stc        int // Isc, Voc, Imp and Vmp by IEC 60891
	count      int
}

func newLayout(o *ivOptions) layout {
	l := layout{fit: fixedOutputs, stc: fixedOutputs}
	if o.fits() {
		l.parameters = 2
		if o.Parameters {
			l.parameters = 5
		}
		l.stc += 1 + l.parameters*(l.parameters+3)/2
	}
	l.count = l.stc
	if o.STC.Method == iec60891 {
		l.count += 4
	}
	return l
}

// outputs returns names for the outputs that no column of the user's can have.
func (l layout) outputs() []table.Meta {
	metas := make([]table.Meta, l.count)
	for k := range metas {
		metas[k].Name = "\x00" + strconv.Itoa(k)
	}
	return metas
}

// status packs a sweep's flag, its extrapolated ends and its ticket in the sample into one output.
type status uint64

const (
	iscExtrapolated status = 8
	vocExtrapolated status = 16
	ticketShift            = 5
	flagCount              = ivcurve.PoorFit + 1
)

func (s status) flag() ivcurve.Flag { return ivcurve.Flag(s & 7) }

// reducer turns sweeps into outputs, on one goroutine.
type reducer struct {
	*ivRun
	curve, translated ivcurve.Curve
	fitter            diode.Fitter
	fit               diode.Fit
	spline            ivcurve.Spline
	quartic           ivcurve.Quartic
	recent            [2]*module
	known             map[string]*module
	sweep             *dataset.Sweep
	gauges            [conditionCount]gauge
}

// module is what a reducer keeps of one module.
type module struct {
	id     string
	sheet  study.Datasheet
	limits ivcurve.Limits
}

func (r *ivRun) newReducer() func(*dataset.Sweep, []float64) {
	d := &reducer{ivRun: r, known: map[string]*module{}}
	for c, meta := range conditionMeta {
		d.gauges[c] = r.weather.gauge(meta.Name)
	}
	return d.reduce
}

func (d *reducer) module(id string) *module {
	// A file holds one module, or two in turns.
	d.recent[0], d.recent[1] = d.recent[1], d.recent[0]
	if d.recent[0] != nil && d.recent[0].id == id {
		return d.recent[0]
	}
	m := d.known[id]
	if m == nil {
		m = &module{id: id, sheet: d.datasheet(id)}
		m.limits = ivcurve.Limits{
			Current: cmp.Or(d.Limits.Dark, 0.01*summary.OrZero(m.sheet.Isc.X)), Voltage: 0.1 * summary.OrZero(m.sheet.Voc.X),
			Noise: d.Limits.Noise / 100, Step: d.deepestStep() / 100, Extrapolation: d.Limits.Extrapolation / 100,
		}
		d.known[id] = m
	}
	d.recent[0] = m
	return m
}

func (d *reducer) reduce(sweep *dataset.Sweep, out []float64) {
	for k := range out {
		out[k] = math.NaN()
	}
	m := d.module(sweep.Module)
	// A night's noise is slow to sort, and need not be.
	if len(sweep.I) >= ivcurve.MinPoints && !slices.ContainsFunc(sweep.I, func(i float64) bool { return math.Abs(i) > m.limits.Current }) {
		out[outStatus] = float64(ivcurve.Dark)
		return
	}
	d.sweep = sweep
	d.curve.Load(sweep.V, sweep.I)
	state := status(d.curve.Inspect(m.limits))
	if state.flag() == ivcurve.Good {
		state = d.extract(m, out)
	}
	if flag := state.flag(); flag != ivcurve.Dark && flag != ivcurve.TooFewPoints {
		if priority, wanted := d.sampler.priorityOf(sweep); wanted {
			state |= status(d.sampler.keep(priority, d.drawing(flag, out))) << ticketShift
		}
	}
	out[outStatus] = float64(state)
}

// extract fills the outputs of a sweep that passed inspection.
func (d *reducer) extract(m *module, out []float64) (state status) {
	s, ok := d.summary(m)
	if !ok || !(s.Imp > 0 && s.Vmp > 0 && s.Isc > 0 && s.Voc >= s.Vmp) {
		return status(ivcurve.PoorFit)
	}
	out[outIsc] = s.Isc
	out[outVoc] = s.Voc
	out[outImp] = s.Imp
	out[outVmp] = s.Vmp
	if d.layout.parameters > 0 {
		d.storeFit(out[d.layout.fit:])
	}
	if d.layout.count > d.layout.stc {
		d.translate(m, s.Isc, out[d.layout.stc:])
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

func (d *reducer) summary(m *module) (s ivcurve.Summary, ok bool) {
	s = d.curve.Sampled()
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
		ok = d.fitter.OneDiode(d.curve.Points, s, &d.fit)
	case twoDiode:
		ok = d.fitter.TwoDiode(d.curve.Points, s, d.thermalVoltage(m, s), &d.fit)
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

// thermalVoltage takes the cells at 25 °C where their temperature is unknown or past belief.
func (d *reducer) thermalVoltage(m *module, s ivcurve.Summary) float64 {
	if m.sheet.CellsInSeries == 0 {
		return s.Voc / vocOverThermal
	}
	temperature := d.cellTemperature(m)
	if !(temperature > -70 && temperature < 150) {
		temperature = ivcurve.STCTemperature
	}
	return diode.ThermalVoltage(m.sheet.CellsInSeries, temperature)
}

// reading returns a condition of the sweep at hand, or NaN, from where the column of that name will take it.
func (d *reducer) reading(c condition) float64 {
	switch {
	case d.given[c].exists():
		return d.given[c].at(0)
	case int(c) < len(d.sweep.Carried) && !math.IsNaN(d.sweep.Carried[c]):
		return d.sweep.Carried[c]
	}
	return d.gauges[c].at(d.sweep.Time)
}

func (d *reducer) cellTemperature(m *module) float64 {
	return d.thermal.estimate(d.reading, m.sheet.NOCT.X)
}

func (d *reducer) storeFit(out []float64) {
	f := &d.fit
	parameters := [...]float64{f.IL, f.I01, f.I02, f.Gsh, f.Rs}
	if d.MPP == oneDiode {
		parameters[2] = f.A
	}
	first := len(parameters) - d.layout.parameters
	out[0] = f.RMSE
	out = out[1+copy(out[1:], parameters[first:]):]
	for p := first; p < len(parameters); p++ {
		out = out[copy(out, f.Errors[p][p:]):]
	}
}

// drawing returns the sweep at hand as the figures will want it.
func (d *reducer) drawing(flag ivcurve.Flag, out []float64) drawing {
	drawn := drawing{points: d.curve.Sorted()}
	if flag != ivcurve.Good {
		return drawn
	}
	switch last := d.curve.Points[len(d.curve.Points)-1]; d.MPP {
	case spline:
		drawn.fitted = trace(d.spline.Current, d.curve.Points[0].V, last.V)
	case astm:
		drawn.fitted = trace(d.quartic.Current, d.quartic.From, d.quartic.To)
	case oneDiode, twoDiode:
		drawn.fitted = trace(d.fit.Current, 0, out[outVoc])
	}
	return drawn
}

// trace returns a curve between two voltages, with its points closer together towards the end, where it bends.
func trace(current func(v float64) float64, from, to float64) []ivcurve.Point {
	points := make([]ivcurve.Point, 61)
	for k := range points {
		rest := 1 - float64(k)/float64(len(points)-1)
		v := to - (to-from)*rest*(0.2+0.8*rest)
		points[k] = ivcurve.Point{V: v, I: current(v)}
	}
	return points
}
