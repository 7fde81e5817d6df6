package soiling

import (
	"cmp"
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// factor is a way in which treatments differ. Two of its levels are compared only within a block,
// where the other factor is the same.
type factor struct {
	name         string
	level, block func(*treatment) string
}

var factors = []factor{
	{"group", func(t *treatment) string { return t.name }, func(*treatment) string { return "" }},
	{"cleaning", func(t *treatment) string { return t.cleaning }, func(t *treatment) string { return t.coating }},
	{"coating", func(t *treatment) string { return t.coating }, func(t *treatment) string { return t.cleaning }},
}

// level is one row of the ranking.
type level struct {
	family     *family
	factor     factor
	name       string
	rank       int
	treatments []*treatment
	ranked     []*treatment // those of them that the ratio is of
	ratio      uncertainty.Value
}

func (l level) within(block string) []*treatment {
	return slices.DeleteFunc(slices.Clone(l.treatments), func(t *treatment) bool { return l.factor.block(t) != block })
}

func meanRatio(treatments []*treatment) uncertainty.Value {
	return uncertainty.Average(table.Collect(treatments, func(t *treatment) uncertainty.Value { return t.ratio })...)
}

// levels returns the levels of a factor, the cleanest first, or nil if there are fewer than two.
func (f *family) levels(by factor) []level {
	var levels []level
	for _, t := range f.treatments {
		if by.level(t) == "" || t.ratio.IsMissing() {
			continue
		}
		i := slices.IndexFunc(levels, func(l level) bool { return l.name == by.level(t) })
		if i < 0 {
			i = len(levels)
			levels = append(levels, level{family: f, factor: by, name: by.level(t)})
		}
		levels[i].treatments = append(levels[i].treatments, t)
	}
	if len(levels) < 2 {
		return nil
	}
	// Levels are ranked on the blocks that all of them have, where there are any, so that like stands against like.
	unshared := func(t *treatment) bool {
		return slices.ContainsFunc(levels, func(l level) bool { return len(l.within(by.block(t))) == 0 })
	}
	for i, l := range levels {
		levels[i].ranked = slices.DeleteFunc(slices.Clone(l.treatments), unshared)
		if len(levels[i].ranked) == 0 {
			levels[i].ranked = l.treatments
		}
		levels[i].ratio = meanRatio(levels[i].ranked)
	}
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(b.ratio.X, a.ratio.X) })
	for i := range levels {
		levels[i].rank = i + 1
	}
	return levels
}

// contrast is one row of the comparisons.
type contrast struct {
	first, second level
	verdict
}

// against returns by how many per cent a level lies above another, averaged over the blocks that have both, or missing.
func (l level) against(other level) uncertainty.Value {
	blocks := table.Collect(l.treatments, l.factor.block)
	slices.Sort(blocks)
	var differences []uncertainty.Value
	for _, block := range slices.Compact(blocks) {
		if others := other.within(block); len(others) > 0 {
			differences = append(differences, meanRatio(l.within(block)).Sub(meanRatio(others)))
		}
	}
	return uncertainty.Average(differences...).Scale(100)
}

var (
	typeMeta       = table.Meta{Name: "type", Label: "Type"}
	factorMeta     = table.Meta{Name: "factor", Label: "Ranked by"}
	standingMeta   = table.Meta{Name: "soiling_ratio", Label: "Soiling ratio", Formula: "mean yield ratio / that of the clean modules of the type"}
	rankingWording = wording{up: "the first is cleaner", down: "the second is cleaner", none: "difference", scale: 1, unit: "%"}
)

// mostLevels bounds the levels that are compared two by two.
const mostLevels = 30

