package soiling

import (
	"cmp"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/study"
	"pvreport/internal/study/spec"
)

// selection is the keys that choose and pair readings. Both comparing kinds have them.
type selection struct {
	Data          spec.Ref    `yaml:"data,required" doc:"The readings: an iv analysis, a table with the columns time and module, or a table with a column for each module."`
	Pairings      []spec.Text `yaml:"pairings" doc:"The pairings to compare. If absent, all those whose modules are in the data."`
	Clean         []spec.Text `yaml:"clean" doc:"With soiled, a pairing named station, in place of the recipe's: the clean modules, or their columns."`
	Soiled        []spec.Text `yaml:"soiled" doc:"The soiled modules of that pairing, or their columns."`
	Weather       spec.Ref    `yaml:"weather" doc:"A table with time, and poa or rain. If absent, the weather of the iv analysis, or else those columns of the data."`
	From          *civil.Date `yaml:"from" doc:"The first day to use."`
	To            *civil.Date `yaml:"to" doc:"The last day to use."`
	Window        window      `yaml:"window" doc:"The part of each day to use: 12:00-13:00, noon ± 2 h (around solar noon) or all. If absent, soiling uses noon ± 2 h where the site has a longitude, and otherwise all is used."`
	ClearDay      *clearDay   `yaml:"clear_day" doc:"Keeps only days with steady light, or a clear sky, in the window."`
	MinIrradiance float64     `yaml:"min_irradiance" unit:"W/m2" min:"0" default:"200" doc:"Readings in less light are left out, where the irradiance is known."`
	MaxIrradiance float64     `yaml:"max_irradiance" unit:"W/m2" above:"0" default:"1500" doc:"Readings in more light are left out."`
	Outliers      float64     `yaml:"outliers" min:"0" default:"5" doc:"A reading this many robust standard deviations from its day's median is left out; 0 keeps all."`
	MinReadings   int         `yaml:"min_readings" min:"1" default:"1" doc:"A day with fewer paired readings is left out."`
	Tolerance     float64     `yaml:"tolerance" unit:"s" above:"0" doc:"How far apart in time paired readings may be. If absent, half their usual step."`
	Exclude       []exclusion `yaml:"exclude" doc:"Modules and periods to leave out, each with its reason."`
	RainThreshold float64     `yaml:"rain_threshold" unit:"mm" above:"0" default:"1" doc:"A day with at least this much rain cleans the modules."`
	FullRain      float64     `yaml:"full_rain" unit:"mm" above:"0" default:"5" doc:"A day with this much rain leaves no dust, so that the next days show the drift of a pair."`
	Grace         int         `yaml:"grace" min:"0" max:"366" default:"0" doc:"Days after a rainy day in which the damp ground raises no dust; they stay out of trends."`
}

type exclusion struct {
	spec.Place
	Modules []spec.Text `yaml:"modules" doc:"Modules and groups; all if absent."`
	From    *civil.Date `yaml:"from" doc:"The first day left out; the start of the data if absent."`
	To      *civil.Date `yaml:"to" doc:"The last day left out; the end of the data if absent."`
	Reason  string      `yaml:"reason,required" doc:"Why; the report prints it."`
}

// Check implements spec.Checker.
func (e *exclusion) Check(faults *diag.List) {
	if len(e.Modules) == 0 && e.From == nil && e.To == nil {
		faults.Addf(e.Span(), "this would exclude every reading").Hintf("add modules, from or to")
	}
	checkOrder(e.From, e.To, e.At("to"), faults)
}

// moduleNames returns the modules and groups that are left out, or "" if all are.
func (e *exclusion) moduleNames() phrase.Text {
	return phrase.Join(", ", phrase.Verbatims(spec.Strings(e.Modules))...)
}

// label says what is left out, when and why.
func (e *exclusion) label() phrase.Text {
	modules := cmp.Or(e.moduleNames(), "all modules")
	reason := phrase.Verbatim(e.Reason)
	switch {
	case e.From != nil && e.To != nil:
		return phrase.Fill("%s from %s up to %s (%s)", modules, phrase.Date(*e.From), phrase.Date(*e.To), reason)
	case e.From != nil:
		return phrase.Fill("%s from %s (%s)", modules, phrase.Date(*e.From), reason)
	case e.To != nil:
		return phrase.Fill("%s up to %s (%s)", modules, phrase.Date(*e.To), reason)
	}
	return phrase.Fill("%s (%s)", modules, reason)
}

func checkOrder(from, to *civil.Date, at diag.Span, faults *diag.List) {
	if from != nil && to != nil && *to < *from {
		faults.Addf(at, "%s comes before %s", to, from).Hintf("put the earlier day first")
	}
}

// between reports whether a date lies within two limits, either of which may be absent.
func between(date civil.Date, from, to *civil.Date) bool {
	return (from == nil || date >= *from) && (to == nil || date <= *to)
}

func (s *selection) validate(place spec.Place, setup *study.Setup, faults *diag.List) {
	checkOrder(s.From, s.To, place.At("to"), faults)
	if s.MinIrradiance >= s.MaxIrradiance {
		faults.Addf(place.At("min_irradiance"), "min_irradiance must be below max_irradiance (%g W/m2)",
			s.MaxIrradiance).Hintf("correct one of them")
	}
	if s.Window.aroundNoon > 0 && setup.Site.Longitude == nil {
		faults.Addf(place.At("window"), "solar noon needs the site's longitude").
			Hintf("add latitude and longitude under site, or write 11:00-13:00")
	}
	for _, e := range s.Exclude {
		setup.CheckModules("the exclusion", e.Modules, faults)
	}
	s.validatePairings(place, setup, faults)
}

func (s *selection) validatePairings(place spec.Place, setup *study.Setup, faults *diag.List) {
	for _, name := range s.Pairings {
		if _, ok := setup.Pairings.Get(name.Value); !ok {
			faults.Addf(name.Span, "pairing %q is not defined", name.Value).
				Hintf("add it under pairings").Suggest(name.Value, setup.Pairings.Keys())
		}
	}
	hasClean := len(s.Clean) > 0
	hasSoiled := len(s.Soiled) > 0
	soiled := setup.Expand(s.Soiled...)
	isSoiled := func(id string) bool { return slices.Contains(soiled, id) }
	switch {
	case hasClean != hasSoiled:
		faults.Addf(place.Span(), "only one of clean and soiled is given").Hintf("give both")
	case hasClean && len(s.Pairings) > 0:
		faults.Addf(place.At("pairings"), "clean and soiled already make the pairing").
			Hintf("remove pairings, or clean and soiled")
	case !hasClean && len(setup.Pairings) == 0:
		faults.Addf(place.Span(), "there is nothing to compare").
			Hintf("add pairings to the recipe, or clean and soiled here")
	case slices.ContainsFunc(setup.Expand(s.Clean...), isSoiled):
		faults.Addf(place.At("soiled"), "a module is on both sides").Hintf("a module is either clean or soiled")
	}
}

// chosenPairings returns the pairings asked for.
func (s *selection) chosenPairings(setup *study.Setup) spec.Map[study.Pairing] {
	if len(s.Clean) > 0 {
		name := spec.Text{Value: "station", Span: s.Clean[0].Span}
		return spec.Map[study.Pairing]{{Key: name, Value: study.Pairing{Clean: s.Clean, Soiled: s.Soiled}}}
	}
	return slices.DeleteFunc(slices.Clone(setup.Pairings), func(p spec.Entry[study.Pairing]) bool {
		return len(s.Pairings) > 0 && !slices.Contains(spec.Strings(s.Pairings), p.Key.Value)
	})
}
