package cleaning

import (
	"slices"

	"pvreport/analysis/internal/model/washing"
	"pvreport/analysis/internal/shared/amount"
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/analysis/internal/shared/rainfall"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// dailyRain sums a series of rain by day. It refuses one that has a gap.
func (o *scheduleOptions) dailyRain(rain *rainfall.Series) ([]washing.Day, error) {
	const mostYears = 50
	first := rain.First()
	count := int(rain.Last()-first) + 1
	if count > mostYears*366 || count < o.CrossingDays {
		return nil, diag.Errorf(o.Data.Span, "%q spans %d days", o.Data, count).
			Hintf("give at least the %d that the crew needs, and at most %d years", o.CrossingDays, mostYears)
	}
	days := make([]washing.Day, count)
	year := 0
	for i := range days {
		date := first + civil.Date(i)
		if date == yearsAfter(first, year+1) {
			year++
		}
		m := bymonth.Of(date)
		days[i] = washing.Day{Date: date, Month: int(m.Undated()), MonthShare: 1 / m.Days(), Year: year}
	}
	for row, date := range rain.Dates {
		if rain.IsUnknown(row) {
			at := rain.Table.Where(row, o.Data.Span)
			return nil, diag.Errorf(at, "rain is missing at or just before %s", rain.Times.Text(row)).
				Hintf("complete the record, or set fill_gaps: true to take gaps as dry")
		}
		day := max(date-first, 0) // a change of the clocks at midnight can put the date back
		days[day].Rain += rain.Rain[row]
	}
	return days, nil
}

func yearsAfter(first civil.Date, years int) civil.Date {
	return civil.NewDate(first.Time().AddDate(years, 0, 0).Date())
}

// wholeYears parts days into years from the first day, and leaves out a last year that is not complete.
func wholeYears(days []washing.Day) [][]washing.Day {
	years := table.Runs(days, func(day washing.Day) int { return day.Year })
	end := days[len(days)-1].Date + 1
	if end != yearsAfter(days[0].Date, len(years)) {
		return years[:len(years)-1]
	}
	return years
}

// The places of the inputs that are the same in every month. The losses are in per cent.
const (
	costInput = iota
	creditInput
	washResidualInput
	rainResidualInput
	maxLossInput
)

// scheduleInputs is the quantities of a schedule. The uncertain ones that the model needs are one vector,
// so that it can be differentiated and drawn.
type scheduleInputs struct {
	*scheduleOptions
	currency string
	values   []uncertainty.Value
	// The place in values of each month's input.
	rateInput, energyInput, priceInput [12]int

	water        uncertainty.Value // L for one module
	limitPerYear int               // of campaigns, or washing.Unlimited
}

func (o *scheduleOptions) readInputs(env *kind.Env) (*scheduleInputs, error) {
	currency, err := amount.Currency(env, o.Cost)
	if err != nil {
		return nil, err
	}
	read := amount.NewReader(env)
	in := &scheduleInputs{scheduleOptions: o, currency: currency, values: []uncertainty.Value{
		costInput:         read.Amount(o.Cost, "cost of a wash", currency),
		creditInput:       read.Amount(o.InspectionCredit, "credit for inspection", currency),
		washResidualInput: read.Quantity(o.WashResidual, "loss left by a wash"),
		rainResidualInput: read.Quantity(o.RainResidual, "loss left by rain"),
		maxLossInput:      read.Quantity(o.MaxLoss, "greatest loss"),
	}}
	if err := read.Err(); err != nil {
		return nil, err
	}
	in.rateInput, err = in.addMonthly(env, &o.Rate, "rate", amount.SoilingRateUnit)
	if err != nil {
		return nil, err
	}
	in.energyInput, err = in.addMonthly(env, &o.Energy, "energy", "kWh")
	if err != nil {
		return nil, err
	}
	in.priceInput, err = in.addMonthly(env, &o.Price, "price", priceUnit(currency))
	if err != nil {
		return nil, err
	}
	in.water, err = env.Quantity(o.Water, "water for a module")
	if err != nil {
		return nil, err
	}
	in.limitPerYear = o.yearlyLimit(in.water.X)
	return in, nil
}

// addMonthly appends a monthly input to the values, and returns each month's place. A constant takes one place.
func (in *scheduleInputs) addMonthly(
	env *kind.Env, input *bymonth.Input, name phrase.Text, unit string,
) (places [12]int, err error) {
	values, err := input.ReadYear(env, name, unit)
	if err != nil {
		return places, err
	}
	for m, v := range values {
		if m == 0 || !input.Value.IsSet() {
			in.values = append(in.values, v)
		}
		places[m] = len(in.values) - 1
	}
	return places, nil
}

// yearlyLimit returns the most campaigns that may start in a year, if a module takes so many litres.
func (o *scheduleOptions) yearlyLimit(litres float64) int {
	const rounding = 1e-9 // of a campaign, so that exactly enough water is enough
	var limits []int
	if o.MaxWashes != nil {
		limits = append(limits, *o.MaxWashes)
	}
	if o.MaxWater != nil {
		campaigns := *o.MaxWater/(litres*float64(o.Modules)) + rounding
		limits = append(limits, int(min(campaigns, 366)))
	}
	if len(limits) == 0 {
		return washing.Unlimited
	}
	return slices.Min(limits)
}

// model returns the conditions and the crew for numbers x in place of the values. One below zero counts as zero.
func (in *scheduleInputs) model(x []float64) (*washing.Conditions, washing.Crew) {
	at := func(place int) float64 { return max(x[place], 0) }
	conditions := &washing.Conditions{
		MaxLoss:       at(maxLossInput) / 100,
		InitialLoss:   in.InitialLoss / 100,
		RainThreshold: in.RainThreshold,
		RainResidual:  at(rainResidualInput) / 100,
		Grace:         in.Grace,
	}
	for m := range bymonth.Year {
		conditions.Rate[m] = at(in.rateInput[m]) / 100
		conditions.Energy[m] = at(in.energyInput[m])
		conditions.Price[m] = at(in.priceInput[m])
	}
	return conditions, washing.Crew{
		Days:     in.CrossingDays,
		Residual: at(washResidualInput) / 100,
		Cost:     at(costInput) - at(creditInput),
		PerYear:  in.limitPerYear,
	}
}

// plantOn returns the plant of that model on some days.
func (in *scheduleInputs) plantOn(days []washing.Day, x []float64) *washing.Plant {
	conditions, crew := in.model(x)
	return washing.NewPlant(conditions.Site(days), crew)
}
