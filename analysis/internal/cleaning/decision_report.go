package cleaning

import (
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	ratioMeta      = table.Meta{Name: "soiling_ratio", Label: "Soiling ratio", Symbol: `\mathit{SR}`}
	lossMeta       = table.Meta{Name: "loss", Label: "Soiling loss", Unit: "%", Formula: "1 − soiling ratio"}
	energyLostMeta = table.Meta{Name: "energy_lost", Label: "Energy lost", Unit: "kWh", Formula: "(1 − soiling ratio) × energy"}
	lossField      = table.ValueOf(lossMeta, func(l ledger) value { return l.loss().Scale(100) })
	noteMeta       = table.Meta{Name: "note", Label: "Note"}
)

type decisionReport struct {
	env      *kind.Env
	currency string
	keys     []*table.Column
	accounts []account
}

func (r decisionReport) money(name, label, formula string) table.Meta {
	return table.Meta{Name: name, Label: phrase.TODO(label), Unit: r.currency, Formula: phrase.TODO(formula)}
}

func (r decisionReport) costMetas() (soiling, remaining table.Meta) {
	return r.money("soiling_cost", "Cost of soiling", "energy lost × price"), r.money("remaining_cost", "Cost left", "cost of soiling in months without a wash")
}

func (r decisionReport) write() {
	all := slices.Concat(table.Collect(r.accounts, func(a account) []ledger { return a.months })...)
	r.env.AddTable(r.keyed(r.monthlyTable(all), all, ledger.lacks))
	r.env.AddTable(r.keyed(r.breakEvenTable(all), all, ledger.noBreakEven))
	r.addTotals()
	r.addFigures()
	r.env.Methodf(`In each month a module with the soiling ratio $\mathit{SR}$, which would yield $E$ if clean and sell it at the price $p$, loses $C_s$. ` +
		`It is washed if that exceeds the cost $c$ of a wash. The break-even ratio and price make the two equal.`)
	r.env.Equation(`C_s = (1 - \mathit{SR})\,E\,p, \qquad \mathit{SR}^* = 1 - \frac{c}{E\,p}, \qquad p^* = \frac{c}{(1 - \mathit{SR})\,E}`)
	r.env.Methodf("A wash is taken to be instant and to keep the module clean for the whole month, and no month affects the next.")
	r.env.Follows("Solend, T. A. (2017). Cleaning Schedule based on Soiling Effects on Photovoltaics in Kalkbult, South Africa. Master's thesis, Norwegian University of Life Sciences.")
}

// keyed puts the series and the month before a table's columns, and any notes after them.
func (r decisionReport) keyed(t *table.Table, all []ledger, note func(ledger) string) *table.Table {
	t.Columns = slices.Insert(t.Columns, 0, monthColumn(table.Collect(all, func(l ledger) month { return l.month })))
	if notes := table.Collect(all, note); slices.Max(notes) != "" {
		t = t.With(table.Texts(noteMeta, notes))
	}
	return t.Keyed(r.keys, table.Collect(all, func(l ledger) int { return l.row }))
}

func (r decisionReport) monthlyTable(all []ledger) *table.Table {
	soiling, remaining := r.costMetas()
	clean := table.BoolOf(table.Meta{Name: "clean", Label: "Wash", Formula: "cost of soiling > cost of a wash"}, ledger.cleans)(all)
	for i, l := range all {
		if !l.known() {
			clean.Numbers[i] = math.NaN()
		}
	}
	t := table.From("monthly", "Soiling losses of one module, and whether a wash pays", all,
		lossField,
		table.ValueOf(energyLostMeta, ledger.energyLost),
		table.ValueOf(soiling, ledger.soilingCost),
		table.ValueOf(r.money("net_gain", "Gain from a wash", "cost of soiling − cost of a wash"), ledger.netGain),
	).With(clean, table.ValueOf(remaining, ledger.remainingCost)(all))
	if slices.ContainsFunc(all, func(l ledger) bool { return l.known() && l.netGain().U() > 0 }) {
		t = t.With(table.NumberOf(table.Meta{Name: "chance", Label: "Chance that it pays", Unit: "%", Formula: "P(gain from a wash > 0), from its t distribution"},
			func(l ledger) float64 { return math.Round(10*l.chance(r.env.Coverage())) / 10 })(all))
	}
	return t
}