func (r *soilingRun) addRanking(families []*family) {
	var ranking []level
	var contrasts []contrast
	for _, f := range families {
		if !f.ranked || !slices.ContainsFunc(f.treatments, func(t *treatment) bool { return t.group+t.cleaning+t.coating != "" }) {
			continue
		}
		for _, by := range factors {
			levels := f.levels(by)
			ranking = append(ranking, levels...)
			if len(levels) > mostLevels || by.name != "group" && len(levels) == len(f.treatments) { // those are the groups over again
				continue
			}
			for i := range levels {
				for _, second := range levels[i+1:] {
					contrasts = append(contrasts, contrast{first: levels[i], second: second})
				}
			}
		}
	}
	if len(ranking) > 0 {
		r.addRankingTable(ranking)
		r.addContrasts(contrasts)
	}
}

func (r *soilingRun) addRankingTable(ranking []level) {
	const caption = "Mean soiling ratio of each treatment against the clean modules of its type"
	t := table.From("ranking", caption, ranking,
		table.TextOf(typeMeta, func(l level) string { return l.family.moduleType }).Key(),
		table.TextOf(factorMeta, func(l level) string { return l.factor.name }).Key(),
		table.TextOf(table.Meta{Name: "treatment", Label: "Treatment"}, func(l level) string { return l.name }).Key(),
		table.IntegerOf(table.Meta{Name: "rank", Label: "Rank"}, func(l level) int { return l.rank }),
		table.IntegerOf(table.Meta{Name: "modules", Label: "Modules"}, func(l level) (n int) {
			for _, t := range l.ranked {
				n += len(t.members)
			}
			return n
		}),
		table.ValueOf(standingMeta, func(l level) uncertainty.Value { return l.ratio }))
	if slices.ContainsFunc(ranking, func(l level) bool { return l.family.dof == 0 }) {
		t.Notes = append(t.Notes, "Where no two modules of a type are treated alike, their scatter is unknown, and the ratios have no uncertainty.")
	}
	if r.corrects() {
		t.Notes = append(t.Notes, "These ratios are not corrected for the dust on the clean modules.")
	}
	r.env.AddTable(t)
	groups := slices.DeleteFunc(slices.Clone(ranking), func(l level) bool { return l.factor.name != "group" })
	r.env.AddFigure(r.intervals("ranking", caption, standingMeta, "Group", table.Collect(groups, func(l level) string { return l.name }),
		table.Collect(groups, func(l level) uncertainty.Value { return l.ratio }), 1))
	r.env.Methodf("Treatments are ranked by their modules' mean yield ratio against that of the clean modules of the same type. " +
		"Here the modules are the units of the experiment: the uncertainty is the scatter between modules that are treated alike, " +
		"pooled over the type, and the effect size is a difference over that standard deviation. " +
		"Cleaning strategies are compared only between modules with the same coating, and coatings between modules with the same cleaning.")
}

func (r *soilingRun) addContrasts(contrasts []contrast) {
	for i, v := range decide(r.env, table.Collect(contrasts, func(c contrast) uncertainty.Value { return c.first.against(c.second) })) {
		contrasts[i].verdict = v
	}
	r.env.AddTable(table.From("comparisons", "Differences in soiling ratio between treatments", contrasts, append([]table.Field[contrast]{
		table.TextOf(typeMeta, func(c contrast) string { return c.first.family.moduleType }).Key(),
		table.TextOf(factorMeta, func(c contrast) string { return c.first.factor.name }).Key(),
		table.TextOf(table.Meta{Name: "first", Label: "First"}, func(c contrast) string { return c.first.name }).Key(),
		table.TextOf(table.Meta{Name: "second", Label: "Second"}, func(c contrast) string { return c.second.name }).Key(),
		table.ValueOf(table.Meta{Name: "difference", Label: "Difference", Unit: "%", Formula: "100 × (first − second), with the other factor the same"},
			func(c contrast) uncertainty.Value { return c.difference }),
		table.NumberOf(table.Meta{Name: "effect_size", Digits: 2, Label: "Effect size", Formula: "difference / standard deviation between modules treated alike"},
			func(c contrast) float64 { return quotient(c.difference.X/100, c.first.family.sd) }),
	}, testFields(rankingWording, "%", func(c contrast) verdict { return c.verdict })...)...))
}
