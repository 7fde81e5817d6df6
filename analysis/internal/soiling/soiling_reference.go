package soiling

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
)

// comparePairings gives each pairing its daily soiling ratios and its rate.
func (r *soilingRun) comparePairings() (err error) {
	r.pairings, err = r.comparisons()
	if err != nil {
		return err
	}
	parallel.Each(r.pairings, func(_ int, c *comparison) { r.match(c) })
	r.account(r.pairings)
	r.pairings, err = r.withDays(r.pairings, "a day with readings of both sides")
	if err != nil {
		return err
	}
	if err := r.referPairings(); err != nil {
		return err
	}
	cleanRate, err := r.env.Quantity(r.options.CleanRate, "soiling rate of the clean side")
	if err != nil {
		return err
	}
	parallel.Each(r.pairings, func(_ int, c *comparison) {
		c.sameRate = r.options.CorrectClean && cleanRate.IsMissing()
		if !cleanRate.IsMissing() {
			c.cleanRate = cleanRate.Scale(0.01)
		}
		if r.corrects() {
			r.markAges(c, r.cleanOn(c))
		}
		r.evaluate(c, false)
		c.refer()
	})
	for _, c := range r.pairings {
		if err := r.rateAndCorrect(c); err != nil {
			return err
		}
	}
	return nil
}

func (r *soilingRun) corrects() bool { return r.options.CorrectClean || r.options.CleanRate.IsSet() }

// cleanOn returns the date on which all modules of a comparison are taken as clean.
func (r *soilingRun) cleanOn(c *comparison) civil.Date {
	if len(c.reference) > 0 {
		return c.reference[0].date
	}
	return r.first
}

// statedReference returns the reference day that the recipe gives for a comparison, if any, and where.
func (r *soilingRun) statedReference(c *comparison) (*civil.Date, diag.Span) {
	for _, entry := range r.options.ReferenceDayOf {
		if entry.Key.Value == r.typeOf(c.soiled[0]) {
			return &entry.Value, entry.Key.Span
		}
	}
	return r.options.ReferenceDay, r.place.At("reference_day")
}

// sharedReference returns the reference day of a module or group: that of the first pairing of its type.
func (r *soilingRun) sharedReference(c *comparison) civil.Date {
	if stated, _ := r.statedReference(c); stated != nil {
		return *stated
	}
	for _, p := range r.pairings {
		if r.typeOf(p.soiled[0]) == r.typeOf(c.soiled[0]) {
			return r.cleanOn(p)
		}
	}
	return r.cleanOn(r.pairings[0])
}

// referPairings sets the reference of each pairing, and drops those that have none.
func (r *soilingRun) referPairings() error {
	if err := r.checkNameplates(); err != nil {
		return err
	}
	var fault diag.List
	for _, c := range r.pairings {
		date := c.days[0].date
		dates := usedDates([]*comparison{c})
		stated, at := r.statedReference(c)
		if stated != nil {
			date = *stated
		}
		without := r.setReference(c, date)
		if len(c.days) == 0 {
			fault.Add(at, r.unusable(date, dates))
		} else if len(without) > 0 {
			r.env.Warnf("pairing %s goes without %s, for want of readings on the reference day, %s", c.name, words.Some(without), date)
		}
	}
	if len(fault) == len(r.pairings) {
		return fault[:1].Err()
	}
	if r.options.Reference == "none" {
		r.warnOfChangingSides(r.pairings)
	}
	var err error
	r.pairings, err = r.withDays(r.pairings, "readings on the reference day; reference_day_of can name another for a module type")
	return err
}

// rating returns a module's rated output, or missing.
func (r *soilingRun) rating(m *module) uncertainty.Value {
	sheet, _ := r.env.Setup.Nameplate(m.id)
	if r.options.Quantity == "isc" {
		return sheet.Isc
	}
	return sheet.Pmax
}

func (r *soilingRun) checkNameplates() error {
	for _, c := range r.pairings {
		for _, m := range slices.Concat(c.soiled, c.clean) {
			if r.options.Reference == "nameplate" && r.rating(m).IsMissing() {
				return diag.Errorf(r.place.At("reference"), "module %q has no rated %s", m.id, r.options.Quantity).
					Hintf("give it a type under modules, and that type a %s", r.options.Quantity)
			}
		}
	}
	return nil
}

