package cleaning

import "pvreport/internal/core/table"

// noProduction says why a price or a break-even figure is blank.
const noProduction = "no production"

var (
	soilingLossMeta = table.Meta{Name: "loss", Label: "Soiling loss", Unit: "%", Formula: "1 − soiling ratio"}
	washesMeta      = table.Meta{Name: "washes", Label: "Washes"}
)

// priceUnit returns the unit of a price of energy.
func priceUnit(currency string) string { return currency + "/kWh" }

func priceMeta(currency string) table.Meta {
	return table.Meta{Name: "price", Label: "Price", Unit: priceUnit(currency), Symbol: "p"}
}
