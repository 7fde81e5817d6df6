package compose

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pvreport/internal/result"
	"pvreport/report/internal/figure"
)

// numberedName matches "25 °C", "Year 2016" and "2–4 m/s", but not "P1": the words before, the number, the words after.
var numberedName = regexp.MustCompile(`^(\D* )??([−+-]?\d+(?:[., ]\d+)*)(?:(?:–| to )[−-]?[\d.,]+)?(\D*)$`)

// aside ends a name without changing its family, as in "25 °C (baseline)". After serial, a number is only a name.
var (
	aside  = regexp.MustCompile(` \(\D*\)$`)
	serial = regexp.MustCompile(`\b(system|module|string|inverter|array|sample|group|pair|site) $`)
)

// orderedValue returns the number in a name, and the words around it, which name its family.
func (w *wardrobe) orderedValue(name string) (family string, value float64, ok bool) {
	m := numberedName.FindStringSubmatch(aside.ReplaceAllString(fold(name), ""))
	if m == nil || serial.MatchString(m[1]) || w.moduleIn(name) != "" {
		return "", 0, false
	}
	digits := strings.NewReplacer(w.doc.Locale.Decimal, ".", ".", "", ",", "", " ", "", "−", "-").Replace(m[2])
	value, err := strconv.ParseFloat(digits, 64)
	return m[1] + "#" + m[3], value, err == nil
}

// orderedColours returns a colour for each series whose name is one of a family of numbers, if the figures have just
// one such family. A family that is small in the whole report is ranked there, so that a value keeps its colour.
func (w *wardrobe) orderedColours(figures []*result.Figure) map[string]string {
	const mostToTellApart = 7
	values := map[string]float64{}
	families := map[string]bool{}
	for _, f := range figures {
		for _, name := range colouredNames(f) {
			if family, value, ok := w.orderedValue(name); ok {
				values[name] = value
				families[family] = true
			}
		}
	}
	if len(families) != 1 {
		return nil
	}
	ranks := slices.Compact(slices.Sorted(maps.Values(values)))
	inReport := slices.Clone(ranks)
	for name := range w.series {
		if family, value, ok := w.orderedValue(name); ok && families[family] {
			inReport = append(inReport, value)
		}
	}
	slices.Sort(inReport)
	inReport = slices.Compact(inReport)
	if len(inReport) <= mostToTellApart {
		ranks = inReport
	}
	if len(ranks) < 2 {
		return nil
	}
	ordered := map[string]string{}
	for name, value := range values {
		ordered[name] = figure.OrderedColour(slices.Index(ranks, value), len(ranks))
	}
	return ordered
}
