// Package quality is the built-in analysis that accounts for every line of the datasets: kept, or left out and why.
// It also tells of gaps, stuck sensors, implausible readings and a clock that disagrees with the sun.
//
// Package screen has the rules and package dataset applies them; this package only puts the outcome into words.
package quality

import (
	"slices"

	"pvreport/internal/core/parallel"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/dataset"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// Analysis returns the account of those datasets whose rows have been read. It is empty if there are none.
func Analysis(datasets []*dataset.Dataset, _ []*result.Analysis) *result.Analysis {
	accounts := parallel.Map(datasets, (*dataset.Dataset).Account)
	accounts = slices.DeleteFunc(accounts, func(a *dataset.Account) bool { return a == nil })
	analysis := &result.Analysis{Name: recipe.Quality, Kind: recipe.Quality, Title: "Data quality"}
	for _, a := range accounts {
		analysis.Lineage.Inputs = append(analysis.Lineage.Inputs, a.Name)
		analysis.Lineage.Simulated = analysis.Lineage.Simulated || a.Simulated
	}
	if len(accounts) > 0 {
		tell(&kind.Env{Result: analysis}, accounts)
	}
	return analysis
}

// timeSeries returns the accounts of the datasets whose rows are a series of instants.
func timeSeries(accounts []*dataset.Account) []*dataset.Account {
	return slices.DeleteFunc(slices.Clone(accounts), func(a *dataset.Account) bool { return a.Coverage == nil })
}
