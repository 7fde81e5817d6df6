package dailyindex

import (
	"pvreport/analysis/internal/expr"
	"pvreport/analysis/internal/model/perfindex"
	"pvreport/analysis/internal/model/sunlight"
	"pvreport/analysis/internal/shared/plotting"
	"pvreport/analysis/internal/shared/skylight"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

var (
	dateMeta  = table.Meta{Name: "date", Label: "Date"}
	indexMeta = table.Meta{
		Name: "index", Label: "Performance index", Symbol: `\mathrm{PI}`,
		Formula: "output / expected output, over its first-year median",
	}
)

// Table returns the table "daily", with the columns date and index.
func (x *Index) Table() *table.Table {
	t := table.From("daily", "Daily performance index", x.Days,
		table.DateOf(dateMeta, func(d perfindex.Day) civil.Date { return d.Date }).Key(),
		table.NumberOf(indexMeta, func(d perfindex.Day) float64 { return d.Index }))
	t.Detail = true
	return t
}

// Figure returns the figure "index", without the few days that lie so far out that they would flatten the rest.
func (x *Index) Figure(caption plotting.Caption) *result.Figure {
	daily := x.Table()
	dates := daily.Column(dateMeta.Name)
	index := daily.Column(indexMeta.Name)
	lo, hi := plotting.Range(index.Numbers)
	shown := daily.Rows(func(row int) bool { return lo <= index.Numbers[row] && index.Numbers[row] <= hi })
	return &result.Figure{
		Name:    "index",
		Caption: caption.For(len(shown), daily.Len()),
		X:       result.AxisOf(dates),
		Y:       result.AxisOf(index),
		Series:  []result.Series{{Name: "Daily index", X: dates.Take(shown).Numbers, Y: index.Take(shown).Numbers}},
	}
}

// TellMethod adds how the index was made to the method note.
func (x *Index) TellMethod(env *kind.Env) {
	if x.options.Has("index") {
		x.tellGivenIndex(env)
	} else {
		x.tellIndexFromPower(env)
	}
	if x.sky != nil {
		x.sky.TellMethod(env, x.mount)
	}
	if x.ClearStep > 0 {
		env.Method("The irradiance is that of a clear sky on the modules' plane, and only clear readings are used.")
		skylight.TellClearSky(env, sunlight.UsualTurbidity)
		skylight.TellClearPeriods(env, x.ClearStep)
	}
	if x.limit > 0 {
		env.Method("The inverter clips at about %s. Every reading is left out whose light could have taken the plant "+
			"that far, whether or not it did, so that the choice does not depend on the plant's age.",
			phrase.Digits(x.limit, 3).In("W"))
	}
	env.Method("Readings below %s of the usual output are outages, and are left out. "+
		"The index is divided by its median over the first year.", outagePercent())
}

func (x *Index) tellGivenIndex(env *kind.Env) {
	env.Method("The performance index is the %s in “%s”, averaged over each day.",
		table.Meta{Name: x.options.Index.Value}.Title().Lower(), env.Title(x.options.Data))
	if x.weightColumn != "" {
		env.Method("Means are weighted by %s.", expr.GlossaryOf(env).Name(x.weightColumn))
	}
}

func (x *Index) tellIndexFromPower(env *kind.Env) {
	env.Method("Each reading of the power $P$ at an irradiance $G$ of %s or more is divided by what the array "+
		"should have given. A day's performance index is the mean of these, weighted by insolation.",
		phrase.Number(x.options.MinIrradiance).In("W/m2"))
	if x.temperatureOrigin == "" {
		env.Equation(`\mathrm{PI} = \frac{P}{P_0\,G / G_\mathrm{STC}}`)
		return
	}
	env.Equation(`\mathrm{PI} = ` +
		`\frac{P}{P_0\,(G / G_\mathrm{STC})\,[1 + \gamma\,(T_\mathrm{c} - 25\,{}^\circ\mathrm{C})]}`)
	env.Method(`Here $\gamma$ = %s. %s`, phrase.Number(x.gamma.X).In("%/K"), x.temperatureOrigin)
}
