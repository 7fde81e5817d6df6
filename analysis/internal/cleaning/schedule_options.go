package cleaning

import (
	"pvreport/analysis/internal/shared/bymonth"
	"pvreport/internal/core/diag"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var scheduleKind = kind.Kind{
	Name:  "cleaning-schedule",
	Title: "When to clean",
	Doc: "Finds the most profitable days to wash a plant in a daily model of dust, rain and a crew that takes time, " +
		"and compares them with never washing, a fixed interval and a threshold rule: on the record of rain, " +
		"and over resampled years with uncertain inputs. The data has `time` (or `date`) and `rain` in mm, " +
		"for up to 50 years. A strategy is `optimal`, `interval` or `threshold`.",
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
		{
			Name: "expected_gain.<strategy>",
			Doc:  "The mean gain over the draws, with the interval that their outcomes span.",
		},
		{Name: "chance.<strategy>", Doc: "The share of the draws in which the gain is above zero."},
		{Name: "interval", Doc: "The best of the intervals."},
		{Name: "threshold", Doc: "The best of the thresholds."},
	},
	Figures: []kind.Output{
		{Name: "daily", Doc: "The plant's loss if never washed, and under the optimal schedule."},
		{Name: "rules", Doc: "The gain of every rule, against the optimum."},
		{Name: "risk", Doc: "The distribution of the gain over the draws."},
	},
	Findings: []kind.Output{
		{Name: "optimum", Doc: "Whether any schedule pays on the record, with the rain known beforehand."},
		{
			Name: "rule", Doc: "Whether the best interval or threshold is expected to pay over the draws.",
			When: "if an interval is allowed, or a threshold starts a wash",
		},
	},
	New: func() kind.Options { return &scheduleOptions{} },
}

// The rules that are tried if the recipe names none.
var (
	usualIntervals  = []int{14, 31, 61, 92, 122, 183, 365}        // days
	usualThresholds = []float64{0.5, 1, 2, 3, 5, 7.5, 10, 15, 20} // per cent
)

type scheduleOptions struct {
	spec.Place
	Data     spec.Ref `yaml:"data,required" doc:"The rain."`
	FillGaps bool     `yaml:"fill_gaps" doc:"Takes gaps in the rain as dry. Otherwise they are refused."`

	Rate          bymonth.Input `yaml:"rate,required" doc:"The loss added in a dry day, in %/day."`
	MaxLoss       spec.Quantity `yaml:"max_loss" unit:"%" above:"0" max:"100" default:"30" doc:"The loss at which dust stops gathering."`
	InitialLoss   float64       `yaml:"initial_loss" unit:"%" min:"0" max:"100" default:"0" doc:"The loss on the eve of the first day."`
	RainThreshold float64       `yaml:"rain_threshold" unit:"mm" above:"0" default:"6" doc:"The rain in a day that cleans."`
	RainResidual  spec.Quantity `yaml:"rain_residual" unit:"%" min:"0" max:"100" default:"0" doc:"The loss that such rain leaves."`
	Grace         int           `yaml:"grace" min:"0" max:"366" default:"0" doc:"The days after such rain on which no dust gathers."`

	Energy           bymonth.Input `yaml:"energy,required" doc:"What a clean module yields in a month, in kWh."`
	Price            bymonth.Input `yaml:"price,required" doc:"Of a kWh, in the currency of the cost."`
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

// Check implements spec.Checker.
func (o *scheduleOptions) Check(faults *diag.List) {
	const mostRules = 30
	const mostWork = 200_000
	if o.Has("max_water") && (!o.Has("water") || !o.Has("modules")) {
		faults.Addf(o.At("max_water"), "a limit on water needs the water that a campaign uses").
			Hintf("add water and modules")
	}
	if len(o.Intervals) > mostRules || len(o.Thresholds) > mostRules {
		faults.Addf(o.Span(), "there are too many rules to try").
			Hintf("give at most %d intervals and as many thresholds", mostRules)
	}
	if o.Draws*o.Years*o.Years > mostWork {
		faults.Addf(o.At("years"), "%d draws of %d years would take too long", o.Draws, o.Years).
			Hintf("keep draws × years² within %d", mostWork)
	}
}

// Run implements kind.Options.
func (o *scheduleOptions) Run(env *kind.Env) error {
	c, err := o.compute(env)
	if err != nil {
		return err
	}
	c.tell(env)
	return nil
}
