package soiling

import (
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/core/timeline"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const mostModules = 1000

// measurand says what a kind reads of each module.
type measurand struct {
	columns []string // the first of these that the data has holds the output
	unit    string   // that it is converted to; "" leaves it as it is
	anyUnit bool     // modules that are columns may be in another unit, as long as they agree
	scaled  bool     // it is divided by the irradiance, where that is known
	// coefficient returns a module's temperature coefficient in %/K, or missing. If nil, nothing is corrected.
	coefficient  func(id string) uncertainty.Value
	temperatures spec.Map[spec.Text] // the column of each module's temperature, where modules are columns
}

// fieldData is the readings that a selection leaves, with the weather and the events around them.
// Both kinds that compare modules start from it.
type fieldData struct {
	*selection
	env     *kind.Env
	place   spec.Place // of the analysis in the recipe
	table   *table.Table
	clock   *clock
	poa     *table.Column // nil if the data has none; it may be deferred
	modules []*module     // those that the recipe lists, then the others in order of appearance

	first, last civil.Date // the dates that the usable readings span
	tolerance   float64    // for pairing readings, in the unit of the times

	clearStep float64 // of the light that was held against a clear sky, in seconds; zero if none was
	weather   *weather
	events    []fieldEvent        // in order of their end
	damp      map[civil.Date]bool // the rainy days and their days of grace
}

func readFieldData(env *kind.Env, s *selection, place spec.Place, what measurand) (*fieldData, error) {
	f := &fieldData{selection: s, env: env, place: place}
	var paired []string
	for _, p := range s.chosenPairings(env.Setup) {
		paired = append(paired, env.Setup.Expand(slices.Concat(p.Value.Clean, p.Value.Soiled)...)...)
	}
	if err := f.readTable(what, paired); err != nil {
		return nil, err
	}
	if err := f.findIrradiance(); err != nil {
		return nil, err
	}
	if err := f.findModules(what, paired); err != nil {
		return nil, err
	}
	if err := f.checkExcludedModules(); err != nil {
		return nil, err
	}
	if err := f.readWeather(); err != nil {
		return nil, err
	}
	if err := f.filterReadings(); err != nil {
		return nil, err
	}
	f.listEvents()
	return f, nil
}

// readTable reads the columns that may be needed, given the modules that the pairings name, and finds the times.
func (f *fieldData) readTable(what measurand, paired []string) (err error) {
	wanted := slices.Concat(what.columns, paired, f.env.Setup.ModuleIDs(), []string{"poa", "rain", "flag"})
	if what.coefficient != nil {
		wanted = append(wanted, "cell_temperature", "module_temperature")
	}
	for _, entry := range what.temperatures {
		wanted = append(wanted, entry.Value.Value)
	}
	f.table, err = f.env.DeferredTable(f.Data, wanted...)
	if err != nil {
		return err
	}
	times, err := timeline.Column(f.table, f.Data.Span)
	if err != nil {
		return err
	}
	f.clock = newClock(times, f.Window, f.env.Setup.Site)
	if !f.clock.hasTimeOfDay() && !f.Window.isWholeDay() && f.place.Has("window") {
		return diag.Errorf(f.place.At("window"), "%q has dates with no time of day, so no window applies", f.Data).
			Hintf("remove window")
	}
	return nil
}

func (f *fieldData) findIrradiance() (err error) {
	poa := f.table.Column("poa")
	if poa != nil && poa.IsNumeric() && poa.Unit == "W/m2" && !poa.IsBlank() {
		f.poa = poa // as it is, since NeedNumbers would compute all of a deferred column
		return nil
	}
	f.poa, err = optionalNumbers(f.table, "poa", "W/m2", f.Data.Span)
	return err
}

// optionalNumbers returns a column of numbers, or nil if the table has none of that name or it is empty.
func optionalNumbers(t *table.Table, name, unit string, at diag.Span) (*table.Column, error) {
	if c := t.Column(name); c != nil && !c.IsBlank() {
		return t.NeedNumbers(name, unit, at)
	}
	return nil, nil
}

// isWide reports whether each module is a column.
func (f *fieldData) isWide() bool { return f.table.Column("module") == nil }

// spans reports whether a date lies within the usable readings.
func (f *fieldData) spans(date civil.Date) bool { return f.first <= date && date <= f.last }

// length returns the number of days that the usable readings span.
func (f *fieldData) length() int { return int(f.last-f.first) + 1 }

// module returns the module of that name, or nil.
func (f *fieldData) module(id string) *module {
	if i := slices.IndexFunc(f.modules, func(m *module) bool { return m.id == id }); i >= 0 {
		return f.modules[i]
	}
	return nil
}

// findModules makes a module of each that the data holds.
func (f *fieldData) findModules(what measurand, paired []string) error {
	if f.isWide() {
		return f.findModulesInColumns(what, paired)
	}
	names := f.table.Column("module").AsText()
	f.table = f.table.With(names)
	output, err := f.outputColumn(what)
	if err != nil {
		return err
	}
	return f.addModules(what, names.Levels, func(string) (*table.Column, error) { return output, nil })
}

func (f *fieldData) findModulesInColumns(what measurand, paired []string) error {
	known := slices.Concat(paired, f.env.Setup.ModuleIDs())
	present := slices.DeleteFunc(known, func(id string) bool { return f.table.Column(id) == nil })
	unit := what.unit
	if what.anyUnit {
		unit = ""
	}
	return f.addModules(what, present, func(id string) (*table.Column, error) {
		output, err := f.table.NeedNumbers(id, unit, f.Data.Span)
		if err == nil {
			unit = output.Unit // the others are converted to it
		}
		return output, err
	})
}

// addModules adds the modules that are present, given the column of each one's output.
func (f *fieldData) addModules(what measurand, present []string, outputOf func(string) (*table.Column, error)) error {
	for _, id := range slices.Concat(f.env.Setup.ModuleIDs(), present) {
		if id == "" || !slices.Contains(present, id) || f.module(id) != nil {
			continue
		}
		output, err := outputOf(id)
		if err != nil {
			return err
		}
		m := newModule(id, output)
		if what.scaled {
			m.poa = f.poa
		}
		if err := f.findTemperature(m, what); err != nil {
			return err
		}
		f.modules = append(f.modules, m)
		if len(f.modules) > mostModules {
			return diag.Errorf(f.Data.Span, "%q holds more than %d modules", f.Data, mostModules).
				Hintf("check its column module, or filter it with a table analysis")
		}
	}
	return nil
}

func (f *fieldData) outputColumn(what measurand) (*table.Column, error) {
	for _, name := range what.columns {
		c, err := optionalNumbers(f.table, name, what.unit, f.Data.Span)
		if c != nil || err != nil {
			return c, err
		}
	}
	names := strings.Join(what.columns, " or ")
	return nil, diag.Errorf(f.Data.Span, "%q has no numbers in a column %s", f.Data, names).
		Hintf("map one under the dataset's columns, or say which it is with the key column")
}

// findTemperature sets a module to be corrected to 25 °C, if it can be and its output is not already.
func (f *fieldData) findTemperature(m *module, what measurand) (err error) {
	column, isNamed := what.temperatures.Get(m.id)
	if what.coefficient == nil || m.comesCorrected() && !isNamed {
		return nil
	}
	m.coefficient = what.coefficient(m.id).Scale(0.01)
	switch {
	case isNamed && m.coefficient.IsMissing():
		return diag.Errorf(column.Span, "%q has no temperature coefficient to be corrected with", m.id).
			Hintf("give its module type alpha for Isc, or gamma for Pmax")
	case isNamed:
		m.temperature, err = f.table.NeedNumbers(column.Value, "degC", column.Span)
	case !m.coefficient.IsMissing() && !f.isWide():
		m.temperature, err = optionalNumbers(f.table, "cell_temperature", "degC", f.Data.Span)
		if m.temperature == nil && err == nil {
			m.temperature, err = optionalNumbers(f.table, "module_temperature", "degC", f.Data.Span)
		}
	}
	return err
}

// checkExcludedModules refuses an exclusion of a module that neither the recipe nor the data knows.
func (f *fieldData) checkExcludedModules() error {
	var faults diag.List
	for _, e := range f.Exclude {
		for _, name := range e.Modules {
			if len(f.env.Setup.Modules) == 0 && f.module(name.Value) == nil {
				faults.Addf(name.Span, "%q has no module %q", f.Data, name.Value).
					Suggest(name.Value, moduleIDs(f.modules))
			}
		}
	}
	return faults.Err()
}
