// Package operating finds in a table a plant's readings, and the conditions that they were taken in: when, and how hot.
package operating

import (
	"cmp"
	"fmt"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/thermal"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// Columns are the names that this package looks for.
var Columns = []string{"time", "date", "month", "year", "cell_temperature", "module_temperature", "air_temperature"}

// Temperature returns the cells' temperature in °C, and a phrase that says where it comes from: the column
// cell_temperature, else module_temperature, else the NOCT model on air_temperature if poa and noct are given.
// It is nil if the table has none of these, and blank where no cell can be so hot or cold.
func Temperature(env *kind.Env, t *table.Table, poa *table.Column, noct uncertainty.Value, at diag.Span) (*table.Column, string, error) {
	c, origin, err := temperature(t, poa, noct, at)
	if c == nil {
		return nil, "", err
	}
	return within(env, t, c, -60, 120, "outside −60 to 120 °C", at), origin, nil
}

func temperature(t *table.Table, poa *table.Column, noct uncertainty.Value, at diag.Span) (c *table.Column, origin string, err error) {
	if measured := cmp.Or(t.Column("cell_temperature"), t.Column("module_temperature")); measured != nil {
		c, err = t.NeedNumbers(measured.Name, "degC", at)
		return c, "read from the column " + measured.Name, err
	}
	if t.Column("air_temperature") == nil || poa == nil || noct.IsMissing() {
		return nil, "", nil
	}
	air, err := t.NeedNumbers("air_temperature", "degC", at)
	if err != nil {
		return nil, "", err
	}
	cell := make([]float64, t.Len())
	for row := range cell {
		cell[row] = thermal.NOCT(air.Numbers[row], poa.Numbers[row], noct.X)
	}
	series := uncertainty.Chain(
		uncertainty.Link{Series: air.Series()},
		uncertainty.Link{Series: poa.Series(), Slope: func(int) float64 { return thermal.NOCT(0, 1, noct.X) }},
		uncertainty.Link{Series: uncertainty.Constant(noct), Slope: func(row int) float64 { return poa.Numbers[row] / 800 }})
	return table.Numbers(table.Meta{Name: "cell_temperature", Unit: "degC"}, cell).WithSeries(series),
		fmt.Sprintf("modelled from the air's, with a nominal operating cell temperature of %g °C", noct.X), nil
}
