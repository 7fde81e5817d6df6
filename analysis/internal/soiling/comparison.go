package soiling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/analysis/internal/model/soilingratio"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// comparison follows soiled modules against clean ones, day by day. With no clean side it follows
// a module or a group on its own.
type comparison struct {
	name, label   string
	soiled, clean []*module
	days          []*day

	scale     scaling
	reference []*day // that the scale was taken from
	// The clean side loses the share cleanRate each day, or as much as the soiled side does if sameRate is set.
	cleanRate uncertainty.Value
	sameRate  bool

	// Readings that were paired, found no partner, were outliers, or fell on a day with too few.
	paired, unpaired, outliers, sparse int

	scatter    uncertainty.Pooled   // within days, as a share of the ratio
	points     []soilingratio.Point // one for each day
	trend      soilingratio.Trend   // between days
	daily      float64              // the variance that each day's ratio has beyond the scatter within it
	recoveries []civil.Date         // on which the ratio rose with no recorded cause
}

// member is the readings of one module that enter a day. All members of a day have a row for each of its times.
type member struct {
	module *module
	rows   []int
}

// day is one day of a comparison.
type day struct {
	date          civil.Date
	from, to      moment // of its first and last reading
	soiled, clean []member
	readings      int     // of each member
	spell         int     // as in soilingratio.Point
	age           float64 // of the dust on the clean side, in days, if that is corrected for

	// soiledMean and cleanMean are the sides, and ratio is the first over the second.
	soiledMean, cleanMean, ratio uncertainty.Value
	own                          uncertainty.Value // the share of the ratio's error that no other day has
}

func (d *day) members() []member { return slices.Concat(d.soiled, d.clean) }

// rows counts the readings of all members.
func (d *day) rows() int { return d.readings * (len(d.soiled) + len(d.clean)) }

// on returns the day of a date, or nil.
func (c *comparison) on(date civil.Date) *day {
	if i, found := slices.BinarySearchFunc(c.days, date, func(d *day, date civil.Date) int { return int(d.date - date) }); found {
		return c.days[i]
	}
	return nil
}

// match finds each day's simultaneous readings, and applies the rules that need them paired.
func (v *survey) match(c *comparison) {
	var dates []civil.Date
	for _, m := range slices.Concat(c.soiled, c.clean) {
		dates = append(dates, m.dates...)
	}
	slices.Sort(dates)
	for _, date := range slices.Compact(dates) {
		d := &day{date: date, soiled: present(c.soiled, date), clean: present(c.clean, date)}
		if len(d.soiled) > 0 && (len(d.clean) > 0 || len(c.clean) == 0) {
			v.align(d)
		}
		for _, m := range slices.Concat(c.soiled, c.clean) {
			c.unpaired += len(m.rows[date])
		}
		c.unpaired -= d.rows()
		if d.readings > 0 {
			c.days = append(c.days, d)
		}
	}
	if v.Outliers > 0 {
		ratios := table.Collect(c.days, func(d *day) []float64 { ratio, _ := d.relative(); return ratio })
		for i, outliers := range soilingratio.Hampel(ratios, v.Outliers) {
			c.outliers += len(outliers) * len(c.days[i].members())
			c.days[i].keep(func(slot int) bool { return !slices.Contains(outliers, slot) })
		}
	}
	own := v.clock.clone() // comparisons are matched in parallel
	c.days = slices.DeleteFunc(c.days, func(d *day) bool {
		if d.readings < v.MinReadings {
			c.sparse += d.rows()
			return true
		}
		rows := d.soiled[0].rows
		d.from = momentOf(own.split(rows[0]))
		d.to = momentOf(own.split(rows[len(rows)-1]))
		c.paired += d.rows()
		return false
	})
}

// present returns the modules of a side that have at least half as many readings that day as its best.
// One that failed early in the day thus does not take the others' readings with it.
func present(side []*module, date civil.Date) []member {
	most := 1
	for _, m := range side {
		most = max(most, len(m.rows[date]))
	}
	var members []member
	for _, m := range side {
		if rows := m.rows[date]; 2*len(rows) >= most {
			members = append(members, member{m, rows})
		}
	}
	return members
}

// align cuts a day down to the times at which every member has a reading.
func (v *survey) align(d *day) {
	anchor := slices.MinFunc(d.members(), func(a, b member) int { return len(a.rows) - len(b.rows) }).rows
	for _, side := range [][]member{d.soiled, d.clean} {
		for i := range side {
			side[i].rows = partners(anchor, side[i].rows, v.clock.times.Numbers, v.tolerance)
		}
	}
	members := d.members()
	d.readings = len(anchor)
	d.keep(func(slot int) bool {
		return !slices.ContainsFunc(members, func(m member) bool { return m.rows[slot] < 0 })
	})
}

// partners returns, for each row of anchor, the nearest of rows within the tolerance, or −1. None is used twice.
func partners(anchor, rows []int, times []float64, tolerance float64) []int {
	found := make([]int, len(anchor))
	next := 0
	for i, row := range anchor {
		apart := func(j int) float64 { return math.Abs(times[rows[j]] - times[row]) }
		for next+1 < len(rows) && (apart(next+1) < apart(next) || times[rows[next]] < times[row]-tolerance) {
			next++
		}
		found[i] = -1
		if next < len(rows) && apart(next) <= tolerance {
			found[i] = rows[next]
			next++
		}
	}
	return found
}

// keep cuts a day down to some of its times.
func (d *day) keep(wanted func(slot int) bool) {
	slots := make([]int, 0, d.readings)
	for slot := range d.readings {
		if wanted(slot) {
			slots = append(slots, slot)
		}
	}
	if len(slots) == d.readings {
		return
	}
	d.readings = len(slots)
	for _, side := range [][]member{d.soiled, d.clean} {
		for i, m := range side {
			side[i].rows = table.Collect(slots, func(slot int) int { return m.rows[slot] })
		}
	}
}

// relative returns, for each time, the ratio of the sides and what they have in common, both near 1.
func (d *day) relative() (ratio, common []float64) {
	ratio = d.side(d.soiled)
	if len(d.clean) == 0 {
		return ratio, nil
	}
	common = d.side(d.clean)
	for i, clean := range common {
		ratio[i], common[i] = ratio[i]/clean, (ratio[i]+clean)/2
	}
	return ratio, common
}

// side returns the mean of the members' readings at each time, each as a share of its own mean that day.
func (d *day) side(members []member) []float64 {
	sum := make([]float64, d.readings)
	for _, m := range members {
		readings := table.Collect(m.rows, m.module.reading)
		floats.AddScaled(sum, 1/stat.Mean(readings, nil)/float64(len(members)), readings)
	}
	return sum
}

// account records what the pairing rules set aside, counting a reading once for each comparison that has it.
func (v *survey) account(comparisons []*comparison) {
	var paired, unpaired, outliers, sparse int
	for _, c := range comparisons {
		paired += c.paired
		unpaired += c.unpaired
		outliers += c.outliers
		sparse += c.sparse
	}
	record := func(rule string, dropped, kept int) {
		if dropped > 0 {
			v.env.Filtered(phrase.TODO(rule+" (counted for each pairing)"), dropped, kept)
		}
	}
	record("with no simultaneous reading of the other modules", unpaired, paired+sparse+outliers)
	record("at a time when the ratio is an outlier of its day", outliers, paired+sparse)
	record("on a day with too few readings", sparse, paired)
}
