// Package wind sorts readings of the wind by direction and by speed.
//
// A direction is the one that the wind comes from, in degrees clockwise from north.
package wind

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// The compass has Sectors of SectorWidth degrees. Sector 0 is centred on north.
const (
	Sectors     = 16
	SectorWidth = 360.0 / Sectors
)

// Direction is the share of one reading's time that the wind spent in each sector. The shares sum to 1.
type Direction [Sectors]float64

// FromBearing returns the direction of a vane that reads from −180° to 360°. A bearing on a boundary belongs to the
// sector clockwise of it. Any other reading, such as a logger's fill value, is not ok.
func FromBearing(degrees float64) (d Direction, ok bool) {
	if !(-180 <= degrees && degrees <= 360) {
		return d, false
	}
	sector := int((degrees+360)/SectorWidth+0.5) % Sectors
	d[sector] = 1
	return d, true
}

// FromCounts returns the direction of a logger that counts its samples in each sector.
// It is not ok if a count is negative or NaN, or if all are zero.
func FromCounts(counts [Sectors]float64) (d Direction, ok bool) {
	total := floats.Sum(counts[:])
	floats.ScaleTo(d[:], 1/total, counts[:])
	return d, total > 0 && floats.Min(d[:]) >= 0
}

// Rose is a histogram of time over classes of speed and sectors of direction.
type Rose struct {
	classes []float64   // the lowest speed of each
	time    [][]float64 // by class, then by sector
	run     []float64   // the wind run, Σ speed × time, by sector
	calm    float64     // the time below the lowest class
	total   float64
}

// NewRose returns an empty rose whose classes start at the given speeds, which rise. Less than the first is calm.
func NewRose(classes []float64) *Rose {
	r := &Rose{classes: classes, run: make([]float64, Sectors)}
	for range classes {
		r.time = append(r.time, make([]float64, Sectors))
	}
	return r
}

// Add counts a reading for its duration, and reports whether it could. That needs a finite speed that is not negative,
// a duration above zero and, unless it was calm, a direction that is not nil.
func (r *Rose) Add(speed, duration float64, from *Direction) bool {
	if !(speed >= 0 && duration > 0) || math.IsInf(speed, 0) {
		return false
	}
	class := sort.Search(len(r.classes), func(i int) bool { return r.classes[i] > speed }) - 1
	switch {
	case class < 0:
		r.calm += duration
	case from == nil:
		return false
	default:
		floats.AddScaled(r.time[class], duration, from[:])
		floats.AddScaled(r.run, duration*speed, from[:])
	}
	r.total += duration
	return true
}

// Duration returns all the time counted, calm or not.
func (r *Rose) Duration() float64 { return r.total }

// CalmShare returns the per cent of the time that was calm.
func (r *Rose) CalmShare() float64 { return 100 * r.calm / r.total }

// ClassShares returns the per cent of the time in each class and sector, as shares[class][sector].
func (r *Rose) ClassShares() (shares [][]float64) {
	for _, time := range r.time {
		shares = append(shares, r.percent(time))
	}
	return shares
}

// SectorShares returns the per cent of the time in each sector. With CalmShare they sum to 100.
func (r *Rose) SectorShares() []float64 { return r.percent(r.sectorTimes()) }

// SectorSpeeds returns the mean speed from each sector, Σ speed × time / Σ time. It is NaN for an empty sector.
func (r *Rose) SectorSpeeds() []float64 {
	return floats.DivTo(make([]float64, Sectors), r.run, r.sectorTimes())
}

// Prevailing returns the mode of the directions: the sector with the most time, and in a tie the first from north.
// It is not ok if it was always calm.
func (r *Rose) Prevailing() (sector int, ok bool) {
	times := r.sectorTimes()
	sector = floats.MaxIdx(times)
	return sector, times[sector] > 0
}

func (r *Rose) sectorTimes() []float64 {
	times := make([]float64, Sectors)
	for _, time := range r.time {
		floats.Add(times, time)
	}
	return times
}

func (r *Rose) percent(times []float64) []float64 {
	return floats.ScaleTo(make([]float64, Sectors), 100/r.total, times)
}
