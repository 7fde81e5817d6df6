package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Exponentials fits y = a·exp(bx), or with two terms y = a·exp(bx) + c·exp(dx) where b > d, by least squares on y.
// It needs no start: it searches the rates, and solves for the amplitudes, which is the method of variable projection
// (Golub and Pereyra, 1973). Measure x from a point within the data, or an amplitude may overflow.
func Exponentials(x, y, weights []float64, terms int) (*Fit, error) {
	if len(x) < 2*terms {
		return nil, ErrTooFew
	}
	if floats.Max(x) == floats.Min(x) {
		return nil, ErrUnidentifiable
	}
	all := points{x, y, weights}
	start := all.thinned().startingRates(terms)
	s := newSearch(all.projected, start, y, weights)
	if !s.minimise() {
		return nil, ErrNoConvergence
	}
	slices.SortFunc(s.p, func(a, b float64) int { return cmp.Compare(b, a) })
	return all.fitAtRates(s.p)
}

type points struct{ x, y, weights []float64 }

// thinned returns a few hundred points, evenly spread, which is enough to find a start.
func (d points) thinned() points {
	const most = 300
	var few points
	for i := 0; i < len(d.x); i += 1 + len(d.x)/most {
		few.x = append(few.x, d.x[i])
		few.y = append(few.y, d.y[i])
		if d.weights != nil {
			few.weights = append(few.weights, d.weights[i])
		}
	}
	if floats.Max(few.x) == floats.Min(few.x) {
		return d
	}
	return few
}

// basis returns the column exp(rate·x) of each rate.
func (d points) basis(rates []float64) [][]float64 {
	columns := make([][]float64, len(rates))
	for j, rate := range rates {
		columns[j] = make([]float64, len(d.x))
		for i, x := range d.x {
			columns[j][i] = math.Exp(rate * x)
		}
	}
	return columns
}

// projected is the Model of the rates alone: the curve that the best amplitudes for them give.
func (d points) projected(rates, fitted []float64) {
	f, err := Linear(d.basis(rates), d.y, d.weights)
	if err != nil {
		floats.AddConst(math.NaN(), fitted)
		return
	}
	floats.SubTo(fitted, d.y, f.Residuals)
}

// startingRates tries a grid of rates, minimises from the best few, and returns the best that it finds.
func (d points) startingRates(terms int) []float64 {
	width := floats.Max(d.x) - floats.Min(d.x)
	var grid []float64
	for eFoldings := 0.05; eFoldings < 60; eFoldings *= 1.8 {
		rate := eFoldings / width
		grid = append(grid, rate, -rate)
	}
	var searches []*search
	for i, rate := range grid {
		if terms == 1 {
			searches = append(searches, newSearch(d.projected, []float64{rate}, d.y, d.weights))
			continue
		}
		for _, other := range grid[:i] {
			searches = append(searches, newSearch(d.projected, []float64{rate, other}, d.y, d.weights))
		}
	}
	bySquares := func(a, b *search) int { return cmp.Compare(-b.squares, -a.squares) } // so that NaN comes last
	slices.SortStableFunc(searches, bySquares)
	searches = searches[:3*terms]
	for _, s := range searches {
		s.minimise()
	}
	return slices.MinFunc(searches, bySquares).p
}

// fitAtRates solves for the amplitudes, and factorises the slopes in all the coefficients for their covariance.
// The fit is unidentifiable if a term is negligible at all but one x, if two terms have merged into huge ones that
// cancel, or if two terms with as many coefficients as there are points cannot pass through them.
func (d points) fitAtRates(rates []float64) (*Fit, error) {
	const negligible, huge = 1e-7, 1e3 // as shares of the largest |y|
	columns := d.basis(rates)
	amplitudes, err := Linear(columns, d.y, d.weights)
	if err != nil {
		return nil, err
	}
	largestY := floats.Norm(d.y, math.Inf(1))
	var coefficients []float64
	var jacobian [][]float64
	for j, amplitude := range amplitudes.Coefficients {
		size := math.Abs(amplitude)
		support := d.distinctXAbove(columns[j], negligible*largestY/size)
		if support < 2 || size*floats.Max(columns[j]) > huge*largestY {
			return nil, ErrUnidentifiable
		}
		slopeInRate := product(d.x, columns[j])
		floats.Scale(amplitude, slopeInRate)
		coefficients = append(coefficients, amplitude, rates[j])
		jacobian = append(jacobian, columns[j], slopeInRate)
	}
	f, err := factorise(jacobian, d.weights)
	if err != nil {
		return nil, err
	}
	f.Coefficients = coefficients
	f.Residuals = amplitudes.Residuals
	if f.Dof == 0 && len(rates) > 1 && floats.Norm(f.Residuals, math.Inf(1)) > negligible*largestY {
		return nil, ErrUnidentifiable
	}
	return f, nil
}

// distinctXAbove counts the different x at which a column exceeds a level.
func (d points) distinctXAbove(column []float64, level float64) int {
	var above []float64
	for i, v := range column {
		if v > level {
			above = append(above, d.x[i])
		}
	}
	slices.Sort(above)
	return len(slices.Compact(above))
}
