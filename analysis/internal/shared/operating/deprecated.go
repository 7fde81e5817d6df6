package operating

import (
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// Temperature gives way to CellTemperature.
func Temperature(
	env *kind.Env, t *table.Table, poa *table.Column, noct uncertainty.Value, at diag.Span,
) (*table.Column, string, error) {
	cell, origin, err := CellTemperature(env, t, poa, noct, at)
	return cell, strings.TrimSuffix(strings.TrimPrefix(origin.String(), "The cell temperature is "), "."), err
}
