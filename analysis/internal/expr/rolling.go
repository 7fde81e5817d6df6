package expr

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/rolling"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

const rollingOptions = `"trailing", fewest readings, condition`

func rollingFunctions() map[string]function {
	const usage = `x, "7 day", ` + rollingOptions
	return map[string]function{
		"rolling_sum":  {usage, 2, 5, rollingSum(false)},
		"rolling_mean": {usage, 2, 5, rollingSum(true)},
		"rolling_sd":   {usage, 2, 5, rollingSD},
		"rolling_median": {usage, 2, 5, func(s *Scope, call *syntax, args []term) (term, error) {
			return s.rollingPick(call, args, 2, 0.5)
		}},
		"rolling_quantile": {`x, "7 day", 0.9, ` + rollingOptions, 3, 6, rollingQuantile},
		"tukey_outlier":    outlierTest(rolling.Tukey, 1.5),
		"hampel_outlier":   outlierTest(rolling.Hampel, 3),
	}
}

// roll is a call of a rolling function, with its arguments read.
type roll struct {
	column  *table.Column
	measure measure
	tracks  []track
	fewest  int // readings in a window that has a result
}

// roll reads x, the length of the window, and the options from a place on.
func (s *Scope) roll(call *syntax, args []term, options int) (roll, error) {
	r := roll{fewest: 1, measure: args[0].settled().measure}
	if _, err := readInterval(args[1], call.args[1].at); err != nil {
		return r, err
	}
	shorter := *call
	shorter.args = slices.Concat(call.args[:2], call.args[options:])
	how, err := readWindowing(&shorter, slices.Concat(args[:2], args[options:]), 1)
	if err != nil {
		return r, err
	}
	if how.number != nil {
		if *how.number != math.Trunc(*how.number) || *how.number < 1 {
			return r, diag.Errorf(how.numberAt, "the fewest readings in a window are a whole number from 1").
				Hintf("write %s(%s)", call.text, functions[call.text].usage)
		}
		r.fewest = int(min(*how.number, math.MaxInt32))
	}
	r.column, r.tracks, err = s.tracks(call, args[0], how)
	return r, err
}

// numbers returns a column of a statistic of each row's window.
func (r roll) numbers(statistic func(k track) []float64) *table.Column {
	cells := slices.Repeat([]float64{math.NaN()}, r.column.Len())
	for _, k := range r.tracks {
		for i, x := range statistic(k) {
			if k.windows[i].Len() >= r.fewest {
				cells[k.rows[i]] = x
			}
		}
	}
	return table.Numbers(table.Meta{}, cells)
}

func (r roll) term(c *table.Column) term {
	t := columnTerm(c)
	t.measure = r.measure
	return t
}

// rollingSum is the sum over each window, or the mean, with the readings' errors propagated.
func rollingSum(isMean bool) func(*Scope, *syntax, []term) (term, error) {
	statistic := rolling.Sum
	if isMean {
		statistic = rolling.Mean
	}
	return func(s *Scope, call *syntax, args []term) (term, error) {
		r, err := s.roll(call, args, 2)
		if err != nil {
			return term{}, err
		}
		c := r.numbers(func(k track) []float64 { return statistic(k.x, k.windows) })
		if r.column.Series().IsExact() {
			return r.term(c), nil
		}
		series, err := s.windowErrors(call, r, isMean)
		return r.term(c.WithSeries(series)), err
	}
}

// rollingSD describes the numbers as they stand, as sd does, and so has no uncertainty.
func rollingSD(s *Scope, call *syntax, args []term) (term, error) {
	r, err := s.roll(call, args, 2)
	if err != nil {
		return term{}, err
	}
	r.measure.difference = true
	return r.term(r.numbers(func(k track) []float64 { return rolling.SD(k.x, k.windows) })), nil
}

func rollingQuantile(s *Scope, call *syntax, args []term) (term, error) {
	if args[1].isNumber() && args[2].typ == table.Text { // the share comes first, as in quantile
		swapped := *call
		swapped.args = slices.Clone(call.args)
		slices.Reverse(swapped.args[1:3])
		slices.Reverse(args[1:3])
		call = &swapped
	}
	p, err := readShare(args[2], call.args[2].at)
	if err != nil {
		return term{}, err
	}
	return s.rollingPick(call, args, 3, p)
}

// rollingPick is the p-quantile of each window. It has the uncertainty of the two readings that it lies between.
func (s *Scope) rollingPick(call *syntax, args []term, options int, p float64) (term, error) {
	r, err := s.roll(call, args, options)
	if err != nil {
		return term{}, err
	}
	picks := slices.Repeat([]rolling.Pick{{Low: -1, High: -1}}, s.length()) // of rows
	c := r.numbers(func(k track) []float64 {
		found := rolling.Quantile(k.x, k.windows, p)
		for i, pick := range found {
			if pick.Low >= 0 {
				pick.Low = k.readings[pick.Low]
				pick.High = k.readings[pick.High]
				picks[k.rows[i]] = pick
			}
		}
		return table.Collect(found, func(pick rolling.Pick) float64 { return pick.Of(k.x) })
	})
	series := r.column.Series()
	return r.term(c.WithSeries(uncertainty.Chain(
		uncertainty.Link{
			Series: series.Select(func(row int) int { return picks[row].Low }),
			Slope:  func(row int) float64 { return 1 - picks[row].Share },
		},
		uncertainty.Link{
			Series: series.Select(func(row int) int { return picks[row].High }),
			Slope:  func(row int) float64 { return picks[row].Share },
		}))), nil
}

// outlierTest holds each row against its group, or against its window if a length is given. usual is the default k.
func outlierTest(test func([]float64, []rolling.Window, []float64, float64) []bool, usual float64) function {
	const usage = `x, k, "7 day", "trailing", condition`
	return function{usage, 1, 5, func(s *Scope, call *syntax, args []term) (term, error) {
		how, err := readWindowing(call, args, 1)
		if err != nil {
			return term{}, err
		}
		factor := usual
		if how.number != nil {
			factor = *how.number
		}
		if !(factor > 0) {
			return term{}, diag.Errorf(how.numberAt, "the factor must be above zero").
				Hintf("the usual one is %g", usual)
		}
		c, tracks, err := s.tracks(call, args[0], how)
		if err != nil {
			return term{}, err
		}
		outcomes := slices.Repeat([]float64{math.NaN()}, s.length())
		for _, k := range tracks {
			for i, isOutlier := range test(k.x, k.windows, table.Collect(k.rows, c.At), factor) {
				if !c.IsMissing(k.rows[i]) && k.windows[i].Len() > 0 {
					outcomes[k.rows[i]] = truth(isOutlier)
				}
			}
		}
		return columnTerm(table.New(table.Meta{}, table.Bool, outcomes)), nil
	}}
}
