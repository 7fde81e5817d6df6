package amount

import (
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
)

// SoilingRateUnit is the unit of a soiling rate: the share of the clean output that each day adds to the loss.
const SoilingRateUnit = "%/day"

// SoilingRatioMeta describes the column that SoilingRatios reads.
var SoilingRatioMeta = table.Meta{Name: "soiling_ratio", Label: "Soiling ratio", Symbol: `\mathit{SR}`}

// SoilingRatios returns the column soiling_ratio as fractions.
// A measured ratio may lie a little above 1, but one above 2 is taken for a percentage that lacks its unit.
func SoilingRatios(t *table.Table, at diag.Span) (*table.Column, error) {
	const highest = 2
	c, err := t.NeedAmounts(SoilingRatioMeta.Name, "1", at)
	if err != nil {
		return nil, err
	}
	if row := slices.IndexFunc(c.Numbers, func(ratio float64) bool { return ratio > highest }); row >= 0 {
		return nil, diag.Errorf(t.Where(row, at), "a soiling ratio of %s is impossible", c.Text(row)).
			Hintf("write a fraction such as 0.985, or give the column the unit %%")
	}
	return c, nil
}
