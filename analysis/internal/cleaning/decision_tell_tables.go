package cleaning

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/washing"
	"pvreport/analysis/internal/shared/amount"
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

var (
	energyLostMeta = table.Meta{
		Name: "energy_lost", Label: "Energy lost", Unit: "kWh", Formula: "(1 − soiling ratio) × energy",
	}
	breakEvenRatioMeta = table.Meta{
		Name: "break_even_ratio", Label: "Break-even ratio", Symbol: `\mathit{SR}^*`,
		Formula: "1 − cost of a wash / (energy × price)",
	}
	monthlyChanceMeta = table.Meta{
		Name: "chance", Label: "Chance that it pays", Unit: "%",
		Formula: "P(gain from a wash > 0), from its t distribution",
	}
)

func (d *decision) soilingCostMeta() table.Meta {
	return table.Meta{Name: "soiling_cost", Label: "Cost of soiling", Unit: d.currency, Formula: "energy lost × price"}
}

func (d *decision) remainingCostMeta() table.Meta {
	return table.Meta{
		Name: "remaining_cost", Label: "Cost left", Unit: d.currency,
		Formula: "cost of soiling in months without a wash",
	}
}

func soilingRatioOf(b washing.Balance) uncertainty.Value { return b.Ratio }

func percentLossOf(b washing.Balance) uncertainty.Value { return b.Loss().Scale(100) }

// balances returns every month of the first series, then of the second, and so on.
func (d *decision) balances() []washing.Balance {
	return slices.Concat(table.Collect(d.series, func(s decisionSeries) []washing.Balance { return s.balances })...)
}

// withKeysAndNotes puts the series and the month before the columns of a table of balances, and any notes after them.
func (d *decision) withKeysAndNotes(t *table.Table, note func(washing.Balance) phrase.Text) *table.Table {
	t.Columns = slices.Insert(t.Columns, 0, bymonth.KeyColumn(slices.Repeat(d.months, len(d.series))))
	notes := table.Collect(d.balances(), note)
	if slices.ContainsFunc(notes, func(text phrase.Text) bool { return text != "" }) {
		t = t.With(table.Phrases(table.Meta{Name: "note", Label: "Note"}, notes))
	}
	var keyRows []int
	for _, s := range d.series {
		keyRows = append(keyRows, slices.Repeat(s.Rows[:1], len(d.months))...)
	}
	return t.Keyed(d.keys, keyRows)
}

func (d *decision) monthlyTable() *table.Table {
	netGainMeta := table.Meta{
		Name: "net_gain", Label: "Gain from a wash", Unit: d.currency, Formula: "cost of soiling − cost of a wash",
	}
	fields := []table.Field[washing.Balance]{
		table.ValueOf(soilingLossMeta, percentLossOf),
		table.ValueOf(energyLostMeta, washing.Balance.EnergyLost),
		table.ValueOf(d.soilingCostMeta(), washing.Balance.SoilingCost),
		table.ValueOf(netGainMeta, washing.Balance.NetGain),
		washColumn,
		table.ValueOf(d.remainingCostMeta(), washing.Balance.RemainingCost),
	}
	balances := d.balances()
	isUncertain := func(b washing.Balance) bool { return b.IsKnown() && b.NetGain().U() > 0 }
	if slices.ContainsFunc(balances, isUncertain) {
		toOneDecimal := func(b washing.Balance) float64 { return math.Round(10*b.Chance()) / 10 }
		fields = append(fields, table.NumberOf(monthlyChanceMeta, toOneDecimal))
	}
	t := table.From("monthly", "Soiling losses of one module, and whether a wash pays", balances, fields...)
	return d.withKeysAndNotes(t, missingInputNote)
}

// washColumn says whether a wash pays. It is blank in a month that lacks an input.
func washColumn(balances []washing.Balance) *table.Column {
	meta := table.Meta{Name: "clean", Label: "Wash", Formula: "cost of soiling > cost of a wash"}
	c := table.BoolOf(meta, washing.Balance.Pays)(balances)
	for row, b := range balances {
		if !b.IsKnown() {
			c.Numbers[row] = math.NaN()
		}
	}
	return c
}

func (d *decision) breakEvenTable() *table.Table {
	energyMeta := table.Meta{Name: "energy", Label: "Clean yield", Unit: "kWh", Symbol: "E"}
	breakEvenPriceMeta := table.Meta{
		Name: "break_even_price", Label: "Break-even price", Unit: priceUnit(d.currency), Symbol: "p^*",
		Formula: "cost of a wash / energy lost",
	}
	t := table.From("break_even", "Soiling ratio and price at which a wash just pays", d.balances(),
		table.ValueOf(amount.SoilingRatioMeta, soilingRatioOf),
		table.ValueOf(soilingLossMeta, percentLossOf),
		table.ValueOf(energyMeta, func(b washing.Balance) uncertainty.Value { return b.Energy }),
		table.ValueOf(priceMeta(d.currency), func(b washing.Balance) uncertainty.Value { return b.Price }),
		table.ValueOf(breakEvenRatioMeta, washing.Balance.BreakEvenRatio),
		table.ValueOf(breakEvenPriceMeta, washing.Balance.BreakEvenPrice))
	return d.withKeysAndNotes(t, breakEvenNote)
}

// totalsTable returns the sums of each series, without its keys.
func (d *decision) totalsTable() *table.Table {
	gainMeta := table.Meta{
		Name: "gain", Label: "Gain from the washes", Unit: d.currency,
		Formula: "sum of the gains in months with a wash",
	}
	totals := table.Collect(d.series, func(s decisionSeries) washing.Totals { return s.totals })
	return table.From("totals", "Sums over the months, for one module", totals,
		table.IntegerOf(table.Meta{Name: "months", Label: "Months"}, func(t washing.Totals) int { return t.Months }),
		table.IntegerOf(washesMeta, func(t washing.Totals) int { return t.Washes }),
		table.ValueOf(energyLostMeta, func(t washing.Totals) uncertainty.Value { return t.EnergyLost }),
		table.ValueOf(d.soilingCostMeta(), func(t washing.Totals) uncertainty.Value { return t.SoilingCost }),
		table.ValueOf(d.remainingCostMeta(), func(t washing.Totals) uncertainty.Value { return t.RemainingCost }),
		table.ValueOf(gainMeta, func(t washing.Totals) uncertainty.Value { return t.Gain }))
}

// missingInputNote names the input that a month lacks, or is empty.
func missingInputNote(b washing.Balance) phrase.Text {
	switch {
	case b.Ratio.IsMissing():
		return "no soiling ratio for this month"
	case b.Energy.IsMissing():
		return "no energy for this month"
	case b.Price.IsMissing():
		return "no price for this month"
	}
	return ""
}

// breakEvenNote says why a break-even figure is blank, or is empty.
func breakEvenNote(b washing.Balance) phrase.Text {
	lacksRatio := b.BreakEvenRatio().IsMissing()
	lacksPrice := b.BreakEvenPrice().IsMissing()
	switch {
	case !b.IsKnown():
		return missingInputNote(b)
	case b.Energy.X == 0:
		return noProduction
	case lacksRatio && lacksPrice:
		return "no loss, and a wash costs more than the month earns"
	case lacksRatio:
		return "a wash costs more than the month earns"
	case lacksPrice:
		return "no loss to recover"
	}
	return ""
}
