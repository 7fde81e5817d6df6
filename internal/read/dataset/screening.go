package dataset

import (
	"math"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/read/screen"
	"pvreport/internal/study"
)

// Coverage is the time that a dataset's rows cover.
type Coverage struct {
	First, Last   float64 // instants
	Zone          civil.Zone
	Step          float64 // the usual one, in seconds
	Shift         float64 // seconds that moved each time to the middle of its interval; negative if it marked the end
	Gaps          []Spell
	PausesAtNight bool
}

// Spell is a period in one series: a gap, or a time for which a sensor was stuck.
type Spell struct {
	Module   string  // "" if the dataset has none
	From, To float64 // instants
}

// Readings is what screening found in a column of numbers.
type Readings struct {
	Name, Unit  string
	From        string  // its name in the files, as the recipe has it
	Least, Most float64 // NaN if all are missing
	Missing     int

	Sensor        *screen.Sensor // that the readings were judged by; nil if the column is not screened
	Implausible   int            // readings
	ImplausibleAt Lines          // which may hold several of them, one for each channel
	Stuck         []Spell
	Clock         screen.ClockError // zero unless the column is irradiance that can be held against the sun

	UncertaintyFrom    string // the column that gives each reading's uncertainty, or ""
	WithoutUncertainty Lines  // where that column is empty, and the reading is not
}

// screen runs the checks of package screen on the columns that are in every read.
func (r *rowSet) screen(site *study.Site) (coverage *Coverage, all []Readings) {
	times, isSeries := r.timesToScreen()
	if isSeries {
		coverage = r.coverage(times)
	}
	for _, c := range r.plan.columns {
		if !c.base || !r.columns[c].IsNumeric() {
			continue
		}
		x := r.columns[c].Numbers
		readings := r.describeReadings(c)
		if isSeries && readings.Sensor != nil {
			readings.Stuck = r.spells(screen.Stuck(x, times, readings.Sensor.Resting))
		}
		if isSeries && site.Longitude != nil && peaksAtNoon(c.Name, site) {
			readings.Clock = screen.Clock(x, times, *site.Longitude)
		}
		all = append(all, readings)
	}
	return coverage, all
}

// timesToScreen returns the rows' times, and whether they are a series of instants.
func (r *rowSet) timesToScreen() (screen.Times, bool) {
	times := r.columns[r.plan.time]
	if times == nil || times.Type != table.Time {
		return screen.Times{}, false
	}
	step := r.usualStep(times)
	return screen.Times{Instants: times.Numbers, Series: r.series(), Step: step, Zone: times.Zone}, step > 0
}

func (r *rowSet) coverage(times screen.Times) *Coverage {
	gaps, pausesAtNight := screen.Gaps(times)
	return &Coverage{
		First:         slices.Min(times.Instants),
		Last:          slices.Max(times.Instants),
		Zone:          times.Zone,
		Step:          times.Step,
		Shift:         r.shift,
		Gaps:          r.spells(gaps),
		PausesAtNight: pausesAtNight,
	}
}

func (r *rowSet) spells(spans []screen.Span) []Spell {
	instants := r.columns[r.plan.time].Numbers
	modules := r.columns[r.plan.module]
	return table.Collect(spans, func(span screen.Span) Spell {
		spell := Spell{From: instants[span.First], To: instants[span.Last]}
		if modules != nil {
			spell.Module = modules.Text(span.First)
		}
		return spell
	})
}

// peaksAtNoon reports whether a column is irradiance that a clear day centres on solar noon.
// A plane with no stated azimuth is taken to face the equator.
func peaksAtNoon(column string, site *study.Site) bool {
	facesNoon := site.Azimuth == nil || screen.FacesNoon(*site.Azimuth)
	return column == "ghi" || column == "poa" && facesNoon
}

// describeReadings fills in what needs no times.
func (r *rowSet) describeReadings(c *column) Readings {
	cells := r.columns[c]
	readings := Readings{Name: c.Name, Unit: c.Unit, From: c.from[0].Value}
	readings.Least, readings.Most, readings.Missing = extremes(cells.Numbers)
	if sensor, isScreened := screen.SensorOf(c.Name); isScreened {
		var implausible rowList
		for row := range screen.Implausible(cells.Numbers, sensor.Plausible) {
			implausible.Add(r.rawRow(row))
		}
		readings.Sensor = &sensor
		readings.Implausible = implausible.Count
		readings.ImplausibleAt = r.linesOf(implausible)
	}
	if u := r.columns[c.u]; u != nil {
		var lacking rowList
		for row, x := range u.Numbers {
			if math.IsNaN(x) && !cells.IsMissing(row) {
				lacking.Add(r.rawRow(row))
			}
		}
		readings.UncertaintyFrom = c.options.U.Value
		readings.WithoutUncertainty = r.linesOf(lacking)
	}
	return readings
}

// extremes returns the least and the greatest of the numbers that are not NaN, and how many are.
func extremes(numbers []float64) (least, most float64, missing int) {
	least, most = math.NaN(), math.NaN()
	for _, x := range numbers {
		if math.IsNaN(x) {
			missing++
			continue
		}
		if x < least || math.IsNaN(least) {
			least = x
		}
		if x > most || math.IsNaN(most) {
			most = x
		}
	}
	return least, most, missing
}
