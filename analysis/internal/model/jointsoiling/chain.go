package jointsoiling

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// depth is how much of the dust a day's cleaning takes.
type depth uint8

const (
	none   depth = iota
	slight       // up to mostShare
	most         // from there to all
	full
	depths
)

const mostShare = 0.6

// cleaningPriors are the beta priors of the chance of a cleaning, as days with one and days without.
var cleaningPriors = [weathers]struct{ with, without float64 }{
	dry: {2, 100}, drizzle: {1.5, 4}, shower: {2, 1.5}, downpour: {3, 0.7}, afterRain: {1, 4},
	likely: {4, 1}, cleaned: {1, 0},
}

// depthShares are the chances of each depth, given a cleaning. They are fixed, since the index hardly tells dust that
// no cleaning takes from a lower level of the plant.
var depthShares = [weathers][depths]float64{
	dry:       {0, 0.1, 0.1, 0.8},
	drizzle:   {0, 0.8, 0.1, 0.1},
	shower:    {0, 0.35, 0.2, 0.45},
	downpour:  {0, 0.05, 0.25, 0.7},
	afterRain: {0, 0.15, 0.15, 0.7},
	likely:    {0, 0.02, 0.04, 0.94},
	cleaned:   {0, 0.05, 0.15, 0.8},
}

// spell is what a day's cleaning starts. That of the first day is the spell in which the record begins.
type spell struct {
	depth depth
	kept  float64 // the share of the dust that the cleaning leaves
	pace  float64 // of the dust, against the usual; its logarithm is normal, with the deviation chain.spread
}

func (s spell) starts() bool { return s.depth != none }

// chain is one Markov chain: its present history of the plant, and its scratch memory.
type chain struct {
	*series
	random     *rand.Rand
	leavesDust bool // the chances of the depths are learnt, and may all be partial

	rate      float64 // r, in 1/day
	spread    float64 // of the spells' paces
	firstAge  float64 // the days of dust on the first day; exponential, with the mean usualFirstAge
	spells    []spell // for each day
	cleanings []int   // the days after the first that start a spell, in no order
	dust      []float64
	chances   [weathers][depths]float64
	noise     *noise

	spare          *noise
	change         change
	newDust, added []float64
	appeal         []float64 // cumulative: how readily each day is proposed for a cleaning
}

const (
	usualRate     = 0.0005 // the scale of the rate's Cauchy prior
	usualFirstAge = 15
	leastSpread   = 0.1
	mostSpread    = 1
)

// newChain starts with a cleaning at each clear rise of the index. The earlier a chain's number, the clearer it must
// be. The last chain starts with partial cleanings and learns how common they are, so
// that the draws allow for either kind of plant.
func newChain(s *series, random *rand.Rand, number int) *chain {
	n := s.len()
	c := &chain{
		series: s, random: random, spread: 0.3, firstAge: 1,
		spells: make([]spell, n), dust: make([]float64, n), appeal: make([]float64, n),
		noise: newNoise(n), spare: newNoise(n),
	}
	c.spells[0].pace = 1
	first := spell{depth: full, pace: 1}
	c.leavesDust = number == chains-1 && !s.isPerfect
	if c.leavesDust {
		first = spell{depth: most, kept: 0.35, pace: 1}
	}
	for t := 1; t < n; t++ {
		isPeak := s.rise[t] > 2.4-0.4*float64(number)
		for near := max(t-4, 0); near < min(t+5, n); near++ {
			isPeak = isPeak && (s.rise[near] < s.rise[t] || near >= t && s.rise[near] == s.rise[t])
		}
		if isPeak || s.weather[t] >= likely || s.weather[t] == downpour {
			c.spells[t] = first
			c.cleanings = append(c.cleanings, t)
		}
	}
	c.accumulate(0, n)
	copy(c.dust, c.newDust)
	c.noise.resize(s, noiseSize{own: min(s.scatter, 0.5), lingering: min(s.scatter, 0.1), days: 5, byLight: 0.1})
	c.setResiduals(c.noise)
	return c
}

// adopt takes over another chain's history and noise. A chain that has allowed for partial cleanings goes on doing so.
func (c *chain) adopt(other *chain) {
	c.leavesDust = c.leavesDust || other.leavesDust
	c.rate, c.spread, c.firstAge = other.rate, other.spread, other.firstAge
	c.cleanings = slices.Clone(other.cleanings)
	copy(c.spells, other.spells)
	copy(c.dust, other.dust)
	c.noise.resize(c.series, other.noise.noiseSize)
	c.setResiduals(c.noise)
}

// sweep updates everything once, and each spell a few times.
func (c *chain) sweep() {
	c.updateChances()
	c.updateRate()
	c.updateSpread()
	c.updateNoise()
	c.updateFirstAge()
	for range c.len()/25 + 5 {
		c.addCleaning()
		c.moveCleaning()
		c.changeDepth()
		c.changeDepth()
		c.changePace()
	}
}

// accepts is the rule of Metropolis and Hastings.
func (c *chain) accepts(logRatio float64) bool { return logRatio > -c.random.ExpFloat64() }

