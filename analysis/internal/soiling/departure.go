package soiling

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/summary"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/words"
)

// departure is how a module differs from the median of its group. The numbers are NaN in a group of fewer than three.
type departure struct {
	*comparison
	group       string
	offset, rms float64 // in per cent
	correlation float64
	finding     string
}

// divisor returns what the output of a lone module is divided by.
func (c *comparison) divisor() uncertainty.Value { return c.scale.of(c.soiled[0]) }

func (t *treatment) departures() []departure {
	median := func(x []float64) float64 {
		if len(x) < 3 {
			return math.NaN()
		}
		return summary.Median(x)
	}
	outputOf := func(e entry) float64 { return e.ratio.X * e.of.divisor().X }
	yields := byDate(t.members, yieldOf, median)
	outputs := byDate(t.members, outputOf, median)
	return table.Collect(t.members, func(c *comparison) departure {
		var own, fellows, offsets, deviations []float64
		for _, d := range c.days {
			if !math.IsNaN(yields[d.date]) {
				own = append(own, d.ratio.X)
				fellows = append(fellows, yields[d.date])
				offsets = append(offsets, outputOf(entry{day: d, of: c})/outputs[d.date]-1)
				deviations = append(deviations, d.ratio.X/yields[d.date]-1)
			}
		}
		d := departure{comparison: c, group: t.name, offset: 100 * average(offsets), correlation: math.NaN()}
		d.rms = 100 * math.Sqrt(floats.Dot(deviations, deviations)/float64(len(deviations)))
		if len(own) > 2 {
			d.correlation = stat.Correlation(own, fellows, nil)
		}
		return d
	})
}

// judge words what is amiss with a module, given the usual rms departure of its type.
func (r *soilingRun) judge(d departure, usual float64) string {
	var findings []string
	if math.Abs(d.offset) > r.options.MaxOffset {
		findings = append(findings, fmt.Sprintf("its output is %.1f %% of the group's", 100+d.offset))
	}
	if d.rms > max(r.options.MaxDeparture, 3*usual) {
		findings = append(findings, fmt.Sprintf("its daily yield ratio strays from the group's by %.1f %% rms", d.rms))
	}
	return strings.Join(findings, ", and ")
}

func (r *soilingRun) addDepartures(families []*family) {
	var all []departure
	for _, f := range families {
		start := len(all)
		for _, t := range f.treatments {
			all = append(all, t.departures()...)
		}
		usual := summary.Median(slices.DeleteFunc(table.Collect(all[start:], func(d departure) float64 { return d.rms }), math.IsNaN))
		for i := start; i < len(all); i++ {
			all[i].finding = r.judge(all[i], usual)
		}
	}
	var odd []string
	for _, d := range all {
		if d.finding != "" {
			odd = append(odd, d.name)
			r.env.Warnf("module %s departs from group %s: %s; it stays in the results unless exclude names it", d.name, d.group, d.finding)
		}
	}
	if len(odd) > 0 {
		r.env.Findingf("Unlike the other modules of the same group, and worth inspecting: %s.", words.Some(odd))
	}
	fields := []table.Field[departure]{
		table.TextOf(moduleMeta, func(d departure) string { return d.name }).Key(),
		table.TextOf(typeMeta, func(d departure) string { return r.typeOf(d.soiled[0]) }),
		table.TextOf(groupMeta, func(d departure) string { return d.group }),
		table.IntegerOf(daysMeta, func(d departure) int { return len(d.days) }),
		table.NumberOf(table.Meta{Name: "offset", Label: "Offset", Unit: "%", Formula: "mean of 100 × (output / the group's median − 1)"},
			func(d departure) float64 { return d.offset }),
		table.NumberOf(table.Meta{Name: "departure", Label: "Departure", Unit: "%", Formula: "rms of 100 × (yield ratio / the group's median − 1)"},
			func(d departure) float64 { return d.rms }),
		table.NumberOf(table.Meta{Name: "correlation", Label: "Correlation", Formula: "of the daily yield ratio with the group's median"},
			func(d departure) float64 { return d.correlation }),
		table.TextOf(table.Meta{Name: "finding", Label: "Finding"}, func(d departure) string { return d.finding }),
	}
	if r.options.Reference != "none" {
		meta := table.Meta{Name: "reference", Label: "Reference output", Unit: r.modules[0].output.Unit, Formula: "the output that a yield ratio of 1 stands for"}
		fields = slices.Insert(fields, 4, table.ValueOf(meta, func(d departure) uncertainty.Value { return d.referenceOutput() }))
	}
	t := table.From("modules", "Each module against the median of its group", all, fields...)
	t.Detail = len(odd) == 0
	if slices.ContainsFunc(all, func(d departure) bool { return math.IsNaN(d.rms) }) {
		t.Notes = []phrase.Text{"It takes a group of three modules to tell which one departs."}
	}
	r.env.AddTable(t)
}

// referenceOutput returns a lone module's divisor with the noise of its reference days.
func (c *comparison) referenceOutput() uncertainty.Value {
	return c.divisor().Mul(c.referenceNoise().Shift(1))
}
