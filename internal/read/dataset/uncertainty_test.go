package dataset_test

import (
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/studytest"
)

// The expected values are plain arithmetic: a step s gives u = s/√12 (JCGM 100, F.2.2.1), and parts add in quadrature.
func TestUncertaintyOfEachReading(t *testing.T) {
	root12 := math.Sqrt(12)
	for _, c := range []struct {
		column, text string // the first column is the one described
		want         []float64
	}{
		{"x: {u: s}", "x,s\n5,0.5\n6,0\n7,\n", []float64{0.5, 0, 0}},
		{"power: {unit: kW, u: s}", "power,s\n2,0.01\n3,0.02\n", []float64{10, 20}},
		{"power: {unit: kW, u: s}", "power,s (mW)\n2,500\n", []float64{0.5}},
		{"air_temperature: {unit: degF, u: s}", "air_temperature,s\n50,1.8\n", []float64{1}},
		{"current: {scale: -2, u: s}", "current,s\n-4,0.1\n", []float64{0.2}},
		{"x: {u: 0}", "x\n5\n", []float64{0}},
		{"x: {u: 0.3}", "x\n5\n", []float64{0.3}},
		{"x: {u: 2 %}", "x\n50\n-10\n", []float64{1, 0.2}},
		{"efficiency: {u: 0.2 %}", "efficiency\n15\n", []float64{0.2}},
		{"power: {unit: kW, u: 0.01}", "power\n2\n", []float64{10}},
		{"power: {unit: kW, u: 500 mW}", "power\n2\n", []float64{0.5}},
		{"current: {scale: -2, u: 0.1}", "current\n-4\n", []float64{0.2}},
		{"x: {rounded_to: printed}", "x\n15.80\n7\n1.2e3\n", []float64{0.01 / root12, 1 / root12, 100 / root12}},
		{"power: {unit: kW, rounded_to: printed}", "power\n1.25\n", []float64{10 / root12}},
		{"energy: {unit: Wh, rounded_to: 10}", "energy\n100\n", []float64{0.01 / root12}},
		{"poa: {instrument: pyranometer}", "poa\n1000\n500\n", []float64{30, 15}},
		{"poa: {instrument: pyranometer, u: 4, rounded_to: 6}", "poa\n100\n", []float64{math.Sqrt(9 + 16 + 3)}},
	} {
		options := "{path: a.csv, columns: {" + c.column + "}}\nuncertainty: {instruments: {pyranometer: 3 %}}"
		column := mustRead(t, mustOpen(t, options, files{"a.csv": c.text})).Columns[0]
		for row, u := range c.want {
			studytest.Near(t, "u with "+c.column, column.Value(row).U(), u, 1e-12)
		}
	}
}

func TestOnlyTheInstrumentIsSharedBetweenRows(t *testing.T) {
	d := mustOpen(t, `
    path: a.csv
    columns:
      x: {u: 3, rounded_to: 6}
      y: {u: 3, rounded_to: 6}
      poa: {instrument: pyranometer}
uncertainty: {instruments: {pyranometer: 3 %}}`, files{"a.csv": "x,y,poa\n12,12,1000\n18,18,500\n"})
	first := mustRead(t, d, "poa")
	again := mustRead(t, d)
	ratio := first.Column("poa").Value(0).Div(again.Column("poa").Value(1))
	studytest.Near(t, "u of a ratio from one instrument", ratio.U(), 0, 1e-12)
	x := again.Column("x")
	const variance = 3*3 + 6*6/12
	studytest.Near(t, "u of a difference of rows", x.Value(0).Sub(x.Value(1)).U(), math.Sqrt(2*variance), 1e-12)
	ofColumns := x.Value(0).Sub(again.Column("y").Value(0))
	studytest.Near(t, "u of a difference of columns", ofColumns.U(), math.Sqrt(2*variance), 1e-12)
	if dof := ofColumns.Estimate(0.95).Dof; dof > 0 && !math.IsInf(dof, 1) {
		t.Errorf("stated uncertainties have %g degrees of freedom", dof)
	}
}

func TestFaultyUncertaintiesAreRefused(t *testing.T) {
	for _, c := range []struct{ u, text, want string }{
		{"s", "power,s\n1,-0.1\n", "a.csv:2: the uncertainty in column s is negative"},
		{"s", "power,s\n1,0.1\n2,-0.1\n", "a.csv:3: the uncertainty in column s is negative"},
		{"-0.1", "power\n1\n", "is neither a column nor an uncertainty"},
		{"s", "power\n1\n", "is neither a column nor an uncertainty"},
		{"1 V", "power\n1\n", "give the uncertainty in the column's unit"},
	} {
		got := outcome(t, "{path: a.csv, columns: {power: {u: "+c.u+"}}}", files{"a.csv": c.text})
		if !strings.Contains(got, c.want) {
			t.Errorf("u: %s gave %s, want %s", c.u, got, c.want)
		}
	}
}

func TestUncertaintyOfAReadingFromEachSweep(t *testing.T) {
	const wide = "V1,V2,I1,I2\n0,30,8000,0\n"
	readings := table.Numbers(table.Meta{Name: "isc"}, []float64{8})
	for _, c := range []struct {
		columns, text string
		want          float64 // NaN if it is refused
	}{
		{"voltage: 'V{point}', current: {from: 'I{point}', unit: mA, u: 5}", wide, 0.005},
		{"voltage: 'V{point}', current: {from: 'I{point}', unit: mA, u: 1 %}", wide, 0.08},
		{"voltage: 'V{point}', current: {from: 'I{point}', rounded_to: printed}", wide, math.NaN()},
		{"current: {from: I, u: 5}", "voltage,I (mA)\n0,8000\n30,0\n", 0.005},
	} {
		d := mustOpen(t, "{path: a.csv, columns: {"+c.columns+"}}", files{"a.csv": c.text})
		sweeps(t, d)
		series, err := d.PointUncertainty("current", readings, nil)
		if isRefused := err != nil; isRefused != math.IsNaN(c.want) {
			t.Errorf("%s: got the error %v", c.columns, err)
		} else if !isRefused {
			studytest.Near(t, "u with "+c.columns, series.At(0, 8).U(), c.want, 1e-12)
		}
	}
}
