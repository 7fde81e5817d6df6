package words

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for got, want := range map[string]string{
		List(nil): "", List([]string{"a"}): "a", Some(strings.Fields("a b c")): "a, b and c",
		Some(strings.Fields("a b c d e f g h i")): "a, b, c, d, e, f, g and 2 more",
		Count(1, "input"):                         "1 input", Count(0, "input"): "0 inputs",
		Duration(7200): "2 h", Duration(5400): "90 min", Duration(0.5): "0.5 s", Duration(0): "0 s",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWhole(t *testing.T) {
	for n, want := range map[float64]string{
		0.4: "0", 9999: "9999", 10_000: "10\u202f000", 1_315_000: "1\u202f315\u202f000",
	} {
		if got := Whole(n); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
