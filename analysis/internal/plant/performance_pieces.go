package plant

import (
	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/screen"
)

// negligibleShare is the part of a period's light whose loss is not worth counting, as where a logger wakes at dawn.
const negligibleShare = 0.005

// systemRecord is a system's log, cut into pieces of time. Within a piece, each quantity is either known or not, so
// sums and ratios can be taken over the same time whatever was lost. The time that no row covers has pieces too.
type systemRecord struct {
	*systemLog
	pieces []piece

	// Each of these has the amount of every piece, and is nil as in the log.
	acEnergy, dcEnergy, irradiation, temperatureSum *table.Column
}

// piece is a stretch of time within one day, or within one month of monthly data.
type piece struct {
	table.Span
	date civil.Date
	row  int // of the log, or −1 in a gap

	// light is its irradiation as measured, or else as is usual at that time. Only its ratios are used.
	light      float64
	lightOfDay float64 // the sum over its date

	isApportioned bool // its output is a share of a meter's rise over a longer time
	isMatched     bool // it has an output, and an irradiation of the same time if the log has any
}

// The places of the series that a log is cut by.
const (
	byRow = iota
	byCalendar
	byAC
	byDC
	byIrradiation
)

// cutLog cuts a log at the edges of its rows, of the spans of its meters, and of the calendar.
func cutLog(log *systemLog, place *timeline.Place) *systemRecord {
	calendar, firstDates := log.calendar()
	cut := timeline.Cut(log.period(), log.spans, calendar,
		log.coveredBy(log.acEnergy), log.coveredBy(log.dcEnergy), log.coveredBy(log.irradiation))
	r := &systemRecord{systemLog: log, pieces: make([]piece, len(cut))}
	log.daylight = log.usualDaylight(place)
	for i, c := range cut {
		r.pieces[i] = piece{Span: c.Span, row: c.Rows[byRow], light: log.daylight.Over(c.Span) / secondsPerHour}
		r.pieces[i].date = log.dateOf(c, firstDates)
	}
	r.darkenNights()
	r.irradiation = r.spread(log.irradiation, cut, byIrradiation)
	r.temperatureSum = r.spread(log.temperatureSum, cut, byRow)
	for i, c := range cut {
		// A logger that is down may write zeros for the light, so those count only beside an output.
		hasOutput := c.Rows[byAC] >= 0 && !log.acEnergy.IsMissing(c.Rows[byAC])
		if r.irradiation != nil && (r.irradiation.Numbers[i] > 0 || r.irradiation.Numbers[i] == 0 && hasOutput) {
			r.pieces[i].light = r.irradiation.Numbers[i]
		}
	}
	r.acEnergy = r.spread(log.acEnergy, cut, byAC)
	r.dcEnergy = r.spread(log.dcEnergy, cut, byDC)
	r.match(cut)
	r.sumLightOfDays()
	return r
}

// darkenNights takes the light out of the gaps in which a logger sleeps. Such a gap lasts under a day, starts and ends
// in under a tenth of the high light, and usually has under a fifth of a day's. The usual light would overstate it,
// being learnt from only the days that were bright enough to be logged at that hour.
func (r *systemRecord) darkenNights() {
	if !r.hasIntervals() {
		return
	}
	rates := r.rates()
	dim := screen.High(rates) / 10
	isDim := func(i int) bool { return i < 0 || i >= len(r.pieces) || rates[r.pieces[i].row] < dim }
	for _, gap := range screen.Where(len(r.pieces), func(i int) bool { return r.pieces[i].row < 0 }) {
		span := table.Span{From: r.pieces[gap.First].From, To: r.pieces[gap.Last].To}
		day := table.Span{From: span.From, To: span.From + civil.Day}
		isNight := span.Seconds() < civil.Day && r.daylight.Over(span) < r.daylight.Over(day)/5
		for i := gap.First; isNight && isDim(gap.First-1) && isDim(gap.Last+1) && i <= gap.Last; i++ {
			r.pieces[i].light = 0
		}
	}
}

// spread gives each piece its part of the row's amount: by time, or for a meter's rise by light.
func (r *systemRecord) spread(amounts *table.Column, cut []timeline.Piece, series int) *table.Column {
	if amounts == nil {
		return nil
	}
	rows := table.Collect(cut, func(c timeline.Piece) int { return c.Rows[series] })
	seconds := make([]float64, amounts.Len())
	light := make([]float64, amounts.Len())
	for i, row := range rows {
		if row >= 0 {
			seconds[row] += r.pieces[i].Seconds()
			light[row] += r.pieces[i].light
		}
	}
	shares := make([]float64, len(rows))
	for i, row := range rows {
		switch {
		case row < 0:
		case amounts.Covers != nil && light[row] > 0:
			shares[i] = r.pieces[i].light / light[row]
		default:
			shares[i] = r.pieces[i].Seconds() / seconds[row]
		}
	}
	return amounts.Take(rows).Scaled(func(i int) float64 { return shares[i] })
}

// match marks the pieces that a ratio may use. A meter's rise cannot be parted by measurement, so it counts
// only if the other side of the ratio is known for all of its span but a negligible part.
func (r *systemRecord) match(cut []timeline.Piece) {
	for i := range r.pieces {
		r.pieces[i].isMatched = !r.acEnergy.IsMissing(i) && (r.irradiation == nil || !r.irradiation.IsMissing(i))
	}
	if r.systemLog.acEnergy.Covers != nil {
		r.matchRises(cut, byAC)
	}
	if r.irradiation != nil && r.systemLog.irradiation.Covers != nil {
		r.matchRises(cut, byIrradiation)
	}
}

func (r *systemRecord) matchRises(cut []timeline.Piece, series int) {
	first := 0
	for _, run := range table.Runs(cut, func(c timeline.Piece) int { return c.Rows[series] }) {
		pieces := r.pieces[first : first+len(run)]
		first += len(run)
		row := run[0].Rows[series]
		if row < 0 {
			continue
		}
		var light, unmatched, seconds float64
		for _, p := range pieces {
			light += p.light
			seconds += p.Seconds()
			if !p.isMatched {
				unmatched += p.light
			}
		}
		for i := range pieces {
			pieces[i].isMatched = pieces[i].isMatched && unmatched <= negligibleShare*light
			pieces[i].isApportioned = pieces[i].isApportioned || series == byAC && seconds > 1.5*r.spans[row].Seconds()
		}
	}
}

// sumLightOfDays gives each piece the light of its date. A first or last date that has next to none of its light
// logged, as when a log ends at midnight, is no part of the record, and its light is taken as nothing.
func (r *systemRecord) sumLightOfDays() {
	days := table.Runs(r.pieces, func(p piece) civil.Date { return p.date })
	for n, pieces := range days {
		var light, logged float64
		for _, p := range pieces {
			light += p.light
			if p.row >= 0 {
				logged += p.light
			}
		}
		isEdge := len(days) > 1 && (n == 0 || n == len(days)-1)
		isOutside := r.hasIntervals() && isEdge && logged < negligibleShare*light
		for i := range pieces {
			pieces[i].lightOfDay = light
			if isOutside {
				pieces[i].light = 0
			}
		}
	}
}
