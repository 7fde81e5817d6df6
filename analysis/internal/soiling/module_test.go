package soiling

import (
	"math"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// The expected mean is X = 1000 Σ(P / (1 + γ (T − 25))) / ΣG, written out in uncertain values.
func TestMeanOfAModuleHasEverySensitivity(t *testing.T) {
	scope := uncertainty.NewScope("test")
	input := func(x, u float64) uncertainty.Value { return scope.Input(x, uncertainty.Source{U: u}) }
	outputs := []uncertainty.Value{input(147.2, 1), input(104, 2)}
	irradiances := []uncertainty.Value{input(800, 9), input(500, 7)}
	temperatures := []uncertainty.Value{input(45, 0.5), input(15, 0.3)}
	m := newModule("a", table.Values(table.Meta{}, outputs))
	m.poa = table.Values(table.Meta{}, irradiances)
	m.temperature = table.Values(table.Meta{}, temperatures)
	m.coefficient = input(-0.004, 0.0002)

	var corrected []uncertainty.Value
	for row, output := range outputs {
		corrected = append(corrected, output.Div(m.coefficient.Mul(temperatures[row].Shift(-25)).Shift(1)))
		if reading := m.reading(row); math.Abs(reading-200) > 1e-12 {
			t.Errorf("reading %d is %g, want 200", row, reading)
		}
	}
	want := uncertainty.Sum(corrected...).Div(uncertainty.Sum(irradiances...)).Scale(1000)
	difference := m.mean([]int{0, 1}).Sub(want)
	if math.Abs(difference.X) > 1e-12 || difference.U() > 1e-12 {
		t.Errorf("the mean is off by %g ± %g", difference.X, difference.U())
	}
}
