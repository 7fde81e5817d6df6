package sky

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/analysis/internal/model/wind"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// windSummary is the wind of the rows that could be counted.
type windSummary struct {
	rose      *wind.Rose
	meanSpeed uncertainty.Value // over time, calms included
	used      int
	rows      int
	period    *result.Period
}

func (o *windRoseOptions) count(env *kind.Env) (*windSummary, error) {
	t, err := env.Table(o.Data, append(o.directionColumns(), o.Speed.Value)...)
	if err != nil {
		return nil, err
	}
	speed, err := t.NeedNumbers(o.Speed.Value, "m/s", o.At("speed"))
	if err != nil {
		return nil, err
	}
	directionAt, err := o.readDirections(t)
	if err != nil {
		return nil, err
	}
	rose := wind.NewRose(o.Classes)
	var used []int
	var weights []float64
	for row, duration := range durations(t) {
		var from *wind.Direction
		if direction, ok := directionAt(row); ok {
			from = &direction
		}
		if rose.Add(speed.Numbers[row], duration, from) {
			used = append(used, row)
			weights = append(weights, duration)
		}
	}
	env.Filtered("with no wind speed or direction", t.Len()-len(used), len(used))
	if len(used) == 0 {
		return nil, diag.Errorf(o.Data.Span, "no row of %q has both a wind speed and a direction", o.Data).
			Hintf("check the keys speed, direction and counts")
	}
	floats.Scale(1/rose.Duration(), weights)
	return &windSummary{
		rose:      rose,
		meanSpeed: speed.Sum(used, weights),
		used:      len(used),
		rows:      t.Len(),
		period:    result.PeriodOf(timeline.Find(t), used),
	}, nil
}

// readDirections returns a function that gives the direction of a row, if that is known.
func (o *windRoseOptions) readDirections(t *table.Table) (func(row int) (wind.Direction, bool), error) {
	if !o.Has("counts") {
		bearings, err := t.NeedNumbers(o.Direction.Value, "deg", o.directionKey())
		if err != nil {
			return nil, err
		}
		return func(row int) (wind.Direction, bool) { return wind.FromBearing(bearings.Numbers[row]) }, nil
	}
	var columns []*table.Column
	for _, name := range o.directionColumns() {
		c, err := t.NeedNumbers(name, "", o.directionKey())
		if err != nil {
			return nil, err
		}
		columns = append(columns, c)
	}
	return func(row int) (wind.Direction, bool) {
		var counts [wind.Sectors]float64
		for sector, c := range columns {
			counts[sector] = c.Numbers[row]
		}
		return wind.FromCounts(counts)
	}, nil
}

// durations returns what each row counts for: its duration in seconds, or 1 where there are no instants to go by.
// A step longer than both the usual one and three hours is a gap.
func durations(t *table.Table) []float64 {
	const longestStep = 3 * 3600
	if times := timeline.Find(t); times != nil && times.Type == table.Time {
		if step := timeline.Step(times.Numbers); step > 0 {
			return timeline.Durations(times.Numbers, max(longestStep, step))
		}
	}
	return slices.Repeat([]float64{1}, t.Len())
}
