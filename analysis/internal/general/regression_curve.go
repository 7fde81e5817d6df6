package general

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"

	"pvreport/analysis/internal/model/fit"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
)

// curve is a family of curves. It is fitted with x measured from a centre within the data, which keeps
// the sums well conditioned, and its coefficients are then moved to x = 0 for the report.
type curve struct {
	title  string
	terms  []table.Meta
	solve  func(x [][]float64, y, weights []float64) (*fit.Fit, error)
	at     func(p, x []uncertainty.Value, centre float64) uncertainty.Value
	report func(p []uncertainty.Value, centre float64) []uncertainty.Value
	spell  func(p []string) string // the right side in TeX, given the coefficients
}

func (r *regression) newCurve() curve {
	switch r.Model {
	case "linear":
		return r.plane()
	case "polynomial":
		return r.polynomial()
	case "double-exponential":
		return r.exponentials(2)
	}
	return r.exponentials(1)
}

func (r *regression) plane() curve {
	c := curve{title: "straight line", report: func(p []uncertainty.Value, _ float64) []uncertainty.Value { return p }}
	var factors []string
	if r.Intercept {
		c.terms = append(c.terms, table.Meta{Name: "intercept", Label: "Intercept", Unit: r.y.Unit})
		factors = append(factors, "")
	}
	for i, x := range r.x {
		slope := table.Meta{Name: "slope", Label: "Slope", Unit: per(r.y.Unit, x.Unit, 1)}
		if len(r.x) > 1 {
			c.title = "multiple linear model"
			slope.Name = "slope." + cmp.Or(r.X[i].Formula.Name(), "x"+strconv.Itoa(i+1))
			slope.Label = phrase.TODO("Slope in " + inSentence(x))
		}
		c.terms = append(c.terms, slope)
		factors = append(factors, `\,`+r.symbol(x))
	}
	c.solve = func(x [][]float64, y, weights []float64) (*fit.Fit, error) {
		if r.Intercept {
			x = append(fit.Powers(y, 0), x...)
		}
		return fit.Linear(x, y, weights)
	}
	c.at = func(p, x []uncertainty.Value, _ float64) (y uncertainty.Value) {
		if r.Intercept {
			y = p[0]
			p = p[1:]
		}
		for i := range x {
			y = y.Add(p[i].Mul(x[i]))
		}
		return y
	}
	c.spell = func(p []string) string { return sumOf(p, factors) }
	return c
}

func (r *regression) polynomial() curve {
	c := curve{title: fmt.Sprintf("polynomial of degree %d", r.Degree)}
	factors := []string{"", `\,` + r.symbol(r.x[0])}
	for k := range r.Degree + 1 {
		c.terms = append(c.terms, table.Meta{Name: "c" + strconv.Itoa(k), Label: phrase.TODO("c" + strconv.Itoa(k)), Unit: per(r.y.Unit, r.x[0].Unit, k)})
		if k > 1 {
			factors = append(factors, fmt.Sprintf(`\,{%s}^{%d}`, r.symbol(r.x[0]), k))
		}
	}
	c.solve = func(x [][]float64, y, weights []float64) (*fit.Fit, error) {
		return fit.Linear(fit.Powers(x[0], r.Degree), y, weights)
	}
	c.at = func(p, x []uncertainty.Value, centre float64) (y uncertainty.Value) {
		for _, coefficient := range slices.Backward(p) {
			y = y.Mul(x[0].Shift(-centre)).Add(coefficient)
		}
		return y
	}
	c.report = func(p []uncertainty.Value, centre float64) []uncertainty.Value {
		moved := make([]uncertainty.Value, len(p))
		for k := range p {
			for j := k; j < len(p); j++ {
				moved[k] = moved[k].Add(p[j].Scale(float64(combin.Binomial(j, k)) * math.Pow(-centre, float64(j-k))))
			}
		}
		return moved
	}
	c.spell = func(p []string) string { return sumOf(p, factors) }
	return c
}

