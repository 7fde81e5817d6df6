package simulate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/thermal"
	"pvreport/internal/core/uncertainty"
)

// The half-widths of the instruments' errors.
const (
	pyranometerError = 0.03
	loadError        = 0.01
	thermometerError = 0.5 // K
)

// group is modules that are treated alike.
type group struct {
	Name       string
	IDs        []string
	Technology *technology
	Washed     bool
	Coated     bool
	catch      float64 // how much dust it holds, against plain glass
}

var groups = []group{
	{"ref_coated", []string{"P1", "P2", "P15", "P16"}, poly, false, true, 0.7},
	{"ref_plain", []string{"P7", "P8", "P9", "P10"}, poly, false, false, 1},
	{"washed_coated", []string{"P3", "P4", "P13", "P14"}, poly, true, true, 0.7},
	{"washed_plain", []string{"P5", "P6", "P11", "P12"}, poly, true, false, 1},
	{"ref_cdte", []string{"TF17.1", "TF17.2", "TF20.1", "TF20.2"}, cdte, false, false, 1},
	{"washed_cdte", []string{"TF18.1", "TF18.2", "TF19.1", "TF19.2"}, cdte, true, false, 1},
}

// pairing names a clean and a soiled side, each a group or a module.
type pairing struct{ Name, Clean, Soiled string }

var pairings = []pairing{
	{"plain", "washed_plain", "ref_plain"},
	{"coated", "washed_coated", "ref_coated"},
	{"cdte", "washed_cdte", "ref_cdte"},
	{"poly_3_1", "P3", "P1"},
	{"poly_5_7", "P5", "P7"},
	{"cdte_18_17", "TF18.1", "TF17.1"},
}

// module is one module with its instruments.
type module struct {
	id     string
	group  int
	size   float64 // its current, against the datasheet's
	gain   float64 // of its load
	offset float64 // of its thermometer
}

// idealModules returns the modules of all groups, with no errors.
func idealModules() []module {
	var modules []module
	for g := range groups {
		for _, id := range groups[g].IDs {
			modules = append(modules, module{id: id, group: g, size: 1, gain: 1})
		}
	}
	return modules
}

// Station is one simulated station. It is safe for concurrent use.
type Station struct {
	Options
	modules     []module
	pyranometer float64 // its gain
	days        []day
}

// day is what is drawn once for a day.
type day struct {
	cloudy, washed bool
	rain           float64 // in mm
	rainStarts     int     // minute of the day
	warmth         float64 // against the season, in kelvin
	wind, bearing  float64
	deposit        float64   // share of the light that the day's dust takes from plain glass
	dust           []float64 // share of the light that each group has lost at midnight
	key            uint64    // of its smooth noise
}

const (
	minutesPerDay = 1440
	washMinute    = 8 * 60
	rainMinutes   = 90
	noonMinute    = 12*60 + 25 // the middle of the six sweeps from 12:00
)

// New draws a station from options that passed Check.
// Its first day is clear and dry, and starts with a wash of all modules.
func New(o Options) *Station {
	s := &Station{Options: o, modules: idealModules(), pyranometer: 1}
	random := s.stream("station", 0)
	within := func(halfWidth float64) float64 { return halfWidth * (2*random.Float64() - 1) }
	for i := range s.modules {
		s.modules[i].size += within(0.015)
	}
	if o.GainErrors {
		s.pyranometer += within(pyranometerError)
		for i := range s.modules {
			s.modules[i].gain = 1 + within(loadError)
			s.modules[i].offset = within(thermometerError)
		}
	}
	for n := range o.Days {
		s.days = append(s.days, s.drawDay(n))
	}
	return s
}

// stream returns the random numbers for one purpose on one day, whatever else has been drawn.
func (s *Station) stream(purpose string, day int) *rand.Rand {
	return uncertainty.NewScope(fmt.Sprint(purpose, " ", day)).Rand(s.Seed)
}

// drawDay draws the day after those that the station has so far.
func (s *Station) drawDay(n int) day {
	random := s.stream("day", n)
	d := day{washed: s.WashEvery > 0 && n%s.WashEvery == 0, dust: make([]float64, len(groups))}
	d.key = random.Uint64()
	d.warmth = 2.5 * random.NormFloat64()
	d.wind = 1.5 + 2*random.ExpFloat64()
	d.deposit = s.Rate / 100 * logNormal(random, s.Unevenness)
	d.rainStarts = 14*60 + random.IntN(7*60)
	d.bearing = 300 + 30*random.NormFloat64()
	if random.Float64() < 0.35 {
		d.bearing -= 170
	}
	if n == 0 {
		return d
	}
	rains := random.Float64() < s.Rain
	cloudy := random.Float64() < s.Clouds
	amount := 0.2 + 9*random.ExpFloat64()
	d.cloudy = rains || cloudy
	if rains {
		d.rain = 0.2 * math.Round(amount/0.2)
	}
	for g := range groups {
		d.dust[g] = s.dust(g, n-1, minutesPerDay)
	}
	return d
}

// logNormal draws a factor of mean 1 and standard deviation sd: exp(σ·z − σ²/2), where σ² = ln(1 + sd²).
func logNormal(random *rand.Rand, sd float64) float64 {
	variance := math.Log1p(sd * sd)
	return math.Exp(math.Sqrt(variance)*random.NormFloat64() - variance/2)
}

