package expr

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// sample is the rows of one group that a summary is taken over: those that pass its condition and lack nothing.
type sample struct {
	columns []*table.Column // the arguments
	rows    []int
	group   int
}

func (m sample) numbers(arg int) []float64 {
	return table.Collect(m.rows, func(row int) float64 { return m.columns[arg].Numbers[row] })
}

// samples evaluates the first count arguments of a summary, and applies the condition that may follow them.
func (s *Scope) samples(call *syntax, args []term, count int) ([]sample, error) {
	if s.Table == nil {
		return nil, diag.Errorf(call.at, "%s summarises the rows of a table, and there is none here", call.text).
			Hintf("name one under data")
	}
	keep := literal(table.Bool, 1)
	if len(args) > count {
		keep = args[count]
		if keep.typ != table.Bool {
			return nil, diag.Errorf(call.args[count].at, "this must be a condition on the rows").
				Hintf("write %s(%s)", call.text, functions[call.text].usage)
		}
	}
	columns := table.Collect(args[:count],
		func(t term) *table.Column { return s.column(t.settled(), table.Meta{}, nil) })
	var samples []sample
	for i, rows := range s.groups() {
		rows = slices.DeleteFunc(table.Present(rows, columns...), func(row int) bool { return keep.x(row) != 1 })
		samples = append(samples, sample{columns, rows, i})
	}
	return samples, nil
}

// byGroup returns the term that gives each row the cell of its group.
func (s *Scope) byGroup(cells *table.Column, m measure) term {
	t := spread(cells, s.groupOf)
	t.measure, t.varies = m, false
	if t.value != nil && cells.Len() == 1 {
		t.series = uncertainty.Constant(t.at(0))
	}
	return t
}

// reducer is a summary of count numeric arguments. It is not called on a sample without rows.
func reducer(usage string, count int, reduce func(s *Scope, call *syntax, m sample) uncertainty.Value) function {
	return function{usage + ", condition", count, count + 1, func(s *Scope, call *syntax, args []term) (term, error) {
		if err := needNumbers(call, args[:count]...); err != nil {
			return term{}, err
		}
		samples, err := s.samples(call, args, count)
		values := table.Collect(samples, func(m sample) uncertainty.Value {
			if len(m.rows) == 0 {
				return uncertainty.Missing()
			}
			return reduce(s, call, m)
		})
		if err != nil {
			return term{}, err
		}
		t := s.byGroup(table.Values(table.Meta{}, values), args[0].settled().measure)
		if call.text == "sum" {
			t = whole(t, args[0].settled())
		}
		return t, nil
	}}
}

// spreadOf is a summary that describes the numbers as they stand, and so has no uncertainty.
func spreadOf(f func([]float64) float64) function {
	spread := reducer("x", 1, func(_ *Scope, _ *syntax, m sample) uncertainty.Value {
		return uncertainty.Exact(f(m.numbers(0)))
	})
	reduce := spread.apply
	spread.apply = func(s *Scope, call *syntax, args []term) (term, error) {
		t, err := reduce(s, call, args)
		t.measure.difference = true
		return t, err
	}
	return spread
}

// picker is a summary that picks one row of each group, or none with −1.
func picker(usage string, count int, pick func(call *syntax, m sample) (int, error)) function {
	return function{usage + ", condition", count, count + 1, func(s *Scope, call *syntax, args []term) (term, error) {
		samples, err := s.samples(call, args, count)
		if err != nil {
			return term{}, err
		}
		rows := slices.Repeat([]int{-1}, len(samples))
		for i, m := range samples {
			if len(m.rows) > 0 {
				rows[i], err = pick(call, m)
				if err != nil {
					return term{}, err
				}
			}
		}
		cells := s.column(args[0].settled(), table.Meta{}, nil).Take(rows)
		return s.byGroup(cells, args[0].settled().measure), nil
	}}
}

// ranked picks the first row where the last argument is largest, or smallest with a sign of −1.
func ranked(usage string, count int, sign float64) function {
	return picker(usage, count, func(call *syntax, m sample) (int, error) {
		by := m.columns[count-1]
		if by.Type == table.Text {
			return 0, needNumbers(call, columnTerm(by))
		}
		order := func(a, b int) int { return cmp.Compare(sign*by.Numbers[a], sign*by.Numbers[b]) }
		return slices.MaxFunc(m.rows, order), nil
	})
}

// extremeOf is min or max: over the rows if it has one argument and perhaps a condition, and else within each row.
func extremeOf(sign float64) function {
	return function{"x", 1, many, func(s *Scope, call *syntax, args []term) (term, error) {
		if len(args) == 1 || len(args) == 2 && args[1].typ == table.Bool {
			return ranked("x", 1, sign).apply(s, call, args)
		}
		return s.extreme(call, args, sign)
	}}
}

