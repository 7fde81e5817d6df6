package iv

import (
	"math"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

const iec60891 = "iec-60891"

type stcOptions struct {
	spec.Place
	Method string        `yaml:"method,short" enum:"simple,iec-60891" doc:"Scaling by the datasheet's coefficients, or procedure 1 of IEC 60891, which needs its isc, voc, alpha and beta."`
	Rs     spec.Quantity `yaml:"rs" unit:"ohm" min:"0" doc:"The internal series resistance of IEC 60891. Each sweep's fitted one if absent."`
	Kappa  spec.Quantity `yaml:"kappa" unit:"ohm/K" default:"0" doc:"The curve correction factor of IEC 60891."`
	MinPOA float64       `yaml:"min_poa" unit:"W/m2" above:"0" default:"700" doc:"Only sweeps in at least this irradiance are translated, and enter the table of modules."`
}

func (o *ivOptions) checkSTC(faults *diag.List) {
	switch s := o.STC; {
	case s.Method == iec60891 && !s.Has("rs") && !o.fits():
		faults.Addf(o.At("stc"), "IEC 60891 needs a series resistance").Hintf("write stc: {method: iec-60891, rs: 0.4 ohm}, or fit one with mpp: two-diode")
	case s.Method != iec60891 && (s.Has("rs") || s.Has("kappa")):
		faults.Addf(o.At("stc"), "rs and kappa belong to IEC 60891").Hintf("add method: iec-60891")
	}
}

// procedure returns the parameters of IEC 60891 from a datasheet, whose coefficients are in %/K.
func procedure(sheet *study.Datasheet, rs, kappa float64) ivcurve.IEC60891 {
	return ivcurve.IEC60891{Alpha: sheet.Alpha.X * sheet.Isc.X / 100, Beta: sheet.Beta.X * sheet.Voc.X / 100, Rs: rs, Kappa: kappa}
}

// translate moves the sweep at hand to STC by IEC 60891.
func (d *reducer) translate(m *module, isc float64, out []float64) {
	rs := d.fit.Rs
	if d.rs.exists() {
		rs = d.rs.at(0)
	}
	p := procedure(&m.sheet, rs, d.kappa.at(0))
	irradiance := d.reading(poa)
	temperature := d.cellTemperature(m)
	if !(irradiance >= d.STC.MinPOA) || math.IsNaN(temperature+p.Alpha+p.Beta) {
		return
	}
	if s, ok := p.CurveToSTC(&d.curve, &d.translated, isc, irradiance, temperature); ok {
		out[0], out[1], out[2], out[3] = s.Isc, s.Voc, s.Imp, s.Vmp
	}
}

func stcMeta(meta table.Meta, formula string) table.Meta {
	return table.Meta{Name: meta.Name + "_stc", Label: phrase.TODO(meta.Label.TODOString() + " at STC"), Unit: meta.Unit, Formula: phrase.TODO(formula)}
}

// addSTC adds the translated points, and the accuracy against the datasheet.
func (r *ivRun) addSTC(all *reduced) error {
	if r.STC.Method == "" {
		return nil
	}
	power := stcMeta(pmaxMeta, "")
	needs := "poa, a cell temperature and gamma"
	if r.STC.Method == iec60891 {
		needs = "poa, a cell temperature, and the datasheet's isc, voc, alpha and beta"
		r.addIEC60891(all.outputs[r.layout.stc:])
	} else {
		r.addSimple()
	}
	if r.column(power) == nil {
		return diag.Errorf(r.At("stc"), "the translation to STC needs %s", needs).Hintf("supply what is lacking, or remove stc")
	}
	for _, meta := range []table.Meta{iscMeta, vocMeta, impMeta, vmpMeta, pmaxMeta} {
		r.blankBelow(stcMeta(meta, ""), r.STC.MinPOA)
	}
	r.derive(accuracyMeta, accuracy, r.operand(power), r.rated(func(s study.Datasheet) uncertainty.Value { return s.Pmax }))
	r.curves.Notes = append(r.curves.Notes, phrase.TODO("Sweeps below "+short(r.STC.MinPOA)+" W/m² are not translated to STC."))
	return nil
}

// accuracy takes a power at STC and the rated one.
func accuracy(x args) float64 { return 100 * (1 - math.Abs(x[0]-x[1])/x[0]) }

func (r *ivRun) addSimple() {
	alpha := r.rated(func(s study.Datasheet) uncertainty.Value { return s.Alpha })
	beta := r.rated(func(s study.Datasheet) uncertainty.Value { return s.Beta })
	irradiance := r.operand(conditionMeta[poa])
	temperature := r.operand(conditionMeta[cellTemperature])
	scale := func(meta table.Meta, coefficient operand, name string) {
		r.derive(stcMeta(meta, meta.Name+" × (1000 / poa) / (1 + "+name+" × (cell_temperature − 25))"),
			func(x args) float64 { return at25(x) * ivcurve.STCIrradiance / x[3] }, r.operand(meta), temperature, coefficient, irradiance)
	}
	scale(iscMeta, alpha, "alpha")
	if irradiance.exists() {
		r.derive(stcMeta(vocMeta, "voc / (1 + beta × (cell_temperature − 25))"), at25, r.operand(vocMeta), temperature, beta)
	}
	scale(pmaxMeta, r.gamma, "gamma")
	r.env.Methodf("Sweeps at %s W/m² or more are translated to standard test conditions with the datasheet's temperature coefficients, "+
		"which leaves out the slight fall of voltage with irradiance:", short(r.STC.MinPOA))
	r.env.Equation(`P_\mathrm{STC} = \frac{1000\ \mathrm{W/m^2}}{G} \, \frac{P_\mathrm{max}}{1 + \gamma \, \theta}, \quad ` +
		`I_\mathrm{sc,STC} = \frac{1000\ \mathrm{W/m^2}}{G} \, \frac{I_\mathrm{sc}}{1 + \alpha \, \theta}, \quad ` +
		`V_\mathrm{oc,STC} = \frac{V_\mathrm{oc}}{1 + \beta \, \theta}`)
}

// addIEC60891 gives the reducers' results the uncertainty of the measured points that moved to about there.
func (r *ivRun) addIEC60891(outputs [][]float64) {
	alpha := r.rated(func(s study.Datasheet) uncertainty.Value { return s.Alpha.Mul(s.Isc).Scale(0.01) })
	beta := r.rated(func(s study.Datasheet) uncertainty.Value { return s.Beta.Mul(s.Voc).Scale(0.01) })
	rs := r.rs
	zero := constant(uncertainty.Exact(0))
	if !rs.exists() {
		rs = r.operand(rsMeta)
	}
	move := func(v, i operand) (v2, i2 formula) {
		operands := []operand{v, i, r.operand(iscMeta), r.operand(conditionMeta[poa]), r.operand(conditionMeta[cellTemperature]), alpha, beta, rs, r.kappa}
		moved := func(x args) (v2, i2 float64) {
			return ivcurve.IEC60891{Alpha: x[5], Beta: x[6], Rs: x[7], Kappa: x[8]}.ToSTC(x[0], x[1], x[2], x[3], x[4])
		}
		return apply(func(x args) float64 { v2, _ := moved(x); return v2 }, operands...),
			apply(func(x args) float64 { _, i2 := moved(x); return i2 }, operands...)
	}
	_, isc := move(zero, r.operand(iscMeta))
	voc, _ := move(r.operand(vocMeta), zero)
	vmp, imp := move(r.operand(vmpMeta), r.operand(impMeta))
	if !isc.possible() {
		return
	}
	for k, meta := range []table.Meta{iscMeta, vocMeta, impMeta, vmpMeta} {
		series := []formula{isc, voc, imp, vmp}[k].series()
		r.add(table.Numbers(stcMeta(meta, "of the sweep translated by procedure 1 of IEC 60891"), outputs[k]).WithSeries(series))
	}
	r.derive(stcMeta(pmaxMeta, "vmp_stc × imp_stc"), product, r.operand(stcMeta(vmpMeta, "")), r.operand(stcMeta(impMeta, "")))

	resistance := "each sweep's fitted value"
	if r.rs.exists() {
		resistance = short(r.rs.at(0)) + " Ω"
	}
	r.env.Methodf(`Every point of a sweep at %s W/m² or more is translated to $G_2$ = 1000 W/m² and $T_2$ = 25 °C by procedure 1 of IEC 60891, `+
		`with $R_\mathrm{s}$ %s, $\kappa$ = %s Ω/K, and the datasheet's coefficients in A/K and V/K. A spline through the translated points gives their maximum power.`,
		short(r.STC.MinPOA), resistance, short(r.kappa.at(0)))
	r.env.Equation(`I_2 = I_1 + I_\mathrm{sc} \left( \frac{G_2}{G_1} - 1 \right) + \alpha \, (T_2 - T_1)`)
	r.env.Equation(`V_2 = V_1 - R_\mathrm{s} (I_2 - I_1) - \kappa \, I_2 \, (T_2 - T_1) + \beta \, (T_2 - T_1)`)
	r.env.Follows("IEC 60891:2021. Photovoltaic devices: procedures for temperature and irradiance corrections to measured I-V characteristics.")
}
