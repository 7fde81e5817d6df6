package cleaning

import (
	"cmp"
	"math"
	"slices"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/analysis/internal/model/washing"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var scheduleKind = kind.Kind{
	Name: "cleaning-schedule", Title: "When to clean",
	Doc: "Finds the most profitable days to wash a plant in a daily model of dust, rain and a crew that takes time, and compares them with " +
		"never washing, a fixed interval and a threshold rule: on the record of rain, and over resampled years with uncertain inputs. " +
		"The data has `time` (or `date`) and `rain` in mm, for up to 50 years. A strategy is `optimal`, `interval` or `threshold`.",
	Tables: []kind.Output{
		{Name: "strategies", Doc: "Washes, loss and gain of each strategy on the record."},
		{Name: "risk", Doc: "The gain of each strategy over resampled years, and the chance that it pays."},
		{Name: "washes", Doc: "The campaigns of the optimal schedule."},
		{Name: "rules", Doc: "Every interval and threshold that was tried."},
		{Name: "daily", Doc: "The rain, and the plant's loss under each strategy."},
	},
	Values: []kind.Output{
		{Name: "gain.<strategy>", Doc: "The gain over never washing, for one module and one year of the record."},
		{Name: "washes.<strategy>", Doc: "The campaigns in the whole record."},
		{Name: "loss.<strategy>", Doc: "The share of the energy lost to dust; also loss.never."},
		{Name: "expected_gain.<strategy>", Doc: "The mean gain over the draws, with the interval that their outcomes span."},
		{Name: "chance.<strategy>", Doc: "The share of the draws in which the gain is above zero."},
		{Name: "interval", Doc: "The best of the intervals."},
		{Name: "threshold", Doc: "The best of the thresholds."},
	},
	Figures: []kind.Output{
		{Name: "daily", Doc: "The plant's loss if never washed, and under the optimal schedule."},
		{Name: "rules", Doc: "The gain of every rule, against the optimum."},
		{Name: "risk", Doc: "The distribution of the gain over the draws."},
	},
	New: func() kind.Options { return &schedule{} },
}

type schedule struct {
	spec.Place
	Data     spec.Ref `yaml:"data,required" doc:"The rain."`
	FillGaps bool     `yaml:"fill_gaps" doc:"Takes gaps in the rain as dry. Otherwise they are refused."`

	Rate          byMonth       `yaml:"rate,required" doc:"The loss added in a dry day, in %/day."`
	MaxLoss       spec.Quantity `yaml:"max_loss" unit:"%" above:"0" max:"100" default:"30" doc:"The loss at which dust stops gathering."`
	InitialLoss   float64       `yaml:"initial_loss" unit:"%" min:"0" max:"100" default:"0" doc:"The loss on the eve of the first day."`
	RainThreshold float64       `yaml:"rain_threshold" unit:"mm" above:"0" default:"6" doc:"The rain in a day that cleans."`
	RainResidual  spec.Quantity `yaml:"rain_residual" unit:"%" min:"0" max:"100" default:"0" doc:"The loss that such rain leaves."`
	Grace         int           `yaml:"grace" min:"0" max:"366" default:"0" doc:"The days after such rain on which no dust gathers."`

	Energy           byMonth       `yaml:"energy,required" doc:"What a clean module yields in a month, in kWh."`
	Price            byMonth       `yaml:"price,required" doc:"Of a kWh, in the currency of the cost."`
	Cost             spec.Quantity `yaml:"cost,required" doc:"Of washing one module, with its currency."`
	InspectionCredit spec.Quantity `yaml:"inspection_credit" doc:"What it is worth that the crew looks at a module while washing it."`
	WashResidual     spec.Quantity `yaml:"wash_residual" unit:"%" min:"0" max:"100" default:"0" doc:"The loss that a wash leaves."`
	CrossingDays     int           `yaml:"crossing_days" min:"1" max:"366" default:"1" doc:"The days that the crew needs to wash the whole plant."`

	Modules   int           `yaml:"modules" min:"1" doc:"The modules of the plant, for its gain and its water."`
	MaxWashes *int          `yaml:"max_washes" min:"0" max:"366" doc:"The most campaigns that may start in a year, counted from the first day of the record."`
	Water     spec.Quantity `yaml:"water" unit:"L" above:"0" doc:"The water to wash one module."`
	MaxWater  *float64      `yaml:"max_water" unit:"L" min:"0" doc:"The most water for the plant in such a year."`

	Intervals  []int     `yaml:"intervals" min:"1" max:"3660" doc:"Fixed intervals to try, in days; 14, 31, 61, 92, 122, 183 and 365 if absent."`
	Thresholds []float64 `yaml:"thresholds" unit:"%" above:"0" max:"100" doc:"Losses at which a rule starts a campaign; 0.5, 1, 2, 3, 5, 7.5, 10, 15 and 20 if absent."`
	Draws      int       `yaml:"draws" min:"100" max:"10000" default:"500" doc:"How often years and inputs are drawn."`
	Years      int       `yaml:"years" min:"1" max:"30" default:"5" doc:"The years in each draw."`
}

func (o *schedule) Check(faults *diag.List) {
	const mostRules, mostWork = 30, 200_000
	if o.Has("max_water") && (!o.Has("water") || !o.Has("modules")) {
		faults.Addf(o.At("max_water"), "a limit on water needs the water that a campaign uses").Hintf("add water and modules")
	}
	if len(o.Intervals) > mostRules || len(o.Thresholds) > mostRules {
		faults.Addf(o.Span(), "there are too many rules to try").Hintf("give at most %d intervals and as many thresholds", mostRules)
	}
	if o.Draws*o.Years*o.Years > mostWork {
		faults.Addf(o.At("years"), "%d draws of %d years would take too long", o.Draws, o.Years).Hintf("keep draws × years² within %d", mostWork)
	}
}

