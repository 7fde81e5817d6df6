package dailyindex

import (
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/numeric"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

// Index is a plant's daily performance index, and how it was made.
type Index struct {
	Days       []perfindex.Day // recentred; never empty
	Level      float64         // the first year's median, which the days were divided by
	Period     *result.Period  // of the readings that were used
	Unfiltered *table.Table    // the data, with all its rows
	Screened   *table.Table    // those that pass keep, in order of time and with their flags
	Column     string          // of the output, or of an index that is given
	// ClearStep is the usual step of the readings in seconds if a clear sky stands for their light, and else zero.
	ClearStep  float64
	SensorDays []perfindex.Day // then the index of the sensor against that sky, if there is one

	sky               *skylight.Sky  // nil unless the light was transposed
	mount             sunlight.Mount // that it was transposed to
	options           *Options
	readings          []perfindex.Reading
	gamma             uncertainty.Value // in %/K; zero if there is no correction for temperature
	temperatureOrigin phrase.Text       // a sentence; empty if there is no such correction
	limit             float64           // of the inverter in W; zero if no reading is clipped
	weightColumn      string            // that weights an index which is given; empty if there is none
}

// Readings returns how many rows of the data the index rests on.
func (x *Index) Readings() int { return len(x.readings) }

// relativeGamma returns the temperature coefficient in 1/K.
func (x *Index) relativeGamma() uncertainty.Value { return x.gamma.Scale(0.01) }

// daysAt returns the recentred days and their level, at a temperature coefficient in 1/K.
func (x *Index) daysAt(gamma float64) (days []perfindex.Day, level float64) {
	return perfindex.Recentre(perfindex.DailyMeans(x.readings, gamma))
}

// GammaError returns the error that the temperature coefficient gives an estimate from the days, as a value of zero.
// The sensitivity is a central difference over one standard uncertainty each way (JCGM 100, 5.1.3), since a median
// has no useful slope over a small step.
func (x *Index) GammaError(estimate func([]perfindex.Day) float64) uncertainty.Value {
	gamma := x.relativeGamma()
	if gamma.U() == 0 {
		return uncertainty.Exact(0)
	}
	shifted := func(shift float64) float64 {
		days, _ := x.daysAt(gamma.X + shift)
		return estimate(days)
	}
	sensitivity := numeric.CentralDifference(shifted, 0, gamma.U())
	return gamma.Shift(-gamma.X).Scale(sensitivity)
}
