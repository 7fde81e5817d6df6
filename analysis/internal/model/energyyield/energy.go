// Package energyyield sums and averages a module's power over time.
// Times are in Unix seconds, powers in W and energies in kWh.
package energyyield

import (
	"math"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/uncertainty"
)

// NightShare is the share of a day's peak power below which a gap in the readings is taken for the night.
const NightShare = 0.2

const joulesPerKWh = 3.6e6

// Readings are one module's power against time. Several modules may share Times and Power.
type Readings struct {
	Times []float64
	Power []float64
	Rows  []int32    // the module's indexes into both, in order of time; none may have a missing time
	Zone  civil.Zone // in which days begin
}

// Day is the quadrature of one day: its energy is Σ Weights[k]·Power[Rows[k]].
type Day struct {
	Date    civil.Date
	Rows    []int     // of the readings with a positive power
	Weights []float64 // the time that each stands for, in kWh/W
	// Complete says that the power next to every gap is below NightShare of the day's peak.
	Complete bool
}

// Trapezoid integrates the power by the trapezoid rule, in which reading k stands for (t[k+1] − t[k−1]) / 2.
// An interval longer than maxGap seconds is a gap, and counts for nothing; so do the times before and after the
// readings. A power that is NaN or not positive counts as zero.
//
// It calls visit for each day that has readings, and then reuses the day's slices.
// The readings are regular, and the days of any use, if at most half of them are followed by a gap.
func Trapezoid(r Readings, maxGap float64, visit func(Day)) (regular bool) {
	if len(r.Rows) == 0 {
		return true
	}
	calendar := r.Zone.Calendar()
	var day Day
	day.Date, _ = calendar.Split(r.Times[r.Rows[0]])
	var peak, besideGap float64 // the day's highest power, and its highest next to a gap
	gaps := 0
	before := 0.0 // the seconds since the last reading
	afterGap := true
	for k, row := range r.Rows {
		after := math.Inf(1)
		nextDate := day.Date + 1
		if k+1 < len(r.Rows) {
			next := r.Times[r.Rows[k+1]]
			after = next - r.Times[row]
			nextDate, _ = calendar.Split(next)
		}
		beforeGap := after > maxGap
		if beforeGap {
			after = 0
			gaps++
		}
		if power := r.Power[row]; power > 0 {
			day.Rows = append(day.Rows, int(row))
			day.Weights = append(day.Weights, (before+after)/2/joulesPerKWh)
			peak = max(peak, power)
			if afterGap || beforeGap {
				besideGap = max(besideGap, power)
			}
		}
		before = after
		afterGap = beforeGap
		if nextDate != day.Date {
			day.Complete = besideGap < NightShare*peak
			visit(day)
			day = Day{Date: nextDate, Rows: day.Rows[:0], Weights: day.Weights[:0]}
			peak = 0
			besideGap = 0
		}
	}
	return 2*gaps <= len(r.Rows)
}

// ImputeMean returns the energy of n complete days and of m others that each take their mean, (1 + m/n)·ΣE.
// It is missing if there is no complete day.
//
// The m days add a new source with the variance of a prediction, s²·(m + m²/n), and n − 1 degrees of freedom:
// m·s² from their own scatter, and m²·s²/n from the error of the mean. One complete day has no scatter, so a day is
// then taken to lie anywhere from nothing to twice that one, and s = E/√3 (JCGM 100, 4.3.7).
func ImputeMean(scope *uncertainty.Scope, complete []uncertainty.Value, others int) uncertainty.Value {
	if len(complete) == 0 {
		return uncertainty.Missing()
	}
	n := float64(len(complete))
	m := float64(others)
	standardError := complete[0].X / math.Sqrt(3)
	dof := 0.0 // infinite
	if n > 1 {
		standardError, dof = uncertainty.StandardError(uncertainty.Estimates(complete), nil, false)
	}
	prediction := scope.Input(0, uncertainty.Source{
		Name: "filling of incomplete days",
		Unit: "kWh",
		U:    standardError * math.Sqrt(n*m+m*m),
		Dof:  dof,
	})
	return uncertainty.Sum(complete...).Scale(1 + m/n).Add(prediction).Linearized()
}
