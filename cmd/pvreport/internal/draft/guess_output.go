package draft

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/read/screen"
)

// plantOutput is a candidate whose values are those of a plant's power or energy.
type plantOutput struct {
	*candidate
	cumulative bool
	sign       float64 // −1 where a meter counts production as negative
}

// guessOutput maps the plant's power or energy, or those of several systems.
func (d *drafter) guessOutput(s *source) {
	if s.times.Step == 0 || s.has("power", "energy") || s.systems != nil {
		return
	}
	var outputs []plantOutput
	found := s.candidatesFor("power", "energy")
	for _, c := range found {
		if o, isOne := s.asOutput(c); isOne {
			outputs = append(outputs, o)
		}
	}
	if outputs == nil {
		d.askOfRejected(s, found)
		return
	}
	slices.SortStableFunc(outputs, func(a, b plantOutput) int { return slices.Compare(b.merits(), a.merits()) })
	best := outputs[0]
	alike := slices.DeleteFunc(slices.Clone(outputs), func(o plantOutput) bool { return !best.isLike(o) })
	switch {
	case len(alike) > 1 && ofPhase.MatchString(best.words):
		m := d.mapOutput(s, best, best.quantity)
		m.plus = table.Collect(alike[1:], func(o plantOutput) string { return o.Name })
	case len(alike) > 1 && !s.has("system"):
		d.mapSystems(s, alike)
	default:
		others := table.Collect(outputs[1:], func(o plantOutput) *candidate { return o.candidate })
		m := d.mapOutput(s, best, best.quantity)
		m.note = notes(m.note, orElse(others))
	}
}

// asOutput holds a candidate's values against what a plant gives: they follow the sun, or rise as a meter does.
// Where they cannot show that, as in daily rows, the name must be a likely one.
func (s *source) asOutput(c *candidate) (o plantOutput, isOne bool) {
	o = plantOutput{candidate: c, sign: 1}
	if !c.varies() {
		return o, c.hasReadings() && (c.isStated || c.strength >= likelyName && len(c.readings) < 3)
	}
	present := summary.Present(c.readings)
	isNamedCounter := ofCounter.MatchString(c.words) && len(present) > 2 && slices.IsSorted(present)
	saysEither := c.unitText == "" && c.strength < likelyName && !c.isStated
	if (c.quantity == "energy" || saysEither) && (isNamedCounter || screen.IsRunningTotal(c.readings, s.times)) {
		c.quantity = "energy"
		o.cumulative = true
		return o, c.isStated || screen.SunIn(o.amounts(), s.times) != screen.Absent
	}
	if saysEither && s.times.HasIntervals() {
		c.quantity = "power"
	}
	negated := plantOutput{candidate: c, sign: -1}.amounts()
	switch sun := screen.SunIn(c.readings, s.times); {
	case sun == screen.Absent && screen.SunIn(negated, s.times) == screen.Present:
		o.sign = -1
		return o, true
	case sun == screen.Unclear:
		isNamed := c.strength >= likelyName || ofPlant.MatchString(c.words) || c.unitText != "" && s.hasOneNumber()
		return o, c.isStated || isNamed && (c.quantity == "energy" || s.times.HasIntervals())
	default:
		return o, c.isStated || sun == screen.Present
	}
}

// amounts returns the output of each row: its reading with the right sign, or a meter's rise.
func (o plantOutput) amounts() []float64 {
	amounts := floats.ScaleTo(make([]float64, len(o.readings)), o.sign, o.readings)
	for row := len(amounts) - 1; o.cumulative && row >= 0; row-- {
		amounts[row] = max(amounts[row]-amounts[max(row-1, 0)], 0)
	}
	return amounts
}

// hasOneNumber reports whether just one of the candidates varies.
func (s *source) hasOneNumber() bool {
	return len(slices.DeleteFunc(slices.Clone(s.candidates), func(c *candidate) bool { return !c.varies() })) == 1
}

// merits ranks outputs, by the first in which they differ.
func (o plantOutput) merits() []int {
	merits := []bool{
		!ofDC.MatchString(o.words),
		!ofPhase.MatchString(o.words),
		o.unitText != "",
		ofPlant.MatchString(o.words) || o.strength >= likelyName,
		// A meter loses nothing in a gap. Of two with no unit, the size of a power is the easier to judge.
		(o.quantity == "energy") == (o.unitText != ""),
		!o.cumulative,
		ofPlant.MatchString(o.words),
		!ofAll.MatchString(o.words) || o.cumulative,
	}
	ranks := make([]int, len(merits))
	for i, holds := range merits {
		if holds {
			ranks[i] = 1
		}
	}
	return append(ranks, o.strength)
}

