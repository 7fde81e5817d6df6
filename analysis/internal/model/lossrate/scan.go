package lossrate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"pvreport/analysis/internal/model/perfindex"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/summary"
)

// scan tests for a step at every date by its Bayes factor. The model of the half-months' medians is
//
//	ln PI = a + b·t + season(t) + Σ δₖ·[t ≥ tₖ] + e,
//
// where e is first-order autoregressive. The coefficients and the size of e are integrated out under flat priors, as in
// restricted maximum likelihood (Harville 1974), and its correlation over a grid. A new δ has a Cauchy prior.
//
// The season is three harmonics. At least half of a step must remain if it is a free level for each half-month of the
// year instead, which absorbs all that comes back every year, such as shade or a change of tilt.
type scan struct {
	days  []perfindex.Day
	known []civil.Date
	bins  []bin
}

// bin is the days of half a month that lie at one level.
type bin struct {
	first  civil.Date
	time   float64 // the mean date, in years
	season int     // the half-month of the year, from 0
	log    float64 // the median of ln PI
}

const (
	halfMonths = 24
	priorOdds  = 0.5  // that a record has one more step
	priorScale = 0.02 // of its size
)

// correlations are those of e from one half-month to the next that are tried.
var correlations = []float64{0, 0.15, 0.3, 0.5, 0.7, 0.9}

func newScan(days []perfindex.Day, known []civil.Date) *scan {
	s := &scan{days: days, known: known}
	var counts []float64
	for first := 0; first < len(days); {
		end := first + 1
		for end < len(days) && s.shareBin(days[first].Date, days[end].Date) {
			end++
		}
		s.bins = append(s.bins, binOf(days[first:end]))
		counts = append(counts, float64(end-first))
		first = end
	}
	s.dropOutliers(counts)
	return s
}

func seasonOf(date civil.Date) int {
	_, month, day := date.Time().Date()
	return 2*(int(month)-1) + min(day/16, 1)
}

func (s *scan) shareBin(a, b civil.Date) bool {
	isBetween := func(step civil.Date) bool { return a < step && step <= b }
	return b-a < 16 && seasonOf(a) == seasonOf(b) && !slices.ContainsFunc(s.known, isBetween)
}

func binOf(days []perfindex.Day) bin {
	logs := make([]float64, len(days))
	years := make([]float64, len(days))
	for i, day := range days {
		logs[i] = math.Log(day.Index)
		years[i] = float64(day.Date) / 365.25
	}
	return bin{
		first: days[0].Date, time: summary.Mean(years), season: seasonOf(days[0].Date), log: summary.Median(logs),
	}
}

// dropOutliers drops the bins with under a third of the usual days. It also drops those that lie five robust standard
// deviations from the median of the seven around them, as a short outage does and a step does not.
func (s *scan) dropOutliers(counts []float64) {
	const neighbours = 3
	logs := make([]float64, len(s.bins))
	var changes []float64
	for i, b := range s.bins {
		logs[i] = b.log
		if i > 0 {
			changes = append(changes, math.Abs(b.log-logs[i-1]))
		}
	}
	limit := max(5*summary.Median(changes), LeastStep) // the median change is 0.95 standard deviations
	fewest := summary.Median(counts) / 3
	var kept []bin
	for i, b := range s.bins {
		around := logs[max(i-neighbours, 0):min(i+neighbours+1, len(logs))]
		if counts[i] >= fewest && math.Abs(b.log-summary.Median(around)) <= limit {
			kept = append(kept, b)
		}
	}
	s.bins = kept
}

func (s *scan) column(of func(bin) float64) []float64 {
	column := make([]float64, len(s.bins))
	for i, b := range s.bins {
		column[i] = of(b)
	}
	return column
}

