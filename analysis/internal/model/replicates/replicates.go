// Package replicates holds the statistics of an experiment whose units are modules. Modules of one type that are
// treated alike are replicates: their scatter says how well a treatment is known, and which of them is amiss.
package replicates

import (
	"cmp"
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
	// Care says how it is cleaned. Only modules with the same care share an estimate of their scatter.
	// It is empty if that is not known.
	Care string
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
	Ratios []uncertainty.Value // of each treatment; missing for one that has no day in common with a clean module
	SDs    map[int]float64     // by ID, of the scores of modules that are treated like that one; NaN if unknown
}

// SD returns the root mean square of the SDs of some modules.
func (t Trial) SD(modules []Module) float64 {
	squares := 0.0
	for _, m := range modules {
		squares += t.SDs[m.ID] * t.SDs[m.ID]
	}
	return math.Sqrt(squares / float64(len(modules)))
}

// Compare returns the soiling ratio of each treatment: the mean score of its modules over that of the clean modules.
// Each score has an independent error, whose standard deviation is pooled over the treatments with the same care.
// The errors of each care are one new source of the scope.
func Compare(treatments [][]Module, scope *uncertainty.Scope) Trial {
	clean := slices.DeleteFunc(slices.Concat(treatments...), func(m Module) bool { return !m.IsClean })
	baseline := byDate(clean, Module.yield, summary.Mean)
	scores := make([][]float64, len(treatments))
	for i, modules := range treatments {
		scores[i] = scoresOf(modules, baseline)
	}
	trial := Trial{SDs: map[int]float64{}}
	pools := poolByCare(treatments, scores, scope)

	var means, cleanScores []uncertainty.Value
	for i, modules := range treatments {
		values := make([]uncertainty.Value, len(modules))
		for j, m := range modules {
			p := poolFor(m, pools)
			trial.SDs[m.ID] = p.sd
			values[j] = p.errors(m.ID, p.sd).Shift(scores[i][j])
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

// pool is the scatter of the modules with one care.
type pool struct {
	care    string
	sd, dof float64
	errors  func(member int, u float64) uncertainty.Value
}

// poolByCare returns a pool for each care, in order of appearance.
func poolByCare(treatments [][]Module, scores [][]float64, scope *uncertainty.Scope) (pools []pool) {
	for _, first := range slices.Concat(treatments...) {
		if slices.ContainsFunc(pools, func(p pool) bool { return p.care == first.Care }) {
			continue
		}
		alike := make([][]float64, len(treatments))
		for i, modules := range treatments {
			for j, m := range modules {
				if m.Care == first.Care && m.Care != "" {
					alike[i] = append(alike[i], scores[i][j])
				}
			}
		}
		p := pool{care: first.Care}
		p.sd, p.dof = pooledSD(alike)
		p.errors = scope.Family(uncertainty.Source{Name: "scatter between modules that are treated alike", Dof: p.dof})
		pools = append(pools, p)
	}
	return pools
}

// poolFor returns the pool of a module's care. If that has no replicates, it errs on the safe side with the widest.
func poolFor(m Module, pools []pool) pool {
	own := pools[slices.IndexFunc(pools, func(p pool) bool { return p.care == m.Care })]
	if own.dof > 0 {
		return own
	}
	return slices.MaxFunc(pools, func(a, b pool) int { return cmp.Compare(a.sd, b.sd) })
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
