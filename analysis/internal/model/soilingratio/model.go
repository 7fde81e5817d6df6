package soilingratio

import (
	"cmp"
	"math"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/uncertainty"
)

// Day is what was measured on one day.
type Day struct {
	Number float64 // of days since any fixed date
	Spell  int     // as in Point
	// CleanAge and SoiledAge are the days since the last recorded cleaning of each side, or since the start.
	CleanAge, SoiledAge float64
	Cleanings           int  // of the soiled side, that are on record before this day
	IsCleanedFully      bool // the last of those was a wash or a heavy rain
	Drizzled            bool // rain below the threshold fell since the day before
	Soiled, Clean       Side
	// Readings holds the ratios of PairedReadings with their times and weights, and Common its other result.
	Readings uncertainty.Run
	Common   []float64
}

func (d Day) ratio() float64 { return d.Soiled.Mean.X / d.Clean.Mean.X }

// statedU returns the relative uncertainty of the ratio from the noise that the data states.
func (d Day) statedU() float64 { return d.Soiled.Noise.Sub(d.Clean.Noise).U() }

// commonU returns the relative type A uncertainty of what both sides have in common, such as passing clouds.
func (d Day) commonU() float64 {
	if len(d.Common) < 2 {
		return 0
	}
	u, _ := uncertainty.StandardError(d.Common, d.Readings.W, false)
	return u
}

// Assumptions are what Fit takes as given.
type Assumptions struct {
	// Unpaired says that there is no clean side: a module or a group is followed on its own.
	Unpaired bool
	// CleanRate is the fraction of its output that the clean side loses each day.
	CleanRate float64
	// SameRate says that the clean side soils at the soiled side's rate, which is yet to be found. CleanRate is then 0.
	SameRate bool
	// TrustStated takes single readings with stated errors as they stand, and adds no scatter between days to them.
	TrustStated bool
}

// Model is the noise and the trend of a series of days. The type A variance of a day's ratio R is
//
//	u² = Trend.Scale × (R × Within.U[day])² + Daily
//
// Noise that the data states already shows in the scatter of the readings. So where it is the larger of the two,
// it takes the place of the first term; a day never has both.
type Model struct {
	Assumptions
	Within uncertainty.Pooled // the relative scatter of the ratio within days
	Points []Point            // one for each day, as the trend was fitted to them
	Trend  Trend
	Daily  float64 // the variance that each day's ratio has beyond the scatter within it

	// What is not noise, by the indexes of the days.
	BadDays    []int // that are in no spell, since their ratio leaves its course and comes back
	Recoveries []int // on which the ratio stepped up with no recorded cause; each starts a new spell
	Washes     []int // on which it stepped down as at a wash of the clean side, with none on record
	Falls      []int // on which it stepped down for any other cause
	Drizzles   []int // after drizzle, if that cleans in part; each starts a new spell

	Rises bool // between its steps the ratio clearly rises, which dust cannot make it do

	CleanAges  []float64 // of each day, with those washes
	CleanShare float64   // the clean side's soiling rate over the soiled side's, if that was found from the data
}

// Fit estimates the noise and the trend of days, which are in order of time.
func Fit(days []Day, assumed Assumptions) Model {
	m := Model{Assumptions: assumed}
	runs := make([]uncertainty.Run, len(days))
	for i, d := range days {
		runs[i] = d.Readings
	}
	m.Within = uncertainty.Pool(runs)

	m.Points = make([]Point, len(days))
	isStated := false // some day rests on its stated noise
	for i, d := range days {
		stated := d.statedU()
		isStated = isStated || stated > m.Within.U[i]
		u := d.ratio() * max(m.Within.U[i], stated)
		m.Points[i] = Point{Day: d.Number, Ratio: d.ratio(), Variance: u * u, Spell: d.Spell}
	}
	m.BadDays = BadDays(m.Points)
	for _, i := range m.BadDays {
		m.Points[i].Spell = -1
	}
	m.Recoveries = Recoveries(m.Points)
	startSpells(m.Points, m.Recoveries)
	m.allowForCleanSide(days)

	dof := m.Within.CommonDof
	if isStated {
		dof = 0 // a stated size is certain
	}
	m.fitTrend(days, dof)
	if m.SameRate && !hasWashInSpell(m.Points, m.CleanAges) { // only such a wash could show the rate
		m.Trend.Slope, m.Trend.U = math.NaN(), math.NaN()
	}
	m.Daily = m.Trend.Daily
	if assumed.TrustStated && isStated && m.Within.SD == 0 {
		m.Daily = 0
	}
	return m
}