// day is one day of rain, real or resampled.
type day struct {
	date    civil.Date
	rain    float64
	month   month   // of any year
	ofMonth float64 // its share of the month
	year    int     // counted from the first day
}

func (o *schedule) readDays(env *kind.Env) ([]day, error) {
	const mostYears = 50
	r, err := readRecord(env, o.Data, o.FillGaps)
	if err != nil {
		return nil, err
	}
	first := r.dates[0]
	count := int(r.dates[len(r.dates)-1]-r.dates[0]) + 1
	if count > mostYears*366 || count < o.CrossingDays {
		return nil, diag.Errorf(o.Data.Span, "%q spans %d days", o.Data, count).Hintf("give at least the %d that the crew needs, and at most %d years", o.CrossingDays, mostYears)
	}
	days := make([]day, count)
	year := 0
	for i := range days {
		date := first + civil.Date(i)
		if date == yearsAfter(first, year+1) {
			year++
		}
		m := monthOf(date)
		days[i] = day{date: date, month: m.ofYear(), ofMonth: 1 / m.days(), year: year}
	}
	for row, date := range r.dates {
		if r.Gap[row] || math.IsNaN(r.Rain[row]) {
			return nil, diag.Errorf(r.table.Where(row, o.Data.Span), "rain is missing at or just before %s", r.times.Text(row)).
				Hintf("complete the record, or set fill_gaps: true to take gaps as dry")
		}
		days[max(date-first, 0)].rain += r.Rain[row]
	}
	return days, nil
}

func yearsAfter(first civil.Date, years int) civil.Date {
	return civil.NewDate(first.Time().AddDate(years, 0, 0).Date())
}

// The places of the scalars among a planner's inputs.
const (
	costInput = iota
	creditInput
	washResidualInput
	rainResidualInput
	maxLossInput
)

// planner builds the plant for any days and any numbers in place of its inputs.
type planner struct {
	*schedule
	currency            string
	inputs              []value
	rate, energy, price [12]int // the place of each month's input
	water               value   // for one module
	perYear             int
}

func (o *schedule) readInputs(env *kind.Env) (*planner, error) {
	currency, err := currencyOf(env, o.Cost)
	read := quantities{env, err}
	p := &planner{schedule: o, currency: currency, perYear: washing.Unlimited, inputs: []value{
		costInput:         read.amount(o.Cost, "cost of a wash", currency),
		creditInput:       read.amount(o.InspectionCredit, "credit for inspection", currency),
		washResidualInput: read.get(o.WashResidual, "loss left by a wash"),
		rainResidualInput: read.get(o.RainResidual, "loss left by rain"),
		maxLossInput:      read.get(o.MaxLoss, "greatest loss"),
	}}
	add := func(b byMonth, name, unit string) (places [12]int) {
		values, err := b.calendar(env, name, unit)
		read.err = cmp.Or(read.err, err)
		for m := range places {
			places[m] = len(p.inputs) + m%max(len(values), 1)
		}
		p.inputs = append(p.inputs, values...)
		return places
	}
	p.rate, p.energy, p.price = add(o.Rate, "rate", rateMeta.Unit), add(o.Energy, "energy", "kWh"), add(o.Price, "price", currency+"/kWh")
	p.water = read.get(o.Water, "water for a module")
	if read.err != nil {
		return nil, read.err
	}
	var limits []int
	if o.MaxWashes != nil {
		limits = append(limits, *o.MaxWashes)
	}
	if o.MaxWater != nil {
		limits = append(limits, int(min(*o.MaxWater/(p.water.X*float64(o.Modules))+1e-9, 366)))
	}
	if limits != nil {
		p.perYear = slices.Min(limits)
	}
	return p, nil
}

// plant returns the model of some days. A drawn input below zero counts as zero.
func (p *planner) plant(days []day, x []float64) *washing.Plant {
	at := func(place int) float64 { return max(x[place], 0) }
	n := len(days)
	saturation := min(at(maxLossInput)/100, 1)
	site := washing.Site{Deposit: make([]float64, n), Ceiling: make([]float64, n), Worth: make([]float64, n), Year: make([]int, n), Initial: p.InitialLoss / 100}
	dampUntil := -1
	for i, d := range days {
		site.Ceiling[i], site.Worth[i], site.Year[i] = saturation, at(p.energy[d.month])*d.ofMonth*at(p.price[d.month]), d.year
		if buildup.Reaches(d.rain, p.RainThreshold) {
			site.Ceiling[i] = min(at(rainResidualInput)/100, saturation)
			dampUntil = i + p.Grace
		}
		if i > dampUntil {
			site.Deposit[i] = at(p.rate[d.month]) / 100
		}
	}
	return washing.NewPlant(site, washing.Crew{Days: p.CrossingDays, Residual: at(washResidualInput) / 100, Cost: at(costInput) - at(creditInput), PerYear: p.perYear})
}

func (o *schedule) Run(env *kind.Env) error {
	days, errDays := o.readDays(env)
	p, errInputs := o.readInputs(env)
	if err := cmp.Or(errDays, errInputs); err != nil {
		return err
	}
	c := p.compare(days)
	switch {
	case !(slices.Max(c.plant.Worth) > 0):
		return diag.Errorf(o.At("energy"), "the plant earns nothing: it has no production, or no price").Hintf("check energy and price")
	case c.plant.Cost <= 0:
		env.Warnf("A wash costs no more than its credit for inspection, so the crew never rests unless a limit stops it.")
	}
	if err := c.evaluate(env); err != nil {
		return err
	}
	outcomes, err := c.resample(env)
	if err != nil {
		return err
	}
	c.report(env, outcomes)
	return nil
}
