package jointsoiling

import (
	"math"
	"slices"
	"sort"
)

// accumulate fills newDust from a day on, until it is past another day and has met the present dust again.
func (c *chain) accumulate(from, changedTo int) {
	const same = 1e-3 // days' worth
	c.newDust = c.newDust[:0]
	start := from
	for start > 0 && !c.spells[start].starts() {
		start--
	}
	pace := c.spells[start].pace
	dust := (c.firstAge - 1) * pace
	if from > 0 {
		dust = c.dust[from-1]
	}
	for t := from; t < c.len(); t++ {
		s := c.spells[t]
		if !s.starts() {
			dust += pace
		} else {
			dust *= s.kept
			pace = s.pace
			if t > changedTo && math.Abs(dust-c.dust[t]) < same {
				return
			}
		}
		c.newDust = append(c.newDust, dust)
	}
}

// try accepts or refuses a change that has been made to the spells between two days. The odds are the logarithm of the
// ratio of the priors and proposals. If it refuses, the caller must undo the change.
func (c *chain) try(from, to int, odds float64) bool {
	c.accumulate(from, to)
	c.added = c.added[:0]
	for i, dust := range c.newDust {
		c.added = append(c.added, c.rate*(dust-c.dust[from+i]))
	}
	c.noise.propose(&c.change, from, c.added)
	if !c.accepts(odds + c.noise.logLikelihoodOf(c.change.squares, &c.change.sums) - c.noise.logLikelihood()) {
		return false
	}
	c.noise.apply(&c.change)
	copy(c.dust[from:], c.newDust)
	return true
}

// trySpell tries another spell on a day.
func (c *chain) trySpell(t int, s spell, odds float64) bool {
	before := c.spells[t]
	c.spells[t] = s
	if c.try(t, t, odds) {
		return true
	}
	c.spells[t] = before
	return false
}

// drawDepth draws a day's cleaning from the prior, given that it has one.
func (c *chain) drawDepth(t int, pace float64) spell {
	chances := c.chances[c.weather[t]]
	x := c.random.Float64() * (1 - chances[none])
	switch {
	case x < chances[slight]:
		return spell{slight, 1 - mostShare*c.random.Float64(), pace}
	case x < chances[slight]+chances[most]:
		return spell{most, (1 - mostShare) * c.random.Float64(), pace}
	}
	return spell{full, 0, pace}
}

// birthOdds returns the odds of a new cleaning on a day, which would make so many. Those of its death are the inverse.
// Its depth and pace come from their priors, and so cancel.
func (c *chain) birthOdds(t, count int) float64 {
	without := c.chances[c.weather[t]][none]
	proposed := (c.appeal[t] - c.appeal[t-1]) / c.appeal[c.len()-1]
	return math.Log((1 - without) / without / proposed / float64(count))
}

// addCleaning proposes a new cleaning or, as often, one fewer.
func (c *chain) addCleaning() {
	if c.random.IntN(2) == 0 {
		c.removeCleaning()
		return
	}
	t := max(sort.SearchFloat64s(c.appeal, c.random.Float64()*c.appeal[c.len()-1]), 1)
	born := c.drawDepth(t, math.Exp(c.spread*c.random.NormFloat64()))
	if !c.spells[t].starts() && c.trySpell(t, born, c.birthOdds(t, len(c.cleanings)+1)) {
		c.cleanings = append(c.cleanings, t)
	}
}

func (c *chain) removeCleaning() {
	if len(c.cleanings) == 0 {
		return
	}
	k := c.random.IntN(len(c.cleanings))
	if t := c.cleanings[k]; c.trySpell(t, spell{}, -c.birthOdds(t, len(c.cleanings))) {
		c.cleanings = slices.Delete(c.cleanings, k, k+1)
	}
}

// moveCleaning proposes to move a cleaning by up to six days.
func (c *chain) moveCleaning() {
	if len(c.cleanings) == 0 {
		return
	}
	k := c.random.IntN(len(c.cleanings))
	from := c.cleanings[k]
	to := from + (1+c.random.IntN(1+c.random.IntN(6)))*(2*c.random.IntN(2)-1)
	if to < 1 || to >= c.len() || c.spells[to].starts() {
		return
	}
	left, reached := c.chances[c.weather[from]], c.chances[c.weather[to]]
	moved := c.spells[from].depth
	odds := math.Log(reached[moved] * left[none] / (reached[none] * left[moved]))
	c.spells[from], c.spells[to] = c.spells[to], c.spells[from]
	if c.try(min(from, to), max(from, to), odds) {
		c.cleanings[k] = to
	} else {
		c.spells[from], c.spells[to] = c.spells[to], c.spells[from]
	}
}

// changeDepth proposes another depth for a cleaning: one from the prior or, for a partial one, a step in its share.
func (c *chain) changeDepth() {
	if len(c.cleanings) == 0 {
		return
	}
	t := c.cleanings[c.random.IntN(len(c.cleanings))]
	s := c.spells[t]
	if s.depth == full || c.random.IntN(2) == 0 {
		if redrawn := c.drawDepth(t, s.pace); redrawn != s {
			c.trySpell(t, redrawn, 0)
		}
		return
	}
	chances := c.chances[c.weather[t]]
	density := [depths]float64{slight: chances[slight] / mostShare, most: chances[most] / (1 - mostShare)}
	next := spell{slight, s.kept + 0.1*c.random.NormFloat64(), s.pace}
	if next.kept < 1-mostShare {
		next.depth = most
	}
	if next.kept > 0 && next.kept < 1 {
		c.trySpell(t, next, math.Log(density[next.depth]/density[s.depth]))
	}
}

// changePace proposes a step in the pace of a spell that leaves its prior as it is (Neal 1998).
func (c *chain) changePace() {
	t := 0
	if k := c.random.IntN(len(c.cleanings) + 1); k < len(c.cleanings) {
		t = c.cleanings[k]
	}
	stride := math.Pow(0.05, c.random.Float64())
	s := c.spells[t]
	s.pace = math.Exp(math.Log(s.pace)*math.Sqrt(1-stride*stride) + stride*c.spread*c.random.NormFloat64())
	c.trySpell(t, s, 0)
}

func (c *chain) updateFirstAge() {
	before := c.firstAge
	c.firstAge = math.Abs(before + 8*c.random.NormFloat64())
	if !c.try(0, 0, (before-c.firstAge)/usualFirstAge) {
		c.firstAge = before
	}
}
