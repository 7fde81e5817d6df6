package cleaning

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Optimal returns the schedule of the greatest gain. It is exact, and knows all the rain beforehand.
//
// A wash's saving ends at the next wash, so the gain is a sum over consecutive pairs of campaigns, and
// the best schedule is a longest path (Bellman 1957). The time taken grows as the horizon times the
// longest stretch without a cleaning rain.
func (p *Plant) Optimal() []int {
	if p.PerYear == 0 || p.Days > p.horizon() {
		return nil
	}
	if free := p.search(false); p.withinLimit(free) {
		return free
	}
	return p.search(true)
}

// choice is the best way on: its gain, and the day on which its first campaign starts, or none.
type choice struct {
	gain  float64
	start int
}

const none = -1

// search holds the tables of the dynamic programme. Both are indexed by a day and by the number of
// campaigns already started in that day's year, which stays 0 if the limit is not counted.
type search struct {
	*Plant
	counted bool
	counts  int
	after   []choice // the gain from a campaign that starts on the day, and the campaign that follows it
	open    []choice // the best from the day on, once earlier washes have worn off
}

func (p *Plant) search(counted bool) []int {
	s := search{Plant: p, counted: counted, counts: 1}
	if counted {
		s.counts = p.PerYear
	}
	last := p.horizon() - p.Days
	s.after, s.open = make([]choice, (last+1)*s.counts), make([]choice, (last+1)*s.counts)
	w := window{Plant: p, remaining: make([]float64, p.horizon()), lasts: make([]int, p.horizon())}
	for day := p.horizon() - 1; day >= 0; day-- {
		if remaining := w.moveTo(day); day <= last {
			for used := range s.counts {
				s.settle(day, used, remaining)
			}
		}
	}
	var schedule []int
	for day, used := s.open[0].start, 0; day != none; {
		schedule = append(schedule, day)
		next := s.after[day*s.counts+used].start
		if next != none {
			used = s.usedOn(next, day, used+1)
		}
		day = next
	}
	return schedule
}

// usedOn returns the count on a later day, if it is used on this one.
func (s *search) usedOn(later, day, used int) int {
	if s.counted && s.Year[later] == s.Year[day] {
		return used
	}
	return 0
}

// openFrom returns the best choice from a later day on, if the count on this day is used.
func (s *search) openFrom(later, day, used int) choice {
	for ; later <= s.horizon()-s.Days; later++ {
		if count := s.usedOn(later, day, used); count < s.counts {
			return s.open[later*s.counts+count]
		}
	}
	return choice{start: none}
}

// settle fills both tables for a day. A campaign that follows after g days forfeits remaining[g].
func (s *search) settle(day, used int, remaining []float64) {
	// A campaign must gain more than rounding could, so that a tie goes to fewer and later washes.
	const tie = 1e-12
	best := s.openFrom(day+max(s.Days, len(remaining)), day, used+1)
	end := min(day+len(remaining), s.horizon()-s.Days+1)
	for next := end - 1; next >= day+s.Days; next-- {
		if count := s.usedOn(next, day, used+1); count < s.counts {
			if gain := s.after[next*s.counts+count].gain - remaining[next-day]; gain > best.gain+tie {
				best = choice{gain, next}
			}
		}
	}
	if best.gain -= s.Cost; len(remaining) > 0 {
		best.gain += remaining[0]
	}
	open := s.openFrom(day+1, day, used)
	if best.gain > open.gain+tie {
		open = choice{best.gain, day}
	}
	s.after[day*s.counts+used], s.open[day*s.counts+used] = best, open
}

// window slides a campaign backwards through the days.
type window struct {
	*Plant
	remaining []float64 // what the campaign still saves from g days after each section's wash
	lasts     []int     // how many days a wash on each day saves anything
	daily     []float64
}

// moveTo starts the campaign on the day before its last start, and returns remaining up to its last entry above zero.
func (w *window) moveTo(day int) []float64 {
	w.add(day, 1)
	if left := day + w.Days; left < w.horizon() {
		w.add(left, -1)
	}
	return w.remaining[:slices.Max(w.lasts[day:min(day+w.Days, w.horizon())])]
}

func (w *window) add(washed int, sign float64) {
	w.daily = w.savings(w.daily[:0], washed, w.horizon())
	w.lasts[washed] = len(w.daily)
	for g := len(w.daily) - 2; g >= 0; g-- {
		w.daily[g] += w.daily[g+1]
	}
	floats.AddScaled(w.remaining[:len(w.daily)], sign/float64(w.Days), w.daily)
}
