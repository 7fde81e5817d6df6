package iv

import (
	"math"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
)

// rounded returns a number to four significant digits, or to the nearest whole one if that has more.
func rounded(x float64) phrase.Text {
	if math.Abs(x) >= 1e4 {
		return phrase.Decimals(x, 0)
	}
	return phrase.Digits(x, 4)
}

// rowLabel names a row by its cells in the given columns: "red, 25 mg/m³".
func rowLabel(keys []*table.Column, row int) phrase.Text {
	cells := table.Collect(keys, func(c *table.Column) phrase.Text { return cellLabel(c, row) })
	return phrase.Join(", ", cells...)
}

// cellLabel returns a cell so that it can stand alone. A number has its unit, or else follows its column's title.
func cellLabel(c *table.Column, row int) phrase.Text {
	cell := c.Phrase(row)
	if cell == "" || !c.IsNumeric() {
		return cell
	}
	if x := c.At(row); x == math.Trunc(x) {
		cell = phrase.Decimals(x, 0) // a long serial number keeps all its digits
	}
	if unit.Symbol(c.Unit) == "" {
		return phrase.Fill("%s %s", c.Title(), cell)
	}
	return cell.In(c.Unit)
}