// setReference finds what each module of a matched comparison is divided by. It drops and returns the modules
// that have nothing, and drops the days that this leaves with an empty side.
func (r *soilingRun) setReference(c *comparison, date civil.Date) (without []string) {
	c.scale = scaling{}
	switch r.options.Reference {
	case "none":
		return nil
	case "nameplate":
		for _, m := range slices.Concat(c.soiled, c.clean) {
			if rating := r.rating(m); !rating.IsMissing() {
				c.scale[m] = rating
			}
		}
	default:
		if i := slices.Index(c.days, c.on(date)); i >= 0 {
			c.reference = slices.Clone(c.days[i:min(i+r.options.ReferenceDays, len(c.days))])
		}
		c.scale = meansOn(c.reference)
	}
	unscaled := func(m member) bool { _, ok := c.scale[m.module]; return !ok }
	c.days = slices.DeleteFunc(c.days, func(d *day) bool {
		d.soiled = slices.DeleteFunc(d.soiled, unscaled)
		d.clean = slices.DeleteFunc(d.clean, unscaled)
		return len(d.soiled) == 0 || len(d.clean) == 0 && len(c.clean) > 0
	})
	for _, m := range slices.Concat(c.soiled, c.clean) {
		if len(m.dates) > 0 && unscaled(member{module: m}) {
			without = append(without, m.id)
		}
	}
	return without
}

// meansOn returns each module's mean output on some days, with its systematic errors. Its noise comes in with refer.
func meansOn(days []*day) scaling {
	means := map[*module][]uncertainty.Value{}
	for _, d := range days {
		for _, m := range d.members() {
			means[m.module] = append(means[m.module], m.module.splitMean(d.date, m.rows).mean)
		}
	}
	scale := scaling{}
	for m, values := range means {
		scale[m] = uncertainty.Average(values...).Linearized()
	}
	return scale
}

// referenceNoise returns the error that noise gives to the reference, as a share of it.
func (c *comparison) referenceNoise() uncertainty.Value {
	if len(c.reference) == 0 {
		return uncertainty.Exact(0)
	}
	return uncertainty.Average(table.Collect(c.reference, func(d *day) uncertainty.Value { return d.own })...)
}

// refer gives every day the noise of the reference. All days share it, so no mean over them makes it smaller.
func (c *comparison) refer() {
	noise := c.referenceNoise()
	for _, d := range c.days {
		d.ratio = uncertainty.Linear(d.ratio.X, []float64{1, -d.ratio.X}, d.ratio, noise)
		d.soiledMean = uncertainty.Value{}
		d.cleanMean = uncertainty.Value{} // no longer needed, and large
	}
}

// rate returns the daily fall of a trend that was fitted to some days of a comparison, or missing.
// The fit's own uncertainty holds the noise of the days; the sources that they share are propagated.
func (r *soilingRun) rate(c *comparison, days []*day, trend soilingratio.Trend) uncertainty.Value {
	return r.rateOf(c, trend, c.slope(days, trend))
}

// slope returns a trend's slope with the sources that its days share, or missing.
func (c *comparison) slope(days []*day, trend soilingratio.Trend) uncertainty.Value {
	if c.trend.Steps < soilingratio.FewestSteps || math.IsNaN(trend.Slope) {
		return uncertainty.Missing()
	}
	values := ratios(days)
	return uncertainty.Shared(uncertainty.Dot(trend.Weights, values), values)
}

// rateOf completes a slope with the fit's own uncertainty. That is a new source, so unlike slope it cannot run in parallel.
func (r *soilingRun) rateOf(c *comparison, trend soilingratio.Trend, slope uncertainty.Value) uncertainty.Value {
	if slope.IsMissing() {
		return slope
	}
	fit := r.env.Scope.Input(0, uncertainty.Source{Name: phrase.TODO("scatter about the trend (" + c.label + ")"), U: trend.U, Unit: "1/day", Dof: trend.Dof})
	return slope.Add(fit).Scale(-1)
}

// rateAndCorrect finds a pairing's rate, and takes the clean side's dust out of its ratios if that is asked for.
func (r *soilingRun) rateAndCorrect(c *comparison) error {
	if !c.sameRate {
		if r.corrects() {
			r.correct(c, c.cleanRate)
		}
		r.rates[c] = r.rate(c, c.days, c.trend)
		return nil
	}
	r.rates[c] = r.rate(c, c.days, c.trend)
	if r.rates[c].IsMissing() {
		return diag.Errorf(r.place.At("correct_clean"), "pairing %q has no wash of its clean side within a dry spell, so no rate to correct with", c.name).
			Hintf("list the washes under events, or give clean_rate")
	}
	r.correct(c, r.rates[c])
	return nil
}

// correct multiplies each ratio by the share of its output that the clean side has kept since it was washed.
// Dust does not settle at its mean rate; the days after one wash share the error of that.
func (r *soilingRun) correct(c *comparison, rate uncertainty.Value) {
	uneven := r.env.Scope.Family(uncertainty.Source{Name: phrase.TODO("uneven soiling since the last wash (" + c.label + ")"), Dof: max(c.trend.Dof, 2)})
	for _, d := range c.days {
		r.uncorrected[d] = d.ratio
		washed := int(math.Round(float64(d.date) - d.age))
		kept := rate.Scale(-d.age).Shift(1).Add(uneven(washed, math.Sqrt(c.trend.Walk*d.age)))
		d.ratio = d.ratio.Mul(kept).Linearized()
	}
}
