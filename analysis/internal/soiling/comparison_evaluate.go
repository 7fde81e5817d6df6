package soiling

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// scaling says what each module's output is divided by. A nil scaling leaves them as they are.
type scaling map[*module]uncertainty.Value

func (s scaling) of(m *module) uncertainty.Value {
	if by, ok := s[m]; ok {
		return by
	}
	return uncertainty.Exact(1)
}

// draft is a day's sides with the errors of their instruments alone.
type draft struct {
	soiled, clean uncertainty.Value // with the systematic sources
	// soiledNoise and cleanNoise are the errors that the data states for these very readings, as shares of each side.
	soiledNoise, cleanNoise uncertainty.Value
	within, common          float64 // type A uncertainties, as shares, of the ratio and of what both sides have
}

func (d draft) ratio() float64  { return d.soiled.X / d.clean.X }
func (d draft) stated() float64 { return d.soiledNoise.Sub(d.cleanNoise).U() }

// evaluate gives each day of a matched comparison its sides and their ratio.
//
// Scatter is evaluated on the ratio of simultaneous readings, so what clouds do to both sides is no part of it.
// Noise that the data states for single readings already shows there, so a day takes the larger of the two, never both.
// Scatter from day to day beyond that is added, unless asStated is set and the days are single readings with stated errors.
func (v *survey) evaluate(c *comparison, asStated bool) {
	drafts := v.draftDays(c)
	v.markSpells(c)
	points := make([]soilingratio.Point, len(c.days))
	for i, d := range c.days {
		ratio := drafts[i].ratio()
		u := ratio * max(drafts[i].within, drafts[i].stated())
		points[i] = soilingratio.Point{Day: float64(d.date - v.first), Ratio: ratio * (1 - c.cleanRate.X*d.age), Variance: u * u, Spell: d.spell}
		if c.sameRate { // ratio × (1 − rate × age) = level − rate × day, so ratio = level − rate × (day − ratio × age)
			points[i].Day -= ratio * d.age
		}
	}
	c.splitAtRecoveries(points)
	stated := slices.ContainsFunc(drafts, func(d draft) bool { return d.stated() > d.within })
	dof := c.scatter.CommonDof
	if stated {
		dof = 0
	}
	c.points = points
	c.trend = soilingratio.FitTrend(points, dof)
	c.daily = c.trend.Daily
	if asStated && stated && c.scatter.SD == 0 {
		c.daily = 0
	}
	v.addScatter(c, drafts)
}

func (v *survey) draftDays(c *comparison) []draft {
	drafts := make([]draft, len(c.days))
	runs := make([]uncertainty.Run, len(c.days))
	for i, d := range c.days {
		ratio, common := d.relative()
		first := d.soiled[0]
		runs[i] = uncertainty.Run{
			T: table.Collect(first.rows, func(row int) float64 { return v.clock.times.Numbers[row] }),
			X: ratio, W: table.Collect(first.rows, first.module.weight),
		}
		drafts[i].soiled, drafts[i].soiledNoise = sideMean(d.date, d.soiled, c.scale)
		drafts[i].clean, drafts[i].cleanNoise = sideMean(d.date, d.clean, c.scale)
		if len(common) > 1 {
			drafts[i].common, _ = uncertainty.StandardError(common, runs[i].W, false)
		}
	}
	c.scatter = uncertainty.Pool(runs)
	for i := range drafts {
		drafts[i].within = c.scatter.U[i]
	}
	return drafts
}

// sideMean returns the mean of a side's scaled modules with its systematic sources, and its stated noise as a share.
// A side with no members is exactly 1.
func sideMean(date civil.Date, members []member, scale scaling) (mean, noise uncertainty.Value) {
	if len(members) == 0 {
		return uncertainty.Exact(1), uncertainty.Exact(0)
	}
	n := float64(len(members))
	total := 0.0
	var parts, noises []uncertainty.Value
	var slopes, shares []float64
	for _, m := range members {
		own := m.module.splitMean(date, m.rows)
		by := scale.of(m.module)
		total += own.mean.X / by.X
		parts = append(parts, own.mean, by)
		slopes = append(slopes, 1/(n*by.X), -own.mean.X/(n*by.X*by.X))
		noises = append(noises, own.noise)
		shares = append(shares, 1/by.X)
	}
	floats.Scale(1/total, shares)
	return uncertainty.Linear(total/n, slopes, parts...), uncertainty.Linear(0, shares, noises...)
}

// addScatter completes the days with their type A errors.
func (v *survey) addScatter(c *comparison, drafts []draft) {
	name := "scatter of paired readings (" + c.label + ")"
	scope := v.env.Scope.Child("pairing").Child(c.name)
	if len(c.clean) == 0 {
		name = "scatter of " + c.label
		scope = v.env.Scope.Child("alone").Child(c.name)
	}
	paired := scope.Family(uncertainty.Source{Name: phrase.TODO(name), Dof: c.dof()})
	common := scope.Family(uncertainty.Source{Name: phrase.TODO("scatter common to both sides (" + c.label + ")"), Dof: c.scatter.CommonDof})
	for i, d := range c.days {
		draft := drafts[i]
		soiled, clean := draft.soiledNoise, draft.cleanNoise
		variance := c.daily / (draft.ratio() * draft.ratio())
		if draft.within > draft.stated() {
			soiled = common(i, draft.common)
			clean = soiled
			variance += c.trend.Scale * draft.within * draft.within
		}
		scatter := paired(i, math.Sqrt(variance))
		half := 0.5 // each side takes half of it
		if len(c.clean) == 0 {
			half = 1
		}
		s, k := draft.soiled.X, draft.clean.X
		d.soiledMean = uncertainty.Linear(s, []float64{1, s, half * s}, draft.soiled, soiled, scatter)
		d.cleanMean = uncertainty.Linear(k, []float64{1, k, (half - 1) * k}, draft.clean, clean, scatter)
		d.ratio = uncertainty.Linear(s/k, []float64{1 / k, -s / (k * k)}, d.soiledMean, d.cleanMean)
		d.own = uncertainty.Linear(0, []float64{1, -1, half, 1 - half}, soiled, clean, scatter, scatter)
	}
}

// dof returns the degrees of freedom of a day's scatter: those of the size that all days share, less for
// the part that rests on the day's own few readings.
func (c *comparison) dof() float64 {
	within := average(table.Collect(c.points, func(p soilingratio.Point) float64 { return c.trend.Scale * p.Variance }))
	if c.scatter.SD == 0 {
		return c.trend.DayDof
	}
	share := within / (within + c.daily)
	return 1 / (1/cmp.Or(c.trend.DayDof, c.scatter.CommonDof) + share*share/c.scatter.OwnDof)
}

func ratios(days []*day) []uncertainty.Value {
	return table.Collect(days, func(d *day) uncertainty.Value { return d.ratio })
}
