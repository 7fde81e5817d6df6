package compose

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
	"pvreport/report/internal/document"
	"pvreport/report/internal/number"
)

// setup describes the site, the modules, their pairings and the events.
func (c *composer) setup() {
	s := &c.Recipe.Setup
	c.site(s.Site)
	c.datasheets(s.ModuleTypes)
	list := func(names []spec.Text) string { return strings.Join(spec.Strings(names), ", ") }
	c.addOwn(textTable([]string{"Modules", "Type", "Group", "Cleaning", "Coating"}, table.Collect(s.Modules, func(m study.Modules) []string {
		kind, _ := s.ModuleTypes.Get(m.Type.Value)
		return []string{list(m.IDs), cmp.Or(kind.Label, m.Type.Value), m.Group.Value, m.Cleaning, m.Coating}
	})), "modules", "Modules")
	c.addOwn(textTable([]string{"Pairing", "Clean", "Soiled"}, table.Collect(s.Pairings, func(p spec.Entry[study.Pairing]) []string {
		return []string{cmp.Or(p.Value.Label, p.Key.Value), strings.Join(s.Expand(p.Value.Clean...), ", "), strings.Join(s.Expand(p.Value.Soiled...), ", ")}
	})), "pairings", "Pairings of clean and soiled modules")
	c.events(s)
}

var compass = map[float64]string{0: "north", 90: "east", 180: "south", 270: "west", 360: "north"}

func (c *composer) site(site study.Site) {
	in := func(x float64, unit string) string { return c.doc.Locale.Quantity(number.Exact(x), unit) }
	towards := func(degrees float64, positive, negative string) string {
		if degrees < 0 {
			positive = negative
		}
		return in(math.Abs(degrees), "deg") + "\u00a0" + positive
	}
	var where, facing []string
	if site.Name != "" {
		where = append(where, site.Name)
	}
	if site.Latitude != nil && site.Longitude != nil {
		where = append(where, "at "+towards(*site.Latitude, "N", "S")+", "+towards(*site.Longitude, "E", "W"))
	}
	if site.Has("altitude") {
		where = append(where, "at an altitude of "+in(site.Altitude, "m"))
	}
	if site.Tilt != nil {
		facing = append(facing, "are tilted by "+in(*site.Tilt, "deg"))
	}
	if site.Azimuth != nil {
		facing = append(facing, "face "+cmp.Or(compass[*site.Azimuth], in(*site.Azimuth, "deg")+" clockwise from north"))
	}
	var text []string
	if len(where) > 0 {
		text = append(text, sentence("The site is "+strings.Join(where, ", ")))
	}
	if len(facing) > 0 {
		text = append(text, "The modules "+and(facing)+".")
	}
	if len(text) == 0 {
		return
	}
	if zone := string(site.Timezone); strings.HasPrefix(zone, "+") || strings.HasPrefix(zone, "-") {
		text = append(text, "Times are in UTC"+zone+".")
	} else if zone != "" {
		text = append(text, "Times are in the zone "+zone+".")
	}
	c.say(result.Escape(strings.Join(text, " ")))
}

// datasheetRow is one rating of a module type.
type datasheetRow struct {
	label, unit string
	spec.Quantity
}

func ratings(t study.ModuleType) []datasheetRow {
	plain := func(key string, x float64) spec.Quantity {
		if !t.Has(key) {
			return spec.Quantity{}
		}
		return spec.Quantity{Value: x, Text: key}
	}
	return []datasheetRow{
		{"Rated power", "W", t.Pmax}, {"Power tolerance", "%", plain("tolerance", t.Tolerance)},
		{"Short-circuit current", "A", t.Isc}, {"Open-circuit voltage", "V", t.Voc},
		{"Current at maximum power", "A", t.Imp}, {"Voltage at maximum power", "V", t.Vmp}, {"Area", "m2", t.Area},
		{"Temperature coefficient of power", "%/K", t.Gamma}, {"Temperature coefficient of current", "%/K", t.Alpha},
		{"Temperature coefficient of voltage", "%/K", t.Beta}, {"Nominal operating cell temperature", "degC", t.NOCT},
		{"Cells in series", "", plain("cells_in_series", float64(t.CellsInSeries))},
	}
}

func (c *composer) datasheets(types spec.Map[study.ModuleType]) {
	t := &document.Table{Columns: []document.Column{{Label: "Rating", Key: true}}}
	for _, row := range ratings(study.ModuleType{}) {
		t.Rows = append(t.Rows, document.Row{Cells: []document.Cell{textCell(document.Column{Label: row.label, Unit: number.Unit(row.unit)}.Heading())}})
	}
	for _, entry := range types {
		t.Columns = append(t.Columns, document.Column{Label: cmp.Or(entry.Value.Label, entry.Key.Value), Numeric: true})
		for i, row := range ratings(entry.Value) {
			e := uncertainty.Estimate{X: row.Value, U: row.U}
			if !row.IsSet() {
				e.X = math.NaN()
			}
			c.noteUse(table.Meta{}, e)
			t.Rows[i].Cells = append(t.Rows[i].Cells, c.numberCell(e.X, number.Estimate(e)))
		}
	}
	t.Rows = slices.DeleteFunc(t.Rows, func(row document.Row) bool {
		return !slices.ContainsFunc(row.Cells, func(cell document.Cell) bool { return cell.Rounded.X != "" })
	})
	c.addOwn(t, "module-types", "Ratings of the module types, at standard test conditions")
}

// events gives a row to each thing that happened, with all its dates.
func (c *composer) events(s *study.Setup) {
	modules := func(e study.Event) string {
		touched := slices.DeleteFunc(s.ModuleIDs(), func(id string) bool { return !s.Touches(e, id) })
		switch {
		case len(e.Modules) > 0:
			return strings.Join(s.Expand(e.Modules...), ", ")
		case e.Kind == "wash" && len(s.Pairings) > 0 && len(touched) == 0:
			return "the clean side of each pairing"
		case len(touched) == len(s.ModuleIDs()):
			return "all"
		}
		return strings.Join(touched, ", ")
	}
	events := slices.SortedStableFunc(slices.Values(s.Events), func(a, b study.Event) int { return cmp.Compare(a.Date, b.Date) })
	alike := groupBy(events, func(a, b study.Event) bool {
		return a.Title() == b.Title() && a.Kind == b.Kind && slices.Equal(spec.Strings(a.Modules), spec.Strings(b.Modules))
	})
	c.addOwn(textTable([]string{"Event", "Modules", "Dates"}, table.Collect(alike, func(group []study.Event) []string {
		dates := table.Collect(group, func(e study.Event) string {
			if e.Time != nil {
				return c.doc.Locale.Date(e.Date.Time()) + " " + e.Time.String()
			}
			return c.doc.Locale.Date(e.Date.Time())
		})
		return []string{capital(group[0].Title()), modules(group[0]), strings.Join(dates, "; ")}
	})), "events", "Events")
}
