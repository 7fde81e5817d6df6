package iv

import (
	"cmp"
	"slices"

	"pvreport/internal/core/parallel"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

// moduleCaption is the templates of a caption for sweeps that name no module, and for those that do.
// The second takes the module as its last argument.
type moduleCaption struct{ anonymous, named phrase.Text }

func (c moduleCaption) fill(m *moduleSweeps, args ...phrase.Text) phrase.Text {
	if m.id == "" {
		return phrase.Fill(c.anonymous, args...)
	}
	return phrase.Fill(c.named, append(args, phrase.Verbatim(m.id))...)
}

var (
	againstTime       = moduleCaption{"%s against time", "%s of module %s against time"}
	againstIrradiance = moduleCaption{"%s against irradiance", "%s of module %s against irradiance"}
	energyByDay       = moduleCaption{"Measured energy by day", "Measured energy of module %s by day"}
	powerByHour       = moduleCaption{"Mean power by day and hour", "Mean power of module %s by day and hour"}
	powerByHourBinned = moduleCaption{
		"Mean power by day and hour, %s days to a column",
		"Mean power of module %[2]s by day and hour, %[1]s days to a column",
	}
)

var dateAxis = result.Axis{Label: "Date", Scale: result.DateScale}

// scatterPlot is one column of the curves against another, coloured by a third that may be nil.
type scatterPlot struct {
	name         string
	caption      moduleCaption
	x, y, colour *table.Column
}

// drawShownModule draws one module's power and efficiency, at 25 °C where that can be had.
func (t ivTeller) drawShownModule() {
	if t.shown == nil {
		return
	}
	times := t.instants()
	irradiance := t.column(conditionMeta[poa])
	temperature := t.column(conditionMeta[cellTemperature])
	var plots []scatterPlot
	plot := func(name string, y *table.Column) {
		if y != nil && times != nil {
			plots = append(plots, scatterPlot{name + "_time", againstTime, times, y, irradiance})
		}
		if y != nil && irradiance != nil && !t.given[poa].exists() {
			plots = append(plots, scatterPlot{name + "_irradiance", againstIrradiance, irradiance, y, temperature})
		}
	}
	plot("power", cmp.Or(t.column(pmax25Meta), t.column(pmaxMeta)))
	plot("efficiency", cmp.Or(t.column(efficiency25Meta), t.column(efficiencyMeta)))
	for _, figure := range parallel.Map(plots, t.scatterFigure) {
		if figure != nil {
			t.env.AddFigure(figure)
		}
	}
	t.drawHeatMap()
}

// scatterFigure returns a plot of the shown module's sweeps, or nil if it would be empty.
// Where the irradiance is negative or missing its sensor has failed, and the sweep is left out.
func (t ivTeller) scatterFigure(plot scatterPlot) *result.Figure {
	irradiance := t.column(conditionMeta[poa])
	s := result.Series{Style: result.Points}
	s.X = make([]float64, 0, t.shown.good)
	s.Y = make([]float64, 0, t.shown.good)
	if plot.colour != nil {
		s.Color = make([]float64, 0, t.shown.good)
	}
	for _, own := range t.shown.rows {
		row := int(own)
		if plot.x.IsMissing(row) || plot.y.IsMissing(row) || irradiance != nil && !(irradiance.At(row) >= 0) {
			continue
		}
		s.X = append(s.X, plot.x.At(row))
		s.Y = append(s.Y, plot.y.At(row))
		if plot.colour != nil {
			s.Color = append(s.Color, plot.colour.At(row))
		}
	}
	if len(s.X) == 0 {
		return nil
	}
	f := &result.Figure{
		Name:    plot.name,
		Caption: plot.caption.fill(t.shown, plot.y.Title()),
		X:       result.AxisOf(plot.x),
		Y:       result.AxisOf(plot.y),
	}
	if len(s.X) < len(t.shown.rows) {
		f.Caption = phrase.Fill("%s, for the %[3]s of the module's %[2]s sweeps that give both",
			f.Caption, phrase.Count(len(t.shown.rows)), phrase.Count(len(s.X)))
	}
	if len(s.Color) > 0 && slices.Min(s.Color) < slices.Max(s.Color) { // false if any is missing
		axis := result.AxisOf(plot.colour)
		f.Color = &axis
	} else {
		s.Color = nil
	}
	f.Series = []result.Series{s}
	f.Thin() // at once, so that the long series are not held until the report is written
	return f
}

// fewestDrawnDays is the shortest period that a figure by day is drawn for.
const fewestDrawnDays = 3

func (t ivTeller) drawHeatMap() {
	h := t.hourly
	if h == nil || h.Last-h.First+1 < fewestDrawnDays {
		return
	}
	grid := &result.Grid{Z: h.Means}
	for column := range h.Means[0] {
		grid.X = append(grid.X, float64(h.First)+float64(column*h.Width+h.Width/2))
	}
	for j := range h.Means {
		grid.Y = append(grid.Y, float64(h.FirstHour+j)+0.5)
	}
	caption := powerByHour.fill(t.shown)
	if h.Width > 1 {
		caption = powerByHourBinned.fill(t.shown, phrase.Count(h.Width))
	}
	t.env.AddFigure(&result.Figure{
		Name:    "heat_map",
		Caption: caption,
		X:       dateAxis,
		Y:       result.Axis{Label: "Time of day", Unit: "h"},
		Color:   &result.Axis{Label: pmaxMeta.Label, Unit: pmaxMeta.Unit},
		Grid:    grid,
	})
}

func (t ivTeller) drawEnergy() {
	if t.shown == nil || len(t.shown.days) < fewestDrawnDays {
		return
	}
	complete := result.Series{Name: "Complete day", Style: result.Points}
	incomplete := result.Series{Name: "Incomplete day", Style: result.Points}
	for _, day := range t.shown.days {
		s := &incomplete
		if day.complete {
			s = &complete
		}
		s.X = append(s.X, float64(day.date))
		s.Y = append(s.Y, day.energy.X)
	}
	isEmpty := func(s result.Series) bool { return len(s.X) == 0 }
	t.env.AddFigure(&result.Figure{
		Name:    "energy",
		Caption: energyByDay.fill(t.shown),
		X:       dateAxis,
		Y:       axisFromZero(energyMeta),
		Series:  slices.DeleteFunc([]result.Series{complete, incomplete}, isEmpty),
	})
}
