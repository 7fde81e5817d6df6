package timeline

import (
	"cmp"
	"math"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

// Spans returns the time that each row of one series stands for. A date stands for its day and a month for its days.
//
// An instant stands for half the step to each neighbour. A step longer than longest is a gap, and is not filled: on
// that side, as at the ends of the series, the row counts half its pace. A longest of zero stands for three times
// the pace. Rows with the same instant share its span, each taking a part, and a row with no time gets an empty span.
// A dataset whose means are stamped at the start or end of their interval moves its times to the middle,
// so this rule suits those too.
func Spans(times *table.Column, longest float64) []table.Span {
	if times.Type == table.Time {
		return spansOfInstants(times.Numbers, func(pace float64) float64 { return cmp.Or(longest, 3*pace) })
	}
	return table.Collect(times.Numbers, func(date float64) table.Span {
		days := 1
		switch {
		case math.IsNaN(date):
			return table.Span{}
		case times.Type == table.Month:
			days = civil.Date(date).DaysInMonth()
		}
		return table.Span{From: date * civil.Day, To: (date + float64(days)) * civil.Day}
	})
}

// SpansOfKept is Spans for the rising times that a filter has kept of those that were logged, which may be nil.
// A short gap is not bridged if the filter made it, or the rows beside it would stand in for those left out.
func SpansOfKept(kept, logged *table.Column) []table.Span {
	spans := Spans(kept, 0)
	if kept.Type != table.Time || logged == nil || logged.Len() == kept.Len() {
		return spans
	}
	t := kept.Numbers
	index := NewIndex(logged.Numbers)
	paces := Paces(t)
	for i := 1; i < len(t); i++ {
		step := t[i] - t[i-1]
		usual := max(paces[i-1], paces[i])
		excess := (step - usual) / 2 // what each of the two rows gains from the bridge
		isBridged := step > 1.5*usual && step <= 3*usual
		if isBridged && index.Nearest(t[i]-step/2, excess) >= 0 {
			spans[i-1].To -= excess
			spans[i].From += excess
		}
	}
	return spans
}

// SpansOfTotals is Spans for rows that each hold a total. An absent row is not bridged, since its amount is lost.
func SpansOfTotals(times *table.Column) []table.Span {
	if times.Type != table.Time {
		return Spans(times, 0)
	}
	return spansOfInstants(times.Numbers, func(pace float64) float64 { return 1.5 * pace })
}

// Durations returns the seconds of the Spans of instants.
func Durations(instants []float64, longest float64) []float64 {
	return table.Collect(Spans(table.Times(table.Meta{}, instants, ""), longest), table.Span.Seconds)
}

// spansOfInstants bridges the steps up to the longest that a pace allows.
func spansOfInstants(instants []float64, longest func(pace float64) float64) []table.Span {
	runs := table.Runs(order(instants), func(row int32) float64 { return instants[row] })
	distinct := table.Collect(runs, func(rows []int32) float64 { return instants[rows[0]] })
	paces := Paces(distinct)
	half := func(k, neighbour int) float64 {
		if 0 <= neighbour && neighbour < len(distinct) {
			step := math.Abs(distinct[neighbour] - distinct[k])
			if step <= longest(max(paces[k], paces[neighbour])) {
				return step / 2
			}
		}
		return min(paces[k], longest(paces[k])) / 2
	}
	spans := make([]table.Span, len(instants))
	for k, rows := range runs {
		from := distinct[k] - half(k, k-1)
		part := (half(k, k-1) + half(k, k+1)) / float64(len(rows))
		for i, row := range rows {
			spans[row] = table.Span{From: from + float64(i)*part, To: from + float64(i+1)*part}
		}
	}
	return spans
}

// Piece is a stretch of time within which no span of several series starts or ends.
type Piece struct {
	table.Span
	Rows []int // the place of the span that covers it in each series, or −1
}

// Cut parts a period into pieces at every edge of some series of spans, each of which is in order and has no overlap.
// It is the one way to set quantities side by side that were logged at other times or steps: a ratio is taken over
// the pieces that all its parts cover, and a total is resampled by cutting it with the periods wanted.
func Cut(period table.Span, series ...[]table.Span) (pieces []Piece) {
	next := make([]int, len(series)) // the first span of each that ends after the present
	var places []int                 // of all pieces, which share its memory
	for from := period.From; from < period.To; {
		to := period.To
		for k, spans := range series {
			for next[k] < len(spans) && (spans[next[k]].To <= from || spans[next[k]].Seconds() == 0) {
				next[k]++
			}
			covering := -1
			switch {
			case next[k] == len(spans):
			case spans[next[k]].From <= from:
				covering = next[k]
				to = min(to, spans[covering].To)
			default:
				to = min(to, spans[next[k]].From)
			}
			places = append(places, covering)
		}
		pieces = append(pieces, Piece{Span: table.Span{From: from, To: to}})
		from = to
	}
	for i := range pieces {
		pieces[i].Rows = places[i*len(series):][:len(series):len(series)]
	}
	return pieces
}

// Days returns the span of each civil day from one date to another, both included.
func Days(first, last civil.Date, zone civil.Zone) []table.Span {
	days := make([]table.Span, 0, max(last-first+1, 0))
	from := zone.Instant(first, 0)
	for date := first; date <= last; date++ {
		to := zone.Instant(date+1, 0)
		days = append(days, table.Span{From: from, To: to})
		from = to
	}
	return days
}

// Parts is the totals that make up one span: these shares of these rows.
type Parts struct {
	Rows   []int
	Shares []float64
}

// Resample returns the parts of each span wanted, taking a total as spread evenly over its own span.
// A span that the totals do not cover to 99 % has none.
func Resample(totals, wanted []table.Span) []Parts {
	all := make([]Parts, len(wanted))
	covered := make([]float64, len(wanted))
	for _, piece := range Cut(table.Span{From: -math.MaxFloat64, To: math.MaxFloat64}, totals, wanted) {
		from := piece.Rows[0]
		to := piece.Rows[1]
		if from >= 0 && to >= 0 {
			all[to].Rows = append(all[to].Rows, from)
			all[to].Shares = append(all[to].Shares, piece.Seconds()/totals[from].Seconds())
			covered[to] += piece.Seconds()
		}
	}
	for i, span := range wanted {
		if covered[i] < 0.99*span.Seconds() {
			all[i] = Parts{}
		}
	}
	return all
}
