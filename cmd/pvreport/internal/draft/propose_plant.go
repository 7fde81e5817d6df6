package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

func (s *source) hasOutput() bool { return s.has("power", "energy") || s.systems != nil }

func (d *drafter) askOfPlane() {
	d.ask("plane", "", "What are the modules' tilt and azimuth? (such as 30,180 for facing south)")
}

// askOfSite asks for what the sun on the modules needs, and is not known yet.
func (d *drafter) askOfSite() {
	if d.site.Position() == nil {
		d.ask("site", "", "Where is the site? (latitude,longitude, such as -30.16,24.14)")
	}
	if d.site.Tilt == nil {
		d.askOfPlane()
	}
}

// proposePerformance proposes a plant's energy and yields, with the light of another file if its own has none.
func (d *drafter) proposePerformance(s *source) {
	if !s.hasOutput() {
		return
	}
	if modules := s.mapped("module"); modules != nil {
		s.columns = append(s.columns, &mapping{name: "system", from: modules.from})
	} else if s.module != "" {
		s.nameSystemsByFile()
	}
	common := []string{"kind: performance", d.titled(s, "Plant performance", (*source).hasOutput), d.ratingLine(s)}
	data, light := d.withWeather(s)
	a := d.add("plant", slices.Concat(common, []string{"data: " + data}, s.outputLines(light))...)
	a.fallback = slices.Concat(common, []string{"data: " + s.name}, s.outputLines(s.first(lightColumns...)))
	if light == "ghi" && (d.site.Position() == nil || d.site.Tilt == nil) {
		a.lines = append(a.lines,
			"# The site's position, tilt and azimuth would turn the horizontal light into that in the plane.")
		d.askOfSite()
	}
	d.proposeTrend(s, a.name, data, light)
}

// ratingLine returns the key of the rating, or a comment if that has to be asked for.
func (d *drafter) ratingLine(s *source) string {
	if watts := cmp.Or(d.Rating, s.Facts.Rating); watts > 0 {
		return "rated_power: " + table.FormatNumber(watts/1000) + " kW"
	}
	d.ask("rating", "",
		"What is the rated power of the array? (such as 5.2kW; it adds the yields and the performance ratio)")
	return "# rated_power: 5 kW  # of each system; it adds the yields and the performance ratio"
}

// lightColumns are those that can give a plant its light, the best first.
var lightColumns = []string{"poa", "irradiation", "ghi"}

// nameSystemsByFile makes a system of what was taken for each file's module.
func (s *source) nameSystemsByFile() {
	s.paths[0] = strings.Replace(s.paths[0], "{name}", "{system}", 1)
	s.module = ""
}

// outputLines says which columns the kind reads, where the file has others that it would take by their names.
func (s *source) outputLines(light string) (lines []string) {
	var chosen []string
	if light != "" && light != "irradiation" && s.column("irradiation") != nil {
		chosen = append(chosen, light+": "+light)
	}
	lines = []string{mapped("columns", chosen)}
	if s.systems != nil {
		lines = append(lines, "systems:")
	}
	for _, own := range s.systems {
		lines = append(lines, fmt.Sprintf("  %s: {columns: {%s: %s}}", quote(own.name), own.quantity, own.column))
	}
	return lines
}

// withWeather returns the table that has a plant's output and its light, and the column of that light, or "".
func (d *drafter) withWeather(s *source) (data, light string) {
	if light := s.first(lightColumns...); light != "" {
		return s.name, light
	}
	for _, weather := range d.sources {
		light := weather.first("poa", "ghi")
		if light == "" || !weather.isWeather() || !s.sharesTimeWith(weather) {
			continue
		}
		columns := []string{light}
		for _, name := range []string{"module_temperature", "air_temperature"} {
			if weather.has(name) && !s.has(name) {
				columns = append(columns, name)
			}
		}
		keys := []string{"with: " + weather.name, "on: time", listed("columns", columns)}
		if s.times.HasIntervals() {
			keys = append(keys, "within: "+table.FormatNumber(weather.times.Step/2)+" s")
		}
		joined := d.add("joined", "kind: table", titleLine("Output with the weather"), "data: "+s.name,
			mapped("join", keys))
		return joined.name, light
	}
	return s.name, ""
}

// sharesTimeWith reports whether the weather covers half of a log's period, at a step that its light can be taken from.
func (s *source) sharesTimeWith(weather *source) bool {
	own, other := s.times, weather.times
	if own.Step == 0 || other.Step == 0 || own.HasIntervals() != other.HasIntervals() {
		return false
	}
	last := len(own.Instants) - 1
	shared := min(own.Instants[last], other.Instants[len(other.Instants)-1]) - max(own.Instants[0], other.Instants[0])
	return shared >= (own.Instants[last]-own.Instants[0])/2
}

// proposeTrend proposes the yearly change of each system's output for its light, from two years on.
func (d *drafter) proposeTrend(s *source, plant, data, light string) {
	const twoYears, mostSystems = 729, 12
	if s.days() < twoYears || s.Known != nil && s.Known.Simulated {
		return
	}
	systems := s.systemNames()
	isLog := s.has("power") && s.times.Step <= 3600 && len(systems) < 2
	isPlaced := d.site.Position() != nil && d.site.Tilt != nil
	switch {
	case light == "" && (!isLog || !isPlaced):
		d.remarks = append(d.remarks, "# With irradiance, or with hourly power and the site's position and plane, "+
			"these years would also give the degradation.")
		if isLog {
			d.askOfSite()
		}
	case isLog && (light == "poa" || isPlaced && light != "irradiation"):
		d.add("trend", "kind: degradation-trend", "data: "+data,
			"# gamma: -0.40 %/K  # with a module temperature, it takes the seasons out")
	default:
		periods := ".daily"
		if s.times.Step > 20*civil.Day {
			periods = ".monthly"
		}
		index := d.add("index", "kind: table", titleLine("Energy for each unit of light"), "data: "+plant+periods,
			"keep: daylight_matched >= 95 and irradiation > 0", "derive: {index: energy / irradiation}")
		if len(systems) < 2 {
			d.add("trend", "kind: degradation-trend", "data: "+index.name, "index: index")
			return
		}
		for _, name := range systems[:min(len(systems), mostSystems)] {
			d.add("trend", "kind: degradation-trend", titleLine("Degradation of system "+name), "data: "+index.name,
				"index: index", s.keepLine("system", name))
		}
	}
}

// systemNames returns those of the systems, whether columns, rows or files tell them apart.
func (s *source) systemNames() []string {
	switch m := s.mapped("system"); {
	case s.systems != nil:
		return table.Collect(s.systems, func(own system) string { return own.name })
	case m != nil && !s.has("module"):
		return s.names(s.aliasOf(m.from))
	}
	return s.names("module")
}
