package iv

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/read/dataset"
)

// sampleSize is the most sweeps whose points are kept for the figures.
const sampleSize = 96

// shortlist leaves room for the reader to hand a sweep over twice.
const shortlist = 2 * sampleSize

// drawing is the points of a sweep, and of the curve that was put through them.
type drawing struct{ points, fitted []ivcurve.Point }

// keptSweep is a sweep of the sample.
type keptSweep struct {
	drawing
	priority uint64
	row      int
}

// sampler keeps the sweeps of lowest priority as they stream past. A priority depends on its sweep alone,
// so the sample is the same in whatever order, and on however many cores, the sweeps are read.
type sampler struct {
	highest atomic.Uint64 // the priority above which a sweep cannot be in the sample

	mutex   sync.Mutex
	kept    map[uint64]keptSweep // by ticket
	tickets uint64
	room    int
}

func newSampler() *sampler {
	s := &sampler{kept: map[uint64]keptSweep{}, room: 2 * shortlist}
	s.highest.Store(math.MaxUint64)
	return s
}

// priorityOf returns a hash, and whether it is low enough for the sample.
// It is led by the sweep's time to 10 s, so that modules are sampled at the same moments.
func (s *sampler) priorityOf(sweep *dataset.Sweep) (priority uint64, wanted bool) {
	highest := s.highest.Load()
	ofPoints := uint64(math.MaxUint64)
	if !math.IsNaN(sweep.Time) {
		ofPoints = 1<<24 - 1
		priority = scramble(uint64(int64(sweep.Time/10))) &^ ofPoints
		if priority > highest {
			return priority, false
		}
	}
	middle := len(sweep.V) / 2
	priority |= scramble(math.Float64bits(sweep.V[middle])^scramble(math.Float64bits(sweep.I[middle]))) & ofPoints
	return priority, priority <= highest
}

// scramble takes two steps of a generator, so that evenly spaced times leave no pattern.
func scramble(x uint64) uint64 { return rand.NewPCG(rand.NewPCG(x, x).Uint64(), x).Uint64() }

// keep returns a ticket, above zero, by which the sweep's row can claim it.
func (s *sampler) keep(priority uint64, d drawing) uint64 {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.tickets++
	s.kept[s.tickets] = (keptSweep{drawing: d, priority: priority})
	if len(s.kept) > s.room {
		highest := slices.SortedFunc(maps.Values(s.kept), byPriority)[shortlist-1].priority
		maps.DeleteFunc(s.kept, func(_ uint64, k keptSweep) bool { return k.priority > highest })
		s.highest.Store(highest)
		s.room = 2 * len(s.kept)
	}
	return s.tickets
}

func byPriority(a, b keptSweep) int {
	return cmp.Or(cmp.Compare(a.priority, b.priority), cmp.Compare(a.row, b.row))
}

// claim returns the sample in the order of its rows, given the status of each row.
func (s *sampler) claim(statuses []float64) []keptSweep {
	var sample []keptSweep
	for row, x := range statuses {
		if ticket := uint64(x) >> ticketShift; ticket != 0 {
			if kept, ok := s.kept[ticket]; ok {
				kept.row = row
				sample = append(sample, kept)
			}
		}
	}
	slices.SortFunc(sample, byPriority)
	sample = sample[:min(len(sample), sampleSize)]
	slices.SortFunc(sample, func(a, b keptSweep) int { return cmp.Compare(a.row, b.row) })
	return sample
}