// fitTrend estimates the noise from the steps that nothing disturbed, and then the slope from all within the spells.
func (m *Model) fitTrend(days []Day, dof float64) {
	m.Falls = Falls(m.Points)
	drizzles := drizzledDays(days)
	m.Trend = FitTrend(withoutDrizzle(cutAt(m.Points, m.Falls), days), dof)
	m.Rises = m.Trend.Slope-4*m.Trend.U > DriftRate
	if len(m.Falls)+len(drizzles) == 0 {
		return
	}
	if m.Trend.cleansInPart(cutAt(m.Points, m.Falls), drizzles) {
		m.Drizzles = drizzles
		m.Points = cutAt(m.Points, drizzles)
	}
	m.Trend = m.Trend.withFalls(m.Points, m.Falls)
}

// startSpells renumbers the spells so that a new one begins at each of the starts, which are rising indexes of points.
func startSpells(points []Point, starts []int) {
	passed := 0
	for i := range points {
		if passed < len(starts) && starts[passed] == i {
			passed++
		}
		if points[i].Spell >= 0 {
			points[i].Spell += passed
		}
	}
}

// WelchSatterthwaiteDof returns the effective degrees of freedom ν of a day's type A variance
// (Welch 1947; Satterthwaite 1946; JCGM 100, G.4).
//
// Two estimates enter that variance. Its overall size comes from all days, with ν_all degrees of freedom.
// The fraction f of it that is scatter within the day also depends on that day's own few readings, with ν_own.
// An estimate with ν degrees of freedom has the relative variance 2/ν, and these add:
//
//	1/ν = 1/ν_all + f²/ν_own
//
// Where no day has readings that scatter, ν is ν_all. Zero stands for infinitely many.
func (m Model) WelchSatterthwaiteDof() float64 {
	if m.Within.SD == 0 {
		return m.Trend.DayDof
	}
	variances := make([]float64, len(m.Points))
	for i, p := range m.Points {
		variances[i] = m.Trend.Scale * p.Variance
	}
	within := summary.Mean(variances)
	f := within / (within + m.Daily)
	all := cmp.Or(m.Trend.DayDof, m.Within.CommonDof)
	return 1 / (1/all + f*f/m.Within.OwnDof)
}

// Errors hands out the independent errors of one source, each with the standard uncertainty u.
// See uncertainty.Scope.Family.
type Errors func(member int, u float64) uncertainty.Value

// Estimate is a day with all its errors but those of the reference days' noise.
type Estimate struct {
	Soiled, Clean uncertainty.Value
	Ratio         uncertainty.Value // Soiled / Clean
	Noise         uncertainty.Value // the relative error of Ratio that no other day has
}

// Propagate gives the type A errors to the days that the model was fitted to. With the relative errors e of the ratio,
// and n_s and n_c of each side,
//
//	soiled = S (1 + n_s + e/2),  clean = C (1 + n_c − e/2)
//
// The data cannot tell which side e comes from, so each takes half; an unpaired side takes all of it.
// Where a day rests on its stated noise, n_s and n_c are that noise. Otherwise both are the one error that the sides
// have in common, which cancels in their ratio.
//
// The source of e is scatter, and should have WelchSatterthwaiteDof degrees of freedom. That of the common error
// is common, with Within.CommonDof.
func (m Model) Propagate(days []Day, scatter, common Errors) []Estimate {
	soiledPart := 0.5
	if m.Unpaired {
		soiledPart = 1
	}
	cleanPart := 1 - soiledPart
	estimates := make([]Estimate, len(days))
	for i, d := range days {
		soiledNoise := d.Soiled.Noise
		cleanNoise := d.Clean.Noise
		variance := m.Daily / (d.ratio() * d.ratio())
		if within := m.Within.U[i]; within > d.statedU() {
			soiledNoise = common(i, d.commonU())
			cleanNoise = soiledNoise
			variance += m.Trend.Scale * within * within
		}
		e := scatter(i, math.Sqrt(variance))
		s := d.Soiled.Mean.X
		c := d.Clean.Mean.X
		soiled := uncertainty.Linear(s, []float64{1, s, soiledPart * s}, d.Soiled.Mean, soiledNoise, e)
		clean := uncertainty.Linear(c, []float64{1, c, -cleanPart * c}, d.Clean.Mean, cleanNoise, e)
		estimates[i] = Estimate{
			Soiled: soiled,
			Clean:  clean,
			Ratio:  uncertainty.Linear(s/c, []float64{1 / c, -s / (c * c)}, soiled, clean),
			Noise:  uncertainty.Linear(0, []float64{1, -1, soiledPart, cleanPart}, soiledNoise, cleanNoise, e, e),
		}
	}
	return estimates
}
