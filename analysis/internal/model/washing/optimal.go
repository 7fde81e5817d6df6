package washing

import "slices"

// Optimal returns the schedule of the greatest gain. It is exact, and knows all the rain beforehand.
//
// A wash's saving ends at the next wash, so the gain is a sum over consecutive pairs of campaigns, and
// the best schedule is a longest path (Bellman 1957). The time taken grows as the horizon times the
// longest spell without a cleaning rain.
func (p *Plant) Optimal() []int {
	if p.PerYear == 0 || p.Days > p.horizon() {
		return nil
	}
	if free := p.search(false); p.withinLimit(free) {
		return free
	}
	return p.search(true)
}

// choice is the best schedule for the remaining days: its gain, and the start of its first campaign, or none.
type choice struct {
	gain  float64
	start int
}

const none = -1

// search holds the tables of the dynamic programme. Both are indexed by the number of campaigns already
// started in a day's year, which stays 0 if the limit is not counted, and then by the day.
type search struct {
	*Plant
	counts  int        // the size of the first index
	newYear int        // the first day after the year at hand; 0 if the limit is not counted
	after   [][]choice // the gain from a campaign that starts on the day, and the campaign that follows it
	open    [][]choice // the best from the day on, once earlier washes have worn off
}

// search fills the tables backwards from the last day, and reads the best schedule from them.
// It keeps the yearly limit only if counted.
func (p *Plant) search(counted bool) []int {
	s := search{Plant: p, counts: 1}
	if counted {
		s.counts = p.PerYear
	}
	last := p.horizon() - p.Days
	for range s.counts {
		s.after = append(s.after, make([]choice, last+1))
		s.open = append(s.open, make([]choice, last+1))
	}
	w := window{Plant: p, remaining: make([]float64, p.horizon()), lasts: make([]int, p.horizon())}
	for day := p.horizon() - 1; day >= 0; day-- {
		if counted && (day+1 == p.horizon() || p.Year[day+1] != p.Year[day]) {
			s.newYear = day + 1
		}
		remaining := w.moveTo(day)
		if day <= last {
			s.settle(day, remaining)
		}
	}
	return s.backtrack(counted)
}

// backtrack follows the best choices from day 0 on.
func (s *search) backtrack(counted bool) []int {
	var schedule []int
	used := 0
	for day := s.open[0][0].start; day != none; {
		schedule = append(schedule, day)
		next := s.after[used][day].start
		used++
		if !counted || next == none || s.Year[next] != s.Year[day] {
			used = 0
		}
		day = next
	}
	return schedule
}

// openFrom returns the best choice from a later day on, after used campaigns have started in the year at hand.
func (s *search) openFrom(later, used int) choice {
	if later >= s.newYear || used == s.counts {
		later = max(later, s.newYear)
		used = 0
	}
	if later > s.horizon()-s.Days {
		return choice{start: none}
	}
	return s.open[used][later]
}

// settle fills both tables for a day. A campaign that follows after g days forfeits remaining[g].
func (s *search) settle(day int, remaining []float64) {
	first := day + s.Days
	end := min(day+len(remaining), s.horizon()-s.Days+1)
	newYear := max(first, min(s.newYear, end))
	own := -s.Cost // the campaign's gain if none follows it
	if len(remaining) > 0 {
		own += remaining[0]
	}
	laterYears := s.follower(day, newYear, end, 0, remaining)
	for used := range s.counts {
		best := better(s.openFrom(day+max(s.Days, len(remaining)), used+1), laterYears)
		if used+1 < s.counts {
			best = better(best, s.follower(day, first, newYear, used+1, remaining))
		}
		best.gain += own
		s.after[used][day] = best
		s.open[used][day] = better(s.openFrom(day+1, used), choice{best.gain, day})
	}
}

// follower returns the best campaign to follow that of a day, among those from first to before end.
func (s *search) follower(day, first, end, used int, remaining []float64) choice {
	best := choice{start: none}
	after := s.after[used]
	for next := end - 1; next >= first; next-- {
		best = better(best, choice{after[next].gain - remaining[next-day], next})
	}
	return best
}

// better returns the second choice only if it gains more than rounding could,
// so that a tie goes to fewer and later washes.
func better(a, b choice) choice {
	const tie = 1e-12
	if b.gain > a.gain+tie {
		return b
	}
	return a
}

// window slides a campaign backwards through the days.
type window struct {
	*Plant
	remaining []float64 // what the campaign still saves from g days after each section's wash
	lasts     []int     // how many days a wash on each day saves anything
	daily     []float64 // a buffer for the savings of one wash
}

// moveTo starts the campaign on a day, which is one earlier than at the last call.
// It returns remaining up to its last entry above zero.
func (w *window) moveTo(day int) []float64 {
	w.add(day, 1)
	if left := day + w.Days; left < w.horizon() {
		w.add(left, -1)
	}
	return w.remaining[:slices.Max(w.lasts[day:min(day+w.Days, w.horizon())])]
}

// add takes the section that is washed on a day into the campaign, or with a sign of −1 out of it.
func (w *window) add(washed int, sign float64) {
	w.daily = w.savings(w.daily[:0], washed, w.horizon())
	w.lasts[washed] = len(w.daily)
	daily := w.daily
	remaining := w.remaining[:len(w.daily)]
	share := sign / float64(w.Days)
	sum := 0.0
	for g := len(daily) - 1; g >= 0; g-- {
		sum += daily[g]
		remaining[g] += share * sum
	}
}
