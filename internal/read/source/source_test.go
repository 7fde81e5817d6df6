package source

import "testing"

func TestNumberFormats(t *testing.T) {
	for want, codes := range map[display][]string{
		asNumber: {"General", "0.00E+00", `0.0"%"`, `0.0\%`, `0 "days"`, `#,##0.0 "kWh";[Red]-#,##0.0`, "@", "0_%",
			`[$€-407]0`},
		asPercent: {"0.0%;(0.0%)", "0.0%_)", "[Blue]0 %"},
		asDate:    {"yyyy-mm-dd", "d.m. hh:mm", "[$-409]mmm", `yyyy"年"m"月"`, "DD/MM/YYYY"},
		asClock:   {`hh"h"mm`, "h:mm AM/PM", "mm:ss.0", "[$-F400]h:mm:ss"},
		asHours:   {"[h]:mm:ss", "[mm]:ss"},
	} {
		for _, code := range codes {
			if got := displayOf(code); got != want {
				t.Errorf("%s is of class %d, want %d", code, got, want)
			}
		}
	}
}

// The bits are from NumPy's float16.
func TestHalfPrecision(t *testing.T) {
	for bits, want := range map[uint16]float64{0: 0, 1: 0x1p-24, 0x3a00: 0.75, 0xc000: -2, 0x7bff: 65504} {
		if got := halfPrecision(bits); got != want {
			t.Errorf("%#x is %g, want %g", bits, got, want)
		}
	}
}
