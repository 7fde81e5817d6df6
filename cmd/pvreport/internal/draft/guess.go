package draft

import (
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/read/screen"
	"pvreport/internal/read/standard"
)

// guess maps the columns whose names, units and values agree on what they are.
func (d *drafter) guess(s *source) {
	s.findLongSweeps()
	if !s.hasSweeps() {
		s.guessPair(d.Clean, d.Soiled)
		d.guessOutput(s)
	}
	for _, t := range vocabulary {
		isOwnMatter := isLight(t.name) || t.name == "power" || t.name == "energy"
		if !isOwnMatter && !s.has(t.name) && (!s.IsTracer || isCondition(t.name)) {
			s.guessOther(t.name)
		}
	}
	d.guessLight(s)
	if !s.hasSweeps() && !s.has(answerable...) && s.systems == nil {
		d.askOfUnnamed(s)
		s.nameOthers()
	}
	s.setAside()
}

// answerable are the columns that give an analysis of their own.
var answerable = []string{
	"power", "energy", "poa", "ghi", "dni", "dhi", "clean", "pmax", "isc", soilingRatio, soilingLoss,
}

func isCondition(quantity string) bool {
	return slices.Contains([]string{"module_temperature", "cell_temperature", "air_temperature"}, quantity)
}

// guessOther maps a quantity other than light and output to the likeliest column whose values allow it.
func (s *source) guessOther(quantity string) {
	found := s.candidatesFor(quantity)
	if len(found) > 1 && found[0].strength < likelyName && !found[0].isStated && quantity == "module_temperature" {
		s.doubt("no module temperature is chosen among " + found[0].Name + " " + orElse(found[1:]) + "; use --column")
		return
	}
	for i, c := range found {
		m := c.mapping(quantity)
		isOpen := s.hasSweeps() && c.strength < likelyName && !c.isStated // a tracer's "temperature" may be of anything
		if !c.hasReadings() && quantity != "rain" || c.cells.IsBlank() || isOpen {
			continue
		}
		if s.admits(c, m) || c.isStated {
			m.note = notes(m.note, orElse(found[i+1:]))
			s.columns = append(s.columns, m)
			return
		}
	}
}

// admits holds a candidate's values against its quantity, and settles its unit if they show that.
func (s *source) admits(c *candidate, m *mapping) bool {
	const thickestDust = 0.05 // g/m³, beyond a dust storm's
	isUnstated := c.unitText == ""
	switch m.name {
	case "module_temperature", "cell_temperature", "air_temperature":
		return s.admitsTemperature(c, m)
	case "pm2_5", "pm10":
		if isUnstated && screen.High(c.readings) > thickestDust {
			m.unit = "ug/m3"
		}
	case "rain", "humidity":
		misfit := s.contradiction(m.name, c.readings)
		m.cumulative = misfit == screen.OnlyRises
		if misfit == screen.InFraction && isUnstated {
			m.unit = "1"
		}
		if misfit == screen.NeverDry {
			s.doubt(c.Name + " is not taken for rain, since it is never zero")
			return false
		}
	}
	if meta, isStandard := standard.Column(m.name); isStandard && isUnstated && m.unit == "" {
		m.unit = meta.Unit
		m.note = "unit assumed"
	}
	return true
}

// contradiction is screen.Contradiction for the source's series, which may have no times.
func (s *source) contradiction(quantity string, readings []float64) screen.Misfit {
	if s.times.Step == 0 {
		return screen.Fits
	}
	return screen.Contradiction(quantity, readings, s.times)
}

