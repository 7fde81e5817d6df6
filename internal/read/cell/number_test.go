package cell

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestNumberSpellings(t *testing.T) {
	for _, c := range []struct {
		text string
		mark Mark
		want float64
	}{
		{"12.5", Unknown, 12.5}, {"12,5", Unknown, 12.5}, {"0,125", Unknown, 0.125}, {"1.234", Unknown, 1.234},
		{"1,234", Point, 1234}, {"1,234", Comma, 1.234}, {"1.234", Comma, 1234}, {"1,234,567.5", Unknown, 1234567.5},
		{"1.234,5", Unknown, 1234.5}, {"1\u00a0234,5", Comma, 1234.5}, {"1'234.5", Point, 1234.5},
		{"−3.5", Point, -3.5}, {"(3.5)", Point, -3.5}, {"3.5-", Point, -3.5}, {"+.5", Point, 0.5}, {" 7 ", Point, 7},
		{"５．５", Point, 5.5}, {"5E-006", Point, 5e-6}, {"1,5e3", Comma, 1500}, {"15.8 %", Point, 15.8},
	} {
		if got, err := Number([]byte(c.text), c.mark); got != c.want || err != nil {
			t.Errorf("%q with mark %q = %v, %v; want %v", c.text, c.mark, got, err, c.want)
		}
	}
	for _, text := range []string{"", " ", "NaN", "NAN", "n/a", "#DIV/0!", "-INF", "-"} {
		if got, err := Number([]byte(text), Point); !math.IsNaN(got) || err != nil {
			t.Errorf("%q = %v, %v; want a missing number", text, got, err)
		}
	}
	for _, text := range []string{
		"12,5", "1,23,456", "0,123", "6 7 8", "1.2.3", "0x10", "1_000", "1e999", "1e", ".", "--5", "5 W", "12:30",
	} {
		if got, err := Number([]byte(text), Point); !errors.Is(err, ErrNotNumber) {
			t.Errorf("%q = %v, %v; want it refused", text, got, err)
		}
	}
	if _, err := Number([]byte("1,234"), Unknown); !errors.Is(err, ErrMark) {
		t.Errorf("1,234 with no known mark gave %v", err)
	}
}

func TestStep(t *testing.T) {
	for text, want := range map[string]float64{
		"15.80": 0.01, "1200": 1, "1.2e3": 100, "-6.64e-7": 1e-9, "1,234.5": 0.1,
	} {
		if got := Step([]byte(text), Point); got != want {
			t.Errorf("the step of %s is %g, want %g", text, got, want)
		}
	}
}

var decimal = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// agree holds Number and Quick against strconv, bit for bit.
func agree(t *testing.T, text string) {
	want, err := strconv.ParseFloat(text, 64)
	valid := err == nil && decimal.MatchString(text)
	for mark, written := range map[Mark]string{
		Point: text, Comma: strings.NewReplacer(".", ",", ",", ".").Replace(text),
	} {
		got, err := Number([]byte(written), mark)
		if valid && (err != nil || math.Float64bits(got) != math.Float64bits(want)) {
			t.Fatalf("Number(%q) = %v, %v; want %v", written, got, err, want)
		}
		short := valid && len(text) <= 8 && !strings.ContainsAny(text, "+eE")
		for name, quick := range map[string]func([]float64, []byte, []int32, []int32, Mark){
			"Quick": Quick, "quickPortable": portable,
		} {
			// The cell comes to lie in every lane of a vector, and in the overlap of two, between cells that must not
			// leak in.
			row := []byte("-1234567;" + written + ";99999999")
			starts := []int32{0, 9, int32(len(written) + 10), int32(len(row) + 1)}
			cells := []int32{1, 0, 1, 2, 0, 1, 2, 1, 1}
			got := make([]float64, len(cells))
			quick(got, row, starts, cells, mark)
			for k, i := range cells {
				right := (valid || i != 1) &&
					math.Float64bits(got[k]) == math.Float64bits([3]float64{-1234567, want, 99999999}[i])
				if declined := i == 1 && !short && math.IsNaN(got[k]); !right && !declined {
					t.Fatalf("%s of %q gave %v; strconv gives %v, %v", name, row, got, want, err)
				}
			}
		}
	}
}

func portable(out []float64, text []byte, starts, cells []int32, mark Mark) {
	quickPortable(out, text, starts, cells, mark.point())
}

func TestQuickReadsUpToTheEndOfItsText(t *testing.T) {
	const row = "1234567;2;3;4;5"
	text, got := []byte(row+"67"), make([]float64, 4)
	Quick(got, text[:len(row):len(row)], []int32{0, 8, 10, 12, 14, 16}, []int32{1, 2, 3, 4}, Point)
	if fmt.Sprint(got) != "[2 3 4 5]" {
		t.Errorf("got %v", got)
	}
}

func TestNumbersAgreeWithStrconv(t *testing.T) {
	const letters = "01234567890123456789..--e,+/:\xff"
	random := rand.New(rand.NewPCG(1, 1))
	for range 30000 {
		text := make([]byte, random.IntN(1+random.IntN(20)))
		for i := range text {
			text[i] = letters[random.IntN(len(letters))]
		}
		agree(t, string(text))
	}
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{
		"-0.000", "12345678", ".5", "5.", "-.", "1e5", "2632.44189453125", "9007199254740993",
	} {
		f.Add(seed)
	}
	f.Fuzz(agree)
}

func TestUsualCellsAllocateNothing(t *testing.T) {
	long, stamp := []byte("0.0002022222222222222"), []byte("2016-05-11T12:30:00+02:00")
	if n := testing.AllocsPerRun(10, func() { _, _ = Number(long, Point); _, _ = Time(stamp, DMY) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// BenchmarkQuick reads a sweep of 20 points in each way, with strconv as the baseline.
func BenchmarkQuick(b *testing.B) {
	random, starts := rand.New(rand.NewPCG(1, 1)), []int32{0}
	var row []byte
	var cells []int32
	for i := range int32(40) {
		row = fmt.Appendf(row, "%.3f;", 40*random.Float64()-5)
		starts, cells = append(starts, int32(len(row))), append(cells, i)
	}
	row, out := slices.Grow(row, 8), make([]float64, len(cells))
	b.Run("strconv", func(b *testing.B) {
		for b.Loop() {
			for i := range out {
				out[i], _ = strconv.ParseFloat(string(row[starts[i]:starts[i+1]-1]), 64)
			}
		}
	})
	for name, quick := range map[string]func([]float64, []byte, []int32, []int32, Mark){
		"Quick": Quick, "portable": portable,
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				quick(out, row, starts, cells, Point)
			}
		})
	}
}
