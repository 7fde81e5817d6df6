package plant

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

const (
	mostSystems = 1000
	// fewSystems is the most that are drawn, and that are tested in pairs.
	fewSystems = 30
)

// pvSystem is a photovoltaic system as the recipe describes it. What it does not give is missing or nil.
type pvSystem struct {
	name          string            // empty for a lone system
	rating        uncertainty.Value // kW
	area          uncertainty.Value // m²
	tilt, azimuth *float64          // degrees
	mount         *sunlight.Mount   // nil unless it is known how the modules face
	orientation   phrase.Text       // the user's words, or else the azimuth

	gamma           uncertainty.Value // the temperature coefficient of power, 1/K
	statedReference uncertainty.Value // the temperature of the weather-corrected ratio, °C
}

// title is how a legend or a sentence names the system.
func (s pvSystem) title() phrase.Text {
	switch {
	case s.name == "":
		return "The system"
	case strings.HasPrefix(strings.ToLower(s.name), "system"):
		return phrase.Verbatim(s.name)
	}
	return phrase.Fill("System %s", phrase.Verbatim(s.name))
}

// describeSystem returns the system of a name. What it does not state itself comes from the keys that all systems
// share, and then from the site.
func (r *logReader) describeSystem(name string) (pvSystem, error) {
	o := r.options
	own, _ := o.Systems.Get(name)
	site := r.env.Site(o.Data)
	watts := r.readOr(own.RatedPower, phrase.Fill("rated power of system %s", phrase.Verbatim(name)), r.rating)
	area := r.readOr(own.Area, phrase.Fill("module area of system %s", phrase.Verbatim(name)), r.area)
	s := pvSystem{
		name:            name,
		rating:          watts.Scale(1e-3),
		area:            area,
		tilt:            cmp.Or(own.Tilt, o.Common.Tilt, site.Tilt),
		azimuth:         cmp.Or(own.Azimuth, o.Common.Azimuth, site.Azimuth),
		orientation:     phrase.Verbatim(cmp.Or(own.Orientation, o.Common.Orientation)),
		gamma:           r.gamma,
		statedReference: r.reference,
	}
	switch {
	case s.orientation != "":
		s.azimuth = own.Azimuth // a shared azimuth does not describe it
	case s.azimuth != nil:
		s.orientation = phrase.Number(*s.azimuth).In("deg")
	}
	facing := skylight.Plane{Tilt: s.tilt, Azimuth: s.azimuth, Tracker: own.Tracker}
	if own.Tilt == nil {
		facing.Tracker = cmp.Or(own.Tracker, o.Common.Tracker)
	}
	s.mount = facing.Mount(study.Site{}, sunlight.Transposition(o.Transposition), o.Albedo)
	if !own.RatedPower.IsSet() && !o.Common.RatedPower.IsSet() && o.isRated() {
		return s, diag.Errorf(o.At("systems"), "system %q has no rating", name).
			Hintf("give it rated_power, or give one for all")
	}
	return s, nil
}

// splitBySystem returns the rows of each system, by its name. Faults that leave the split intact go to the list.
func (o *performanceOptions) splitBySystem(t *table.Table, faults *diag.List) (spec.Map[*table.Table], error) {
	var parts spec.Map[*table.Table]
	add := func(name string, rows *table.Table) {
		parts = append(parts, spec.Entry[*table.Table]{Key: spec.Text{Value: name}, Value: rows})
	}
	switch names := t.Column(systemMeta.Name); {
	case names != nil:
		for _, rows := range table.Group(t.Rows(nil), names) {
			if names.IsMissing(rows[0]) {
				return nil, diag.Errorf(t.Where(rows[0], o.Data.Span), "this row names no system").
					Hintf("fill the column system")
			}
			add(names.Text(rows[0]), t.Take(rows))
		}
		for _, system := range o.Systems {
			name := system.Key.Value
			if _, ok := parts.Get(name); !ok {
				faults.Addf(system.Key.Span, "%q has no rows of system %q", t.Name, name).Suggest(name, parts.Keys())
			}
		}
	case len(o.Systems) == 0:
		add("", t)
	default:
		for _, system := range o.Systems {
			name := system.Key.Value
			add(name, t)
			if len(system.Value.Columns) == 0 && len(o.Systems) > 1 {
				faults.Addf(system.Key.Span, "nothing tells the readings of system %q from the others", name).
					Hintf("give the data a column system, or the system its own columns")
			}
		}
	}
	if len(parts) > mostSystems {
		const tooMany = "%q has %d systems, and one analysis takes %d"
		return nil, diag.Errorf(o.Data.Span, tooMany, t.Name, len(parts), mostSystems).Hintf("split the data")
	}
	return parts, nil
}

// withOwnColumns returns the table with the columns that the recipe names for a system under their standard names.
func (o *performanceOptions) withOwnColumns(t *table.Table, system string) (*table.Table, error) {
	own, _ := o.Systems.Get(system)
	renamed := t
	for _, entry := range slices.Concat(o.Common.Columns, own.Columns) {
		c, err := t.Need(entry.Value.Value, entry.Value.Span)
		if err != nil {
			return nil, err
		}
		c = c.Clone()
		c.Name = entry.Key.Value
		renamed = renamed.With(c)
	}
	return renamed, nil
}

// alternativeColumns lists, for each quantity, the columns that can give it.
var alternativeColumns = [][]string{
	{"energy", "power"},
	{"dc_energy", "dc_power"},
	{"irradiation", "poa", "horizontal_irradiation", "ghi"},
	{"cell_temperature", "module_temperature", "air_temperature"},
}

// withoutAlternatives returns the table without the columns that would be read in place of one that the recipe names.
// A system's own choice goes before the common one.
func (o *performanceOptions) withoutAlternatives(t *table.Table, system string) *table.Table {
	own, _ := o.Systems.Get(system)
	t = t.Clone()
	for _, alternatives := range alternativeColumns {
		isAlternative := func(name string) bool { return slices.Contains(alternatives, name) }
		named := own.Columns.Keys()
		if !slices.ContainsFunc(named, isAlternative) {
			named = o.Common.Columns.Keys()
		}
		if slices.ContainsFunc(named, isAlternative) {
			t.Columns = slices.DeleteFunc(t.Columns, func(c *table.Column) bool {
				return isAlternative(c.Name) && !slices.Contains(named, c.Name)
			})
		}
	}
	return t
}
