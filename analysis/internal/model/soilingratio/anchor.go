package soilingratio

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/summary"
)

// Anchor is a measurement of what the ratio is with no dust on either side.
type Anchor struct {
	Days     []int   // the indexes of those that it rests on
	Time     float64 // their mean number
	Dust     float64 // that they are taken to have gathered since the cleaning, as a ratio
	Level    float64 // their mean ratio, with that dust added back
	Variance float64 // of the level
	IsFull   bool    // the cleaning is known to have left nothing
}

// The standard deviation of the share of the dust that a cleaning leaves.
const (
	leftByFull    = 0.02
	leftByPartial = 0.6
)

// fall returns the trend's daily fall, or zero if it has none or rises.
func (m Model) fall() float64 { return max(-summary.OrZero(m.Trend.Slope), 0) }

// dayVariance returns the variance of a day's own error.
func (m Model) dayVariance(i int) float64 { return m.Trend.Scale*m.Points[i].Variance + m.Daily }

func (m Model) anchorOf(days []Day, indexes []int) Anchor {
	a := Anchor{Days: indexes}
	n := float64(len(indexes))
	for _, i := range indexes {
		a.Time += days[i].Number / n
		a.Level += m.Points[i].Ratio / n
		a.Variance += m.dayVariance(i) / (n * n)
	}
	return a
}

// Anchors returns one for each cleaning of the soiled side, recorded or not, from the first three days of its spell.
// Its variance allows for uneven dust since the cleaning, and for what the cleaning may have left of the dust that had
// gathered since the last full one.
func (m Model) Anchors(days []Day) (anchors []Anchor) {
	const mostDays = 3
	lastFull := days[0].Number
	seen := days[0].Cleanings
	for first, d := range days {
		isRecovery := slices.Contains(m.Recoveries, first)
		if m.Points[first].Spell < 0 || d.Cleanings == seen && !isRecovery {
			continue
		}
		isFull := d.Cleanings > seen && d.IsCleanedFully
		sinceCleaning := d.SoiledAge
		if d.Cleanings == seen {
			sinceCleaning = 0
		}
		seen = d.Cleanings
		var indexes []int
		for i := first; i < min(first+mostDays, len(days)) && m.Points[i].Spell == m.Points[first].Spell; i++ {
			indexes = append(indexes, i)
		}
		a := m.anchorOf(days, indexes)
		age := sinceCleaning + a.Time - d.Number
		for _, i := range indexes { // dust that the clean side has gathered too does not show
			age -= (days[i].Number - m.Points[i].Day) / float64(len(indexes))
		}
		a.IsFull = isFull
		a.Dust = m.fall() * age
		a.Level += a.Dust
		left := leftByPartial * math.Abs(summary.OrZero(m.Trend.Slope)) * (d.Number - lastFull)
		if isFull {
			left *= leftByFull / leftByPartial
			lastFull = d.Number
		}
		ofRate := summary.OrZero(m.Trend.U) * age
		a.Variance += m.Trend.Walk*math.Abs(age) + ofRate*ofRate + left*left
		anchors = append(anchors, a)
	}
	return anchors
}

// DriftRate is about the fastest that the ratio of a clean pair changes in a day, as the sun's path passes over two
// planes that are half a degree apart.
const DriftRate = 1.2e-4

// ShowsNoDust reports whether the whole course of the ratio could be drift: its slope is not clearly beyond DriftRate,
// the clean side shows no washes, and the mean of no five days lies 1.5 % from 1.
func (m Model) ShowsNoDust(days []Day) bool {
	const largestDrift = 0.015
	isFar := func(a Anchor) bool { return math.Abs(a.Level-1) > largestDrift }
	isSlow := math.Abs(m.Trend.Slope)-2*m.Trend.U < DriftRate
	return isSlow && m.CleanShare == 0 && len(m.Falls) == 0 && !slices.ContainsFunc(m.Blocks(days), isFar)
}

// Blocks returns an anchor for each five days, for a pair that ShowsNoDust.
func (m Model) Blocks(days []Day) (anchors []Anchor) {
	const length = 5
	var indexes []int
	for i, d := range days {
		if len(indexes) > 0 && d.Number-days[indexes[0]].Number >= length {
			anchors = append(anchors, m.anchorOf(days, indexes))
			indexes = nil
		}
		if !slices.Contains(m.BadDays, i) {
			indexes = append(indexes, i)
		}
	}
	if len(indexes) > 0 {
		anchors = append(anchors, m.anchorOf(days, indexes))
	}
	return anchors
}

// ReferenceDirt returns the anchor that shows some reference days to have been dirty, if one does: the earliest that is
// as high as any. The ratio must rise above the reference by 0.2 %, by four standard deviations of a day's noise, and
// by what DriftRate could give in the time between. What a cleaning leaves can only lower an anchor, so it does not
// count.
func (m Model) ReferenceDirt(days []Day, reference []int) (clean Anchor, isDirty bool) {
	const least = 0.002
	if m.Rises || m.Trend.Slope-2*m.Trend.U > DriftRate { // dust cannot do that, so no day is cleaner than another
		return Anchor{}, false
	}
	own := m.anchorOf(days, reference)
	var higher []Anchor
	highest := 0.0
	hasJumped := false // at some cleaning so far, as it must if there was dirt to take
	byRatio := func(a, b Point) int { return cmp.Compare(a.Ratio, b.Ratio) }
	for _, a := range m.Anchors(days) {
		measured := m.anchorOf(days, a.Days)
		noise := 4 * math.Sqrt(own.Variance+measured.Variance)
		dirtiest := slices.MinFunc(m.Points[max(a.Days[0]-4, 0):a.Days[0]+1], byRatio)
		hasJumped = hasJumped || a.Time < own.Time || measured.Level-dirtiest.Ratio > least+noise
		if hasJumped && measured.Level-own.Level > least+noise+DriftRate*math.Abs(a.Time-own.Time) {
			higher = append(higher, a)
			highest = max(highest, measured.Level-noise/2-DriftRate*math.Abs(a.Time-own.Time))
		}
	}
	for _, a := range higher {
		if m.Points[a.Days[0]].Ratio >= highest {
			return a, true
		}
	}
	if higher == nil {
		return Anchor{}, false
	}
	return slices.MaxFunc(higher, func(a, b Anchor) int { return cmp.Compare(a.Level, b.Level) }), true
}
