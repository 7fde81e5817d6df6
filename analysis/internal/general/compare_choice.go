package general

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/hypothesis"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// groupTest is one of the tests that a recipe can name.
type groupTest struct {
	title, statistic, effect phrase.Text
	paired, byRanks          bool
	// omnibus tests all the groups at once. It is nil for a test of two.
	omnibus func(groups []hypothesis.Sample, coverage float64) hypothesis.Omnibus
	byRange bool        // its pairs are judged by the studentized range
	pairs   phrase.Text // how they are judged
}

const (
	hedgesG      phrase.Text = "Hedges' g"
	rankBiserial phrase.Text = "Rank-biserial correlation"
)

var groupTests = map[string]groupTest{
	"welch":        {title: "Welch's t test", statistic: "t", effect: hedgesG},
	"paired-t":     {title: "paired t test", statistic: "t", effect: hedgesG, paired: true},
	"agreement":    {title: "paired t test", statistic: "t", effect: hedgesG, paired: true},
	"mann-whitney": {title: "Mann-Whitney test", statistic: "U", effect: rankBiserial, byRanks: true},
	"wilcoxon": {
		title: "Wilcoxon signed-rank test", statistic: "W", effect: rankBiserial, paired: true, byRanks: true,
	},
	"anova": {
		title: "one-way ANOVA", statistic: "F", effect: "η²", omnibus: hypothesis.ANOVA,
		byRange: true, pairs: "Pairs are compared by Tukey's test.",
	},
	"welch-anova": {
		title: "Welch's ANOVA", statistic: "F", effect: "η²", omnibus: hypothesis.WelchANOVA,
		byRange: true, pairs: "Pairs are compared by the test of Games and Howell.",
	},
	"kruskal-wallis": {
		title: "Kruskal-Wallis test", statistic: "H", effect: "ε²", omnibus: hypothesis.KruskalWallis,
		byRanks: true, pairs: "Pairs are compared by Dunn's test, with Holm's adjustment.",
	},
	"repeated-anova": {
		title: "repeated-measures ANOVA", statistic: "F", effect: "Partial η²", omnibus: hypothesis.RepeatedANOVA,
		paired: true, pairs: "Pairs are compared by paired t tests, with Holm's adjustment.",
	},
	"friedman": {
		title: "Friedman test", statistic: "χ²", effect: "Kendall's W", omnibus: hypothesis.Friedman,
		paired: true, byRanks: true, pairs: "Pairs are compared by signed-rank tests, with Holm's adjustment.",
	},
}

const (
	assumptionLevel = 0.05 // the p-value below which an assumption is in doubt
	manyReadings    = 50   // in a group, from which its mean is taken as normal whatever their shape
)

// assumption is one test of what the tests of means assume.
type assumption struct {
	check, of    phrase.Text
	statistic, p float64
}

// checkAssumptions tests the shape of what the test rests on, and the spreads of groups that are not paired.
func (c *comparison) checkAssumptions() {
	var ps []float64
	testShape := func(of phrase.Text, x []float64) {
		w, p := hypothesis.ShapiroWilk(x)
		c.assumptions = append(c.assumptions, assumption{"Normal shape (Shapiro-Wilk)", of, w, p})
		ps = append(ps, p)
	}
	c.leveneP = math.NaN()
	switch {
	case !c.options.isPaired():
		for _, g := range c.groups {
			testShape(g.label, g.readings)
		}
		f, p := hypothesis.Levene(c.independent())
		c.assumptions = append(c.assumptions, assumption{"Equal spread (Levene)", "all groups", f, p})
		c.leveneP = p
	case len(c.groups) == 2:
		testShape("differences within pairs", hypothesis.Differences(c.groups[0].readings, c.groups[1].readings))
	default:
		for i, departures := range hypothesis.Departures(c.independent()) {
			testShape(phrase.Fill("%s less the mean of all groups", c.groups[i].label), departures)
		}
	}
	c.shapiroP = math.NaN()
	adjusted := summary.Present(uncertainty.Holm(ps))
	if len(adjusted) > 0 {
		c.shapiroP = slices.Min(adjusted)
	}
}

// sizes returns the fewest and the most readings that a group has.
func (c *comparison) sizes() (fewest, most int) {
	fewest = math.MaxInt
	for _, g := range c.groups {
		fewest = min(fewest, len(g.rows))
		most = max(most, len(g.rows))
	}
	return fewest, most
}

// meansAreInDoubt reports whether the readings are not normal, and too few for their means to be so.
func (c *comparison) meansAreInDoubt() bool {
	fewest, _ := c.sizes()
	return c.shapiroP < assumptionLevel && fewest < manyReadings
}

// choose returns the name of the test that fits the readings, and the reason in whole sentences.
func (c *comparison) choose() (name string, reason phrase.Text) {
	var ofMeans, ofRanks string
	var design, shape phrase.Text
	fewest, most := c.sizes()
	two := len(c.groups) == 2
	paired := c.options.isPaired()
	switch {
	case two && paired:
		ofMeans, ofRanks = "paired-t", "wilcoxon"
		design = "The readings of the two groups come in pairs."
	case two:
		ofMeans, ofRanks = "welch", "mann-whitney"
		design = "The two groups are not paired."
	case paired:
		ofMeans, ofRanks = "repeated-anova", "friedman"
		design = "Each reading is matched with one of every other group."
	case slices.ContainsFunc(c.groups, (*comparedGroup).isConstant):
		return "kruskal-wallis", "The groups are not paired, and one has no scatter, so ranks are compared."
	case c.leveneP < assumptionLevel:
		ofMeans, ofRanks = "welch-anova", "kruskal-wallis"
		design = phrase.Fill("The groups are not paired, and their spreads differ (Levene, %s).", pPhrase(c.leveneP))
	case fewest != most:
		ofMeans, ofRanks = "welch-anova", "kruskal-wallis"
		design = "The groups are not paired, and their sizes differ, so their spreads are not assumed equal."
	default:
		ofMeans, ofRanks = "anova", "kruskal-wallis"
		design = "The groups are not paired and are of one size, and no difference in their spreads was detected."
	}
	name = ofMeans
	switch {
	case c.meansAreInDoubt():
		name = ofRanks
		shape = phrase.Fill("The scatter is not normal (Shapiro-Wilk, %s) and the readings are few, "+
			"so ranks are compared.", pPhrase(c.shapiroP))
	case fewest >= manyReadings:
		shape = "The readings are so many that their means are close to normal, so means are compared."
	case math.IsNaN(c.shapiroP):
		shape = "The readings are too few to show their shape, so it is taken as normal and means are compared."
	default:
		shape = phrase.Fill("No departure from normal scatter was detected (Shapiro-Wilk, %s), so means are compared.",
			pPhrase(c.shapiroP))
	}
	return name, phrase.Join(" ", design, shape)
}

// pPhrase returns a p-value as a sentence states it.
func pPhrase(p float64) phrase.Text {
	const least, most = 0.001, 0.99
	switch {
	case p < least:
		return phrase.Fill("p < %s", phrase.Number(least))
	case p > most:
		return phrase.Fill("p > %s", phrase.Number(most))
	}
	return phrase.Fill("p = %s", phrase.Digits(p, 2))
}
