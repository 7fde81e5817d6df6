package soiling

import (
	"cmp"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// measure says what a kind reads of each module.
type measure struct {
	columns []string // the first of these that the data has holds the output
	unit    string   // that it is converted to; "" leaves it as it is
	anyUnit bool     // modules that are columns may be in another unit, as long as they agree
	scaled  bool     // it is divided by the irradiance, where that is known
	// coefficient returns a module's temperature coefficient in %/K, or missing. If nil, nothing is corrected.
	coefficient  func(id string) uncertainty.Value
	temperatures spec.Map[spec.Text] // the column of each module's temperature, where modules are columns
}

// survey is the readings that a selection leaves, with the weather and the cleanings around them.
type survey struct {
	*selection
	env       *kind.Env
	place     spec.Place
	data      *table.Table
	clock     *clock
	poa       *table.Column // nil if the data has none; it may be deferred
	modules   []*module     // those that the recipe lists, then the others in order of appearance
	weather   *weather
	cleanings []cleaning          // in order of their end
	damp      map[civil.Date]bool // the rainy days and their days of grace
	tolerance float64             // for pairing readings, in the unit of the times
	// first and last are the dates that the usable readings span.
	first, last civil.Date
}

func newSurvey(env *kind.Env, s *selection, place spec.Place, what measure) (*survey, error) {
	v := &survey{selection: s, env: env, place: place}
	var named []string
	for _, p := range s.pairings(env.Setup) {
		named = append(named, env.Setup.Expand(slices.Concat(p.Value.Clean, p.Value.Soiled)...)...)
	}
	wanted := slices.Concat(what.columns, named, env.Setup.ModuleIDs(), []string{"poa", "rain", "flag"})
	if what.coefficient != nil {
		wanted = append(wanted, "cell_temperature", "module_temperature")
	}
	for _, entry := range what.temperatures {
		wanted = append(wanted, entry.Value.Value)
	}
	var err error
	v.data, err = env.DeferredTable(s.Data, wanted...)
	if err != nil {
		return nil, err
	}
	times, err := timeline.Column(v.data, s.Data.Span)
	if err != nil {
		return nil, err
	}
	v.clock = newClock(times, s.Window, env.Setup.Site)
	if v.clock.daily() && s.Window != (window{}) && place.Has("window") {
		return nil, diag.Errorf(place.At("window"), "%q has dates with no time of day, so no window applies", s.Data).Hintf("remove window")
	}
	if c := v.data.Column("poa"); c != nil && c.IsNumeric() && c.Unit == "W/m2" && !c.IsBlank() {
		v.poa = c // as it is, since NeedNumbers would compute all of a deferred column
	} else if v.poa, err = optional(v.data, "poa", "W/m2", s.Data.Span); err != nil {
		return nil, err
	}
	if err := v.findModules(what, named); err != nil {
		return nil, err
	}
	if err := cmp.Or(v.checkNames(), v.readWeather()); err != nil {
		return nil, err
	}
	if err := v.sift(); err != nil {
		return nil, err
	}
	v.listCleanings()
	return v, nil
}

// optional returns a column of numbers, or nil if the table has none of that name or it is empty.
func optional(t *table.Table, name, unit string, at diag.Span) (*table.Column, error) {
	if c := t.Column(name); c != nil && !c.IsBlank() {
		return t.NeedNumbers(name, unit, at)
	}
	return nil, nil
}

// wide reports whether each module is a column.
func (v *survey) wide() bool { return v.data.Column("module") == nil }

func (v *survey) module(id string) *module {
	if i := slices.IndexFunc(v.modules, func(m *module) bool { return m.id == id }); i >= 0 {
		return v.modules[i]
	}
	return nil
}

// findModules makes a module of each that the data holds.
func (v *survey) findModules(what measure, named []string) error {
	at := v.Data.Span
	if v.wide() && what.anyUnit {
		what.unit = ""
	}
	var output *table.Column
	present := slices.DeleteFunc(slices.Concat(named, v.env.Setup.ModuleIDs()), func(id string) bool { return v.data.Column(id) == nil })
	if !v.wide() {
		names := v.data.Column("module").AsText()
		v.data = v.data.With(names)
		present = names.Levels
		var err error
		output, err = v.outputColumn(what)
		if err != nil {
			return err
		}
	}
	for _, id := range slices.Concat(v.env.Setup.ModuleIDs(), present) {
		if id == "" || !slices.Contains(present, id) || v.module(id) != nil {
			continue
		}
		m := &module{id: id, output: output, rows: map[civil.Date][]int{}, means: map[civil.Date]split{}}
		var err error
		if v.wide() {
			m.output, err = v.data.NeedNumbers(id, what.unit, at)
			if err != nil {
				return err
			}
			what.unit = m.output.Unit // the others are converted to it
		}
		if what.scaled {
			m.poa = v.poa
		}
		if err := v.findTemperature(m, what); err != nil {
			return err
		}
		v.modules = append(v.modules, m)
		if len(v.modules) > mostModules {
			return diag.Errorf(at, "%q holds more than %d modules", v.Data, mostModules).Hintf("check its column module, or filter it with a table analysis")
		}
	}
	return nil
}

const mostModules = 1000

func (v *survey) outputColumn(what measure) (*table.Column, error) {
	for _, name := range what.columns {
		if c, err := optional(v.data, name, what.unit, v.Data.Span); c != nil || err != nil {
			return c, err
		}
	}
	return nil, diag.Errorf(v.Data.Span, "%q has no numbers in a column %s", v.Data, strings.Join(what.columns, " or ")).
		Hintf("map one under the dataset's columns, or say which it is with the key column")
}

// findTemperature sets a module to be corrected to 25 °C, if it can be and its output is not already.
func (v *survey) findTemperature(m *module, what measure) (err error) {
	name, named := what.temperatures.Get(m.id)
	if what.coefficient == nil || strings.HasSuffix(m.output.Name, "_25") && !named {
		return nil
	}
	m.coefficient = what.coefficient(m.id).Scale(0.01)
	switch {
	case named && m.coefficient.IsMissing():
		return diag.Errorf(name.Span, "%q has no temperature coefficient to be corrected with", m.id).
			Hintf("give its module type alpha for Isc, or gamma for Pmax")
	case named:
		m.temperature, err = v.data.NeedNumbers(name.Value, "degC", name.Span)
	case !m.coefficient.IsMissing() && !v.wide():
		m.temperature, err = optional(v.data, "cell_temperature", "degC", v.Data.Span)
		if m.temperature == nil && err == nil {
			m.temperature, err = optional(v.data, "module_temperature", "degC", v.Data.Span)
		}
	}
	return err
}

// checkNames refuses an exclusion of a module that neither the recipe nor the data knows.
func (v *survey) checkNames() error {
	var faults diag.List
	for _, e := range v.Exclude {
		for _, name := range e.Modules {
			if len(v.env.Setup.Modules) == 0 && v.module(name.Value) == nil {
				faults.Addf(name.Span, "%q has no module %q", v.Data, name.Value).Suggest(name.Value, ids(v.modules))
			}
		}
	}
	return faults.Err()
}

// comparisons returns the pairings whose modules are in the data.
func (v *survey) comparisons() ([]*comparison, error) {
	var found []*comparison
	var faults diag.List
	for _, p := range v.pairings(v.env.Setup) {
		clean, lacksClean := v.lookUp(p.Value.Clean)
		soiled, lacksSoiled := v.lookUp(p.Value.Soiled)
		lacking := slices.Concat(lacksClean, lacksSoiled)
		switch {
		case len(clean) > 0 && len(soiled) > 0:
			found = append(found, &comparison{name: p.Key.Value, label: cmp.Or(p.Value.Label, p.Key.Value), clean: clean, soiled: soiled})
			if len(lacking) > 0 {
				v.env.Warnf("pairing %s goes without %s, of which %s has no readings", p.Key, words.Some(lacking), v.Data)
			}
		case len(clean)+len(soiled) > 0 || len(v.Pairings)+len(v.Clean) > 0:
			faults.Add(p.Key.Span, v.lacks(p.Key, lacking[0]))
		}
	}
	if len(found)+len(faults) == 0 {
		p := v.pairings(v.env.Setup)[0]
		return nil, v.lacks(p.Key, v.env.Setup.Expand(p.Value.Clean...)[0])
	}
	return found, faults.Err()
}

func (v *survey) lacks(pairing spec.Text, id string) error {
	if v.wide() {
		return diag.Errorf(pairing.Span, "pairing %q needs %q, but %q has neither that column nor a column module", pairing, id, v.Data).
			Hintf("check the name against the file's header, or map module under the dataset's columns")
	}
	return diag.Errorf(pairing.Span, "pairing %q needs module %q, which is not in %q", pairing, id, v.Data).Suggest(id, ids(v.modules))
}

func (v *survey) lookUp(names []spec.Text) (found []*module, lacking []string) {
	for _, id := range v.env.Setup.Expand(names...) {
		if m := v.module(id); m != nil {
			found = append(found, m)
		} else {
			lacking = append(lacking, id)
		}
	}
	return found, lacking
}
