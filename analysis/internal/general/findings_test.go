package general_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
	"pvreport/internal/studytest"
)

// asData returns all that a finding says to a program.
func asData(f *result.Finding) string {
	text := fmt.Sprintf("%s of %s, %d/%d", f.Code(), f.Quantity, f.Used, f.Of)
	if f.Period != nil {
		text += fmt.Sprintf(", %s to %s", f.Period.From, f.Period.To)
	}
	for _, caveat := range f.Caveats {
		text += ", but " + caveat.Code
	}
	return text
}

func TestFindingsAsData(t *testing.T) {
	r := studytest.Run(t, weather+`
  rising: {kind: regression, data: w, y: p, x: g}
  falling: {kind: regression, data: w, y: -p, x: g}
  flat: {kind: regression, data: w, y: p, x: time}
  perfect: {kind: regression, data: w, y: 0 * t, x: t}
  plane: {kind: regression, data: w, y: p, x: [g, t]}
  parabola: {kind: regression, data: w, y: p, x: t, model: polynomial}
  each: {kind: regression, data: w, by: v, y: p, x: g}
  spread: {kind: statistics, data: w, columns: g, by: v}
  means: {kind: formula, observations: w, outputs: {ratio: p / g}}
  total: {kind: formula, data: w, keep: t > 25, outputs: {word: '"a"', sum: sum(p)}}
  stated: {kind: formula, outputs: {two: 2}}
  peak: {kind: table, data: w, keep: t < 20, values: {none: ln(-1), peak: max(p)}}
  monthly: {kind: table, data: w, derive: {month: year_month(time)}, select: [month, p], values: {peak: max(p)}}
`, weatherFile)
	for name, want := range map[string]string{
		"rising.fit":      "detected-positive of slope, 8/9, 2016-01-01 to 2016-01-08",
		"falling.fit":     "detected-negative of slope, 8/9, 2016-01-01 to 2016-01-08",
		"flat.fit":        "not-detected of slope, 9/9, 2016-01-01 to 2016-01-09",
		"perfect.fit":     "not-tested of slope, 9/9, 2016-01-01 to 2016-01-09",
		"plane.fit":       "estimated of equation, 8/9, 2016-01-01 to 2016-01-08",
		"parabola.fit":    "estimated of equation, 9/9, 2016-01-01 to 2016-01-09",
		"each.fit.1":      "not-tested of slope.1, 2/3, 2016-01-01 to 2016-01-05, but no-degrees-of-freedom",
		"each.fit.3":      "no-data of slope.3, 1/1, 2016-01-02 to 2016-01-02",
		"spread.mean.g.1": "estimated of mean.g.1, 2/3, 2016-01-01 to 2016-01-05",
		"means.values":    "estimated of ratio, 8/9, 2016-01-01 to 2016-01-08",
		"total.values":    "estimated of sum, 0/0, 2016-01-04 to 2016-01-08",
		"stated.values":   "estimated of two, 0/0",
		"peak.values":     "estimated of peak, 0/0, 2016-01-06 to 2016-01-07",
		"monthly.values":  "estimated of peak, 0/0, 2016-01-01 to 2016-01-31",
	} {
		if got := asData(r.Finding(name)); got != want {
			t.Errorf("%s\n got %s\nwant %s", name, got, want)
		}
	}
	// From scipy.stats.linregress, and (t at 97.5 % + t at 80 %) × its standard error.
	studytest.Near(t, "p", r.Number("flat.coefficients", "p", "term", "slope"), 0.8436225711, 1e-9)
	studytest.Near(t, "the detectable slope", r.Value("flat.detectable_slope").X, 23.361121722, 1e-7)
	for name, want := range map[string]int{"each": 6, "spread": 2} {
		if got := len(r.Analysis(name).Findings); got != want {
			t.Errorf("%s has %d findings, want %d", name, got, want)
		}
	}
}

