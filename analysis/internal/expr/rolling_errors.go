package expr

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/rolling"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

const (
	mostWindowTerms   = 10_000_000 // sensitivities over all the windows, up to which each is carried by itself
	mostSharedSources = 32         // of a group's readings, beyond that
)

// windowErrors returns the uncertainty of the sum or the mean over each row's window.
func (s *Scope) windowErrors(call *syntax, r roll, isMean bool) (uncertainty.Series, error) {
	type place struct{ track, window int }
	places := slices.Repeat([]place{{track: -1}}, s.length())
	readings := make([][]uncertainty.Value, len(r.tracks))
	terms := 0
	for g, k := range r.tracks {
		readings[g] = table.Collect(k.readings, r.column.Value)
		sizes := table.Collect(readings[g], countSources)
		for i, size := range rolling.Fold(sizes, k.windows, func(a, b int) int { return a + b }) {
			places[k.rows[i]] = place{g, i}
			terms += size
		}
	}
	sums := make([]func(window int) uncertainty.Value, len(r.tracks))
	for g, k := range r.tracks {
		if terms <= mostWindowTerms {
			sums[g] = func(i int) uncertainty.Value {
				return uncertainty.Sum(readings[g][k.windows[i].From:k.windows[i].To]...)
			}
			continue
		}
		var err error
		sums[g], err = s.condensedSums(call, g, readings[g], k.windows)
		if err != nil {
			return uncertainty.Series{}, err
		}
	}
	return uncertainty.Cells(func(row int) uncertainty.Value {
		at := places[row]
		if at.track < 0 {
			return uncertainty.Missing()
		}
		sum := sums[at.track](at.window)
		if isMean {
			return sum.Scale(1 / float64(r.tracks[at.track].windows[at.window].Len()))
		}
		return sum
	}), nil
}

func countSources(v uncertainty.Value) int { return uncertainty.Constant(v).Size() }

// condensedSums gives the errors of the windows' sums in n log n steps. Sources that readings share are carried as they
// are. Those of single readings become one new source, which keeps the covariances between the windows but not those
// with the readings, and has the fewest degrees of freedom of any reading.
func (s *Scope) condensedSums(
	call *syntax, group int, readings []uncertainty.Value, windows []rolling.Window,
) (func(window int) uncertainty.Value, error) {
	common := uncertainty.Shared(uncertainty.Sum(readings...), readings)
	if count := countSources(common); count > mostSharedSources {
		return nil, diag.Errorf(call.at, "the readings share %d sources of uncertainty, which is too many for %s "+
			"to carry over windows this long", count, call.text).
			Hintf("resample to fewer rows first, or drop the uncertainty with value(x)")
	}
	shared := make([]uncertainty.Value, len(readings))
	variances := make([]float64, len(readings))
	dof := math.Inf(1)
	for i, reading := range readings {
		var own uncertainty.Value
		shared[i], own = uncertainty.Split(reading, []uncertainty.Value{reading, common})
		variances[i] = uncertainty.Covariance(own, own)
		if variances[i] > 0 {
			dof = min(dof, own.Dof())
		}
	}
	sums := rolling.Fold(shared, windows, func(a, b uncertainty.Value) uncertainty.Value {
		return uncertainty.Linear(a.X+b.X, []float64{1, 1}, a, b)
	})
	noise := rolling.NewNoise(variances, windows)
	family := s.sources(call, sample{group: group}).Family(uncertainty.Source{
		Name: phrase.Fill("errors of single readings of %s", phrase.Verbatim(call.args[0].String())), Dof: dof,
	})
	members := make([]uncertainty.Value, len(readings))
	for i := range members {
		members[i] = family(i, 1)
	}
	return func(i int) uncertainty.Value {
		const usualCount = 32
		parts := append(make([]uncertainty.Value, 0, usualCount), sums[i])
		slopes := append(make([]float64, 0, usualCount), 1)
		noise.Each(windows[i], func(member int, slope float64) {
			parts = append(parts, members[member])
			slopes = append(slopes, slope)
		})
		return uncertainty.Linear(sums[i].X, slopes, parts...)
	}, nil
}
