package sky

import (
	"pvreport/analysis/internal/model/wind"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	windSpeedMeta = table.Meta{
		Name: "speed", Label: "Mean wind speed", Unit: "m/s", Formula: "mean, weighted by time",
	}
	calmMeta = table.Meta{
		Name: "calm", Label: "Calm", Unit: "%", Formula: "time below the lowest class / all time",
	}
	sectorShareMeta = table.Meta{
		Name: "share", Label: "Share", Unit: "%", Formula: "time in the sector / all time",
	}
	directionMeta = table.Meta{
		Name: "direction", Label: "Prevailing direction", Unit: "deg",
		Formula: "middle of the sector with the largest share",
	}
)

func (o *windRoseOptions) tell(env *kind.Env, w *windSummary) {
	env.AddFigure(&result.Figure{
		Name:    "rose",
		Caption: "Share of the time that the wind came from each direction, by its speed",
		Rose:    &result.Rose{Classes: o.classNames(), Shares: w.rose.ClassShares()},
	})
	env.AddTable(&table.Table{
		Name:    "sectors",
		Caption: "Share of the time that the wind came from each direction",
		Detail:  true,
		Columns: []*table.Column{
			table.Phrases(table.Meta{Name: "sector", Label: "From"}, compassPoints[:]).AsKey(),
			table.Numbers(sectorShareMeta, w.rose.SectorShares()),
			table.Numbers(windSpeedMeta, w.rose.SectorSpeeds()),
		},
	})
	speed := env.AddValue(windSpeedMeta, w.meanSpeed)
	speed.Rows = w.used
	calm := env.AddValue(calmMeta, uncertainty.Exact(w.rose.CalmShare()))
	calm.Rows = w.used
	finding := w.tellDirection(env, speed).RestsOn(w.used, w.rows)
	finding.Period = w.period

	env.Method("The wind is sorted into %s sectors of %s, the first centred on north, "+
		"by the direction that it comes from. Below %s it is calm, and has no direction.",
		phrase.Count(wind.Sectors), phrase.Number(wind.SectorWidth).In("deg"), phrase.Number(o.Classes[0]).In("m/s"))
}

func (w *windSummary) tellDirection(env *kind.Env, speed *result.Value) *result.Finding {
	sector, ok := w.rose.Prevailing()
	if !ok {
		direction := env.AddValue(directionMeta, uncertainty.Missing())
		direction.Note = "it was always calm"
		return env.Find("direction", result.NoData, "It was always calm, so the wind has no prevailing direction.").
			About(direction)
	}
	direction := env.AddValue(directionMeta, uncertainty.Exact(wind.SectorWidth*float64(sector)))
	direction.Rows = w.used
	return env.Find("direction", result.Estimated, "The wind came most often from %s, and its mean speed was %s.",
		compassPoints[sector], env.Quote(speed)).About(direction)
}

// classNames returns the range of speeds of each class.
func (o *windRoseOptions) classNames() []phrase.Text {
	var names []phrase.Text
	last := len(o.Classes) - 1
	for i, lowest := range o.Classes[:last] {
		names = append(names, phrase.Fill("%s to %s", phrase.Number(lowest), phrase.Number(o.Classes[i+1]).In("m/s")))
	}
	return append(names, phrase.Fill("%s or more", phrase.Number(o.Classes[last]).In("m/s")))
}
