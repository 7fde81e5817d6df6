package iv

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

// whose names a module in a caption.
func whose(m *record) string {
	if m.module == "" {
		return ""
	}
	return " of module " + m.module
}

// drawRecord draws one module's power and efficiency, at 25 °C where that can be had.
func (r *ivRun) drawRecord(m *record) {
	if m == nil {
		return
	}
	irradiance := r.column(conditionMeta[poa])
	times := r.times()
	for _, y := range []struct {
		name   string
		column *table.Column
	}{
		{"power", cmp.Or(r.column(pmax25Meta), r.column(pmaxMeta))},
		{"efficiency", cmp.Or(r.column(efficiency25Meta), r.column(efficiencyMeta))},
	} {
		if y.column != nil && times != nil {
			r.scatter(m, y.name+"_time", "time", times, y.column, irradiance)
		}
		if y.column != nil && irradiance != nil && !r.given[poa].exists() {
			r.scatter(m, y.name+"_irradiance", "irradiance", irradiance, y.column, r.column(conditionMeta[cellTemperature]))
		}
	}
	if times != nil {
		r.drawHeatMap(m)
	}
}

// scatter draws the sweeps with a result, coloured by a column that may be nil.
// Where the irradiance is negative its sensor has failed, and the sweep is left out.
func (r *ivRun) scatter(m *record, name, against string, x, y, colour *table.Column) {
	f := &result.Figure{Name: name, Caption: phrase.TODO(y.Title().TODOString() + whose(m) + " against " + against), X: result.AxisOf(x), Y: result.AxisOf(y)}
	irradiance := r.column(conditionMeta[poa])
	s := result.Series{Style: result.Points}
	s.X = make([]float64, 0, m.good)
	s.Y = make([]float64, 0, m.good)
	for _, own := range m.rows {
		row := int(own)
		if x.IsMissing(row) || y.IsMissing(row) || irradiance != nil && !(irradiance.At(row) >= 0) {
			continue
		}
		s.X = append(s.X, x.At(row))
		s.Y = append(s.Y, y.At(row))
		if colour != nil {
			s.Color = append(s.Color, colour.At(row))
		}
	}
	if len(s.Color) > 0 && slices.Min(s.Color) < slices.Max(s.Color) { // false if any is missing
		axis := result.AxisOf(colour)
		f.Color = &axis
	} else {
		s.Color = nil
	}
	f.Series = []result.Series{s}
	if len(s.X) > 0 {
		f.Thin()
		r.env.AddFigure(f)
	}
}

// heatMapColumns is the most columns of a heat map; a longer record puts several days in each.
const heatMapColumns = 400

func (r *ivRun) drawHeatMap(m *record) {
	times := r.times()
	power := r.column(pmaxMeta).Numbers
	rows := slices.DeleteFunc(slices.Clone(m.rows), func(row int32) bool { return math.IsNaN(power[row] + times.Numbers[row]) })
	if len(rows) == 0 {
		return
	}
	calendar := times.Zone.Calendar()
	first, _ := calendar.Split(times.Numbers[rows[0]])
	last, _ := calendar.Split(times.Numbers[rows[len(rows)-1]])
	if last-first < 2 {
		return
	}
	width := int(last-first)/heatMapColumns + 1
	columns := int(last-first)/width + 1
	sums := make([][24]float64, columns)
	counts := make([][24]float64, columns)
	earliest, latest := 23, 0
	for _, row := range rows {
		date, clock := calendar.Split(times.Numbers[row])
		column := int(date-first) / width
		hour := int(clock) / 3600
		sums[column][hour] += power[row]
		counts[column][hour]++
		earliest = min(earliest, hour)
		latest = max(latest, hour)
	}
	grid := &result.Grid{}
	for column := range columns {
		grid.X = append(grid.X, float64(first)+float64(column*width+width/2))
	}
	for hour := earliest; hour <= latest; hour++ {
		cells := make([]float64, columns)
		for column := range cells {
			cells[column] = sums[column][hour] / counts[column][hour]
		}
		grid.Y = append(grid.Y, float64(hour)+0.5)
		grid.Z = append(grid.Z, cells)
	}
	caption := "Mean power" + whose(m) + " by day and hour"
	if width > 1 {
		caption += ", " + short(float64(width)) + " days to a column"
	}
	r.env.AddFigure(&result.Figure{
		Name: "heat_map", Caption: phrase.TODO(caption), Grid: grid,
		X: result.Axis{Label: "Date", Scale: result.DateScale}, Y: result.Axis{Label: "Time of day", Unit: "h"},
		Color: &result.Axis{Label: pmaxMeta.Label, Unit: pmaxMeta.Unit},
	})
}

func (r *ivRun) drawEnergy(m *record, days []day) {
	f := &result.Figure{
		Name: "energy", Caption: phrase.TODO("Measured energy" + whose(m) + " by day"),
		X: result.Axis{Label: "Date", Scale: result.DateScale}, Y: result.Axis{Label: "Energy", Unit: "kWh", FromZero: true},
	}
	for k, name := range []string{"Complete day", "Incomplete day"} {
		s := result.Series{Name: phrase.TODO(name), Style: result.Points}
		for _, d := range days {
			if d.complete == (k == 0) {
				s.X, s.Y = append(s.X, float64(d.date)), append(s.Y, d.energy.X)
			}
		}
		if len(s.X) > 0 {
			f.Series = append(f.Series, s)
		}
	}
	r.env.AddFigure(f)
}
