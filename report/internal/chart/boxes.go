package chart

import (
	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/types"

	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/report/internal/figure"
)

// addBoxes adds a trace for the boxes of a series, and one for its points.
// The script draws both, since ECharts puts nothing between two categories.
func (c *Chart) addBoxes(f *result.Figure, s result.Series, colour string, size float64) {
	series := charts.SingleSeries{Name: s.Name.String(), Type: types.ChartCustom, Color: colour, SymbolSize: size}
	along := f.Y
	category, value := "x", "y"
	switch {
	case f.Sideways():
		along = f.X
		category, value = value, category
	case onY2(f, s):
		along = *f.Y2
		series.YAxisIndex = 1
	}
	column := func(axis result.Axis, get func(result.Quartiles) float64) int {
		return c.column(axis, table.Collect(s.Boxes, get))
	}
	offset, breadth := figure.BoxSlot(f, s)
	c.add(trace{Role: boxes, Breadth: breadth, Columns: map[string]int{
		category: column(result.Axis{}, func(q result.Quartiles) float64 { return q.At }),
		"offset": column(result.Axis{}, func(result.Quartiles) float64 { return offset }),
		value:    column(along, func(q result.Quartiles) float64 { return q.Median }),
		"q1":     column(along, func(q result.Quartiles) float64 { return q.Q1 }),
		"q3":     column(along, func(q result.Quartiles) float64 { return q.Q3 }),
		"lo":     column(along, func(q result.Quartiles) float64 { return q.Lo }),
		"hi":     column(along, func(q result.Quartiles) float64 { return q.Hi }),
	}}, series)
	columns := c.columnsOf(f, s)
	columns["offset"] = c.column(result.Axis{}, figure.BoxPointOffsets(f, s))
	c.add(trace{Role: readings, Columns: columns}, series)
}
