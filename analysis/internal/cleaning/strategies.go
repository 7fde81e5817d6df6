package cleaning

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/washing"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// strategy is a way to choose the days of washing, and what it does on the record.
type strategy struct {
	name    string // never, optimal, interval or threshold
	rule    string // in words
	setting float64
	plan    func(*washing.Plant) []int
	starts  []int
	losses  []float64 // of the plant on each day; for the chosen strategies only

	gain value // for a module and a year
	loss value // per cent of the energy; for the chosen strategies only
}

// contest is the strategies on the record.
type contest struct {
	*planner
	days   []day
	plant  *washing.Plant
	rules  []*strategy // every interval and threshold that the crew and the limits allow
	chosen []*strategy // never, the optimum, and the best rule of each sort
}

func (c *contest) years() float64 { return float64(len(c.days)) / 365.25 }

func (p *planner) compare(days []day) *contest {
	c := &contest{planner: p, days: days, plant: p.plant(days, uncertainty.Estimates(p.inputs))}
	try := func(s strategy) *strategy {
		s.starts = s.plan(c.plant)
		return &s
	}
	c.chosen = []*strategy{
		try(strategy{name: "never", rule: "never wash", plan: func(*washing.Plant) []int { return nil }}),
		try(strategy{name: "optimal", rule: "best days, knowing the rain", plan: (*washing.Plant).Optimal}),
	}
	var intervals, thresholds []*strategy
	for _, interval := range orElse(p.Intervals, 14, 31, 61, 92, 122, 183, 365) {
		if first, ok := c.plant.BestFirstDay(interval); ok {
			intervals = append(intervals, try(strategy{
				name: "interval", rule: fmt.Sprintf("every %d days from %s", interval, days[first].date), setting: float64(interval),
				plan: func(plant *washing.Plant) []int { return plant.Every(interval, first) },
			}))
		}
	}
	for _, loss := range orElse(p.Thresholds, 0.5, 1, 2, 3, 5, 7.5, 10, 15, 20) {
		s := try(strategy{
			name: "threshold", rule: fmt.Sprintf("at a loss of %g %%", loss), setting: loss,
			plan: func(plant *washing.Plant) []int { return plant.AtLoss(loss / 100) },
		})
		if len(s.starts) > 0 {
			thresholds = append(thresholds, s)
		}
	}
	for _, sort := range [][]*strategy{intervals, thresholds} {
		c.rules = append(c.rules, sort...)
		if len(sort) > 0 {
			c.chosen = append(c.chosen, sort[floats.MaxIdx(table.Collect(sort, func(s *strategy) float64 { return c.plant.Gain(s.starts) }))])
		}
	}
	return c
}

// orElse returns the distinct numbers given, in order, or else the usual ones.
func orElse[T cmp.Ordered](given []T, usual ...T) []T {
	if len(given) == 0 {
		return usual
	}
	return slices.Compact(slices.Sorted(slices.Values(given)))
}

// evaluate gives each strategy its results on the record. Their uncertainty is that of the inputs, with the days held fixed.
func (c *contest) evaluate(env *kind.Env) error {
	all := slices.Concat(c.chosen[:2], c.rules)
	results := lift(func(x []float64) []float64 {
		y := make([]float64, len(all)+len(c.chosen))
		if env.Context.Err() != nil {
			return y
		}
		plant := c.planner.plant(c.days, x)
		for i, s := range all {
			y[i] = plant.Saved(s.starts) / c.years()
		}
		energy := table.Collect(c.days, func(d day) float64 { return x[c.energy[d.month]] * d.ofMonth })
		for i, s := range c.chosen {
			y[len(all)+i] = 100 * floats.Dot(energy, plant.Losses(s.starts)) / floats.Sum(energy)
		}
		return y
	}, c.inputs)
	net := c.inputs[costInput].Sub(c.inputs[creditInput])
	for i, s := range all {
		if len(s.starts) > 0 {
			s.gain = results[i].Sub(net.Scale(float64(len(s.starts)) / c.years()))
		}
	}
	for i, s := range c.chosen {
		s.loss = results[len(all)+i]
		s.losses = c.plant.Losses(s.starts)
	}
	return env.Context.Err()
}

// wholeYears returns the years of the record that it covers to their end.
func (c *contest) wholeYears() [][]day {
	years := table.Runs(c.days, func(d day) int { return d.year })
	if c.days[len(c.days)-1].date+1 != yearsAfter(c.days[0].date, len(years)) {
		return years[:len(years)-1]
	}
	return years
}

// resample returns, for each chosen strategy but never, its gain for a module and a year in each draw.
// A draw has inputs of its own, and years picked with replacement; a record shorter than a year is kept as it is.
func (c *contest) resample(env *kind.Env) ([][]float64, error) {
	drawn, err := uncertainty.Draw(env.Context, c.inputs, c.Draws, env.Setup.Uncertainty.Seed)
	if err != nil {
		return nil, err
	}
	years := c.wholeYears()
	washing := c.chosen[1:]
	gains := table.Collect(washing, func(*strategy) []float64 { return make([]float64, c.Draws) })
	return gains, parallel.For(env.Context, c.Draws, func(draw int) error {
		days := c.days
		if len(years) > 0 {
			days = make([]day, 0, 366*c.Years)
			r := env.Rand(fmt.Sprint("years of draw ", draw))
			for year := range c.Years {
				for _, d := range years[r.IntN(len(years))] {
					d.year = year
					days = append(days, d)
				}
			}
		}
		x := make([]float64, len(drawn))
		for j := range x {
			x[j] = drawn[j][draw]
			if uncertainty.Exact(x[j]).IsMissing() {
				x[j] = c.inputs[j].X
			}
		}
		plant := c.planner.plant(days, x)
		for i, s := range washing {
			gains[i][draw] = plant.Gain(s.plan(plant)) * 365.25 / float64(len(days))
		}
		return nil
	})
}
