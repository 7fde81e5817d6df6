package general

import (
	"slices"
	"strings"

	"pvreport/internal/core/diag"
)

// keysOfStyle holds, for each style that summarises its rows, the keys that it needs and the others that it takes.
var keysOfStyle = map[string]struct{ needs, takes []string }{
	"boxes": {
		needs: []string{"y"},
		takes: []string{"x", "series", "y_label", "log", "from_zero", "horizontal", "marks"},
	},
	"histogram":   {needs: []string{"x"}, takes: []string{"y", "series", "bins", "y_label", "log", "marks"}},
	"correlation": {needs: []string{"y"}, takes: []string{"method"}},
	"contour":     {needs: []string{"x", "y", "colour"}, takes: []string{"levels", "bins", "y_label", "marks"}},
}

// checkKeys refuses the keys that the style lacks, and those that it has no use for.
func (o *plotOptions) checkKeys(faults *diag.List) {
	ofSummaries := []string{"bins", "levels", "method"}
	keys, isSummary := keysOfStyle[o.Style]
	refused := ofSummaries
	if isSummary {
		refused = append(refused,
			"x", "series", "total", "colour", "y_label", "log", "from_zero", "horizontal", "events", "marks")
	} else {
		keys.needs = []string{"x", "y"}
	}
	for _, key := range keys.needs {
		if !o.Has(key) {
			faults.Addf(o.Span(), "the style %s needs the key %s", o.Style, key).Hintf("name a column under %s", key)
		}
	}
	known := slices.Concat(keys.needs, keys.takes)
	for _, key := range refused {
		if !o.Has(key) || slices.Contains(known, key) {
			continue
		}
		fault := faults.Addf(o.At(key), "the style %s has no use for %s", o.Style, key)
		if isSummary {
			fault.Hintf("remove it; this style takes %s", strings.Join(known, ", "))
		} else {
			fault.Hintf("remove it, or set the style that it belongs to")
		}
	}
}

// checkSummary refuses the entries of y that a style which summarises its rows cannot draw.
func (o *plotOptions) checkSummary(faults *diag.List) {
	switch {
	case slices.ContainsFunc(o.Y, plotted.hasOwnAxisOrStyle):
		faults.Addf(o.At("y"), "with the style %s, no y has an axis or a style of its own", o.Style).
			Hintf("draw it in another plot")
	case o.Style == "correlation" && len(o.Y) == 1:
		faults.Addf(o.At("y"), "a correlation needs two columns or more").Hintf("write y: [a, b, c]")
	case o.Style == "histogram" && len(o.Y) > 1:
		faults.Addf(o.At("y"), "a histogram takes one y, as the weight of each row").
			Hintf("use series to compare groups of rows")
	case o.Style == "contour" && len(o.Y) > 1:
		faults.Addf(o.At("y"), "a contour map takes one y").Hintf("name what is mapped under colour")
	}
}

func (y plotted) hasOwnAxisOrStyle() bool { return y.Axis == "right" || y.Style != "" }
