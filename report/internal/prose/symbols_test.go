package prose

import (
	"html"
	"testing"
)

func TestWithSubscripts(t *testing.T) {
	for text, want := range map[string]string{
		"Pmax":                                  "P_{max}",
		"Isc, Voc (V) <Rs>":                     "I_{sc}, V_{oc} (V) &lt;Rs&gt;",
		"Vmp Imp and Rsh.":                      "V_{mp} I_{mp} and R_{sh}.",
		"Impact of Pmax.csv, logs/Voc or Isc_2": "Impact of Pmax.csv, logs/Voc or Isc_2",
	} {
		if got := WithSubscripts(text, html.EscapeString, "_{", "}"); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
