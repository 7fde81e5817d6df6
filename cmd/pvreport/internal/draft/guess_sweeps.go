package draft

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/cell"
	"pvreport/internal/read/layout"
	"pvreport/internal/read/tracer"
)

var (
	voltagePoint = regexp.MustCompile(`(?i)^((?:v|u|volt|volts|voltage)[ _.(\[]?)(\d+)([)\]]?)$`)
	currentPoint = regexp.MustCompile(`(?i)^((?:i|cur|curr|current|amps?)[ _.(\[]?)(\d+)([)\]]?)$`)
)

// pointName is the name of a column that holds one point of each sweep, in its parts.
type pointName struct{ before, number, after string }

// fewestPoints is how many a sweep must have to be recognised.
const fewestPoints = 5

// isPoint reports whether a column holds one point of the sweep on each row.
func (s *source) isPoint(c layout.Column) bool {
	return s.wide && (voltagePoint.MatchString(c.Bare) || currentPoint.MatchString(c.Bare) || isVoltageHeader(c))
}

func isVoltageHeader(c layout.Column) bool {
	const firstYear = 1900
	x, err := strconv.ParseFloat(strings.Replace(c.Bare, ",", ".", 1), 64)
	return err == nil && x < firstYear
}

// guessPoints finds the columns of sweeps in wide form.
func (s *source) guessPoints() {
	var voltages, currents []pointName
	var underVoltages []float64 // the largest current under each header that is a voltage
	var lists []layout.Column
	for _, c := range s.Layout.Columns {
		if m := voltagePoint.FindStringSubmatch(c.Bare); m != nil {
			voltages = append(voltages, pointName{m[1], m[2], m[3]})
		} else if m := currentPoint.FindStringSubmatch(c.Bare); m != nil {
			currents = append(currents, pointName{m[1], m[2], m[3]})
		} else if isVoltageHeader(c) {
			underVoltages = append(underVoltages, c.Largest)
		} else if cell.IsList([]byte(c.Example)) {
			lists = append(lists, c)
		}
	}
	switch {
	case len(voltages) >= fewestPoints && len(currents) > 0 && len(currents)%len(voltages) == 0:
		s.mapNumberedPoints(voltages, currents)
	case len(underVoltages) >= fewestPoints && isFalling(underVoltages):
		const note = "each header is a voltage, and its cells are currents"
		s.columns = append(s.columns, &mapping{name: "current", from: "{voltage}", note: note})
	default:
		s.mapPoints(lists)
	}
	s.wide = s.has("current")
}

// isFalling reports whether currents are high at one end and low at the other, as those of hours or years are not.
func isFalling(currents []float64) bool {
	peak := slices.Max(currents)
	ends := []float64{max(currents[0], currents[1]), currents[len(currents)-1]}
	return slices.Max(ends) > 0.8*peak && slices.Min(ends) < 0.6*peak
}

// mapPoints maps the first voltage and the first current among some columns, if there are both.
func (s *source) mapPoints(columns []layout.Column) {
	voltage := slices.IndexFunc(columns, func(c layout.Column) bool { return tracer.IsVoltage(c.Bare, c.Unit) })
	current := slices.IndexFunc(columns, func(c layout.Column) bool { return tracer.IsCurrent(c.Bare, c.Unit) })
	if voltage >= 0 && current >= 0 {
		s.columns = append(s.columns,
			&mapping{name: "voltage", from: columns[voltage].Name},
			&mapping{name: "current", from: columns[current].Name})
	}
}

// mapNumberedPoints maps the voltage and the current. Where currents outnumber voltages, the first digit of
// a current's number is its channel: CURRENT110 is channel 1, point 10.
func (s *source) mapNumberedPoints(voltages, currents []pointName) {
	v, i := voltages[0], currents[0]
	placeholders := "{point}"
	for _, current := range currents {
		channel, isFirstPoint := strings.CutSuffix(current.number, v.number)
		if isFirstPoint && len(channel) == 1 && len(currents) > len(voltages) {
			s.channels = append(s.channels, channel)
			placeholders = "{channel}{point}"
		}
	}
	s.columns = append(s.columns,
		&mapping{name: "voltage", from: v.before + "{point}" + v.after},
		&mapping{name: "current", from: i.before + placeholders + i.after})
}