func summaryFunctions() map[string]function {
	return map[string]function{
		"mean": reducer("x", 1,
			func(s *Scope, call *syntax, m sample) uncertainty.Value { return s.mean(call, m, nil) }),
		"weighted_mean": reducer("x, weight", 2, weightedMean),
		"sum":           reducer("x", 1, func(_ *Scope, _ *syntax, m sample) uncertainty.Value { return total(m) }),
		"average": reducer("x", 1, func(_ *Scope, _ *syntax, m sample) uncertainty.Value {
			return total(m).Div(uncertainty.Exact(float64(len(m.rows))))
		}),
		"median": reducer("x", 1, func(s *Scope, call *syntax, m sample) uncertainty.Value {
			return Median(s.mean(call, m, nil), table.Collect(m.rows, m.columns[0].Value))
		}),
		"sd":            spreadOf(summary.SD),
		"population_sd": spreadOf(summary.PopulationSD),
		"min":           extremeOf(-1),
		"max":           extremeOf(1),
		"at_min":        ranked("x, by", 2, -1),
		"at_max":        ranked("x, by", 2, 1),
		"first":         picker("x", 1, func(_ *syntax, m sample) (int, error) { return m.rows[0], nil }),
		"last":          picker("x", 1, func(_ *syntax, m sample) (int, error) { return m.rows[len(m.rows)-1], nil }),
		"only":          picker("x", 1, only),
		"count":         {"x or condition", 0, 2, count},
		"list":          {"x, condition", 1, 2, list},
		"previous":      shifted(-1),
		"lag":           shifted(-1),
		"next":          shifted(1),
		"quantile":      {"x, 0.9, condition", 2, 3, quantile},
		"rank":          {"x, condition", 1, 2, rank},
		"period":        {`time, "1 week", "first date"`, 2, 3, period},
		"duration":      {"time", 1, 1, duration},
		"running_sum":   {"x", 1, 1, runningSum},
	}
}

// sources returns the scope of a summary's scatter. It goes by the wording, so that one summary written twice is one
// value.
func (s *Scope) sources(call *syntax, m sample) *uncertainty.Scope {
	return cmp.Or(s.Sources, s.Env.Scope).Child(call.String()).Child(strconv.Itoa(m.group))
}

func (s *Scope) scatter(call *syntax, m sample) uncertainty.Scatter {
	return uncertainty.Scatter{
		Name:   phrase.Fill("scatter of %s", phrase.Verbatim(call.args[0].String())),
		Unit:   m.columns[0].Unit,
		Serial: !s.Independent && InTimeOrder(s.Table, m.rows),
	}
}

func (s *Scope) mean(call *syntax, m sample, weights []float64) uncertainty.Value {
	how := s.scatter(call, m)
	how.Weights = weights
	return s.sources(call, m).Mean(table.Collect(m.rows, m.columns[0].Value), how)
}

// weightedMean takes the weights as exact. It is missing if one is negative or all are zero.
func weightedMean(s *Scope, call *syntax, m sample) uncertainty.Value {
	weights := m.numbers(1)
	if floats.Min(weights) < 0 {
		return uncertainty.Missing()
	}
	return s.mean(call, m, weights)
}

func total(m sample) uncertainty.Value {
	return m.columns[0].Sum(m.rows, nil)
}

func only(call *syntax, m sample) (int, error) {
	if len(m.rows) > 1 {
		return 0, diag.Errorf(call.at, "only finds %d rows, where it needs one", len(m.rows)).
			Hintf("narrow the condition or the groups, or use mean or first")
	}
	return m.rows[0], nil
}

func count(s *Scope, call *syntax, args []term) (term, error) {
	columns := min(len(args), 1)
	if len(args) == 1 && args[0].typ == table.Bool {
		columns = 0
	}
	samples, err := s.samples(call, args, columns)
	counts := table.Collect(samples, func(m sample) float64 { return float64(len(m.rows)) })
	return s.byGroup(table.New(table.Meta{}, table.Integer, counts), measure{unit: "1", scaled: true}), err
}

// list joins the different cells of a group with commas.
func list(s *Scope, call *syntax, args []term) (term, error) {
	samples, err := s.samples(call, args, 1)
	lists := table.Collect(samples, func(m sample) (text string) {
		for _, rows := range table.Group(m.rows, m.columns[0]) {
			if text != "" {
				text += ", "
			}
			text = clipped(text + m.columns[0].Text(rows[0]))
		}
		return text
	})
	return s.byGroup(table.Texts(table.Meta{}, lists), measure{}), err
}

// runningSum gives each row the sum of its group so far. A missing cell stays missing, and adds nothing.
func runningSum(s *Scope, call *syntax, args []term) (term, error) {
	samples, err := s.samples(call, args, 1)
	if err = cmp.Or(err, needNumbers(call, args...)); err != nil {
		return term{}, err
	}
	sums := slices.Repeat([]uncertainty.Value{uncertainty.Exact(math.NaN())}, s.length())
	for _, m := range samples {
		if len(m.rows) > shortTable && args[0].value != nil {
			return term{}, diag.Errorf(call.at, "running_sum carries uncertainty over at most %d rows", shortTable).
				Hintf("sum by day or month first, or write running_sum(value(x))")
		}
		var sum uncertainty.Value
		for _, row := range m.rows {
			sum = sum.Add(m.columns[0].Value(row))
			sums[row] = sum
		}
	}
	t := columnTerm(table.Values(table.Meta{}, sums))
	t.measure = args[0].settled().measure
	return t, nil
}

// InTimeOrder reports whether the rows are a series in time: each later than the one before.
func InTimeOrder(t *table.Table, rows []int) bool {
	i := slices.IndexFunc(t.Columns, (*table.Column).IsTemporal)
	if i < 0 {
		return false
	}
	times := cmp.Or(t.Column("time"), t.Columns[i])
	for i := 1; i < len(rows); i++ {
		if times.Type == table.Text || !(times.Numbers[rows[i]] > times.Numbers[rows[i-1]]) {
			return false
		}
	}
	return true
}

// Median returns the median of readings, given their mean. It shares the mean's systematic errors,
// and its own scatter is √(π/2) times the mean's, the large-sample result for normal readings
// (Kendall and Stuart, The Advanced Theory of Statistics, volume 1).
func Median(mean uncertainty.Value, readings []uncertainty.Value) uncertainty.Value {
	if len(readings) < 3 {
		return mean
	}
	shared := uncertainty.Shared(mean, readings)
	median := shared.Add(mean.Sub(shared).Scale(math.Sqrt(math.Pi / 2))).Linearized()
	median.X = summary.Median(uncertainty.Estimates(readings))
	return median
}
