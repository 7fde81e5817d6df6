package plant

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/economics"
	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
)

// lever is the effect of one input on the net present value.
type lever struct {
	label           string
	lowered, raised uncertainty.Value
}

func (l lever) size() float64 { return math.Abs(l.raised.X - l.lowered.X) }

// change returns what the net present value gains when the inputs of a label are multiplied by k.
func (v *venture) change(label string, k float64) uncertainty.Value {
	return v.lift(func(x []float64) float64 {
		moved := slices.Clone(x)
		for i, f := range v.factors {
			if f.label == label {
				moved[i] *= k
			}
		}
		before := v.scenario(x)
		after := v.scenario(moved)
		return after.CashFlow().NPV(after.discount) - before.CashFlow().NPV(before.discount)
	}).Linearized()
}

func (v *venture) addSensitivity() {
	swing := v.options.Swing
	var levers []lever
	for _, label := range slices.Compact(table.Collect(v.factors, func(f factor) string { return f.label })) {
		if l := (lever{label, v.change(label, 1-swing/100), v.change(label, 1+swing/100)}); l.size() > 0 {
			levers = append(levers, l)
		}
	}
	slices.SortStableFunc(levers, func(a, b lever) int { return cmp.Compare(b.size(), a.size()) })
	meta := func(name, verb string) table.Meta {
		return table.Meta{Name: name, Label: phrase.TODO(fmt.Sprintf("%s by %g %%", verb, swing)), Unit: v.currency, Formula: "net present value with this input moved − net present value"}
	}
	const caption = "Change in net present value when one input is moved and the others are held"
	t := table.From("sensitivity", caption, levers,
		table.TextOf(table.Meta{Name: "input", Label: "Input"}, func(l lever) string { return l.label }).Key(),
		table.ValueOf(meta("lowered", "Lowered"), func(l lever) uncertainty.Value { return l.lowered }),
		table.ValueOf(meta("raised", "Raised"), func(l lever) uncertainty.Value { return l.raised }))
	t.Detail = true
	v.env.AddTable(t)

	places := table.Collect(t.Columns[0].Codes, func(code int32) float64 { return float64(code) })
	v.env.AddFigure(&result.Figure{
		Name: "sensitivity", Caption: caption,
		X: result.Axis{Label: "Change in net present value", Unit: v.currency, FromZero: true}, Y: result.AxisOf(t.Columns[0]),
		Series: table.Collect(t.Columns[1:], func(c *table.Column) result.Series {
			return result.Series{Name: c.Label, Style: result.Bars, X: c.Numbers, Y: places}
		}),
	})
}

// rateOfReturn returns it in per cent. A long flow that changes sign often takes too long to solve in every draw.
func (v *venture) rateOfReturn() uncertainty.Value {
	const longest = 40 // years
	rate := func(flow economics.CashFlow, _ float64) float64 { return 100 * flow.IRR() }
	if v.options.Years <= longest || len(v.options.OneOff) == 0 {
		return v.partial("single rate of return", rate)
	}
	v.env.Methodf("With one-off costs over so long a life, the uncertainty of the rate of return is always the linear one.")
	return v.of(rate).Linearized()
}

// partial returns an indicator that a cash flow may lack. Monte Carlo replays it only if all but a stray draw have it:
// leaving out the draws that never pay back would make the project look safer than it is.
func (v *venture) partial(name string, indicator func(flow economics.CashFlow, discount float64) float64) uncertainty.Value {
	const draws, stray = 10_000, 5
	value := v.of(indicator)
	settings := v.env.Setup.Uncertainty
	if settings.Method != "monte-carlo" || value.IsExact() || value.IsMissing() {
		return value.Linearized()
	}
	drawn, err := uncertainty.Draw(v.env.Context, []uncertainty.Value{value}, draws, settings.Seed)
	if err != nil { // cancelled, which addDistribution reports
		return value
	}
	if lacking := floats.Count(math.IsNaN, drawn[0]); lacking > stray {
		v.env.Warnf("%.3g %% of the draws have no %s, so its uncertainty is the linear one, and leaves that risk out", 100*float64(lacking)/draws, name)
		return value.Linearized()
	}
	return value
}

// addDistribution draws the net present value, whatever the recipe's method of propagation.
func (v *venture) addDistribution(npv *result.Value) error {
	const draws = 10_000
	env := v.env
	drawn, err := uncertainty.Draw(env.Context, []uncertainty.Value{npv.Live()}, draws, env.Setup.Uncertainty.Seed)
	if err != nil {
		return err
	}
	sorted := slices.Sorted(slices.Values(summary.Present(drawn[0])))
	lo := uncertainty.Percentile(sorted, (1-env.Coverage())/2)
	hi := uncertainty.Percentile(sorted, (1+env.Coverage())/2)
	if !(hi > lo) {
		return nil // the uncertain inputs have no bearing on it
	}
	losses, _ := slices.BinarySearch(sorted, math.SmallestNonzeroFloat64)
	chance := env.AddValue(table.Meta{Name: "chance_positive", Label: "Chance of a positive net present value", Unit: "%", Formula: "share of the draws with NPV > 0"},
		fit.Proportion(env.Scope, "finite number of draws", len(sorted)-losses, len(sorted), 1000))
	env.Findingf("Given the stated uncertainties, the chance that the net present value is positive is %s.", env.Cite(chance))
	env.Methodf("The distribution of the net present value, and the chance that it is positive, come from %s Monte Carlo draws of the uncertain inputs.", words.Whole(float64(len(sorted))))
	interval := fmt.Sprintf("%.4g %% interval", 100*env.Coverage())
	figure := &result.Figure{
		Name: "distribution", Caption: phrase.TODO(fmt.Sprintf("Distribution of the net present value in %d Monte Carlo draws", len(sorted))),
		X: result.Axis{Label: npv.Label, Unit: npv.Unit}, Y: result.Axis{Label: "Share of draws", Unit: "%", FromZero: true},
		Series: []result.Series{shareOfDraws(sorted)},
		Marks:  []result.Mark{{Label: phrase.TODO(interval), At: lo}, {Label: phrase.TODO(interval), At: hi}},
	}
	if 0 < losses && losses < len(sorted) {
		figure.Marks = append(figure.Marks, result.Mark{Label: "Break-even", At: 0})
	}
	env.AddFigure(figure)
	return nil
}

// shareOfDraws returns the share of sorted draws in equal bins, leaving out the far tails: those of a mean of two years are endless.
func shareOfDraws(sorted []float64) result.Series {
	const bins = 40
	at := func(p float64) float64 { return uncertainty.Percentile(sorted, p) }
	reach := (at(0.975) - at(0.025)) / 2
	edges := floats.Span(make([]float64, bins+1), max(at(0.001), at(0.025)-reach), min(at(0.999), at(0.975)+reach))
	s := result.Series{Name: "Draws", Style: result.Bars}
	for i, count := range summary.Histogram(sorted, edges) {
		s.X = append(s.X, (edges[i]+edges[i+1])/2)
		s.Y = append(s.Y, 100*float64(count)/float64(len(sorted)))
	}
	return s
}