func (r *regression) exponentials(count int) curve {
	c := curve{title: strings.ReplaceAll(r.Model, "-", " ")}
	rate := ""
	if r.x[0].Unit != "" {
		rate = per("1", r.x[0].Unit, 1)
	}
	for i, name := range []string{"a", "b", "c", "d"}[:2*count] {
		c.terms = append(c.terms, table.Meta{Name: name, Label: phrase.TODO(name), Unit: []string{r.y.Unit, rate}[i%2]})
	}
	amplitude := func(v uncertainty.Value) uncertainty.Value { return v }
	c.solve = func(x [][]float64, y, weights []float64) (*fit.Fit, error) {
		return fit.Exponentials(x[0], y, weights, count)
	}
	if r.Model == "log-linear" {
		c.title = "log-linear exponential"
		amplitude = uncertainty.Value.Exp
		c.solve = func(x [][]float64, y, weights []float64) (*fit.Fit, error) {
			return fit.Line(x[0], table.Collect(y, math.Log), weights)
		}
	}
	c.at = func(p, x []uncertainty.Value, centre float64) (y uncertainty.Value) {
		for term := range slices.Chunk(p, 2) {
			y = y.Add(amplitude(term[0]).Mul(term[1].Mul(x[0].Shift(-centre)).Exp()))
		}
		return y
	}
	c.report = func(p []uncertainty.Value, centre float64) (moved []uncertainty.Value) {
		for term := range slices.Chunk(p, 2) {
			moved = append(moved, c.at(term, []uncertainty.Value{{}}, centre), term[1])
		}
		return moved
	}
	c.spell = func(p []string) string {
		var amplitudes, factors []string
		for term := range slices.Chunk(p, 2) {
			amplitudes = append(amplitudes, term[0])
			factors = append(factors, `\exp(`+term[1]+`\,`+r.symbol(r.x[0])+")")
		}
		return sumOf(amplitudes, factors)
	}
	return c
}

// per returns the unit of y over x to a power, with temperatures as differences.
func per(y, x string, power int) string {
	below, ok := unit.Factors(strings.ReplaceAll(x, "degC", "K")).Pow(-float64(power))
	switch {
	case power == 0:
		return y
	case y == "" || !ok:
		return ""
	}
	return unit.Factors(strings.ReplaceAll(y, "degC", "K")).Times(below).String()
}

func sumOf(coefficients, factors []string) (tex string) {
	for i, coefficient := range coefficients {
		switch size, negative := strings.CutPrefix(coefficient, "-"); {
		case i == 0:
			tex = coefficient
		case negative:
			tex += " - " + size
		default:
			tex += " + " + size
		}
		tex += factors[i]
	}
	return tex
}

// symbol returns a column's symbol in TeX. One that has none is called by its single letter, or else y, x or x₁.
func (r *regression) symbol(c *table.Column) string {
	own := func(c *table.Column) string {
		if c.Symbol == "" && len(c.Name) == 1 && unicode.IsLetter(rune(c.Name[0])) {
			return c.Name
		}
		return c.Symbol
	}
	switch shared := slices.ContainsFunc(append([]*table.Column{r.y}, r.x...), func(other *table.Column) bool { return other != c && own(other) == own(c) }); {
	case own(c) != "" && !shared:
		return own(c)
	case c == r.y:
		return "y"
	case len(r.x) == 1:
		return "x"
	}
	return fmt.Sprintf("x_{%d}", slices.Index(r.x, c)+1)
}

// equation returns a group's fit in TeX, with four digits, or as many more as it takes to give back its curve.
func (r *regression) equation(g *groupFit) string {
	var texts []string
	for digits := 4; digits <= 15; digits++ {
		texts = table.Collect(g.coefficients, func(v uncertainty.Value) string { return strconv.FormatFloat(v.X, 'g', digits, 64) })
		rounded := table.Collect(texts, func(text string) float64 { x, _ := strconv.ParseFloat(text, 64); return x })
		if r.Model == "log-linear" {
			rounded[0] = math.Log(rounded[0])
		}
		if r.reproduces(g, rounded) {
			break
		}
	}
	for i, text := range texts {
		if mantissa, exponent, found := strings.Cut(text, "e"); found {
			power, _ := strconv.Atoi(exponent)
			texts[i] = fmt.Sprintf(`%s \times 10^{%d}`, mantissa, power)
			if 0 < power && power < 7 {
				x, _ := strconv.ParseFloat(text, 64)
				texts[i] = table.FormatNumber(x)
			}
		}
	}
	return r.symbol(r.y) + " = " + r.curve.spell(texts)
}

// reproduces reports whether coefficients at x = 0 stay within a tenth of the scatter, or a thousandth of y, of the fit.
func (r *regression) reproduces(g *groupFit, p []float64) bool {
	allowed := max(0.1*g.score.RMSE, 1e-3*floats.Norm(numbersAt(r.y, g.Rows), math.Inf(1)))
	for i := 0; i < len(g.Rows); i += 1 + len(g.Rows)/100 {
		row := g.Rows[i]
		if !(math.Abs(r.fitted(p, 0, r.point(row))-(r.y.Numbers[row]-g.residuals[i])) <= allowed) {
			return false
		}
	}
	return true
}
