package particle

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// The expected values come from the Bessel-function form of the coefficients, evaluated with SciPy.
func TestMie(t *testing.T) {
	for _, c := range []struct {
		x    float64
		m    complex128
		want float64
	}{
		{0.005, 1.5 + 0.01i, 9.9655244e-05},
		{0.011, 1.5 + 0i, 3.3774222e-09},
		{0.1, 1.5 + 0i, 2.3084094e-05},
		{1, 1.5 + 0i, 0.2150976},
		{5.213, 1.55 + 0i, 3.1049959},
		{10, 1.5 + 0.1i, 2.4597905},
		{100, 1.33 + 0i, 2.1010896},
		{1000, 1.53 + 0.001i, 2.0205741},
	} {
		if got := Mie(c.x, c.m); !(math.Abs(got/c.want-1) < 1e-4) {
			t.Errorf("Mie(%v, %v) = %v, want %v", c.x, c.m, got, c.want)
		}
	}
}

func TestSizes(t *testing.T) {
	sieves, passing := []float64{10, 40, 80}, []float64{0.2, 0.6, 0.8}
	for what, c := range map[string][2]float64{
		"circle":          {CircleDiameter(25 * math.Pi), 10},
		"phi":             {Phi(62.5), 4},
		"from phi":        {FromPhi(8), 3.90625},
		"mode":            {Mode([]float64{1, 6.4, 6.5, 6.6, 9, 9}, 0.5), 6.5},
		"volume quantile": {VolumeQuantile([]float64{1, 2}, 2.75/9), 1.5}, // half way from 0.5 to 5, of 9
		"largest":         {VolumeQuantile([]float64{1, 2}, 0.9), 2},
		"sieve quantile":  {SieveQuantile(sieves, passing, 0.4), 20},
	} {
		if !(math.Abs(c[0]-c[1]) < 1e-12) {
			t.Errorf("%s = %v, want %v", what, c[0], c[1])
		}
	}
	if !math.IsNaN(SieveQuantile(sieves, passing, 0.1)) || !math.IsNaN(SieveQuantile(sieves, passing, 0.9)) {
		t.Error("a quantile beyond the sieves was extrapolated")
	}
	if got := []string{Grade(-5), Grade(0), Grade(4), Grade(7), Grade(12)}; !slices.Equal(got, []string{"gravel", "coarse sand", "coarse silt", "very fine silt", "clay"}) {
		t.Errorf("grades are %q", got)
	}
}

func TestOtsu(t *testing.T) {
	if level, ok := Otsu([]uint16{10, 12, 10, 20, 200, 210, 204}); !ok || level != 109 {
		t.Errorf("got %d, want the middle of 20 to 199", level)
	}
	if _, ok := Otsu([]uint16{7, 7}); ok {
		t.Error("an even image was parted")
	}
}

func TestLabel(t *testing.T) {
	picture := strings.Join([]string{
		"#.......#",
		"..#......",
		".#.#..#..",
		"..#....#.",
		".........",
	}, "")
	mask := make([]bool, len(picture))
	for i := range mask {
		mask[i] = picture[i] == '#'
	}
	want := []Blob{{1, 0.5, 0.5, true}, {1, 8.5, 0.5, true}, {4, 2.5, 2.5, false}, {2, 7, 3, false}}
	if got := Label(slices.Clone(mask), 9); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	FillHoles(mask, 9)
	want[2].Pixels = 5
	if got := Label(mask, 9); !slices.Equal(got, want) {
		t.Errorf("with holes filled got %v, want %v", got, want)
	}
}