func (r decisionReport) breakEvenTable(all []ledger) *table.Table {
	price := priceMeta(r.currency)
	return table.From("break_even", "Soiling ratio and price at which a wash just pays", all,
		table.ValueOf(ratioMeta, func(l ledger) value { return l.ratio }),
		lossField,
		table.ValueOf(table.Meta{Name: "energy", Label: "Clean yield", Unit: "kWh", Symbol: "E"}, func(l ledger) value { return l.energy }),
		table.ValueOf(price, func(l ledger) value { return l.price }),
		table.ValueOf(table.Meta{Name: "break_even_ratio", Label: "Break-even ratio", Symbol: `\mathit{SR}^*`, Formula: "1 − cost of a wash / (energy × price)"}, ledger.breakEvenRatio),
		table.ValueOf(table.Meta{Name: "break_even_price", Label: "Break-even price", Unit: price.Unit, Symbol: "p^*", Formula: "cost of a wash / energy lost"}, ledger.breakEvenPrice))
}

func (a account) where(keep func(ledger) bool) []ledger {
	return slices.DeleteFunc(slices.Clone(a.months), func(l ledger) bool { return !keep(l) })
}

// sum returns a function that adds up one figure over the months of a series that have all their inputs.
func sum(of func(ledger) value) func(account) value {
	return func(a account) value {
		if known := a.where(ledger.known); len(known) > 0 {
			return uncertainty.Sum(table.Collect(known, of)...)
		}
		return uncertainty.Missing()
	}
}

func (r decisionReport) addTotals() {
	soiling, remaining := r.costMetas()
	t := table.From("totals", "Sums over the months, for one module", r.accounts,
		table.IntegerOf(table.Meta{Name: "months", Label: "Months"}, func(a account) int { return len(a.where(ledger.known)) }),
		table.IntegerOf(table.Meta{Name: "washes", Label: "Washes"}, func(a account) int { return len(a.where(ledger.cleans)) }),
		table.ValueOf(energyLostMeta, sum(ledger.energyLost)),
		table.ValueOf(soiling, sum(ledger.soilingCost)),
		table.ValueOf(remaining, sum(ledger.remainingCost)),
		table.ValueOf(r.money("gain", "Gain from the washes", "sum of the gains in months with a wash"), sum(func(l ledger) value {
			if l.cleans() {
				return l.netGain()
			}
			return uncertainty.Exact(0)
		})))
	for i, a := range r.accounts {
		known := len(a.where(ledger.known))
		cite := map[string]result.Markdown{}
		for _, c := range t.Columns[1:] {
			v := r.env.AddValue(a.Meta(c.Meta), c.Value(i))
			v.Type, v.Rows, cite[c.Name] = c.Type, known, r.env.Cite(v)
			if known < len(a.months) {
				v.Note = "months that lack an input are left out"
			}
		}
		if known < len(a.months) {
			r.env.Warnf("%d of the %d months of %s lack an input; they are blank, and left out of the sums.", len(a.months)-known, len(a.months), a.Label("the data"))
		}
		switch washed := table.Collect(a.where(ledger.cleans), func(l ledger) string { return l.month.String() }); {
		case len(washed) > 0:
			r.env.Findingf("For %s, a wash pays in %s, and gains %s a module in all.", a.Label("these data"), strings.Join(washed, ", "), cite["gain"])
		case known > 0:
			r.env.Findingf("For %s, a wash pays in no month; soiling costs %s a module in all.", a.Label("these data"), cite["soiling_cost"])
		}
	}
	t.Detail = len(r.accounts) == 1 // the values say the same
	r.env.AddTable(t.Keyed(r.keys, table.Collect(r.accounts, func(a account) int { return a.Rows[0] })))
}

func (r decisionReport) addFigures() {
	span := r.accounts[0].months
	x := result.Positions(len(span))
	axis := result.Axis{Label: "Month", Scale: result.Category, Categories: phrase.TODOs(table.Collect(span, func(l ledger) string { return l.month.String() }))}
	costs := &result.Figure{
		Name: "monthly", Caption: "Cost of soiling for one module in each month, against the cost of a wash",
		X: axis, Y: result.Axis{Label: "Cost of soiling", Unit: r.currency, FromZero: true},
		Marks: []result.Mark{{Label: "Cost of a wash", At: span[0].cost.X, Horizontal: true}},
	}
	ratios := &result.Figure{
		Name: "break_even", Caption: "Soiling ratio (points) and the break-even ratio (dashed), below which a wash pays",
		X: axis, Y: result.Axis{Label: ratioMeta.Label},
	}
	for _, a := range r.accounts {
		costs.Series = append(costs.Series, r.env.Series(phrase.TODO(a.Label("Cost of soiling")), result.Bars, x, table.Collect(a.months, ledger.soilingCost)))
		ratios.Series = append(ratios.Series,
			r.env.Series(phrase.TODO(a.Label("Soiling ratio")), result.Points, x, table.Collect(a.months, func(l ledger) value { return l.ratio })),
			r.env.Series(phrase.TODO(a.Label("Break-even ratio")), result.Dashed, x, table.Collect(a.months, ledger.breakEvenRatio)))
	}
	r.env.AddFigure(costs)
	r.env.AddFigure(ratios)
}
