// Package replicates holds the statistics of an experiment whose units are modules. Modules of one type that are
// treated alike are replicates: their scatter says how well a treatment is known, and which of them is amiss.
package replicates

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Module is the daily yield ratios of one module.
type Module struct {
	ID        int // tells its error from those of the other modules
	Dates     []civil.Date
	Yields    []float64 // on those dates
	Reference float64   // the output that a yield ratio of 1 stands for
	IsClean   bool      // it is one of those that the treatments are set against
}

func (m Module) yield(day int) float64  { return m.Yields[day] }
func (m Module) output(day int) float64 { return m.Yields[day] * m.Reference }

// byDate returns, for each date, a statistic of a quantity over the modules that were read on it.
func byDate(modules []Module, get func(Module, int) float64, reduce func([]float64) float64) map[civil.Date]float64 {
	numbers := map[civil.Date][]float64{}
	for _, m := range modules {
		for day, date := range m.Dates {
			numbers[date] = append(numbers[date], get(m, day))
		}
	}
	statistics := make(map[civil.Date]float64, len(numbers))
	for date, x := range numbers {
		statistics[date] = reduce(x)
	}
	return statistics
}

// Trial is how the treatments of one module type stand against its clean modules.
type Trial struct {
	Ratios  []uncertainty.Value // of each treatment; missing for one that has no day in common with a clean module
	SD, Dof float64             // of the scores of modules that are treated alike; NaN and 0 if no two are
}

// Compare returns the soiling ratio of each treatment: the mean score of its modules over that of the clean modules.
// Each score has an independent error of the pooled standard deviation, as in a one-way analysis of variance.
// Those errors are one new source of the scope.
func Compare(treatments [][]Module, scope *uncertainty.Scope) Trial {
	clean := slices.DeleteFunc(slices.Concat(treatments...), func(m Module) bool { return !m.IsClean })
	baseline := byDate(clean, Module.yield, summary.Mean)
	scores := make([][]float64, len(treatments))
	for i, modules := range treatments {
		scores[i] = scoresOf(modules, baseline)
	}
	var trial Trial
	trial.SD, trial.Dof = pooledSD(scores)
	scatter := scope.Family(uncertainty.Source{Name: "scatter between modules that are treated alike", Dof: trial.Dof})

	var means, cleanScores []uncertainty.Value
	for i, modules := range treatments {
		values := make([]uncertainty.Value, len(modules))
		for j, m := range modules {
			values[j] = scatter(m.ID, trial.SD).Shift(scores[i][j])
			if m.IsClean {
				cleanScores = append(cleanScores, values[j])
			}
		}
		means = append(means, uncertainty.Average(values...))
	}
	for _, mean := range means {
		trial.Ratios = append(trial.Ratios, mean.Div(uncertainty.Average(cleanScores...)))
	}
	return trial
}

// scoresOf returns the mean yield ratio Y of each module of one treatment against a daily baseline B.
// With T the treatment's mean on each day,
//
//	score = mean(T / B) × mean(Y / T)
//
// The first mean is over the treatment's days and the second over the module's own, so that the season does not count
// against a module that lacks some. All scores are NaN if the treatment has no day in common with the baseline.
func scoresOf(modules []Module, baseline map[civil.Date]float64) []float64 {
	treatment := byDate(modules, Module.yield, summary.Mean)
	var againstBaseline []float64
	for _, date := range slices.Sorted(maps.Keys(treatment)) {
		if base, ok := baseline[date]; ok {
			againstBaseline = append(againstBaseline, treatment[date]/base)
		}
	}
	scores := make([]float64, len(modules))
	for i, m := range modules {
		againstTreatment := make([]float64, len(m.Dates))
		for day, date := range m.Dates {
			againstTreatment[day] = m.Yields[day] / treatment[date]
		}
		scores[i] = summary.Mean(againstBaseline) * summary.Mean(againstTreatment)
	}
	return scores
}

// pooledSD returns the standard deviation within groups, s² = Σ (nᵢ − 1) sᵢ² / ν, on ν = Σ (nᵢ − 1) degrees of freedom.
// A group of NaNs does not count.
func pooledSD(groups [][]float64) (sd, dof float64) {
	squares := 0.0
	for _, x := range groups {
		if len(x) > 1 && !math.IsNaN(x[0]) {
			groupDof := float64(len(x) - 1)
			squares += groupDof * stat.Variance(x, nil)
			dof += groupDof
		}
	}
	return math.Sqrt(squares / dof), dof
}
