package records

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/parallel"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/read/screen"
)

// Series is the rows of one module or system, in order of time.
//
// Where many of them share a time, as the points of a sweep do, each time counts once.
// Its places, which a screen.Run counts, are then those of the distinct times.
type Series struct {
	Name string // "" if the table has no modules or systems
	// Times has dates and months at noon UTC of their first day. Its Step is zero if there is only one time.
	screen.Times

	rows   []int32 // nil if they are all the table's, as they stand
	starts []int32 // where each distinct time starts among the rows, and then their end; nil if each row counts
}

// Timing says when the rows of a table were logged. The zero Timing is that of a table with no times.
type Timing struct {
	Series   []*Series
	Grain    table.Type // Time, Date or Month
	Zone     civil.Zone // "" for dates and months
	instants []float64  // of each row
}

// NewTiming parts a table into its series. The function numbers them, and nil stands for one.
// A table with a row that has no time counts as having none.
func NewTiming(t *table.Table, seriesOf func(row int) int) Timing {
	times := timeline.Find(t)
	if times == nil || t.Len() == 0 || slices.ContainsFunc(times.Numbers, math.IsNaN) {
		return Timing{}
	}
	timing := Timing{Grain: times.Type, Zone: times.Zone, instants: times.Numbers}
	if times.Type != table.Time {
		timing.instants = table.Collect(times.Numbers, func(date float64) float64 { return (date + 0.5) * civil.Day })
		timing.Zone = ""
	}
	names := cmp.Or(t.Column("module"), t.Column("system"))
	timing.Series = parallel.Map(partRows(t.Len(), seriesOf), func(rows []int32) *Series {
		s := newSeries(rows, timing.instants)
		s.Zone = timing.Zone
		if names != nil {
			s.Name = names.Text(s.Row(0))
		}
		return s
	})
	for k, s := range timing.Series[1:] { // the modules of one logger have the same times, and can share their memory
		if before := timing.Series[k]; slices.Equal(s.Instants, before.Instants) {
			s.Instants = before.Instants
		}
	}
	return timing
}

// partRows returns the rows of each series, in order of first appearance. A lone series gets nil.
func partRows(rows int, seriesOf func(row int) int) [][]int32 {
	if seriesOf == nil {
		return [][]int32{nil}
	}
	const direct = 1024 // numbers below this need no map
	var placeOfSmall [direct]int32
	placeOfLarge := map[int]int32{}
	places := make([]int32, rows) // from 1
	var sizes []int
	for row := range places {
		id := seriesOf(row)
		isSmall := id < direct
		var place int32
		if isSmall {
			place = placeOfSmall[id]
		} else {
			place = placeOfLarge[id]
		}
		if place == 0 {
			sizes = append(sizes, 0)
			place = int32(len(sizes))
			placeOfLarge[id] = place
			if isSmall {
				placeOfSmall[id] = place
			}
		}
		places[row] = place
		sizes[place-1]++
	}
	if len(sizes) == 1 {
		return [][]int32{nil}
	}
	parts := table.Collect(sizes, func(size int) []int32 { return make([]int32, 0, size) })
	for row, place := range places {
		parts[place-1] = append(parts[place-1], int32(row))
	}
	return parts
}

func newSeries(rows []int32, instants []float64) *Series {
	s := &Series{rows: rows}
	s.Instants = s.gather(instants)
	if !slices.IsSorted(s.Instants) {
		s.rows = make([]int32, len(s.Instants))
		for i := range s.rows {
			s.rows[i] = int32(i)
		}
		copy(s.rows, rows)
		slices.SortStableFunc(s.rows, func(a, b int32) int { return cmp.Compare(instants[a], instants[b]) })
		s.Instants = s.gather(instants)
	}
	s.mergeTies()
	s.Step = timeline.StepOfRising(s.Instants)
	return s
}

// mergeTies counts each time once, if more than a tenth of the rows repeat one.
func (s *Series) mergeTies() {
	t := s.Instants
	ties := 0
	for i := 1; i < len(t); i++ {
		if t[i] == t[i-1] {
			ties++
		}
	}
	if 10*ties <= len(t) {
		return
	}
	s.Instants = make([]float64, 0, len(t)-ties)
	for i := range t {
		if i == 0 || t[i] != t[i-1] {
			s.starts = append(s.starts, int32(i))
			s.Instants = append(s.Instants, t[i])
		}
	}
	s.starts = append(s.starts, int32(len(t)))
}

func (s *Series) gather(x []float64) []float64 {
	if s.rows == nil {
		return x
	}
	gathered := make([]float64, len(s.rows))
	for i, row := range s.rows {
		gathered[i] = x[row]
	}
	return gathered
}

// Readings returns the number of a column at each place. The caller must not change them.
// It is nil if the column is, or if rows that share a time differ in it, since those are then no one series.
func (s *Series) Readings(x []float64) []float64 {
	if x == nil {
		return nil
	}
	if s.starts == nil {
		return s.gather(x)
	}
	readings := make([]float64, len(s.Instants))
	for place := range readings {
		readings[place] = x[s.Row(place)]
		for i := s.starts[place] + 1; i < s.starts[place+1]; i++ {
			if math.Abs(x[s.rowAt(int(i))]-readings[place]) > 0 {
				return nil
			}
		}
	}
	return readings
}

func (s *Series) rowAt(i int) int {
	if s.rows == nil {
		return i
	}
	return int(s.rows[i])
}

// Row returns the first row of the table at a place.
func (s *Series) Row(place int) int {
	if s.starts != nil {
		place = int(s.starts[place])
	}
	return s.rowAt(place)
}

// Rows returns all the rows of the table in some runs of places.
func (s *Series) Rows(runs ...screen.Run) (rows []int) {
	for _, run := range runs {
		first := run.First
		end := run.Last + 1
		if s.starts != nil {
			first = int(s.starts[first])
			end = int(s.starts[end])
		}
		for i := first; i < end; i++ {
			rows = append(rows, s.rowAt(i))
		}
	}
	return rows
}

// Pace returns the step that its logger kept at each time.
func (s *Series) Pace() timeline.Pace { return timeline.PaceOf(s.Instants, s.Step) }

// Whole returns the run of all its places.
func (s *Series) Whole() screen.Run { return screen.Run{Last: len(s.Instants) - 1} }
