// Package simulate makes the logs of a test station that never existed, with the truth behind them.
// The station has the modules and the file layout of the one at Kalkbult, South Africa.
package simulate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
)

// Options describe a simulation. The same options give the same bytes.
type Options struct {
	Seed  uint64
	Start civil.Date
	Days  int

	Rate       float64 // of soiling on plain glass, in per cent of the light per day
	Unevenness float64 // standard deviation of a day's dust, as a share of the mean
	Clouds     float64 // share of the dry days that are cloudy
	Rain       float64 // share of the days on which it rains
	WashEvery  int     // days between washes of the clean modules; 0 for none after the first day

	GainErrors   bool    // the instruments are off by amounts drawn within their specifications
	Noise        float64 // in each sweep's current, in per cent
	NoiseMinutes float64 // time constant of that noise; 0 makes it independent from sweep to sweep
	DayNoise     float64 // in each module's current, lasting a day, in per cent
	Faulty       string  // a module with a high series resistance and an unsteady load

	Compact bool // hourly sweeps of ten points, and less weather, in gzip files
}

// Defaults returns the options of a month at a well-run station.
func Defaults() Options {
	return Options{
		Start: civil.NewDate(2016, 5, 11), Days: 30,
		Rate: 0.2, Unevenness: 0.4, Clouds: 0.25, Rain: 0.06, WashEvery: 1, GainErrors: true, Noise: 0.2,
	}
}

// Check reports the options that are out of range, under the names of the command's flags.
func (o Options) Check() error {
	var faults []error
	within := func(flag string, x, lo, hi float64) {
		if !(lo <= x && x <= hi) {
			faults = append(faults, fmt.Errorf("--%s is %g; it must lie between %g and %g", flag, x, lo, hi))
		}
	}
	within("days", float64(o.Days), 1, 7305)
	within("rate", o.Rate, 0, 5)
	within("unevenness", o.Unevenness, 0, 2)
	within("clouds", o.Clouds, 0, 1)
	within("rain", o.Rain, 0, 1)
	within("wash-every", float64(o.WashEvery), 0, 7305)
	within("noise", o.Noise, 0, 5)
	within("noise-minutes", o.NoiseMinutes, 0, 1440)
	within("day-noise", o.DayNoise, 0, 5)
	if year := o.Start.Time().Year(); year < 1970 || year > 2100 {
		faults = append(faults, fmt.Errorf("--start is %s; it must lie between 1970 and 2100", o.Start))
	}
	known := table.Collect(idealModules(), func(m module) string { return m.id })
	if o.Faulty != "" && !slices.Contains(known, o.Faulty) {
		faults = append(faults, fmt.Errorf("--faulty is %q; it must be one of %s", o.Faulty, strings.Join(known, ", ")))
	}
	return errors.Join(faults...)
}

// Command returns the command line that repeats the simulation.
func (o Options) Command() string {
	command := fmt.Sprintf("pvreport simulate DIR --seed %d --start %s --days %d", o.Seed, o.Start, o.Days)
	command += fmt.Sprintf(" --rate %g --unevenness %g --clouds %g --rain %g --wash-every %d",
		o.Rate, o.Unevenness, o.Clouds, o.Rain, o.WashEvery)
	command += fmt.Sprintf(" --gain-errors=%t --noise %g --noise-minutes %g --day-noise %g",
		o.GainErrors, o.Noise, o.NoiseMinutes, o.DayNoise)
	if o.Faulty != "" {
		command += " --faulty " + o.Faulty
	}
	if o.Compact {
		command += " --compact"
	}
	return command
}
