package draft

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/read/screen"
)

// guessLight maps the irradiances. One that does not name its plane is taken to be in that of the modules if the file
// has their output, and else to be horizontal.
func (d *drafter) guessLight(s *source) {
	for _, quantity := range []string{"poa", "ghi", "dni", "dhi"} {
		d.mapLight(s, quantity, quantity, "")
	}
	switch {
	case s.has("poa", "ghi"):
	case s.hasSweeps() || s.has("power", "energy", "pmax", "isc", "clean", "module_temperature") || s.systems != nil:
		d.mapLight(s, anyLight, "poa", "taken to be in the modules' plane; if it is horizontal, call it ghi")
	default:
		d.mapLight(s, anyLight, "ghi", "taken to be horizontal; if it is in the modules' plane, call it poa")
	}
}

// mapLight maps the likeliest candidate for a quantity whose values are those of an irradiance.
func (d *drafter) mapLight(s *source, quantity, name, note string) {
	found := slices.DeleteFunc(s.candidatesFor(quantity), func(c *candidate) bool { return !c.hasReadings() })
	for i, c := range found {
		m := c.mapping(name)
		m.note = notes(note, orElse(found[i+1:]))
		m.isOpen = slices.ContainsFunc(found[i+1:], c.differsFrom)
		if !s.has(name) && d.admitsLight(s, c, m) {
			s.columns = append(s.columns, m)
		}
	}
}

// differsFrom reports whether another candidate, as likely as this one, has a sum that is over 5 % from its own.
func (c *candidate) differsFrom(other *candidate) bool {
	ratio := floats.Sum(summary.Present(other.readings)) / floats.Sum(summary.Present(c.readings))
	return other.strength == c.strength && other.unitText == c.unitText && math.Abs(ratio-1) > 0.05
}

func (d *drafter) admitsLight(s *source, c *candidate, m *mapping) bool {
	sun := screen.Unclear
	if s.times.Step > 0 && !s.hasSweeps() {
		sun = screen.SunIn(c.readings, s.times)
	}
	isTotal := c.unitText != "" && converts(c.unitText, "Wh/m2")
	switch {
	case c.isStated && c.unitText != "":
		return true
	case sun == screen.Absent, c.strength == byUnitAlone && sun != screen.Present && !s.hasSweeps(), isTotal &&
		s.times.Step == 0:
		return false
	case isTotal && screen.IsRunningTotal(c.readings, s.times):
		return false
	case c.unitText != "":
		return true
	}
	guessed, isSure := s.unitOfLight(screen.High(c.readings), m.name)
	switch {
	case guessed == "" && !c.isStated:
		return false
	case !isSure:
		d.beUnsure(m, m.name, guessed)
	default:
		m.unit = guessed
	}
	return true
}

// lightUnit is a unit that an irradiance with none may be in, with the range that its High then has.
type lightUnit struct {
	unit string
	peak screen.Range
}

// The units of daily and of monthly rows, in the order in which they are guessed.
var (
	dailyUnits = []lightUnit{
		{"kWh/m2", screen.Range{Least: 0.5, Most: 11}}, {"MJ/m2", screen.Range{Least: 11, Most: 45}},
		{"W/m2", screen.Range{Least: 45, Most: 500}}, {"J/cm2", screen.Range{Least: 500, Most: 3500}},
		{"Wh/m2", screen.Range{Least: 3500, Most: 12000}}, {"kJ/m2", screen.Range{Least: 12000, Most: 45000}},
	}
	monthlyUnits = []lightUnit{
		{"kWh/m2/day", screen.Range{Least: 0.5, Most: 11}}, {"kWh/m2", screen.Range{Least: 45, Most: 330}},
	}
)

// unitOfLight tells the unit of an irradiance by the level that it reaches on a good day. It is "" if none fits.
// Only W/m² and kW/m² can be told for sure, and only from readings within the day.
func (s *source) unitOfLight(peak float64, quantity string) (guessed string, isSure bool) {
	const (
		brightDay = 600  // W/m², which the best days of any four months pass
		dimDay    = 400  // W/m²; a lower peak may as well be a total in J/cm² or Wh/m²
		brightest = 1600 // W/m²
	)
	var units []lightUnit
	least := 20.0
	if s.days() > 120 && quantity != "dhi" {
		least = dimDay
	}
	isBright := quantity == "dhi" || s.hasSweeps() || peak >= dimDay || peak < 2 && 1000*peak >= dimDay
	switch step := s.times.Step; {
	case step > 20*civil.Day && !s.hasSweeps():
		units = monthlyUnits
	case step >= civil.Day && !s.has("pmax", "isc", "clean") && !s.hasSweeps():
		units = dailyUnits
	case least <= peak && peak <= brightest:
		return "W/m2", isBright
	case least <= 1000*peak && 1000*peak <= brightest:
		return "kW/m2", isBright
	case step > 0:
		for _, total := range []struct {
			unit   string
			joules float64
		}{{"Wh/m2", 3600}, {"kJ/m2", 1e3}, {"MJ/m2", 1e6}, {"J/cm2", 1e4}, {"J/m2", 1}} {
			perWatt := step / total.joules
			units = append(units, lightUnit{total.unit, screen.Range{Least: brightDay * perWatt, Most: 1200 * perWatt}})
		}
	}
	for _, u := range units {
		if u.peak.Contains(peak) {
			return u.unit, false
		}
	}
	return "", false
}
