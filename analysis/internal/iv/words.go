package iv

import (
	"math"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
)

// short prints a number to at most four significant digits.
func short(x float64) string {
	if x != 0 {
		scale := math.Pow(10, max(0, 3-math.Floor(math.Log10(math.Abs(x)))))
		x = math.Round(x*scale) / scale
	}
	return strings.Replace(table.FormatNumber(x), "-", "−", 1)
}

// label names a row by its cells in the given columns: "red, 25 mg/m³".
func label(keys []*table.Column, row int) string {
	var parts []string
	for _, c := range keys {
		switch text := c.Text(row); {
		case text == "":
		case c.Type == table.Time:
			parts = append(parts, c.Zone.Time(c.Numbers[row]).Format("2006-01-02 15:04:05"))
		case !c.IsNumeric():
			parts = append(parts, text)
		case unit.Symbol(c.Unit) == "":
			parts = append(parts, c.Title().TODOString()+" "+text)
		default:
			parts = append(parts, text+" "+unit.Symbol(c.Unit))
		}
	}
	return strings.Join(parts, ", ")
}
