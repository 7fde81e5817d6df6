// Package quality is the built-in analysis that accounts for every line of the datasets: kept, or left out and why.
// It also tells of gaps, of flagged readings, and of what leaving those out did to the results.
//
// Package screen has the rules and package records applies them; this package only puts the outcome into words.
package quality

import (
	"cmp"
	"slices"

	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/records"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study"
)

// review is all that the chapter tells of.
type review struct {
	accounts []*dataset.Account // of the datasets whose rows have been read
	analyses []*result.Analysis
	flagged  []records.Flagged // one for each dataset, column and flag
	rules    *study.Screening
}

// Analysis returns the account of those datasets whose rows have been read. It is empty if there are none.
func Analysis(datasets []*dataset.Dataset, analyses []*result.Analysis, rules *study.Screening) *result.Analysis {
	accounts := parallel.Map(datasets, (*dataset.Dataset).Account)
	accounts = slices.DeleteFunc(accounts, func(a *dataset.Account) bool { return a == nil })
	analysis := &result.Analysis{Name: recipe.Quality, Kind: recipe.Quality, Title: "Data quality"}
	for _, a := range accounts {
		analysis.Lineage.Inputs = append(analysis.Lineage.Inputs, a.Name)
		analysis.Lineage.Simulated = analysis.Lineage.Simulated || a.Simulated
	}
	if len(accounts) > 0 {
		r := &review{accounts: accounts, analyses: analyses, flagged: gatherFlagged(accounts, analyses), rules: rules}
		r.tell(&kind.Env{Result: analysis})
	}
	return analysis
}

// timeSeries returns the accounts of the datasets whose rows are a series of instants.
func timeSeries(accounts []*dataset.Account) []*dataset.Account {
	return slices.DeleteFunc(slices.Clone(accounts), func(a *dataset.Account) bool { return a.Coverage == nil })
}

// gatherFlagged joins what the datasets have flagged with what the analyses have. Where several analyses have screened
// the same system, the one that flagged most counts.
func gatherFlagged(accounts []*dataset.Account, analyses []*result.Analysis) []records.Flagged {
	type key struct {
		dataset, column, system string
		flag                    table.Flags
	}
	var ofAnalyses []records.Flagged
	places := map[key]int{}
	for _, a := range analyses {
		for _, f := range a.Flagged {
			own := key{f.Dataset, f.Column, f.System, f.Flag}
			place, isKnown := places[own]
			switch {
			case !isKnown:
				places[own] = len(ofAnalyses)
				ofAnalyses = append(ofAnalyses, f)
			case f.Readings > ofAnalyses[place].Readings:
				ofAnalyses[place] = f
			}
		}
	}
	var ofDatasets, joined []records.Flagged
	for _, a := range accounts {
		ofDatasets = append(ofDatasets, a.Flagged...)
	}
	clear(places)
	for _, f := range slices.Concat(ofDatasets, ofAnalyses) {
		own := key{dataset: f.Dataset, column: f.Column, flag: f.Flag}
		if place, isKnown := places[own]; isKnown {
			joined[place] = join(joined[place], f)
			continue
		}
		places[own] = len(joined)
		joined = append(joined, f)
	}
	for _, f := range joined {
		slices.SortStableFunc(f.Spells, func(a, b records.Spell) int { return cmp.Compare(a.From, b.From) })
	}
	return joined
}

// join adds the readings of another system, or of a later check.
func join(a, b records.Flagged) records.Flagged {
	const mostRemarks = 6
	if a.Readings == 0 {
		a, b = b, a
	}
	if a.System != "" && b.System != "" {
		a.Of += b.Of
	} else {
		a.Of = max(a.Of, b.Of)
	}
	a.Readings += b.Readings
	a.Accepted = max(a.Accepted, b.Accepted)
	a.Spells = append(slices.Clip(a.Spells), b.Spells...)
	a.Rules = slices.Concat(a.Rules, b.Rules)
	for _, remark := range b.Remarks {
		if len(a.Remarks) < mostRemarks && !slices.Contains(a.Remarks, remark) {
			a.Remarks = append(slices.Clip(a.Remarks), remark)
		}
	}
	if a.Doubts == nil {
		a.Doubts = b.Doubts
	}
	return a
}

// with returns those of the flagged that have readings with one of some flags.
func (r *review) with(flags table.Flags) []records.Flagged {
	return slices.DeleteFunc(slices.Clone(r.flagged), func(f records.Flagged) bool {
		return f.Flag&flags == 0 || f.Readings == 0
	})
}

// noteworthy has every flag but that of a radiometer's offset at night, which nearly all thermopiles have.
const noteworthy = table.AllFlags &^ table.NightOffset
