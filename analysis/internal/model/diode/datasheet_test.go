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

// The expected figures follow De Soto et al. (2006), with Eg = 1.121 eV × (1 − 0.0002677·(T − Tref)).
func TestDeSotoAtOtherConditions(t *testing.T) {
	d := DeSoto{Model: Model{IL: 9, I01: 3e-10, A: 1.6, Rs: 0.3, Gsh: 0.008}, Alpha: 0.0006, Gap: SiliconGap}
	m := d.At(400, 55)
	const hot, cool, k = 328.15, 298.15, 8.617333262e-5
	gap := 1.121 * (1 - 0.0002677*30)
	near(t, "IL", m.IL, 0.4*9*1.018, 1e-12)
	near(t, "I0", m.I01, 3e-10*hot*hot*hot/(cool*cool*cool)*math.Exp((1.121/cool-gap/hot)/k), 1e-12)
	near(t, "A", m.A, 1.6*hot/cool, 1e-12)
	near(t, "Rs", m.Rs, 0.3, 0)
	near(t, "Gsh", m.Gsh, 0.0032, 1e-12)
}

func TestPowerCoefficient(t *testing.T) {
	// With no resistances the current is explicit, so a fine search finds the power.
	d := DeSoto{Model: Model{IL: 9, I01: 3e-10, A: 1.6}, Alpha: 0.0006, Gap: SiliconGap}
	power := func(temperature float64) (highest float64) {
		m := d.At(1000, temperature)
		for v := 30.0; v < 38; v += 1e-4 {
			highest = max(highest, v*(m.IL-m.I01*math.Expm1(v/m.A)))
		}
		return highest
	}
	near(t, "gamma", d.PowerCoefficient(), 100*(power(25.1)-power(24.9))/0.2/power(25), 1e-5)
}

func TestStatedIdeality(t *testing.T) {
	rated := ivcurve.Summary{Isc: 9.43, Voc: 38.3, Imp: 8.71, Vmp: 31}
	d, limited, err := FromDatasheet(Datasheet{Summary: rated, Beta: math.NaN(), A: 1.7})
	if err != nil || limited || d.A != 1.7 || d.Gap != SiliconGap {
		t.Errorf("%+v, limited %t, %v", d, limited, err)
	}
	// An A that is too large is lowered until the first resistance reaches its limit.
	d, limited, err = FromDatasheet(Datasheet{Summary: rated, Beta: math.NaN(), A: 5})
	if err != nil || !limited || d.Gsh != 0 || !(d.Rs > 0) {
		t.Errorf("%+v, limited %t, %v", d, limited, err)
	}
	near(t, "Pmax", d.Summary().Pmax(), 8.71*31, 1e-9)
	// However soft the rated knee, A stays within Voc/3.
	soft := ivcurve.Summary{Isc: 8, Voc: 30, Imp: 4.6, Vmp: 16.5}
	d, limited, err = FromDatasheet(Datasheet{Summary: soft, Beta: math.NaN(), A: 11})
	if err != nil || !limited || d.A != 10 {
		t.Errorf("%+v, limited %t, %v", d, limited, err)
	}
	if _, _, err := FromDatasheet(Datasheet{Summary: rated, Beta: math.NaN(), A: math.NaN()}); err == nil {
		t.Error("a model was made from neither beta nor an ideality factor")
	}
}