// setResiduals gives a noise model the index with the dust taken out.
func (c *chain) setResiduals(n *noise) {
	c.added = c.added[:0]
	for t, y := range c.y {
		if math.IsNaN(y) {
			y = 0 // the filter gives this day no weight
		}
		c.added = append(c.added, y+c.rate*c.dust[t])
	}
	n.set(&c.change, c.added)
}

// updateChances draws the chance of a cleaning in each weather from its beta posterior.
func (c *chain) updateChances() {
	counts := cleaningPriors
	for t := 1; t < c.len(); t++ {
		if c.spells[t].starts() {
			counts[c.weather[t]].with++
		} else {
			counts[c.weather[t]].without++
		}
	}
	for w, count := range counts {
		chance := 1.0
		if count.without > 0 {
			chance = distuv.Beta{Alpha: count.with, Beta: count.without, Src: c.random}.Rand()
		}
		shares := depthShares[w]
		switch {
		case c.isPerfect:
			shares = [depths]float64{full: 1}
		case c.leavesDust && weather(w) != likely:
			shares = c.drawShares(weather(w))
		}
		floats.ScaleTo(c.chances[w][:], chance, shares[:])
		c.chances[w][none] = 1 - chance
	}
	for t := 1; t < c.len(); t++ {
		c.appeal[t] = c.appeal[t-1] + (1-c.chances[c.weather[t]][none])*(1+min(c.rise[t]*c.rise[t], 10))
	}
}

// drawShares draws the chances of each depth in a weather from their Dirichlet posterior.
func (c *chain) drawShares(w weather) (shares [depths]float64) {
	counts := [depths]float64{slight: 1, most: 1, full: 2}
	for _, t := range c.cleanings {
		if c.weather[t] == w {
			counts[c.spells[t].depth]++
		}
	}
	for d := slight; d < depths; d++ {
		shares[d] = distuv.Gamma{Alpha: counts[d], Beta: 1, Src: c.random}.Rand()
	}
	floats.Scale(1/floats.Sum(shares[:]), shares[:])
	return shares
}

func logRatePrior(rate float64) float64 { return -math.Log1p(rate * rate / (usualRate * usualRate)) }

// updateRate proposes the rate from its likelihood, which is normal, and accepts it by the prior.
func (c *chain) updateRate() {
	at := func(step float64) float64 {
		c.added = c.added[:0]
		for _, dust := range c.dust {
			c.added = append(c.added, step*dust)
		}
		c.noise.propose(&c.change, 0, c.added)
		return c.noise.logLikelihoodOf(c.change.squares, &c.change.sums)
	}
	up, here, down := at(usualRate), c.noise.logLikelihood(), at(-usualRate)
	precision := 2*here - up - down
	if !(precision > 1e-9) {
		return
	}
	step := usualRate * ((up-down)/2/precision + c.random.NormFloat64()/math.Sqrt(precision))
	if c.accepts(logRatePrior(c.rate+step) - logRatePrior(c.rate)) {
		c.rate += step
		c.setResiduals(c.noise)
	}
}

// updateSpread changes the paces' spread, which is uniform within its limits, and moves a factor between the paces
// and the rate. Neither changes the loss.
func (c *chain) updateSpread() {
	count := float64(len(c.cleanings) + 1)
	var sum, squares float64
	for t, s := range c.spells {
		if t == 0 || s.starts() {
			sum += math.Log(s.pace)
			squares += math.Log(s.pace) * math.Log(s.pace)
		}
	}
	logDensity := func(spread float64) float64 { return -count*math.Log(spread) - squares/(2*spread*spread) }
	spread := c.spread + 0.06*c.random.NormFloat64()
	if spread >= leastSpread && spread <= mostSpread && c.accepts(logDensity(spread)-logDensity(c.spread)) {
		c.spread = spread
	}
	shift := sum/count + c.spread*c.random.NormFloat64()/math.Sqrt(count)
	factor := math.Exp(shift)
	if !c.accepts(logRatePrior(c.rate*factor) - logRatePrior(c.rate) + shift) {
		return
	}
	c.rate *= factor
	for t := range c.spells {
		c.spells[t].pace /= factor
		c.dust[t] /= factor
	}
}

// updateNoise proposes a step in the sizes of the noise, now a short one and now a long one.
func (c *chain) updateNoise() {
	size := c.noise.noiseSize
	stride := 1 / math.Sqrt(float64(c.len()))
	step := func(length float64) float64 { return length * stride * c.random.NormFloat64() }
	if c.random.IntN(2) == 0 {
		size.own *= math.Exp(step(1.2))
		size.byLight += step(2)
	}
	long := 3 + 9*c.random.Float64()
	size.lingering *= math.Exp(step(long))
	size.days *= math.Exp(step(1.5 * long))
	if math.IsInf(size.logPrior(), -1) {
		return
	}
	c.spare.resize(c.series, size)
	c.setResiduals(c.spare)
	if c.accepts(c.spare.logLikelihood() - c.noise.logLikelihood()) {
		c.noise, c.spare = c.spare, c.noise
	}
}
