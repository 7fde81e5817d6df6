package thermal

import (
	"math"
	"testing"
)

func TestModels(t *testing.T) {
	for _, c := range []struct {
		name      string
		got, want float64
	}{
		{"King at half sun", King(40, 500, 3), 41.5},
		{"NOCT under its own conditions", NOCT(20, 800, 45), 45},
		{"NOCT in the dark", NOCT(7, 0, 45), 7},
		{"Ross", Ross(20, 900, 0.03), 47},
		{"PVsyst", PVsyst(20, 900, 5, 25, 1.2, 0.2, 0.9), 40.9032}, // 20 + 648/31
		{"Faiman", Faiman(20, 900, 5, 25, 6.84), 35.2027},          // 20 + 900/59.2
		{"Sandia", Sandia(20, 900, 5, -3.47, -0.0594), 40.8090},    // 20 + 900·exp(−3.767)
	} {
		if math.Abs(c.got-c.want) > 1e-3 {
			t.Errorf("%s = %.5f, want %.4f", c.name, c.got, c.want)
		}
	}
}
