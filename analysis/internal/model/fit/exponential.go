package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Exponentials fits y = a·exp(bx), or with two terms y = a·exp(bx) + c·exp(dx) where b > d, by least squares on y.
// It needs no start: it searches the rates, and solves for the amplitudes (Golub and Pereyra, 1973).
// Measure x from a point within the data, or an amplitude may overflow.
func Exponentials(x, y, weights []float64, terms int) (*Fit, error) {
	if len(x) < 2*terms {
		return nil, ErrTooFew
	}
	if floats.Max(x) == floats.Min(x) {
		return nil, ErrUnidentifiable
	}
	all := points{x, y, weights}
	rates := all.thinned().bestRates(terms)
	s := newSearch(all.projected, rates, y, weights)
	if !s.descend() {
		return nil, ErrNoConvergence
	}
	slices.SortFunc(s.p, func(a, b float64) int { return cmp.Compare(b, a) })
	return all.atRates(s.p)
}

type points struct{ x, y, weights []float64 }

// thinned returns a few hundred points, evenly spread, which is enough to find a start.
func (d points) thinned() (few points) {
	for i := 0; i < len(d.x); i += 1 + len(d.x)/300 {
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

func (d points) columns(rates []float64) [][]float64 {
	columns := make([][]float64, len(rates))
	for j, rate := range rates {
		columns[j] = make([]float64, len(d.x))
		for i, x := range d.x {
			columns[j][i] = math.Exp(rate * x)
		}
	}
	return columns
}

// projected is the Model of the rates alone.
func (d points) projected(rates, fitted []float64) {
	f, err := Linear(d.columns(rates), d.y, d.weights)
	if err != nil {
		floats.AddConst(math.NaN(), fitted)
		return
	}
	floats.SubTo(fitted, d.y, f.Residuals)
}

// bestRates tries a grid of rates, and descends from the best few.
func (d points) bestRates(terms int) []float64 {
	var grid []float64
	for folds := 0.05; folds < 60; folds *= 1.8 { // e-foldings over the range of x
		rate := folds / (floats.Max(d.x) - floats.Min(d.x))
		grid = append(grid, rate, -rate)
	}
	var searches []*search
	for i, b := range grid {
		if terms == 1 {
			searches = append(searches, newSearch(d.projected, []float64{b}, d.y, d.weights))
			continue
		}
		for _, other := range grid[:i] {
			searches = append(searches, newSearch(d.projected, []float64{b, other}, d.y, d.weights))
		}
	}
	byFit := func(a, b *search) int { return cmp.Compare(-b.squares, -a.squares) } // NaN comes last
	slices.SortStableFunc(searches, byFit)
	searches = searches[:3*terms]
	for _, s := range searches {
		s.descend()
	}
	return slices.MinFunc(searches, byFit).p
}

// atRates completes the fit. It is unidentifiable if a term is as good as nothing at all but one x,
// if the two terms have merged, or if as many coefficients as points cannot pass through them.
func (d points) atRates(rates []float64) (*Fit, error) {
	columns := d.columns(rates)
	amplitudes, err := Linear(columns, d.y, d.weights)
	if err != nil {
		return nil, err
	}
	size := floats.Norm(d.y, math.Inf(1))
	var coefficients []float64
	var jacobian [][]float64
	for j, a := range amplitudes.Coefficients {
		slope := floats.MulTo(make([]float64, len(d.x)), d.x, columns[j])
		floats.Scale(a, slope)
		coefficients = append(coefficients, a, rates[j])
		jacobian = append(jacobian, columns[j], slope)
		if d.reach(columns[j], 1e-7*size/math.Abs(a)) < 2 || math.Abs(a)*floats.Max(columns[j]) > 1e3*size {
			return nil, ErrUnidentifiable
		}
	}
	f, err := factorise(jacobian, d.weights)
	if err != nil {
		return nil, err
	}
	f.Coefficients = coefficients
	f.Residuals = amplitudes.Residuals
	if f.Dof == 0 && len(rates) > 1 && floats.Norm(f.Residuals, math.Inf(1)) > 1e-7*size {
		return nil, ErrUnidentifiable
	}
	return f, nil
}

// reach counts the different x at which a column exceeds a level.
func (d points) reach(column []float64, level float64) int {
	var reached []float64
	for i, v := range column {
		if v > level {
			reached = append(reached, d.x[i])
		}
	}
	slices.Sort(reached)
	return len(slices.Compact(reached))
}
