package quality

import (
	"slices"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/read/dataset"
	"pvreport/internal/read/screen"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func tell(env *kind.Env, accounts []*dataset.Account) {
	for _, a := range accounts {
		for _, warning := range Warnings(a) {
			env.Warn("%s: %s", phrase.Verbatim(a.Name), warning)
		}
	}
	tellTables(env, accounts)
	tellLines(env, accounts)
	tellScreening(env, timeSeries(accounts))
}

// tellLines says how many lines were kept.
func tellLines(env *kind.Env, accounts []*dataset.Account) {
	kept, dropped := 0, 0
	for _, a := range accounts {
		kept += a.Kept
		dropped += a.LinesDropped()
	}
	readValue := env.AddCount(table.Meta{Name: "lines", Label: "Lines read"}, kept+dropped)
	keptValue := env.AddCount(table.Meta{Name: "kept", Label: "Lines kept"}, kept)
	droppedValue := env.AddCount(table.Meta{Name: "dropped", Label: "Lines left out"}, dropped)
	var finding *result.Finding
	if dropped == 0 {
		finding = env.Find("lines", result.Estimated, "All %s lines of data were kept.", env.Quote(readValue))
	} else {
		finding = env.Find("lines", result.Estimated,
			"Of %s lines under the headers, %s were kept and %s left out.",
			env.Quote(readValue), env.Quote(keptValue), env.Quote(droppedValue))
	}
	finding.RestsOn(kept, kept+dropped)
}

// tellScreening counts the gaps and the spells with a stuck sensor in the time series, and states the rules.
func tellScreening(env *kind.Env, series []*dataset.Account) {
	gaps := len(gapsOf(series))
	spells := len(stuckSpellsOf(series))
	gapsValue := env.AddCount(table.Meta{Name: "gaps", Label: "Gaps in the records"}, gaps)
	stuckValue := env.AddCount(table.Meta{Name: "stuck", Label: "Spells with a stuck sensor"}, spells)
	if len(series) == 0 {
		return
	}
	from, to := period(series)
	findGaps(env, gaps, gapsValue).About(gapsValue).Over(from, to)
	if screened := slices.DeleteFunc(slices.Clone(series), hasNoSensor); len(screened) > 0 {
		findStuck(env, spells, stuckValue).About(stuckValue).Over(period(screened))
	}
	env.Method("A gap is a step of more than %s times the usual one; "+
		"the nightly pause of a logger that only runs by day is not one. "+
		"A sensor is stuck if it repeats one reading at least %s times over %s hours, "+
		"or over %s days where that reading is one that it may rest at, such as zero. "+
		"Stuck and implausible readings are reported, not removed, and no gap is filled.",
		phrase.Number(screen.GapSteps),
		phrase.Count(screen.StuckReadings), phrase.Number(screen.StuckHours), phrase.Number(screen.RestingDays))
}

func findGaps(env *kind.Env, gaps int, count *result.Value) *result.Finding {
	if gaps == 0 {
		return env.Find("gaps", result.NotDetected, "The records have no gap.")
	}
	return env.Find("gaps", result.Detected,
		phrase.Plural(gaps, "The records have one gap.", "The records have %s gaps."), env.Quote(count))
}

func findStuck(env *kind.Env, spells int, count *result.Value) *result.Finding {
	if spells == 0 {
		return env.Find("stuck", result.NotDetected, "No sensor was found stuck.")
	}
	return env.Find("stuck", result.Detected,
		phrase.Plural(spells, "There is one spell with a stuck sensor.", "There are %s spells with a stuck sensor."),
		env.Quote(count))
}

// hasNoSensor reports whether none of a dataset's columns was screened for stuck readings.
func hasNoSensor(a *dataset.Account) bool {
	return !slices.ContainsFunc(a.Readings, func(r dataset.Readings) bool { return r.Sensor != nil })
}

// period returns the first and the last day of some time series, of which there is at least one.
func period(series []*dataset.Account) (from, to civil.Date) {
	return slices.Min(table.Collect(series, firstDay)), slices.Max(table.Collect(series, lastDay))
}

func firstDay(a *dataset.Account) civil.Date {
	day, _ := a.Coverage.Zone.Calendar().Split(a.Coverage.First)
	return day
}

func lastDay(a *dataset.Account) civil.Date {
	day, _ := a.Coverage.Zone.Calendar().Split(a.Coverage.Last)
	return day
}
