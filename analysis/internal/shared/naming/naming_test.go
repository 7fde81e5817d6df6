package naming_test

import (
	"testing"

	"pvreport/analysis/internal/shared/naming"
	"pvreport/internal/study/spec"
)

func TestQuantity(t *testing.T) {
	for want, q := range map[string]spec.Quantity{
		"0.5 m²":          {Value: 0.5, Unit: "m2"},
		"9000 ± 57.7 EUR": {Value: 9000, U: 57.735, Unit: "EUR"},
		"trend.loss_rate": {Ref: "trend.loss_rate", Unit: "%/yr"},
	} {
		if got := naming.Quantity(q).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
