package soiling

import (
	"fmt"
	"slices"
	"strings"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/words"
	"pvreport/internal/result"
)

func (r *soilingRun) describe() {
	r.describeSelection(repeated(r.pairings))
	r.describeYield()
	r.describeRatio()
	r.describeScatter(r.pairings)
	r.describeRate()
	describeTests(r.env, "Losses, rates, changes and differences are")
}

func (r *soilingRun) describeYield() {
	symbol, output := "P", "maximum power"
	if r.options.Quantity == "isc" {
		symbol, output = `I_\mathrm{sc}`, "short-circuit current"
	} else if r.wide() && !r.options.Has("quantity") && len(r.options.Temperatures) == 0 {
		symbol, output = "x", "reading"
	}
	raw := ids(slices.DeleteFunc(slices.Clone(r.modules), func(m *module) bool { return m.temperature != nil || strings.HasSuffix(m.output.Name, "_25") }))
	correction := "corrected to 25 °C"
	if len(raw) == len(r.modules) {
		correction = "with no correction for temperature"
	} else if len(raw) > 0 {
		correction += " (but for " + words.Some(raw) + ")"
		r.env.Warnf("the output of %s is not corrected for temperature, for want of a coefficient or a temperature", words.Some(raw))
	}
	light := ""
	day := `\overline{` + symbol + `}`
	if r.poa != nil {
		light = ", scaled to $G_0$ = 1000 W/m² by the irradiance $G$"
		day = `G_0 \frac{\sum ` + symbol + `}{\sum G}`
	}
	r.env.Methodf("A module's output $X$ on a day is its %s $%s$, %s%s. %s", output, result.Markdown(symbol), correction, result.Markdown(light), r.describeReference())
	r.env.Equation("%s", phrase.TODOMarkdown(`X = `+day+`, \qquad Y = X / X_0`))
}

func (r *soilingRun) describeReference() result.Markdown {
	switch r.options.Reference {
	case "none":
		return "The modules are taken as matched, so $X_0$ is the same for all."
	case "nameplate":
		return "Its yield ratio $Y$ sets that against its rating $X_0$."
	}
	dates := table.Collect(r.pairings, r.cleanOn)
	slices.Sort(dates)
	when := "on the reference day, "
	if n := r.options.ReferenceDays; n > 1 {
		when = fmt.Sprintf("over the first %d usable days from ", n)
	}
	dates = slices.Compact(dates)
	if len(dates) > 1 {
		when += "which by pairing is one of "
	}
	return result.Markdownf("Its yield ratio $Y$ sets that against its own output $X_0$ %s%s, when all modules are taken as clean.",
		when, words.Some(table.Collect(dates, civil.Date.String)))
}

func (r *soilingRun) describeRatio() {
	env := r.env
	env.Methodf("The soiling ratio is the mean yield ratio of the soiled side over that of the clean side, from simultaneous readings:")
	env.Equation(`\mathit{SR} = \frac{Y_\mathrm{soiled}}{Y_\mathrm{clean}}`)
	env.Follows("IEC 61724-1:2021. Photovoltaic system performance, Part 1: Monitoring.")
	switch {
	case r.options.CleanRate.IsSet():
		env.Methodf("The clean side gathers dust too, so each ratio is multiplied by $1 - r a$, where $a$ is the time since that side was cleaned and $r$ is %s.",
			fmt.Sprintf("%.3g %%/day", 100*r.pairings[0].cleanRate.X))
	case r.options.CorrectClean:
		env.Methodf("The clean side gathers dust too, so each ratio is multiplied by $1 - r a$, where $a$ is the time since that side was cleaned. " +
			"Both sides are taken to soil at the same rate $r$, which the steps of the ratio at the washes give.")
	default:
		env.Methodf("The clean side is taken as clean. Dust that it gathers between washes makes the ratio too high and the rate too low.")
	}
	weighted := ""
	if r.weather.hasLight {
		weighted = " The weighted mean counts each day by its insolation."
	}
	env.Methodf("A monthly or period value is the mean of the days used, and its uncertainty is that of measuring those days.%s", weighted)
}

func (r *soilingRun) describeRate() {
	ends := []string{"a recorded wash or rain on the soiled side"}
	if r.weather.hasRain {
		ends = append(ends, fmt.Sprintf("a day with %g mm of rain or more", r.RainThreshold))
		if r.gauged() {
			ends = append(ends, "a day whose rain is unknown")
		}
	}
	out := "Rainy days"
	if r.Grace > 0 {
		out = fmt.Sprintf("Rainy days and the %d that follow each", r.Grace)
	}
	r.env.Methodf("A dry spell ends at each of these: %s; or a lasting step up in the ratio. %s belong to no spell. "+
		"The soiling rate $r$ is fitted to all spells at once, each from a level of its own. Dust settles unevenly, so the residuals are "+
		"autocorrelated: the true ratio is taken as a random walk with steps $w$, read with an error $e$, and the variances of both "+
		"are found by restricted maximum likelihood.", strings.Join(ends, "; "), out)
	r.env.Equation(`\mathit{SR}_d = L_d + e_d, \qquad L_{d+1} = L_d - r + w_d`)
	r.env.Follows("Harvey, A. C. (1989). Forecasting, Structural Time Series Models and the Kalman Filter. Cambridge University Press.")
}
