package diode

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/studytest/property"
)

// The expected parameters solve De Soto's five equations together, by SciPy's fsolve.
func TestFromDatasheet(t *testing.T) {
	d, limited, err := FromDatasheet(Datasheet{
		ivcurve.Summary{Isc: 9.43, Voc: 38.3, Imp: 8.71, Vmp: 31}, 0.005658 / 9.43, -0.13788 / 38.3, math.NaN(),
	})
	if err != nil || limited {
		t.Fatal(err, limited)
	}
	near(t, "IL", d.IL, 9.452312, 1e-5)
	near(t, "I0", d.I01, 3.238927e-10, 1e-3)
	near(t, "A", d.A, 1.59158, 1e-4)
	near(t, "Rs", d.Rs, 0.297745, 1e-4)
	near(t, "Rsh", 1/d.Gsh, 125.8406, 1e-4)
}

func TestModelMeetsItsDatasheet(t *testing.T) {
	property.Check(t, func(r *rapid.T) {
		draw := func(lo, hi float64) float64 { return rapid.Float64Range(lo, hi).Draw(r, "") }
		s := Datasheet{
			Summary: ivcurve.Summary{Isc: draw(0.1, 20), Voc: draw(0.5, 220)}, Alpha: draw(0, 0.001),
			Beta: -draw(0.002, 0.008), A: math.NaN(),
		}
		s.Imp, s.Vmp = s.Isc*draw(0.8, 0.97), s.Voc*draw(0.7, 0.87)
		d, _, err := FromDatasheet(s)
		if err != nil || d.Rs < 0 || d.Gsh < 0 {
			r.Fatalf("%+v gives %+v, %v", s, d, err)
		}
		at := func(temperature float64) ivcurve.Summary {
			m := d.At(1000, temperature).Array(3, 2)
			return m.Summary()
		}
		near(t, "Isc", at(25).Isc, 2*s.Isc, 1e-7)
		near(t, "Voc", at(25).Voc, 3*s.Voc, 1e-7)
		near(t, "Imp", at(25).Imp, 2*s.Imp, 1e-7)
		near(t, "Vmp", at(25).Vmp, 3*s.Vmp, 1e-7)
		near(t, "beta", (at(25.5).Voc-at(24.5).Voc)/at(25).Voc, s.Beta, 1e-4)
	})
}

func TestImpossibleDatasheet(t *testing.T) {
	for _, s := range []ivcurve.Summary{
		{Isc: 8, Voc: 40, Imp: 3, Vmp: 15}, {Isc: 8, Voc: 40, Imp: 7.999, Vmp: 39.9},
		{Isc: 8, Voc: 40, Imp: 9, Vmp: 30},
	} {
		if _, _, err := FromDatasheet(Datasheet{s, 0, -0.003, math.NaN()}); !errors.Is(err, ErrNoCurve) {
			t.Errorf("%+v gives %v", s, err)
		}
	}
}
