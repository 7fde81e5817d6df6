package soiling

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"pvreport/analysis/internal/model/replicates"
	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// treatment is modules of one type that are treated alike. Tables call it a group.
type treatment struct {
	treatmentKey
	label   phrase.Text
	modules []*module
}

type treatmentKey struct {
	moduleType, group, cleaning, coating string
	side                                 phrase.Text // stands in where the recipe gives no group or cleaning
}

const unpaired phrase.Text = "unpaired"

// isStated reports whether the recipe says anything of how the modules are treated.
func (k treatmentKey) isStated() bool { return k.group != "" || k.cleaning != "" || k.coating != "" }

func (k treatmentKey) shortLabel() phrase.Text {
	care := phrase.Join(", ", k.side, phrase.Verbatim(k.cleaning), phrase.Verbatim(k.coating))
	return cmp.Or(phrase.Verbatim(k.group), care)
}

func (k treatmentKey) fullLabel() phrase.Text {
	return phrase.Join(", ", phrase.Verbatim(k.moduleType), phrase.Verbatim(k.group),
		k.side, phrase.Verbatim(k.cleaning), phrase.Verbatim(k.coating))
}

func (r *soilingResult) isOnCleanSide(m *module) bool {
	return slices.ContainsFunc(r.pairings, func(c *comparison) bool { return slices.Contains(c.clean, m) })
}

func (r *soilingResult) isOnSoiledSide(m *module) bool {
	return slices.ContainsFunc(r.pairings, func(c *comparison) bool { return slices.Contains(c.soiled, m) })
}

func (r *soilingResult) treatmentOf(m *module) treatmentKey {
	key := treatmentKey{moduleType: r.typeOf(m)}
	if listed := r.env.Setup.Module(m.id); listed != nil {
		key.group = listed.Group.Value
		key.cleaning = listed.Cleaning
		key.coating = listed.Coating
	}
	if key.group != "" || key.cleaning != "" {
		return key
	}
	switch {
	case r.isOnCleanSide(m):
		key.side = "clean"
	case r.isOnSoiledSide(m):
		key.side = "soiled"
	default:
		key.side = unpaired
	}
	return key
}

// treatments parts the modules, and labels each part by as much of its key as tells it from the others.
func (r *soilingResult) treatments() []*treatment {
	var all []*treatment
	for _, m := range r.modules {
		key := r.treatmentOf(m)
		i := slices.IndexFunc(all, func(t *treatment) bool { return t.treatmentKey == key })
		if i < 0 {
			i = len(all)
			all = append(all, &treatment{treatmentKey: key})
		}
		all[i].modules = append(all[i].modules, m)
	}
	uses := map[string]int{}
	for _, t := range all {
		uses[t.shortLabel().String()]++
	}
	for _, t := range all {
		t.label = t.shortLabel()
		if uses[t.label.String()] > 1 {
			t.label = t.fullLabel()
		}
	}
	return all
}

// typeTrial is the treatments of one module type that have yield ratios, and how they stand.
type typeTrial struct {
	moduleType string
	treatments []*treatment
	modules    [][]replicates.Module // of each treatment; an ID is an index of singles
	replicates.Trial
}

func (r *soilingResult) trials(treatments []*treatment) []*typeTrial {
	var trials []*typeTrial
	for _, t := range treatments {
		modules := table.Collect(r.singlesOf(t.modules), r.replicateOf)
		if len(modules) == 0 {
			continue
		}
		trial := trialOf(trials, t.moduleType)
		if trial == nil {
			trial = &typeTrial{moduleType: t.moduleType}
			trials = append(trials, trial)
		}
		trial.treatments = append(trial.treatments, t)
		trial.modules = append(trial.modules, modules)
	}
	for _, trial := range trials {
		trial.Trial = replicates.Compare(trial.modules, r.env.Scope)
	}
	return trials
}

// trialOf returns the trial of a module type, or nil.
func trialOf(trials []*typeTrial, moduleType string) *typeTrial {
	if i := slices.IndexFunc(trials, func(t *typeTrial) bool { return t.moduleType == moduleType }); i >= 0 {
		return trials[i]
	}
	return nil
}

// replicateOf returns the yield ratios of a module that is followed on its own.
func (r *soilingResult) replicateOf(single *comparison) replicates.Module {
	m := single.soiled[0]
	return replicates.Module{
		ID:        slices.Index(r.singles, single),
		Dates:     usedDates(single),
		Yields:    table.Collect(single.days, func(d *day) float64 { return d.Ratio.X }),
		Reference: single.reference(m).X,
		IsClean:   r.isOnCleanSide(m),
		Care:      r.careOf(m),
	}
}

// careOf returns a key that modules share if they are cleaned alike, or "" if nothing says how this one is.
func (r *soilingResult) careOf(m *module) string {
	key := r.treatmentOf(m)
	washes := slices.DeleteFunc(r.cleaningsOf([]*module{m}), fieldEvent.isRain)
	if key.side == unpaired && len(washes) == 0 {
		return ""
	}
	dates := table.Collect(washes, func(e fieldEvent) civil.Date { return e.first })
	return fmt.Sprint(r.isOnCleanSide(m), dates, key.cleaning)
}

// treatmentFactor is a way in which treatments differ. Two of its levels are compared only within a block,
// where the other factor is the same.
type treatmentFactor struct {
	name  phrase.Text
	level func(*treatment) phrase.Text
	block func(*treatment) string
}

