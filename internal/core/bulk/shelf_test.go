package bulk

import (
	"slices"
	"testing"
)

func TestPiecesAdjoinUnlessOneOutgrowsItsRoom(t *testing.T) {
	shelf := NewShelf(4)
	var pieces [][]float64
	for i, cells := range [][]float64{{1, 2}, {3}, {4, 5}} {
		pieces = append(pieces, append(shelf.Room("x"), cells...))
		shelf.Keep("x", pieces[i])
		shelf.Keep("y", append(shelf.Room("y"), -1))
	}
	if whole, ok := Adjoin(pieces[:2]); !ok || !slices.Equal(whole, []float64{1, 2, 3}) {
		t.Errorf("the first two gave %v, %v", whole, ok)
	}
	if _, ok := Adjoin(pieces); ok || !slices.Equal(slices.Concat(pieces...), []float64{1, 2, 3, 4, 5}) {
		t.Errorf("five cells adjoin in the room of four, or were lost: %v", pieces)
	}
	if a, b := append(shelf.Room("y"), 1), append(shelf.Room("y"), 2); a[0] != 1 || b[0] != 2 {
		t.Error("two loans overlap")
	}
	if _, ok := Adjoin([][]float64{pieces[1], pieces[0]}); ok {
		t.Error("pieces in the wrong order adjoin")
	}
}