// The simulated residuals are a slow wave, so they are plainly autocorrelated.
func TestAutocorrelatedResidualsAreACaveat(t *testing.T) {
	log := "at,y\n"
	for i := range 48 {
		log += fmt.Sprintf("2016-05-%dT%02d:00:00+03:00,%.3f\n", 11+i/24, i%24, float64(i)+math.Sin(float64(i)/3))
	}
	r := studytest.Run(t, `
datasets: {log: {path: log.csv, time: at}}
analyses:
  plain: {kind: regression, data: log, y: y, x: time}
  allowed: {kind: regression, data: log, y: y, x: time, autocorrelation: true}
  shuffled: {kind: table, data: log, sort: -y}
  unordered: {kind: regression, data: shuffled, y: y, x: time}
`, studytest.Files{"log.csv": log})
	const detected = "detected-positive of slope, 48/48, 2016-05-11 to 2016-05-12"
	for name, want := range map[string]string{
		"plain": detected + ", but autocorrelated-residuals", "allowed": detected, "unordered": detected,
	} {
		if got := asData(r.Finding(name + ".fit")); got != want {
			t.Errorf("%s\n got %s\nwant %s", name, got, want)
		}
	}
	if plain, allowed := r.Value("plain.slope"), r.Value("allowed.slope"); allowed.U < 2*plain.U || plain.Dof != 46 {
		t.Errorf("u = %v with %v degrees of freedom, and %v with autocorrelation", plain.U, plain.Dof, allowed.U)
	}
	studytest.Near(t, "the slope per day", r.Value("plain.slope").X, 24, 0.5)
}

// commas is a style with a decimal comma.
type commas struct{ phrase.Style }

func (commas) Numeral(n phrase.Numeral) string {
	return strings.ReplaceAll(phrase.Plain.Numeral(n), ".", ",")
}

func (commas) NumeralTeX(n phrase.Numeral) string {
	return strings.ReplaceAll(phrase.Plain.NumeralTeX(n), ".", "{,}")
}

func TestNumbersFollowTheReportsStyle(t *testing.T) {
	r := studytest.Run(t, `
uncertainty: {coverage: 0.995}
datasets:
  d:
    columns: {y: {unit: W}, level: {unit: mm}}
    rows: [{x: 0, y: 1.5, level: 0.25}, {x: 1, y: -0.75, level: 0.25}, {x: 2, y: -3, level: 0.25}]
analyses:
  line: {kind: regression, data: d, y: y, x: &alpha {formula: x, symbol: '\alpha_{0}'}}
  small: {kind: regression, data: d, y: y / 1e5, x: *alpha}
  large: {kind: regression, data: d, y: y * 1e6, x: x / 10}
  edge: {kind: regression, data: d, y: y / 1e4, x: *alpha, intercept: false}
  bent: {kind: regression, data: d, y: y + x ** 2 / 2, x: *alpha, model: polynomial, exact: true}
  grouped: {kind: regression, data: d, y: y * y, x: x, by: level}
  drawn: {kind: plot, data: d, x: x, y: y, series: level}
`)
	for _, c := range []struct {
		text phrase.Text
		want string
	}{
		{r.Value("line.equation").Text, `$y = 1{,}5 - 2{,}25\,\alpha_{0}$`},
		{r.Value("small.equation").Text, `$y = 1{,}5 \times 10^{-5} - 2{,}25 \times 10^{-5}\,\alpha_{0}$`},
		{r.Value("large.equation").Text, `$y = 1500000 - 2{,}25 \times 10^{7}\,x$`},
		{r.Value("edge.equation").Text, `$y = -0{,}000135\,\alpha_{0}$`},
		{r.Value("bent.equation").Text, `$y = 1{,}5 - 2{,}25\,\alpha_{0} + 0{,}5\,{\alpha_{0}}^{2}$`},
		{r.Analysis("bent").Method.Paragraphs[1], `$$y = c_{0} + c_{1}\,\alpha_{0} + c_{2}\,{\alpha_{0}}^{2}$$`},
		{r.Value("grouped.slope.0.25").Label, "Slope (0,25)"},
		{
			r.Analysis("grouped").Figures[2].Caption,
			`y × y against x (0,25), with the fitted straight line and its 99,5 % confidence band`,
		},
		{r.Analysis("drawn").Figures[0].Series[0].Name, "0,25 mm"},
	} {
		if got := c.text.AsMarkdown(commas{phrase.Plain}); got != c.want {
			t.Errorf("\n got %s\nwant %s", got, c.want)
		}
	}
}

func TestTheMethodNoteOfATable(t *testing.T) {
	r := studytest.Run(t, powers+`
  t:
    kind: table
    data: powers
    steps:
      - {keep: day < 3, join: {with: groups, on: module, to: id}}
      - {by: module, derive: {a_b: "`+"`p`"+` * 2"}, aggregate: {p: sum(p)}, values: {top: max(p)}, limit: 1}
`, powerFiles)
	want := `The table starts from “Powers”. The rows where day \< 3 were kept (4 of 5). ` +
		"It was joined to “Groups” on module. Each row was given a b = p × 2 for each module. " +
		"The rows were reduced to p = sum(p) for each module. The quoted values are top = max(p). " +
		"The first of 2 rows was kept."
	if got := r.Analysis("t").Method.Paragraphs[0].AsMarkdown(phrase.Plain); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}
