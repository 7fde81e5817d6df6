package soiling

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/civil"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// treatment is modules of one type that are treated alike.
type treatment struct {
	treatmentKey
	name    string
	modules []*module
	members []*comparison // of the modules that have yield ratios
	// ratio is its mean yield ratio against the clean modules of its type, with the scatter between modules.
	ratio uncertainty.Value
}

type treatmentKey struct {
	moduleType, group, cleaning, coating string
	side                                 string // stands in where the recipe gives no group or cleaning
}

func (r *soilingRun) isClean(m *module) bool {
	return slices.ContainsFunc(r.pairings, func(c *comparison) bool { return slices.Contains(c.clean, m) })
}

func (r *soilingRun) keyOf(m *module) treatmentKey {
	key := treatmentKey{moduleType: r.typeOf(m)}
	if listed := r.env.Setup.Module(m.id); listed != nil {
		key.group = listed.Group.Value
		key.cleaning = listed.Cleaning
		key.coating = listed.Coating
	}
	switch {
	case key.group+key.cleaning != "":
	case r.isClean(m):
		key.side = "clean"
	case slices.ContainsFunc(r.pairings, func(c *comparison) bool { return slices.Contains(c.soiled, m) }):
		key.side = "soiled"
	default:
		key.side = "unpaired"
	}
	return key
}

// treatments parts the modules, and names each part by as much of its key as tells it from the others.
func (r *soilingRun) treatments() []*treatment {
	var all []*treatment
	for _, m := range r.modules {
		key := r.keyOf(m)
		i := slices.IndexFunc(all, func(t *treatment) bool { return t.treatmentKey == key })
		if i < 0 {
			i = len(all)
			all = append(all, &treatment{treatmentKey: key})
		}
		all[i].modules = append(all[i].modules, m)
	}
	join := func(words ...string) string {
		return strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "" }), ", ")
	}
	short := func(t *treatment) string { return cmp.Or(t.group, join(t.side, t.cleaning, t.coating)) }
	for _, t := range all {
		t.name = short(t)
		if slices.ContainsFunc(all, func(o *treatment) bool { return o != t && short(o) == t.name }) {
			t.name = join(t.moduleType, t.group, t.side, t.cleaning, t.coating)
		}
	}
	return all
}

// family is the treatments of one module type.
type family struct {
	moduleType string
	treatments []*treatment
	sd, dof    float64 // of modules that are treated alike; sd is NaN if no two are
	ranked     bool    // it has clean modules to set the others against
}

func (r *soilingRun) families() []*family {
	var families []*family
	for _, t := range r.treatments() {
		t.members = slices.DeleteFunc(slices.Clone(r.alone), func(c *comparison) bool { return !slices.Contains(t.modules, c.soiled[0]) })
		if len(t.members) == 0 {
			continue
		}
		i := slices.IndexFunc(families, func(f *family) bool { return f.moduleType == t.moduleType })
		if i < 0 {
			i = len(families)
			families = append(families, &family{moduleType: t.moduleType})
		}
		families[i].treatments = append(families[i].treatments, t)
	}
	for _, f := range families {
		r.score(f)
	}
	return families
}

// byDate returns a summary, for each date, of a number that each of some comparisons has that day.
func byDate(comparisons []*comparison, get func(entry) float64, summary func([]float64) float64) map[civil.Date]float64 {
	summaries := map[civil.Date]float64{}
	all := entries(comparisons)
	var today []float64
	for i, e := range all {
		today = append(today, get(e))
		if i+1 == len(all) || all[i+1].date != e.date {
			summaries[e.date] = summary(today)
			today = today[:0]
		}
	}
	return summaries
}

func yieldOf(e entry) float64     { return e.ratio.X }
func average(x []float64) float64 { return stat.Mean(x, nil) }

// scores returns each member's mean yield ratio against a daily baseline, or NaN if it has no day in common with it.
// A member that lacks some days is compared with its fellows on the days it has, so that the season does not count against it.
func (t *treatment) scores(baseline map[civil.Date]float64) []float64 {
	fellows := byDate(t.members, yieldOf, average)
	var days []float64
	for _, date := range usedDates(t.members) {
		if base, ok := baseline[date]; ok {
			days = append(days, fellows[date]/base)
		}
	}
	return table.Collect(t.members, func(c *comparison) float64 {
		return average(days) * average(table.Collect(c.days, func(d *day) float64 { return d.ratio.X / fellows[d.date] }))
	})
}

// score gives each treatment of a family its ratio. The modules are the units of the experiment, so the uncertainty
// comes from the scatter between modules that are treated alike, pooled over the family as in an analysis of variance.
func (r *soilingRun) score(f *family) {
	var clean []*comparison
	for _, t := range f.treatments {
		clean = append(clean, slices.DeleteFunc(slices.Clone(t.members), func(c *comparison) bool { return !r.isClean(c.soiled[0]) })...)
	}
	baseline := byDate(clean, yieldOf, average)
	squares := 0.0
	scores := table.Collect(f.treatments, func(t *treatment) []float64 { return t.scores(baseline) })
	for _, x := range scores {
		if n := float64(len(x)); n > 1 && !math.IsNaN(x[0]) {
			squares = squares + (n-1)*stat.Variance(x, nil)
			f.dof = f.dof + n - 1
		}
	}
	f.sd = math.Sqrt(squares / f.dof)
	f.ranked = len(clean) > 0
	scatter := r.env.Scope.Family(uncertainty.Source{Name: "scatter between modules that are treated alike", Dof: f.dof})
	var reference []uncertainty.Value
	for i, t := range f.treatments {
		values := make([]uncertainty.Value, len(t.members))
		for j, c := range t.members {
			values[j] = scatter(slices.Index(r.alone, c), f.sd).Shift(scores[i][j])
			if slices.Contains(clean, c) {
				reference = append(reference, values[j])
			}
		}
		t.ratio = uncertainty.Average(values...)
	}
	for _, t := range f.treatments {
		t.ratio = t.ratio.Div(uncertainty.Average(reference...))
	}
}
