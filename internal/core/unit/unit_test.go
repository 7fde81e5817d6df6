package unit

import (
	"math"
	"testing"
)

func TestConvert(t *testing.T) {
	for _, c := range []struct {
		x        float64
		from, to string
		want     float64
	}{
		{1, "kW/m²", "W/m2", 1000}, {1, "mW/cm^2", "W m-2", 10}, {3.6, "MJ/m2", "kWh/m2", 1}, {7, "%", "1", 0.07},
		{212, "°F", "degC", 100}, {300, "K", "°C", 26.85}, {3, "degC", "K", 3}, {-0.4, "%/°C", "1/K", -0.004},
		{36, "km/h", "m/s", 10}, {500, "ZAR/MWh", "ZAR/kWh", 0.5}, {1, "%/day", "%/yr", 365.25}, {2, "µm", "mm", 0.002},
		{1, "W/(m2 K)", "W/m2/K", 1}, {1, "mΩ", "ohm", 0.001}, {1013, "hPa", "mbar", 1013}, {5, "counts", "counts", 5},
		{9, "mA/(W/m2)", "A m2/kW", 9}, {2, "(kW/m2) h", "Wh/m2", 2000}, {1, "kWh/((kWh/m2) day)", "m2/day", 1},
	} {
		if got, err := Convert(c.x, c.from, c.to); err != nil || math.Abs(got-c.want) > 1e-12*math.Abs(c.want) {
			t.Errorf("%g %s = %v %s (%v), want %g", c.x, c.from, got, c.to, err, c.want)
		}
	}
	for _, pair := range [][2]string{{"W", "Wh"}, {"ZAR", "USD"}, {"furlong", "m"}, {"%", "%/K"}} {
		if _, err := Between(pair[0], pair[1]); err == nil {
			t.Errorf("%s converts to %s", pair[0], pair[1])
		}
	}
}

func TestFactors(t *testing.T) {
	for text, want := range map[string]string{
		"W/(W/m²)": "m2", "%/(g/m2)": "% m2/g", "kWh/m2 day": "kWh/m2/day", "PM10/h": "PM10/h", "m) s": "m s",
	} {
		if got := Factors(text).String(); got != want {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
}

func TestSymbol(t *testing.T) {
	for text, want := range map[string]string{
		"W/m2": "W/m²", "degC": "°C", "um2": "µm²", "ohm": "Ω", "1": "", "1/h": "1/h", "number": "number",
	} {
		if got := Symbol(text); got != want {
			t.Errorf("%s prints as %q, want %q", text, got, want)
		}
	}
}

func FuzzSymbolIsTheSameUnit(f *testing.F) {
	for _, seed := range []string{"W/m2", "%/degC", "kWh/(m2 day)", "ug m-3", "W/(m2 K4)", "(", "^"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := Between(text, Symbol(text)); err != nil || math.Abs(c.Scale-1) > 1e-12 {
			t.Errorf("%q and its symbol %q differ: %v, %v", text, Symbol(text), c, err)
		}
	})
}

func TestKelvinsTellTemperaturesFromDifferences(t *testing.T) {
	for _, c := range []struct {
		from, to      string
		x, like, want float64
	}{
		{"degC", "K", 25, 300, 298.15}, {"degF", "K", 77, 300, 298.15}, {"degC", "K", 2, 5, 2},
		{"K", "degC", 300, 20, 26.85}, {"K", "degC", 5, 20, 5},
	} {
		by, err := BetweenLike(c.from, c.to, []float64{c.x}, []float64{c.like})
		if got := by.Apply(c.x); err != nil || math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%+v: got %g, %v", c, got, err)
		}
	}
}