// dust returns the share of the light that a group has lost at a minute of a day.
// Rain under 1 mm leaves it; more takes a share that reaches all of it at 5 mm.
func (s *Station) dust(g, n, minute int) float64 {
	const most = 0.6
	d := &s.days[n]
	dust := d.dust[g]
	since := 0 // the minute up to which dust is counted
	gather := func(until int) {
		dust = min(dust+d.deposit*groups[g].catch*float64(until-since)/minutesPerDay, most)
		since = until
	}
	if minute >= washMinute && (n == 0 || d.washed && groups[g].Washed) {
		dust = 0
		since = washMinute
	}
	if end := d.rainStarts + rainMinutes; minute >= end && d.rain > 0.9 {
		gather(end)
		dust *= max(1-d.rain/5, 0)
	}
	gather(minute)
	return dust
}

func (s *Station) module(id string) *module {
	return &s.modules[slices.IndexFunc(s.modules, func(m module) bool { return m.id == id })]
}

// sweep is a module at one time.
type sweep struct {
	curve
	gain        float64 // of the currents that its load reports
	temperature float64 // that its thermometer reports
}

// sweeps returns a module under each of a day's conditions, which are in order of time.
// Its noise is a first-order autoregressive process of unit variance, x′ = ρ·x + √(1 − ρ²)·z, with ρ = exp(−Δt/τ).
func (s *Station) sweeps(m *module, n int, weather []conditions) []sweep {
	random := s.stream(m.id, n)
	lasting := 1 + s.DayNoise/100*random.NormFloat64()
	gain := m.gain
	if unsteady := 0.02 * random.NormFloat64(); m.id == s.Faulty {
		gain *= 1 + unsteady
	}
	sweeps := make([]sweep, len(weather))
	noise := 0.0
	for i, w := range weather {
		correlation := 0.0
		if i > 0 && s.NoiseMinutes > 0 {
			correlation = math.Exp(-float64(w.minute-weather[i-1].minute) / s.NoiseMinutes)
		}
		noise = correlation*noise + math.Sqrt(1-correlation*correlation)*random.NormFloat64()
		light := (1 - s.dust(m.group, n, w.minute)) * lasting * (1 + s.Noise/100*noise)
		sweeps[i] = sweep{s.curve(m, w, light), gain, w.back + m.offset + 0.05*random.NormFloat64()}
	}
	return sweeps
}

// curve returns the curve of a module that takes in a share of the light.
func (s *Station) curve(m *module, w conditions, share float64) curve {
	c := groups[m.group].Technology.at(w.effective*m.size*share, thermal.King(w.back, w.poa, 3))
	if m.id == s.Faulty {
		c.series *= 2.2
	}
	return c
}

// Reading is what a station gives for one sweep, with the maximum power found without error.
type Reading struct {
	Instant                float64
	POA, Temperature, Pmax float64
}

// Midday returns a module's six readings from 12:00 on a day, counted from 0. It is far quicker than writing logs.
func (s *Station) Midday(id string, n int) []Reading {
	weather := s.weather(n, every(12*60, 13*60, 10))
	readings := make([]Reading, len(weather))
	for i, sweep := range s.sweeps(s.module(id), n, weather) {
		readings[i] = Reading{
			Instant:     s.instant(n, weather[i].minute),
			POA:         weather[i].measured,
			Temperature: sweep.temperature,
			Pmax:        sweep.gain * sweep.pmax(),
		}
	}
	return readings
}

// Rainfall returns the rain of a day in mm, and the instant at which it stopped.
func (s *Station) Rainfall(n int) (mm, instant float64) {
	return s.days[n].rain, s.instant(n, s.days[n].rainStarts+rainMinutes)
}

// Kept returns the truth: the power of a module, or of a sound one of a group, at 12:25 on a day,
// as a share of what it would give if clean.
func (s *Station) Kept(name string, n int) float64 {
	if g := slices.IndexFunc(groups, func(g group) bool { return g.Name == name }); g >= 0 {
		name = groups[g].IDs[slices.IndexFunc(groups[g].IDs, func(id string) bool { return id != s.Faulty })]
	}
	m := s.module(name)
	w := s.weather(n, []int{noonMinute})[0]
	return s.curve(m, w, 1-s.dust(m.group, n, noonMinute)).pmax() / s.curve(m, w, 1).pmax()
}

// Shade returns the share of the light that dust takes from a module at 12:25 on a day.
func (s *Station) Shade(id string, n int) float64 { return s.dust(s.module(id).group, n, noonMinute) }

func (s *Station) date(n int) civil.Date { return s.Start + civil.Date(n) }

// instant returns the Unix time of a minute of a day, on a clock two hours ahead of UTC.
func (s *Station) instant(n, minute int) float64 {
	return float64(s.date(n))*civil.Day + float64(minute-120)*60
}

// every returns the minutes from one up to, but not including, another.
func every(from, to, step int) []int {
	var minutes []int
	for minute := from; minute < to; minute += step {
		minutes = append(minutes, minute)
	}
	return minutes
}
