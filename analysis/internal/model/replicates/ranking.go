package replicates

import (
	"cmp"
	"slices"

	"pvreport/internal/core/uncertainty"
)

// Cell is one treatment, as one factor of a block design sees it. Levels of the factor are compared within a block,
// where all else is the same.
type Cell struct {
	Treatment int    // the caller's index of it
	Level     string // "" if the factor does not apply
	Block     string
	Ratio     uncertainty.Value
}

// Level is the treatments that agree in a factor.
type Level struct {
	Name   string
	Cells  []Cell
	Ranked []Cell            // those of them that Ratio is of
	Ratio  uncertainty.Value // their mean
}

func (l Level) within(block string) []Cell {
	return slices.DeleteFunc(slices.Clone(l.Cells), func(c Cell) bool { return c.Block != block })
}

func meanRatio(cells []Cell) uncertainty.Value {
	ratios := make([]uncertainty.Value, len(cells))
	for i, c := range cells {
		ratios[i] = c.Ratio
	}
	return uncertainty.Average(ratios...)
}

// Rank returns the levels of a factor, the highest ratio first, or nil if there are fewer than two. They are ranked
// on the blocks that all of them have, where there are any, so that like stands against like.
// Cells with no level or no ratio are passed over.
func Rank(cells []Cell) []Level {
	var levels []Level
	for _, c := range cells {
		if c.Level == "" || c.Ratio.IsMissing() {
			continue
		}
		i := slices.IndexFunc(levels, func(l Level) bool { return l.Name == c.Level })
		if i < 0 {
			i = len(levels)
			levels = append(levels, Level{Name: c.Level})
		}
		levels[i].Cells = append(levels[i].Cells, c)
	}
	if len(levels) < 2 {
		return nil
	}
	inIncompleteBlock := func(c Cell) bool {
		return slices.ContainsFunc(levels, func(l Level) bool { return len(l.within(c.Block)) == 0 })
	}
	for i, l := range levels {
		ranked := slices.DeleteFunc(slices.Clone(l.Cells), inIncompleteBlock)
		if len(ranked) == 0 {
			ranked = l.Cells
		}
		levels[i].Ranked = ranked
		levels[i].Ratio = meanRatio(ranked)
	}
	slices.SortStableFunc(levels, func(a, b Level) int { return cmp.Compare(b.Ratio.X, a.Ratio.X) })
	return levels
}

// Contrast returns the mean ratio of the first level less that of the second, averaged over the blocks that have both.
// It is missing if no block has.
func Contrast(first, second Level) uncertainty.Value {
	var blocks []string
	for _, c := range first.Cells {
		blocks = append(blocks, c.Block)
	}
	slices.Sort(blocks)
	var differences []uncertainty.Value
	for _, block := range slices.Compact(blocks) {
		if others := second.within(block); len(others) > 0 {
			differences = append(differences, meanRatio(first.within(block)).Sub(meanRatio(others)))
		}
	}
	return uncertainty.Average(differences...)
}