var (
	byGroup = &treatmentFactor{
		name:  "group",
		level: func(t *treatment) phrase.Text { return t.label },
		block: func(*treatment) string { return "" },
	}
	byCleaning = &treatmentFactor{
		name:  "cleaning",
		level: func(t *treatment) phrase.Text { return phrase.Verbatim(t.cleaning) },
		block: func(t *treatment) string { return t.coating },
	}
	byCoating = &treatmentFactor{
		name:  "coating",
		level: func(t *treatment) phrase.Text { return phrase.Verbatim(t.coating) },
		block: func(t *treatment) string { return t.cleaning },
	}
)

// rankedLevel is one row of the ranking.
type rankedLevel struct {
	replicates.Level
	trial   *typeTrial
	factor  *treatmentFactor
	label   phrase.Text
	rank    int
	modules int     // behind its Ratio
	sd      float64 // of their scores
}

// levelContrast is one row of the comparisons: the test of how many per cent one level lies above another.
type levelContrast struct {
	first, second rankedLevel
	test          tTest
}

func (c levelContrast) effectSize() float64 {
	return soilingratio.CohensD(c.test.difference.X/100, rootMeanSquare(c.first.sd, c.second.sd))
}

func rootMeanSquare(a, b float64) float64 {
	return math.Hypot(a, b) / math.Sqrt2
}

// levels returns the levels of a factor, the cleanest first.
func (t *typeTrial) levels(factor *treatmentFactor) []rankedLevel {
	cells := make([]replicates.Cell, len(t.treatments))
	for i, treated := range t.treatments {
		name := factor.level(treated).String()
		cells[i] = replicates.Cell{Treatment: i, Level: name, Block: factor.block(treated), Ratio: t.Ratios[i]}
	}
	var levels []rankedLevel
	for i, level := range replicates.Rank(cells) {
		label := factor.level(t.treatments[level.Cells[0].Treatment])
		ranked := rankedLevel{Level: level, trial: t, factor: factor, label: label, rank: i + 1}
		var modules []replicates.Module
		for _, cell := range level.Ranked {
			modules = append(modules, t.modules[cell.Treatment]...)
		}
		ranked.modules = len(modules)
		ranked.sd = t.SD(modules)
		levels = append(levels, ranked)
	}
	return levels
}

// rank ranks the treatments of each module type by each factor, and tests the levels of a factor two by two.
func (r *soilingResult) rank(trials []*typeTrial) {
	const mostCompared = 30 // levels
	for _, trial := range trials {
		if !slices.ContainsFunc(trial.treatments, (*treatment).isStated) {
			continue
		}
		for _, factor := range []*treatmentFactor{byGroup, byCleaning, byCoating} {
			levels := trial.levels(factor)
			r.ranking = append(r.ranking, levels...)
			repeatsGroups := factor != byGroup && len(levels) == len(trial.treatments)
			if len(levels) > mostCompared || repeatsGroups {
				continue
			}
			for i, first := range levels {
				for _, second := range levels[i+1:] {
					r.contrasts = append(r.contrasts, levelContrast{first: first, second: second})
				}
			}
		}
	}
	percent := func(c levelContrast) uncertainty.Value {
		return replicates.Contrast(c.first.Level, c.second.Level).Scale(100)
	}
	for i, test := range holmTests(r.contrasts, r.env.Coverage(), percent) {
		r.contrasts[i].test = test
	}
}

// moduleDeparture is how a module differs from its group, and whether that is beyond the limits.
type moduleDeparture struct {
	replicates.Departure
	single           *comparison
	treatment        *treatment
	referenceOutput  uncertainty.Value
	isOffset, strays bool // by its Offset, and by its RMS
}

func (d moduleDeparture) isJudged() bool  { return !math.IsNaN(d.RMS) }
func (d moduleDeparture) standsOut() bool { return d.isOffset || d.strays }

// findDepartures sets each module of a type against the median of its group.
func (r *soilingResult) findDepartures(trial *typeTrial) {
	byTreatment := table.Collect(trial.modules, replicates.Departures)
	rmsLimit := replicates.RMSLimit(slices.Concat(byTreatment...), r.options.MaxDeparture)
	for i, departures := range byTreatment {
		for j, d := range departures {
			single := r.singles[trial.modules[i][j].ID]
			reference := single.reference(single.soiled[0])
			r.departures = append(r.departures, moduleDeparture{
				Departure:       d,
				single:          single,
				treatment:       trial.treatments[i],
				referenceOutput: soilingratio.ReferenceOutput(reference, single.referenceNoise()),
				isOffset:        math.Abs(d.Offset) > r.options.MaxOffset,
				strays:          d.RMS > rmsLimit,
			})
		}
	}
}

// detectionPlan is what it would take to detect a loss with a pairing like this one.
type detectionPlan struct {
	pairing       *comparison
	loss          float64 // in per cent
	days, modules float64 // NaN if unknown
}

func (r *soilingResult) plan(trials []*typeTrial) {
	coverage := r.env.Coverage()
	for _, c := range r.pairings {
		daySD := soilingratio.DayNoise(table.Collect(c.days, noiseOfDay))
		moduleSD := math.NaN()
		if trial := trialOf(trials, r.typeOf(c.soiled[0])); trial != nil {
			sdOf := func(side []*module) float64 { return trial.SD(table.Collect(r.singlesOf(side), r.replicateOf)) }
			moduleSD = rootMeanSquare(sdOf(c.clean), sdOf(c.soiled))
		}
		for _, loss := range r.options.lossesToDetect() {
			r.plans = append(r.plans, detectionPlan{
				pairing: c,
				loss:    loss,
				days:    soilingratio.SampleSize(loss, daySD, coverage),
				modules: soilingratio.SampleSize(loss, moduleSD, coverage),
			})
		}
	}
}
