package cleaning

import (
	"slices"

	"pvreport/analysis/internal/model/washing"
	"pvreport/analysis/internal/shared/amount"
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// decision is the balance of washing in each month, for each series of soiling ratios.
type decision struct {
	currency string
	cost     uncertainty.Value // of washing one module
	months   []bymonth.Month
	keys     []*table.Column // of the data, which tell the series apart; there may be none
	series   []decisionSeries
}

// decisionSeries is one series, such as a pairing.
type decisionSeries struct {
	table.Subset
	balances []washing.Balance // of each of the decision's months
	totals   washing.Totals
}

// label returns the series' keys. It is empty if there are none, or if they are blank.
func (s decisionSeries) label() phrase.Text { return s.Title("") }

// incomplete returns how many months lack an input.
func (s decisionSeries) incomplete() int { return len(s.balances) - s.totals.Months }

// decisionInputs is the data of a decision, and what it earns.
type decisionInputs struct {
	data    *table.Table
	subsets []table.Subset
	keys    []*table.Column
	months  []bymonth.Month // of each row
	ratio   *table.Column
	energy  bymonth.Lookup
	price   bymonth.Lookup
}

func (o *decisionOptions) compute(env *kind.Env) (*decision, error) {
	const mostRows = 20_000
	data, err := env.Table(o.Data)
	if err != nil {
		return nil, err
	}
	currency, err := amount.Currency(env, o.Cost)
	if err != nil {
		return nil, err
	}
	cost, err := amount.Read(env, o.Cost, "cost of a wash", currency)
	if err != nil {
		return nil, err
	}
	in, err := o.readInputs(env, data, currency)
	if err != nil {
		return nil, err
	}
	d := &decision{currency: currency, cost: cost, months: monthsSpanned(in.months), keys: in.keys}
	if len(in.subsets)*len(d.months) > mostRows {
		const fault = "%d series of %d months are more than %d rows"
		return nil, diag.Errorf(o.Data.Span, fault, len(in.subsets), len(d.months), mostRows).
			Hintf("check by, and the dates")
	}
	for _, subset := range in.subsets {
		rows, err := bymonth.Index(in.data, in.months, subset.Rows, o.Data.Span)
		if err != nil {
			return nil, err
		}
		d.series = append(d.series, d.balance(in, subset, rows))
	}
	d.warnOfIncompleteMonths(env)
	return d, nil
}

func (o *decisionOptions) readInputs(env *kind.Env, data *table.Table, currency string) (*decisionInputs, error) {
	by := spec.Strings(o.By)
	if !o.Has("by") && data.Column("pairing") != nil {
		by = []string{"pairing"}
	}
	// An input that the recipe does not give is a column of the data.
	readMonthly := func(input *bymonth.Input, name phrase.Text, unit string) (bymonth.Lookup, error) {
		key := name.String()
		switch {
		case o.Has(key):
			return input.Read(env, name, unit, by)
		case data.Column(key) == nil:
			return nil, diag.Errorf(o.Data.Span, "%q has no column %q", data.Name, key).
				Hintf("add the key %s: a value in %s, or {data: table}", key, unit)
		}
		return bymonth.ReadColumn(data, spec.Text{Value: key, Span: o.Data.Span}, unit, by)
	}
	in := &decisionInputs{data: data}
	var err error
	in.subsets, in.keys, err = data.Subsets(by, o.Data.Span)
	if err != nil {
		return nil, err
	}
	in.months, err = bymonth.OfRows(data, o.Data.Span)
	if err != nil {
		return nil, err
	}
	in.ratio, err = amount.SoilingRatios(data, o.Data.Span)
	if err != nil {
		return nil, err
	}
	in.energy, err = readMonthly(&o.Energy, "energy", "kWh")
	if err != nil {
		return nil, err
	}
	in.price, err = readMonthly(&o.Price, "price", priceUnit(currency))
	return in, err
}

// monthsSpanned returns every month from the earliest of some to the latest, or a whole year if they are undated.
func monthsSpanned(months []bymonth.Month) []bymonth.Month {
	if !months[0].IsDated() {
		return bymonth.Year
	}
	var all []bymonth.Month
	last := slices.Max(months)
	for m := slices.Min(months); m <= last; m++ {
		all = append(all, m)
	}
	return all
}

// balance returns the series of a subset of the data, which has the given row for each of its months.
func (d *decision) balance(in *decisionInputs, subset table.Subset, rows map[bymonth.Month]int) decisionSeries {
	s := decisionSeries{Subset: subset}
	for _, m := range d.months {
		ratio := uncertainty.Missing()
		if row, ok := rows[m]; ok {
			ratio = in.ratio.Value(row)
		}
		s.balances = append(s.balances, washing.Balance{
			Ratio:  ratio,
			Energy: in.energy(subset, m),
			Price:  in.price(subset, m),
			Cost:   d.cost,
		})
	}
	s.totals = washing.Total(s.balances)
	return s
}

func (d *decision) warnOfIncompleteMonths(env *kind.Env) {
	for _, s := range d.series {
		n := s.incomplete()
		if n == 0 {
			continue
		}
		incomplete := phrase.Count(n)
		all := phrase.Count(len(d.months))
		if s.label() == "" {
			env.Warn(phrase.Plural(n,
				"%s of the %s months of the data lacks an input; it is blank, and left out of the sums.",
				"%s of the %s months of the data lack an input; they are blank, and left out of the sums."),
				incomplete, all)
			continue
		}
		env.Warn(phrase.Plural(n,
			"%s of the %s months of %s lacks an input; it is blank, and left out of the sums.",
			"%s of the %s months of %s lack an input; they are blank, and left out of the sums."),
			incomplete, all, s.label())
	}
}