func (s *scan) stepColumn(date civil.Date) []float64 {
	return s.column(func(b bin) float64 { return oneIf(b.first >= date) })
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// design returns the columns of the model, with a step at each date last.
func (s *scan) design(isHarmonic bool, steps []civil.Date) (columns [][]float64) {
	columns = append(columns, s.column(func(b bin) float64 { return b.time - s.bins[0].time }))
	if isHarmonic {
		columns = append(columns, s.column(func(bin) float64 { return 1 }))
		for k := 1.0; k <= 3; k++ {
			columns = append(columns,
				s.column(func(b bin) float64 { return math.Sin(2 * math.Pi * k * b.time) }),
				s.column(func(b bin) float64 { return math.Cos(2 * math.Pi * k * b.time) }))
		}
	}
	for season := 0; !isHarmonic && season < halfMonths; season++ {
		if column := s.column(func(b bin) float64 { return oneIf(b.season == season) }); floats.Sum(column) > 0 {
			columns = append(columns, column)
		}
	}
	for _, date := range steps {
		columns = append(columns, s.stepColumn(date))
	}
	return columns
}

// regression is the generalised least-squares fit of a design at one correlation.
type regression struct {
	*scan
	lags      []float64 // the correlation of each bin with the one before
	x         *mat.Dense
	normal    mat.Cholesky // of XᵀX
	residuals []float64
	dof       float64
	logScale  float64 // ln(|V|^−½ |XᵀV⁻¹X|^−½)
}

// regress returns nil if the bins are too few for the design.
func (s *scan) regress(columns [][]float64, correlation float64) *regression {
	const fewestDof = 6
	n := len(s.bins)
	if n-len(columns) < fewestDof {
		return nil
	}
	r := &regression{
		scan: s, lags: make([]float64, n), x: mat.NewDense(n, len(columns), nil), dof: float64(n - len(columns)),
	}
	for i := 1; i < n; i++ {
		r.lags[i] = math.Pow(correlation, halfMonths*(s.bins[i].time-s.bins[i-1].time))
		r.logScale -= math.Log(1-r.lags[i]*r.lags[i]) / 2
	}
	for j, column := range columns {
		r.x.SetCol(j, r.whiten(column))
	}
	var normal mat.SymDense
	normal.SymOuterK(1, r.x.T())
	for j := range columns { // so that a column that the others explain gets a coefficient of zero
		normal.SetSym(j, j, normal.At(j, j)+1e-9)
	}
	if !r.normal.Factorize(&normal) {
		return nil
	}
	r.logScale -= r.normal.LogDet() / 2
	_, r.residuals = r.fit(s.column(func(b bin) float64 { return b.log }))
	return r
}

// whiten makes the errors independent: (xᵢ − ρᵢ·xᵢ₋₁) / √(1 − ρᵢ²) (Prais and Winsten 1954).
func (r *regression) whiten(x []float64) []float64 {
	white := slices.Clone(x)
	for i := 1; i < len(x); i++ {
		white[i] = (x[i] - r.lags[i]*x[i-1]) / math.Sqrt(1-r.lags[i]*r.lags[i])
	}
	return white
}

// fit returns the coefficients of a column on the design, and its whitened residuals.
func (r *regression) fit(column []float64) (coefficients, residuals []float64) {
	y := mat.NewVecDense(len(column), r.whiten(column))
	var projections, b, fitted mat.VecDense
	projections.MulVec(r.x.T(), y)
	_ = r.normal.SolveVecTo(&b, &projections) // its only error is a warning of the condition number
	fitted.MulVec(r.x, &b)
	y.SubVec(y, &fitted)
	return b.RawVector().Data, y.RawVector().Data
}

// squares returns a sum of squared residuals, but no less than a scatter of 0.02 % gives.
func (r *regression) squares(sum float64) float64 { return max(sum, r.dof*2e-4*2e-4) }

func (r *regression) logEvidence() float64 {
	return r.logScale - r.dof/2*math.Log(r.squares(floats.Dot(r.residuals, r.residuals)))
}

// withStep returns the logarithm of the evidence with one more step, by Laplace's approximation, and that step's δ.
func (r *regression) withStep(date civil.Date) (logEvidence, size float64) {
	_, own := r.fit(r.stepColumn(date))
	information := floats.Dot(own, own)
	if information < 1e-6 {
		return r.logEvidence(), 0
	}
	size = floats.Dot(own, r.residuals) / information
	squares := r.squares(floats.Dot(r.residuals, r.residuals) - size*size*information)
	standardError := math.Sqrt(squares / r.dof / information)
	scale := math.Hypot(priorScale, standardError)
	prior := scale / (math.Pi * (scale*scale + size*size))
	return r.logScale - r.dof/2*math.Log(squares) + math.Log(prior*standardError*math.Sqrt(2*math.Pi)), size
}

// evidence is what one model of the seasons says of a step at a date.
type evidence struct {
	logFactor float64 // the logarithm of the Bayes factor
	size      float64 // δ at the likeliest correlation
	lasting   float64 // δ at no correlation, which weighs the whole record and not only the jump
}

// weigh returns nil if the bins are too few.
func (s *scan) weigh(dates []civil.Date, isHarmonic bool) []evidence {
	columns := s.design(isHarmonic, s.known)
	without := make([]float64, len(correlations))
	regressions := make([]*regression, len(correlations))
	for k, correlation := range correlations {
		regressions[k] = s.regress(columns, correlation)
		if regressions[k] == nil {
			return nil
		}
		without[k] = regressions[k].logEvidence()
	}
	all := make([]evidence, len(dates))
	with := make([]float64, len(correlations))
	sizes := make([]float64, len(correlations))
	for i, date := range dates {
		for k, r := range regressions {
			with[k], sizes[k] = r.withStep(date)
		}
		all[i] = evidence{floats.LogSumExp(with) - floats.LogSumExp(without), sizes[floats.MaxIdx(with)], sizes[0]}
	}
	return all
}

// candidates returns the first day of each bin that has two others between it and any known step or end.
func (s *scan) candidates() (dates []civil.Date) {
	const margin = 3
	for i := margin; i+margin <= len(s.bins); i++ {
		isNear := func(step civil.Date) bool {
			return s.bins[i-margin].first < step && step <= s.bins[i+margin-1].first
		}
		if !slices.ContainsFunc(s.known, isNear) {
			dates = append(dates, s.bins[i].first)
		}
	}
	return dates
}

// likeliestStep returns the best further step, and the probability that there is one.
// A rise that does not last is a cleaning, and does not count.
func (s *scan) likeliestStep() (Step, float64) {
	dates := s.candidates()
	none := Step{Factor: 1}
	if len(dates) == 0 {
		return none, 0
	}
	harmonic := s.weigh(dates, true)
	free := s.weigh(dates, false)
	if harmonic == nil || free == nil {
		return none, 0
	}
	logFactors := make([]float64, len(dates))
	for i, h := range harmonic {
		logFactors[i] = h.logFactor
		isSeasonal := free[i].size != 0 && free[i].size/h.size < 0.5
		isCleaning := h.size > 0 && h.lasting < 0.6*h.size
		if isSeasonal || isCleaning {
			logFactors[i] = min(logFactors[i], 0)
		}
	}
	best := floats.MaxIdx(logFactors)
	logOdds := floats.LogSumExp(logFactors) + math.Log(priorOdds/float64(len(dates)))
	size := harmonic[best].size
	return Step{Date: sharpen(s.days, dates[best], size), Factor: math.Exp(size)}, 1 / (1 + math.Exp(-logOdds))
}

// steps returns the known steps with their sizes, at the likeliest correlation. A size that cannot be told is none.
func (s *scan) steps() []Step {
	steps := make([]Step, len(s.known))
	for i, date := range s.known {
		steps[i] = Step{Date: date, Factor: 1}
	}
	if len(steps) == 0 || len(s.bins) == 0 {
		return steps
	}
	var best *regression
	columns := s.design(true, s.known)
	for _, correlation := range correlations {
		if r := s.regress(columns, correlation); r != nil && (best == nil || r.logEvidence() > best.logEvidence()) {
			best = r
		}
	}
	if best == nil {
		return steps
	}
	coefficients, _ := best.fit(s.column(func(b bin) float64 { return b.log }))
	for i, size := range coefficients[len(columns)-len(steps):] {
		steps[i].Factor = math.Exp(size)
	}
	return steps
}
