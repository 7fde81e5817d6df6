// Package operating finds a plant's readings in a table, with the times and the temperatures that they were taken at.
package operating

import (
	"cmp"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/thermal"
	"pvreport/internal/core/uncertainty"
)

// Columns are the names that this package looks for.
var Columns = append([]string{"cell_temperature", "module_temperature", "air_temperature"}, TimeColumns...)

// TimeColumns are those of them that can give the time.
var TimeColumns = []string{"time", "date", "month", "year"}

// CellTemperature returns the cells' temperature in °C, and a sentence for the method note that says where it comes
// from: the column cell_temperature, else module_temperature, else the NOCT model on air_temperature if poa and noct
// are given. The column is nil if the table has none of these.
func CellTemperature(
	t *table.Table, poa *table.Column, noct uncertainty.Value, at diag.Span,
) (*table.Column, phrase.Text, error) {
	var cell *table.Column
	var origin phrase.Text
	var err error
	measured := cmp.Or(t.Column("cell_temperature"), t.Column("module_temperature"))
	switch {
	case measured != nil:
		cell, err = t.NeedNumbers(measured.Name, "degC", at)
		origin = phrase.Fill("The %s in the data is taken as that of the cells.", measured.Title().Lower())
	case t.Column("air_temperature") != nil && poa != nil && !noct.IsMissing():
		cell, err = modelledTemperature(t, poa, noct, at)
		origin = phrase.Fill(
			"The cell temperature is modelled from the air's, with a nominal operating cell temperature of %s.",
			phrase.Number(noct.X).In("degC"))
	}
	if cell == nil {
		return nil, "", err
	}
	return cell, origin, nil
}

// modelledTemperature applies the NOCT model, T = T_air + (NOCT − 20 °C) G / (800 W/m²), to each row.
// The errors of all three inputs pass on to the result.
func modelledTemperature(
	t *table.Table, poa *table.Column, noct uncertainty.Value, at diag.Span,
) (*table.Column, error) {
	const noctIrradiance = 800 // W/m²
	air, err := t.NeedNumbers("air_temperature", "degC", at)
	if err != nil {
		return nil, err
	}
	cell := make([]float64, t.Len())
	for row := range cell {
		cell[row] = thermal.NOCT(air.Numbers[row], poa.Numbers[row], noct.X)
	}
	perIrradiance := func(int) float64 { return thermal.NOCT(0, 1, noct.X) }
	perNOCT := func(row int) float64 { return poa.Numbers[row] / noctIrradiance }
	series := uncertainty.Chain(
		uncertainty.Link{Series: air.Series()},
		uncertainty.Link{Series: poa.Series(), Slope: perIrradiance},
		uncertainty.Link{Series: uncertainty.Constant(noct), Slope: perNOCT})
	return table.Numbers(table.Meta{Name: "cell_temperature", Unit: "degC"}, cell).WithSeries(series), nil
}