// isLike reports whether another output is the same reading of another system: the user names both, or their names
// differ in their numbers alone, or in one word that says where or what the modules are.
func (o plantOutput) isLike(other plantOutput) bool {
	if o.quantity != other.quantity || o.cumulative != other.cumulative {
		return false
	}
	own, others := strings.Fields(o.words), strings.Fields(other.words)
	if o.isStated || len(own) != len(others) {
		return o.isStated
	}
	differing := 0
	for i := range own {
		switch {
		case own[i] == others[i], isNumber(own[i]) && isNumber(others[i]):
		case ofPlace.MatchString(own[i]) && ofPlace.MatchString(others[i]):
			differing++
		default:
			return false
		}
	}
	return differing <= 1
}

func isNumber(word string) bool { return strings.Trim(word, "0123456789") == "" }

// mapOutput adds the entry of an output, and settles its unit.
func (d *drafter) mapOutput(s *source, o plantOutput, name string) *mapping {
	m := o.mapping(name)
	m.cumulative = o.cumulative
	if o.sign < 0 {
		m.scale = -1
		m.note = "it counts production as negative"
	}
	if ofDC.MatchString(o.words) {
		m.label = "DC " + o.quantity
		m.note = notes(m.note, "the file has no AC output")
	}
	s.columns = append(s.columns, m)
	if o.unitText != "" {
		return m
	}
	guessed, isSure := s.unitOfOutput(o, d.Rating)
	m.unit = guessed
	if !isSure {
		d.beUnsure(m, o.quantity, guessed)
	}
	return m
}

// unitOfOutput guesses the unit of an output from its size. A rating makes that sure, if one unit fits it.
func (s *source) unitOfOutput(o plantOutput, rating float64) (guessed string, isSure bool) {
	const (
		sunHours   = 6   // at full power, that a good day is worth
		mostInKilo = 150 // a larger peak is likelier to be in W than in kW
	)
	peak := screen.High(o.amounts()) // then as a power
	suffix := ""
	if o.quantity == "energy" {
		peak /= min(s.times.Step/3600, sunHours*math.Ceil(s.times.Step/civil.Day))
		suffix = "h"
	}
	for _, candidate := range []string{"W", "kW", "MW"} {
		if watts, _ := unit.Convert(peak, candidate, "W"); rating/20 < watts && watts < 1.5*rating {
			return candidate + suffix, true
		}
	}
	if peak > mostInKilo {
		return "W" + suffix, false
	}
	return "kW" + suffix, false
}

// mapSystems gives each of several outputs a name of its own. Those with no unit share the guess at the largest's.
func (d *drafter) mapSystems(s *source, outputs []plantOutput) {
	slices.SortStableFunc(outputs, func(a, b plantOutput) int { return cmp.Compare(a.Index, b.Index) })
	largest := slices.MaxFunc(outputs, func(a, b plantOutput) int {
		return cmp.Compare(screen.High(a.readings), screen.High(b.readings))
	})
	names := systemNames(table.Collect(outputs, func(o plantOutput) string { return o.Bare }))
	for i, o := range outputs {
		if o.unitText == "" && largest.unitText == "" {
			o.readings = largest.readings
		}
		m := d.mapOutput(s, o, o.quantity+"_"+strconv.Itoa(i+1))
		m.label = cmp.Or(m.label, strings.ToUpper(o.quantity[:1])+o.quantity[1:]) + " of system " + names[i]
		s.systems = append(s.systems, system{name: names[i], quantity: o.quantity, column: m.name})
	}
}

// systemNames returns what tells some columns' names apart, or the whole names if that is not a word or a number.
func systemNames(columns []string) []string {
	prefix, suffix := sharedEnds(columns)
	names := table.Collect(columns, func(name string) string {
		return strings.Trim(name[len(prefix):len(name)-len(suffix)], " _-|")
	})
	if slices.Contains(names, "") || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		return columns
	}
	return names
}

// askOfRejected asks about the first column whose name is that of an output, though its values are not.
func (d *drafter) askOfRejected(s *source, found []*candidate) {
	i := slices.IndexFunc(found, func(c *candidate) bool { return c.varies() })
	if i < 0 || s.has("clean") || s.candidatesFor("pmax") != nil {
		return
	}
	why := "nothing shows that it is the plant's output"
	if screen.SunIn(found[i].readings, s.times) == screen.Absent {
		why = "it does not follow the sun, as a plant's output does"
	}
	d.leaveOpen(s, found[i], why)
}
