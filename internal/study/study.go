// Package study describes the experiment: the site, the modules and their pairings, events and instruments.
package study

import (
	"cmp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/timeline"
	"pvreport/internal/study/spec"
)

// Setup is the part of a recipe that every analysis shares.
type Setup struct {
	Site        Site                 `yaml:"site" doc:"Where the modules stand."`
	ModuleTypes spec.Map[ModuleType] `yaml:"module_types" doc:"Datasheets, by a name of your choice."`
	Modules     []Modules            `yaml:"modules" doc:"The modules, with their type and group."`
	Pairings    spec.Map[Pairing]    `yaml:"pairings" doc:"The clean and soiled modules to compare, by a name of your choice."`
	Events      []Event              `yaml:"events" doc:"Washes, rain and other happenings."`
	Screening   Screening            `yaml:"screening" doc:"Periods to exclude, flags to overrule, and known steps in level."`
	Uncertainty Uncertainty          `yaml:"uncertainty" doc:"How uncertainty is propagated, and the instruments."`
}

// Site is the place of the study.
type Site struct {
	spec.Place
	Name      string     `yaml:"name" doc:"What the report calls the site."`
	Latitude  *float64   `yaml:"latitude" unit:"deg" min:"-90" max:"90" doc:"North is positive."`
	Longitude *float64   `yaml:"longitude" unit:"deg" min:"-180" max:"180" doc:"East is positive."`
	Altitude  float64    `yaml:"altitude" unit:"m" doc:"Height above sea level."`
	Timezone  civil.Zone `yaml:"timezone" doc:"A name such as Africa/Johannesburg, or an offset such as \"+02:00\". Times with no zone are read in it, and all are shown in it."`
	Tilt      *float64   `yaml:"tilt" unit:"deg" min:"0" max:"180" doc:"Of the modules, from horizontal."`
	Azimuth   *float64   `yaml:"azimuth" unit:"deg" min:"0" max:"360" doc:"The way the modules face, clockwise from north."`
}

// Check implements spec.Checker.
func (s *Site) Check(faults *diag.List) {
	if (s.Latitude == nil) != (s.Longitude == nil) {
		faults.Addf(s.Span(), "the site has only one of latitude and longitude").Hintf("give both")
	}
}

// Position returns where the site is, or nil if the recipe does not say.
func (s *Site) Position() *timeline.Place {
	if s.Latitude == nil || s.Longitude == nil {
		return nil
	}
	return &timeline.Place{Latitude: *s.Latitude, Longitude: *s.Longitude}
}

// Modules are modules that are alike.
type Modules struct {
	spec.Place
	IDs      []spec.Text `yaml:"ids,short" doc:"Their names, as the data has them."`
	ID       spec.Text   `yaml:"id" doc:"The name of a single module, in place of ids."`
	Type     spec.Text   `yaml:"type" doc:"A name under module_types."`
	Group    spec.Text   `yaml:"group" doc:"A name for them together, which pairings and events can use."`
	Cleaning string      `yaml:"cleaning" doc:"How they are cleaned, in your words; strategies are ranked by it."`
	Coating  string      `yaml:"coating" doc:"Their coating, in your words; coatings are ranked by it."`
}

// Check implements spec.Checker.
func (m *Modules) Check(faults *diag.List) {
	if m.Has("id") {
		m.IDs = append(m.IDs, m.ID)
	}
	if len(m.IDs) == 0 {
		faults.Addf(m.Span(), "these modules have no names").Hintf("add ids: [P1, P2]")
	}
}

// Pairing sets clean modules against soiled ones.
type Pairing struct {
	Clean  []spec.Text `yaml:"clean,required" doc:"A module, a group, or a list of them."`
	Soiled []spec.Text `yaml:"soiled,required" doc:"A module, a group, or a list of them."`
	Label  string      `yaml:"label" doc:"What the report calls the pairing."`
}

// Event is something that happened to the modules.
type Event struct {
	spec.Place
	Date    civil.Date   `yaml:"date,required" doc:"The day it happened."`
	Time    *civil.Clock `yaml:"time" doc:"The time of day at which it was over. If absent, it came before that day's readings."`
	Kind    string       `yaml:"kind" enum:"wash,rain,coat,note" default:"wash" doc:"A wash and rain clean the modules; the others are only marked."`
	Modules []spec.Text  `yaml:"modules" doc:"The modules and groups it touched. If absent, a wash touched the clean side of every pairing, and anything else all modules."`
	Label   string       `yaml:"label" doc:"What the report calls it."`
}

// Title returns the label, or else the kind.
func (e Event) Title() string { return cmp.Or(e.Label, e.Kind) }

// Module returns the entry that lists a module, or nil.
func (s *Setup) Module(id string) *Modules {
	for i := range s.Modules {
		if slices.ContainsFunc(s.Modules[i].IDs, func(t spec.Text) bool { return t.Value == id }) {
			return &s.Modules[i]
		}
	}
	return nil
}

// ModuleIDs returns the listed modules in order.
func (s *Setup) ModuleIDs() []string {
	var ids []string
	for _, m := range s.Modules {
		ids = append(ids, spec.Strings(m.IDs)...)
	}
	return ids
}

// groups returns the names of the groups in order.
func (s *Setup) groups() []string {
	var groups []string
	for _, m := range s.Modules {
		if m.Group.Value != "" && !slices.Contains(groups, m.Group.Value) {
			groups = append(groups, m.Group.Value)
		}
	}
	return groups
}

// Expand replaces each group among names by its modules, and drops repeats.
func (s *Setup) Expand(names ...spec.Text) []string {
	var ids []string
	for _, name := range names {
		var members []string
		for _, m := range s.Modules {
			if m.Group.Value == name.Value {
				members = append(members, spec.Strings(m.IDs)...)
			}
		}
		if members == nil {
			members = []string{name.Value}
		}
		for _, id := range members {
			if !slices.Contains(ids, id) {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// Touches reports whether an event happened to a module.
func (s *Setup) Touches(e Event, id string) bool {
	if len(e.Modules) > 0 {
		return slices.Contains(s.Expand(e.Modules...), id)
	}
	if e.Kind != "wash" || len(s.Pairings) == 0 {
		return true
	}
	return slices.ContainsFunc(s.Pairings, func(p spec.Entry[Pairing]) bool {
		return slices.Contains(s.Expand(p.Value.Clean...), id)
	})
}
