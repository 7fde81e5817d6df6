package load

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/read/cell"
)

// settleTimes makes a column one of dates or of instants, once all its cells are known.
// Its Zone is left empty unless the cells give an offset.
func (r *Result) settleTimes(field int, f *Field) error {
	c := &r.Columns[field]
	if err := r.checkOrder(field, f); err != nil {
		return err
	}
	if !c.dates.clocks && !f.Clock {
		c.Type = table.Date
		if c.dates.some && !c.dates.days {
			c.Type = table.Month
		}
		for row := range c.Numbers {
			c.Numbers[row] /= civil.Day
		}
		return nil
	}
	c.Type = table.Time
	if c.dates.offset != 0 {
		c.Zone = civil.Zone(time.Unix(0, 0).In(time.FixedZone("", int(c.dates.offset))).Format("-07:00"))
	}
	for i, tally := range r.Tallies {
		if err := r.placeTimes(c, cmp.Or(f.Zone, c.Zone), tally, len(r.files[i].Channels)); err != nil {
			return err
		}
	}
	return nil
}

// checkOrder refuses dates that read as well in another order as in the one that was tried.
func (r *Result) checkOrder(field int, f *Field) error {
	e := &r.Columns[field].dates
	if f.Order != "" || !e.ordered || e.example == [3]int16{} {
		return nil
	}
	a := int(e.example[0])
	b := int(e.example[1])
	c := int(e.example[2])
	name := r.files[r.FileOf(e.exampleRow)].Channels[0].Bindings[field].Name
	fault := diag.Errorf(r.Where(e.exampleRow), `"%02d/%02d/%02d" in column %s can be `, a, b, c, name)
	spread := func(i int) int16 { return e.most[i] - e.least[i] }
	// The last number may be the day if it can always be one, and changes more than the first.
	lastFitsDay := e.least[2] > 0 && e.most[2] <= 31
	lastRunsAsDay := spread(2) > spread(0) && (spread(1) > 0 || spread(0) == 0)
	switch {
	case f.guess == cell.DMY && lastFitsDay && lastRunsAsDay:
		fault.Message += fmt.Sprintf("in the year %d or %d", 2000+a, 2000+c)
		return fault.Hintf("set date_order: dmy, mdy or ymd")
	case f.guess == cell.DMY && e.most[0] <= 12 && e.undotted:
		fault.Message += fmt.Sprintf("%d %s or %d %s", a, time.Month(b), b, time.Month(a))
		return fault.Hintf("set date_order: dmy or mdy")
	}
	return nil
}

// placeTimes turns what a zone's clock showed in one file into instants.
// In the hour that comes twice, it takes the instant that carries on the way the rows have been going.
func (r *Result) placeTimes(c *Column, zone civil.Zone, file Tally, channels int) error {
	var wall clock
	previous := math.NaN()
	forward := true  // the rows have been running forwards in time
	repeats := false // some have had the time of the row before
	for row := file.FirstRow; row < file.FirstRow+file.Rows; row += channels {
		shown := c.Numbers[row]
		if c.zoned[row] || math.IsNaN(shown) {
			continue
		}
		early, late, exists := wall.instants(shown, zone)
		if !exists {
			return skippedTime(r.Where(row), shown, zone, early)
		}
		earlyIsPast := early < previous || early == previous && !repeats
		lateIsToCome := late < previous || late == previous && repeats // where the rows run backwards
		instant := early
		if forward && earlyIsPast || !forward && lateIsToCome {
			instant = late
		}
		if instant == previous {
			repeats = true
		} else if early == late {
			forward = !(instant < previous)
		}
		previous = instant
		for i := range channels {
			c.Numbers[row+i] = instant
		}
	}
	return nil
}

// skippedTime is the fault for a time, near an instant, that a zone's clock never showed.
func skippedTime(at diag.Span, shown float64, zone civil.Zone, near float64) error {
	written := civil.Zone("").Time(shown).Format(time.DateTime)
	standardOffset := zone.Time(near - civil.Day).Format("-07:00")
	return diag.Errorf(at, "%s does not exist in %s, where the clocks went forward then", written, zone).
		Hintf(`if the logger keeps standard time, give the dataset a fixed timezone such as "%s"`, standardOffset)
}

// clock finds the instants at which a zone's clock shows a time. It is quick on runs of nearby times.
type clock struct {
	from, to, offset float64 // between these times shown, the offset is certain
}

// instants returns two different instants for a time that comes twice.
func (c *clock) instants(shown float64, zone civil.Zone) (early, late float64, exists bool) {
	if c.from <= shown && shown < c.to || math.IsNaN(shown) {
		return shown - c.offset, shown - c.offset, true
	}
	offsetAt := func(instant float64) float64 {
		_, offset := zone.Time(instant).Zone()
		return float64(offset)
	}
	const margin = 2 * civil.Day
	before := offsetAt(shown - margin)
	after := offsetAt(shown + margin)
	early = shown - before
	late = shown - after
	start, end := zone.Time(early).ZoneBounds()
	*c = clock{from: math.Inf(-1), to: math.Inf(1), offset: offsetAt(early)}
	if !start.IsZero() {
		c.from = float64(start.Unix()) + margin
	}
	if !end.IsZero() {
		c.to = float64(end.Unix()) - margin
	}
	earlyFits := offsetAt(early) == before
	lateFits := offsetAt(late) == after
	switch {
	case earlyFits && !lateFits:
		return early, early, true
	case lateFits && !earlyFits:
		return late, late, true
	default:
		return early, late, earlyFits
	}
}
