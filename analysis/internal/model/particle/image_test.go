package particle

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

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

// The expected level is the middle of those at which the variance within the two classes is least, by brute force.
func TestOtsuMinimisesTheVarianceWithinTheClasses(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		simulated := make([]uint16, 40)
		for i := range simulated {
			simulated[i] = uint16(random.IntN(250))
		}
		within := make([]float64, slices.Max(simulated))
		for level := range within {
			within[level] = squaresAboutMean(simulated, 0, level) + squaresAboutMean(simulated, level+1, 255)
		}
		first := slices.Index(within, slices.Min(within))
		last := first
		for last+1 < len(within) && within[last+1] == within[first] {
			last++
		}
		if level, ok := Otsu(simulated); !ok || level != (first+last)/2 {
			t.Errorf("got %d, want the middle of %d to %d", level, first, last)
		}
	}
	if level, ok := Otsu([]uint16{0, 1}); !ok || level != 0 {
		t.Errorf("two pixels one level apart give %d, %t", level, ok)
	}
}

// squaresAboutMean returns Σ(x − x̄)² of the pixels from one grey level to another.
func squaresAboutMean(pixels []uint16, from, to int) float64 {
	var n, sum, squares float64
	for _, p := range pixels {
		if from <= int(p) && int(p) <= to {
			n++
			sum += float64(p)
			squares += float64(p) * float64(p)
		}
	}
	return squares - sum*sum/max(n, 1)
}

func TestOnlyTheOutermostPixelsAreOnTheBorder(t *testing.T) {
	const width, height = 5, 4
	for i := range width * height {
		mask := make([]bool, width*height)
		mask[i] = true
		x, y := i%width, i/width
		want := Blob{
			Pixels: 1, X: float64(x) + 0.5, Y: float64(y) + 0.5, OnBorder: x%(width-1) == 0 || y%(height-1) == 0,
		}
		if got := Label(mask, width); !slices.Equal(got, []Blob{want}) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestNeighboursJoinInEveryDirection(t *testing.T) {
	for name, rows := range map[string][]string{
		"a cup":    {"#.#", "#.#", "###"},
		"a hook":   {"..#", "#.#", ".#."},
		"a spiral": {"#####", "....#", "###.#", "#...#", "#####"},
	} {
		mask := maskOf(rows)
		pixels := strings.Count(strings.Join(rows, ""), "#")
		if blobs := Label(mask, len(rows[0])); len(blobs) != 1 || blobs[0].Pixels != pixels {
			t.Errorf("%s gives %v", name, blobs)
		}
	}
}

func maskOf(rows []string) (mask []bool) {
	for _, pixel := range strings.Join(rows, "") {
		mask = append(mask, pixel == '#')
	}
	return mask
}

// A bay opens to each side of the image, and each bends. Only the pixels marked o are holes.
func TestFillHolesLeavesBaysOpen(t *testing.T) {
	rows := []string{
		"####.####",
		"#o#..##o#",
		"#########",
		"..##o##..",
		"#.#####.#",
		"####..###",
		"#o##.##o#",
		"####.####",
	}
	mask := maskOf(rows)
	FillHoles(mask, len(rows[0]))
	for i, pixel := range strings.Join(rows, "") {
		if mask[i] != (pixel != '.') {
			t.Errorf("pixel %d, %c, is set: %t", i, pixel, mask[i])
		}
	}
}
