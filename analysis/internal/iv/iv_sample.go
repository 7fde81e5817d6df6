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

// shortlist is how many sweeps survive a pruning. It leaves room for a dataset to hand each sweep over twice.
const shortlist = 2 * sampleSize

// sweepPoints are the points of a sweep, and of the curve that was put through them, if one was.
type sweepPoints struct{ measured, fitted []ivcurve.Point }

// sampledSweep is a sweep of the sample.
type sampledSweep struct {
	sweepPoints
	priority uint64
	row      int
}

// sampler draws a bottom-k sample: it keeps the sweeps of lowest priority as they stream past. A priority is a hash of
// its sweep alone, so the sample is the same in whatever order, and on however many cores, the sweeps are read.
type sampler struct {
	highest atomic.Uint64 // the priority above which a sweep cannot be in the sample

	mutex   sync.Mutex
	kept    map[uint64]sampledSweep // by ticket
	tickets uint64                  // how many have been given out
	room    int                     // how many sweeps may be kept before the next pruning
}

func newSampler() *sampler {
	s := &sampler{kept: map[uint64]sampledSweep{}, room: 2 * shortlist}
	s.highest.Store(math.MaxUint64)
	return s
}

// priorityOf returns a hash, and whether it is low enough for the sample.
// Its top 40 bits come from the sweep's time to 10 s, so that modules are sampled at the same moments.
// The others, or all if there is no time, come from the sweep's middle point.
func (s *sampler) priorityOf(sweep *dataset.Sweep) (priority uint64, wanted bool) {
	highest := s.highest.Load()
	pointBits := uint64(math.MaxUint64)
	if !math.IsNaN(sweep.Time) {
		pointBits = 1<<24 - 1
		priority = scramble(uint64(int64(sweep.Time/10))) &^ pointBits
		if priority > highest {
			return priority, false
		}
	}
	middle := len(sweep.V) / 2
	v := math.Float64bits(sweep.V[middle])
	i := math.Float64bits(sweep.I[middle])
	priority |= scramble(v^scramble(i)) & pointBits
	return priority, priority <= highest
}

// scramble takes two steps of a generator, so that evenly spaced times leave no pattern.
func scramble(x uint64) uint64 { return rand.NewPCG(rand.NewPCG(x, x).Uint64(), x).Uint64() }

// keep returns a ticket, above zero, by which the sweep's row can claim it.
func (s *sampler) keep(priority uint64, points sweepPoints) uint64 {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.tickets++
	s.kept[s.tickets] = sampledSweep{sweepPoints: points, priority: priority}
	if len(s.kept) > s.room {
		highest := slices.SortedFunc(maps.Values(s.kept), byPriority)[shortlist-1].priority
		maps.DeleteFunc(s.kept, func(_ uint64, k sampledSweep) bool { return k.priority > highest })
		s.highest.Store(highest)
		s.room = 2 * len(s.kept)
	}
	return s.tickets
}

func byPriority(a, b sampledSweep) int {
	return cmp.Or(cmp.Compare(a.priority, b.priority), cmp.Compare(a.row, b.row))
}

// claim returns the sample in the order of its rows, given the status of each row.
func (s *sampler) claim(statuses []float64) []sampledSweep {
	var sample []sampledSweep
	for row, x := range statuses {
		if ticket := status(x).ticket(); ticket != 0 {
			if kept, ok := s.kept[ticket]; ok {
				kept.row = row
				sample = append(sample, kept)
			}
		}
	}
	slices.SortFunc(sample, byPriority)
	sample = sample[:min(len(sample), sampleSize)]
	slices.SortFunc(sample, func(a, b sampledSweep) int { return cmp.Compare(a.row, b.row) })
	return sample
}
