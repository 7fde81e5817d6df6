package numeric

import (
	"slices"
	"testing"
)

// The central difference of a product is exact, and that of a³ is 3a² + h².
func TestJacobian(t *testing.T) {
	f := func(p, values []float64) {
		values[0] = p[0] * p[1]
		values[1] = p[0] * p[0] * p[0]
		values[2] = p[1] * p[1] * p[1]
	}
	p := []float64{2, 3}
	got := Jacobian(f, 3, p, []float64{0.5, 0.25})
	want := [][]float64{{3, 12.25, 0}, {2, 0, 27.0625}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the columns are %v, want %v", got, want)
	}
	if !slices.Equal(p, []float64{2, 3}) {
		t.Errorf("the point was moved to %v", p)
	}
}
