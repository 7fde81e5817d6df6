package unit

import "testing"

func TestUsual(t *testing.T) {
	for text, want := range map[string]string{
		"W s/m": "W/(m/s)", "% m2/g": "%/(g/m²)", "K m2/W": "K/(W/m²)", "m2/g": "m²/g", "m s": "m s", "a b": "a b",
	} {
		if got := Usual(text); got != want {
			t.Errorf("%s prints as %q, want %q", text, got, want)
		}
	}
}
