package chart

import (
	"math"
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"pvreport/internal/result"
	"pvreport/report/internal/figure"
)

// addGrid adds a heat map, with its cells row by row. It is a custom series, since that of ECharts cannot lie on a time axis.
func (c *Chart) addGrid(f *result.Figure) {
	if f.Grid == nil {
		return
	}
	c.add(trace{Role: cells, Columns: map[string]int{
		"x": c.column(f.X, f.Grid.X), "y": c.column(f.Y, f.Grid.Y), "color": c.column(shade(f), slices.Concat(f.Grid.Z...)),
	}}, charts.SingleSeries{Type: types.ChartCustom})
}

func (c *Chart) addRose(rose *result.Rose) {
	if len(rose.Shares) == 0 || len(rose.Shares[0]) == 0 {
		return
	}
	sectors := len(rose.Shares[0])
	c.Axes = axes{X: axis{Label: "Direction", Scale: "category", Categories: compass(sectors)}, Y: axis{Label: "Share", Unit: "%", Scale: "linear"}}
	c.Option.AngleAxis = &opts.AngleAxis{PolarAxisBase: opts.PolarAxisBase{Type: "category", StartAngle: 90 + 180/float64(sectors)}}
	c.Option.RadiusAxis = &opts.RadiusAxis{PolarAxisBase: opts.PolarAxisBase{SplitNumber: 4}}
	for i, shares := range rose.Shares {
		step := i * (len(figure.Ramp) - 1) / max(len(rose.Shares)-1, 1)
		c.add(trace{Role: petals, Columns: map[string]int{"y": c.column(result.Axis{}, shares)}}, charts.SingleSeries{
			Name: rose.Classes[i].TODOString(), Type: types.ChartBar, CoordSystem: "polar", Stack: "rose", BarCategoryGap: "8%", Color: figure.Ramp[step],
		})
	}
}

// compass names sectors clockwise from north: by their points where there are such, and otherwise in degrees.
func compass(sectors int) []string {
	points := []string{"N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"}
	labels := make([]string, sectors)
	for i := range labels {
		labels[i] = strconv.Itoa(int(math.Round(360*float64(i)/float64(sectors)))) + "°"
		if i*len(points)%sectors == 0 {
			labels[i] = points[i*len(points)/sectors]
		}
	}
	return labels
}

// addSweeps adds the sweep browser, whose traces show one sweep at a time.
func (c *Chart) addSweeps(f *result.Figure) {
	voltage := result.Axis{Label: "Voltage", Unit: "V", FromZero: true}
	current := result.Axis{Label: "Current", Unit: "A", FromZero: true}
	c.addAxes(&result.Figure{X: voltage, Y: current})
	for _, s := range f.Browser.Curves {
		c.Sweeps = append(c.Sweeps, sweep{
			Module: s.Group.TODOString(), Label: s.Label.TODOString(), Note: s.Note.TODOString(),
			Points: map[string]int{"x": c.column(voltage, s.X), "y": c.column(current, s.Y)},
			Fit:    map[string]int{"x": c.column(voltage, s.FitX), "y": c.column(current, s.FitY)},
		})
	}
	_, measured := styled(result.Series{Name: "Measured", Style: result.Points}, 0, 6)
	_, fitted := styled(result.Series{Name: "Fitted", Style: result.Line}, 1, 0)
	c.add(trace{Role: frame, Columns: map[string]int{}}, charts.SingleSeries{Type: types.ChartCustom})
	c.add(trace{Role: points, Columns: c.Sweeps[0].Points}, measured)
	if slices.ContainsFunc(f.Browser.Curves, func(s result.Curve) bool { return len(s.FitX) > 0 }) {
		c.add(trace{Role: line, Columns: c.Sweeps[0].Fit}, fitted)
	}
}
