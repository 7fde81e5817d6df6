package iv

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
)

const (
	fewSweeps  = sampleSize // the most sweeps that are drawn as families
	familySize = 12         // the most curves that can be told apart in one figure
)

// family is curves that are drawn together. An analysis's only family has no suffix and no title.
type family struct {
	suffix  string      // of the names of its figures
	title   phrase.Text // the keys that its curves share
	rows    []int
	varying []*table.Column // the keys that name each curve
}

// families parts rows by the shared keys. There are none if one would be too large.
func families(rows []int, shared, varying []*table.Column) []family {
	var all []family
	for _, rows := range table.Group(rows, shared...) {
		if len(rows) > familySize {
			return nil
		}
		f := family{title: rowLabel(shared, rows[0]), rows: rows, varying: varying}
		if len(shared) > 0 {
			f.suffix = uniqueSuffix(shared, rows[0], all)
		}
		all = append(all, f)
	}
	return all
}

var notInName = regexp.MustCompile(`[^\pL\pN]+`)

// uniqueSuffix returns the cells of a row as the end of a name, "_red_25".
// It adds the family's number if that is empty or taken.
func uniqueSuffix(keys []*table.Column, row int, earlier []family) string {
	cells := table.Collect(keys, func(c *table.Column) string { return strings.ToLower(c.Text(row)) })
	suffix := "_" + strings.Trim(notInName.ReplaceAllString(strings.Join(cells, " "), "_"), "_")
	for suffix == "_" || slices.ContainsFunc(earlier, func(f family) bool { return f.suffix == suffix }) {
		suffix += strconv.Itoa(len(earlier) + 1)
	}
	return suffix
}

// figure returns a figure of the family's curves against voltage.
func (f family) figure(name string, caption phrase.Text, y table.Meta, series []result.Series) *result.Figure {
	return &result.Figure{
		Name:    name + f.suffix,
		Caption: phrase.Join(": ", caption, f.title),
		X:       axisFromZero(voltageMeta),
		Y:       axisFromZero(y),
		Series:  series,
	}
}

func axisFromZero(m table.Meta) result.Axis {
	return result.Axis{Label: m.Label, Unit: m.Unit, FromZero: true}
}

// asPower returns series of current against voltage as series of power.
func asPower(currents []result.Series) []result.Series {
	return table.Collect(currents, func(s result.Series) result.Series {
		s.Y = slices.Clone(s.Y)
		for k, v := range s.X {
			s.Y[k] *= v
		}
		return s
	})
}

func coordinates(points []ivcurve.Point) (v, i []float64) {
	v = table.Collect(points, func(p ivcurve.Point) float64 { return p.V })
	i = table.Collect(points, func(p ivcurve.Point) float64 { return p.I })
	return v, i
}

func currentSeries(name phrase.Text, style result.Style, points []ivcurve.Point) result.Series {
	v, i := coordinates(points)
	return result.Series{Name: name, Style: style, X: v, Y: i}
}

// trace returns a curve between two voltages, with its points closer together towards the end, where it bends.
func trace(current func(v float64) float64, from, to float64) []ivcurve.Point {
	points := make([]ivcurve.Point, 61)
	for k := range points {
		rest := 1 - float64(k)/float64(len(points)-1)
		v := to - (to-from)*rest*(0.2+0.8*rest)
		points[k] = ivcurve.Point{V: v, I: current(v)}
	}
	return points
}
