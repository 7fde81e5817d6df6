package table

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/uncertainty"
)

func cells(c *Column) []string { return Collect((&Table{Columns: []*Column{c}}).Rows(nil), c.Text) }

func TestDeferredCellsAreComputedWhenAskedForAndWholeOnlyOnce(t *testing.T) {
	var calls atomic.Int64
	c := Deferred(Meta{}, 100_000, func(row int) float64 {
		calls.Add(1)
		return 6 / float64(row)
	})
	if got := cells(c.Take([]int{2, -1, 0})); !slices.Equal(got, []string{"3", "", ""}) || calls.Load() != 2 {
		t.Errorf("took %q in %d calls", got, calls.Load())
	}
	first, second := c.Whole(), c.AsKey().Whole()
	if first.Numbers[60_000] != 1e-4 || second.Len() != 100_000 || calls.Load() != 100_002 {
		t.Errorf("two wholes gave %g in %d calls", first.Numbers[60_000], calls.Load())
	}
}

func TestStackMatchesNamesUnitsAndTypes(t *testing.T) {
	mass, id := Meta{Name: "mass", Unit: "kg"}, Meta{Name: "id"}
	a := &Table{Columns: []*Column{Numbers(mass, []float64{1, 2}), Numbers(id, []float64{7, 8})}}
	mass.Unit = "g"
	b := &Table{
		Columns: []*Column{
			Texts(id, []string{"P1"}), Numbers(mass, []float64{500}), Texts(Meta{Name: "note"}, []string{"new"}),
		},
	}
	stacked, err := Stack([]*Table{a, b}, diag.Span{})
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintf("%q",
		Collect(stacked.Columns, cells))
	if got != `[["1" "2" "0.5"] ["7" "8" "P1"] ["" "" "new"]]` {
		t.Errorf("got %s", got)
	}
}

// Row i of all has the value i and, unless its part is exact, an uncertainty of i from one shared source.
func TestConcatKeepsEachRowsUncertainty(t *testing.T) {
	random, gain := rand.New(rand.NewPCG(1, 1)), uncertainty.NewScope("test").Source(uncertainty.Source{Name: "gain"})
	for range 200 {
		var parts []*Column
		var want []float64
		for range 1 + random.IntN(4) {
			x, form := make([]float64, random.IntN(4)), random.IntN(3)
			for i := range x {
				x[i] = float64(len(want))
				want = append(want, x[i]*float64(min(form, 1)))
			}
			parts = append(parts, []*Column{
				Numbers(Meta{}, x),
				Numbers(Meta{}, x).WithSeries(uncertainty.Parts(gain.Shared(func(row int) float64 { return x[row] }))),
				Values(Meta{}, Collect(x, func(x float64) uncertainty.Value { return gain.Error(x).Shift(x) })),
			}[form])
		}
		whole, err := Concat(parts, diag.Span{})
		if err != nil || whole.Len() != len(want) {
			t.Fatal(whole, err)
		}
		for row, u := range want {
			if v := whole.Value(row); v.X != float64(row) || math.Abs(v.U()-u) > 1e-12 {
				t.Fatalf("row %d is %g ± %g, want u = %g", row, v.X, v.U(), u)
			}
		}
	}
}