// admitsTemperature tells the scale of a temperature with no unit by its median. A "panel" in a Campbell logger's file
// is the logger's own wiring panel.
func (s *source) admitsTemperature(c *candidate, m *mapping) bool {
	const leastKelvin, hottestAir, hottestModule = 200, 45, 85
	isLoggers := s.Known != nil && strings.HasPrefix(s.Known.Name, "toa5") && words(`panel`).MatchString(c.words)
	if isLoggers || c.unitText != "" {
		return !isLoggers
	}
	switch median := summary.Median(summary.Present(c.readings)); {
	case median > leastKelvin:
		return false // kelvins, or tenths of a degree
	case median > hottestModule, median > hottestAir && m.name == "air_temperature":
		m.unit = "degF"
		m.note = "too warm for °C"
	default:
		m.unit = "degC"
		m.note = "unit assumed"
	}
	return true
}

// askOfUnnamed asks about the first few columns that follow the sun, or rise as a meter does, though their names
// do not say what they are.
func (d *drafter) askOfUnnamed(s *source) {
	const most = 3
	asked := 0
	for _, c := range s.candidates {
		if !c.varies() || c.isStated || s.times.Step == 0 || asked == most || counterName.MatchString(c.words) {
			continue
		}
		if isLight(c.quantity) || c.quantity == "" && screen.SunIn(c.readings, s.times) == screen.Present {
			d.leaveOpen(s, c, "it may be light or output, but its name and unit do not say which")
			asked++
		}
	}
}

// leaveOpen says why a column is not mapped, and asks what it is.
func (d *drafter) leaveOpen(s *source, c *candidate, why string) {
	example := "=QUANTITY:UNIT"
	if isLight(c.quantity) {
		example = "=ghi"
	}
	c.isStated = true // so that it is asked about once
	c.quantity = ""
	s.doubt(fmt.Sprintf("%s is not used: %s; say what it is with a flag such as --column %q", c.Name, why,
		c.Name+example))
	d.ask("column", c.Name+"=",
		fmt.Sprintf("What is in column %s? (such as power:kW, energy:Wh, poa:W/m2 or ghi:W/m2)", c.Name))
}

// beUnsure marks a unit as a guess, and asks for it.
func (d *drafter) beUnsure(m *mapping, quantity, guessed string) {
	m.unit = guessed
	m.unsure = true
	d.ask("column", m.from+"="+quantity+":", fmt.Sprintf("What is the unit of %s? (%s is guessed)", m.from, guessed))
}

var counterName = words(`^(id|index|record|rn|no|n|unnamed( \d+)?|column \d+|year|month|day|hour|minute|doy)$`)

// nameOthers gives short names to the first few columns of numbers, where none gives an analysis of its own.
func (s *source) nameOthers() {
	const most = 6
	for _, c := range s.candidates {
		name := identifier(c.Bare, "column")
		if isReserved(name) {
			name += "_read"
		}
		isQuantity := c.varies() && !counterName.MatchString(c.words) && !auxiliary.MatchString(c.words)
		if isQuantity && len(s.columns) < most && !s.has(name) && !s.uses(c.Name) {
			s.columns = append(s.columns, &mapping{name: name, from: c.Name, label: c.Bare})
		}
	}
}

func isReserved(name string) bool {
	return standard.Is(name) || name == "time" || name == "module" || name == "system"
}

// setAside gives another name to each column that bears a standard one but is not taken for it,
// since the reader would take it by that name alone.
func (s *source) setAside() {
	for _, meta := range standard.Columns {
		c := s.column(meta.Name)
		isOfSweeps := s.hasSweeps() && !isCondition(meta.Name) && meta.Name != "poa"
		if c != nil && !s.uses(c.Name) && !s.has(meta.Name) && !isOfSweeps && !s.isBlank(c.Name) {
			s.columns = append(s.columns,
				&mapping{name: meta.Name + "_unused", from: c.Name, note: "not taken for " + meta.Name})
		}
	}
}

// isBlank reports whether a column was read, and has no cell.
func (s *source) isBlank(column string) bool {
	return slices.ContainsFunc(s.candidates, func(c *candidate) bool {
		return c.Name == column && c.cells.Type != table.Text && c.cells.IsBlank()
	})
}