// pointCandidate returns the candidate for the voltage or the current of sweeps in long form, or nil.
func (s *source) pointCandidate(quantity string, fits func(name, unit string) bool) *candidate {
	if stated := s.candidatesFor(quantity); stated != nil {
		return stated[0]
	}
	i := slices.IndexFunc(s.candidates, func(c *candidate) bool {
		return c.quantity == "" && c.varies() && fits(c.Bare, c.Unit)
	})
	if i < 0 {
		return nil
	}
	return s.candidates[i]
}

// findLongSweeps decides whether each row is a point of a sweep, and finds the columns that tell the sweeps apart.
func (s *source) findLongSweeps() {
	voltage := s.pointCandidate("voltage", tracer.IsVoltage)
	current := s.pointCandidate("current", tracer.IsCurrent)
	if s.wide || voltage == nil || current == nil {
		return
	}
	keys := s.keysOfSweeps()
	if !s.IsTracer && !voltage.isStated && !s.holdsCurves(voltage, current, keys) {
		return
	}
	s.long = true
	s.columns = slices.DeleteFunc(s.columns, func(m *mapping) bool { return m.name == "system" })
	for _, key := range keys {
		if own := slices.IndexFunc(s.candidates, func(c *candidate) bool { return c.alias == key.Name }); own >= 0 {
			s.by = append(s.by, s.candidates[own].Name)
		}
	}
	s.columns = append(s.columns, voltage.mapping("voltage"), current.mapping("current"))
}

// keysOfSweeps returns the columns that tell sweeps in long form apart: the time, or else those that stay the same
// along a sweep. A tracer's sweeps are told apart already.
func (s *source) keysOfSweeps() (keys []*table.Column) {
	lastsASweep := func(c *table.Column) bool { return changes(c)*fewestPoints < c.Len() }
	times := s.table.Column("time")
	switch {
	case s.IsTracer:
		return nil
	case times != nil && times.Type == table.Time && lastsASweep(times):
		return []*table.Column{times}
	}
	for _, c := range s.candidates {
		if lastsASweep(c.cells) && changes(c.cells) > 0 && !s.uses(c.Name) {
			keys = append(keys, c.cells)
		}
	}
	return keys
}

// holdsCurves reports whether any of the first few sweeps that some keys give looks like an I-V curve.
func (s *source) holdsCurves(voltage, current *candidate, keys []*table.Column) bool {
	const mostTried = 200
	for _, name := range []string{"module", "file"} {
		if c := s.table.Column(name); c != nil {
			keys = append(slices.Clip(keys), c)
		}
	}
	groups := table.Group(s.table.Rows(nil), keys...)
	return slices.ContainsFunc(groups[:min(len(groups), mostTried)], func(rows []int) bool {
		return tracer.IsCurve(voltage.cells.Take(rows).Numbers, current.cells.Take(rows).Numbers)
	})
}

var areaName = words(`area|flache|surface`)

// settleDensity turns a density of current into a current, by the area that the user or the file gives.
func (d *drafter) settleDensity(s *source) {
	m := s.mapped("current")
	if !s.long || !converts(s.column(m.from).Unit, "mA/cm2") {
		return
	}
	area, _ := unit.Convert(d.Area, "m2", "cm2")
	for _, c := range s.candidates {
		if area == 0 && areaName.MatchString(c.words) && c.readings != nil && converts(c.Unit, "cm2") {
			area, _ = unit.Convert(summary.OrZero(c.readings[0]), c.Unit, "cm2")
		}
	}
	if area == 0 {
		area = 1
		s.doubt("the file gives a density of current and no area, so the results are those of 1 cm²; use --area")
		d.ask("area", "", "What is the area of the cell? (such as 0.16cm2)")
		d.title += ", for 1 cm²"
	}
	perArea, _ := unit.Convert(1, s.column(m.from).Unit, "mA/cm2")
	m.unit = "mA"
	m.scale = area * perArea
	m.note = "the scale is the area in cm²"
}
