package uncertainty

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/phrase"
)

// Estimate is a value as it is reported: plain numbers, with no tie to its sources.
type Estimate struct {
	X      float64 // NaN if missing
	U      float64 // standard uncertainty
	Lo, Hi float64 // coverage interval
	Dof    float64 // +Inf if no source has a finite number
	Naive  float64 // U if every use of a source were independent
	Draws  int     // Monte Carlo draws behind U, Lo and Hi; zero for a linear result
	Mean   float64 // of those draws
	Budget []BudgetLine
}

// BudgetLine is the first-order part that the sources of one name play in a value.
type BudgetLine struct {
	Source       phrase.Text
	Distribution Distribution
	U            float64 // of the source, in Unit; NaN for a line of several members
	Unit         string
	Dof          float64 // +Inf if not finite
	Sensitivity  float64 // ∂value/∂source; NaN where U is
	Contribution float64 // in the unit of the value
	Share        float64 // fraction of the variance
	Naive        float64 // Contribution if every use of the source were independent
}

// Cancelled reports whether the source enters the value and drops out again, to within a thousandth.
func (l BudgetLine) Cancelled() bool { return l.Contribution < 1e-3*l.Naive }

// Estimate returns the linear result, without a budget.
func (v Value) Estimate(coverage float64) Estimate {
	if v.IsMissing() {
		nan := math.NaN()
		return Estimate{X: nan, U: nan, Lo: nan, Hi: nan, Dof: nan, Naive: nan}
	}
	lo, hi := v.Interval(coverage)
	return Estimate{X: v.X, U: v.U(), Lo: lo, Hi: hi, Dof: v.Dof(), Naive: v.Naive()}
}

// Budget returns a line for each source name, the largest first and those that cancelled last.
func (v Value) Budget() []BudgetLine {
	var names []phrase.Text
	parts := map[phrase.Text][]term{}
	for _, t := range v.terms() {
		if parts[t.source.Name] == nil {
			names = append(names, t.source.Name)
		}
		parts[t.source.Name] = append(parts[t.source.Name], t)
	}
	lines := make([]BudgetLine, 0, len(names))
	variance := Covariance(v, v)
	for _, name := range names {
		if line := budgetLine(parts[name], variance); line.Naive > 0 {
			lines = append(lines, line)
		}
	}
	slices.SortFunc(lines, func(a, b BudgetLine) int {
		if a.Contribution != b.Contribution {
			return cmp.Compare(b.Contribution, a.Contribution)
		}
		return cmp.Compare(a.Source.String(), b.Source.String())
	})
	return lines
}

func budgetLine(terms []term, variance float64) BudgetLine {
	source := terms[0].source
	part := linear(0, terms)
	line := BudgetLine{
		Source: source.Name, Distribution: cmp.Or(source.Distribution, Normal), Unit: source.Unit,
		U: math.NaN(), Sensitivity: math.NaN(), Dof: part.Dof(), Contribution: part.U(), Naive: part.Naive(),
	}
	switch {
	case source.samples != nil:
		line.Distribution = "sampled"
	case line.Distribution == Normal && source.Dof > 0:
		line.Distribution = StudentT
	}
	if len(terms) == 1 && source.U > 0 {
		line.U, line.Sensitivity = source.U, terms[0].c/source.U
	}
	if variance > 0 {
		line.Share = Covariance(part, part) / variance
	}
	return line
}
