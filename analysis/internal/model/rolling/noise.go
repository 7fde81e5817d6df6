package rolling

import "math"

// Noise writes the sum of a window's independent errors with a few errors of unit variance, so that all the windows
// keep their variances and their covariances with each other. A window of w readings takes about 2 log₂ w of them.
//
// The running sum of the errors is a random walk. Within blocks as long as the longest window it is built as Lévy built
// Brownian motion: first its end, then its middle given both ends, and so on by halves.
type Noise struct {
	length int         // of a block
	blocks [][]float64 // the running sum of the variances in each, from 0
}

// NewNoise returns the noise of readings with these variances, for these windows.
func NewNoise(variances []float64, windows []Window) Noise {
	n := Noise{length: 1}
	for _, w := range windows {
		n.length = max(n.length, w.Len())
	}
	for start := 0; start < len(variances); start += n.length {
		block := variances[start:min(start+n.length, len(variances))]
		sums := make([]float64, len(block)+1)
		for i, variance := range block {
			sums[i+1] = sums[i] + variance
		}
		n.blocks = append(n.blocks, sums)
	}
	return n
}

// Each gives the errors that make up a window's sum: the number of each, and the sum's slope in it.
func (n Noise) Each(w Window, add func(member int, slope float64)) {
	for start := w.From - w.From%n.length; start < w.To; start += n.length {
		sums := n.blocks[start/n.length]
		end := len(sums) - 1
		from := max(w.From-start, 0)
		to := min(w.To-start, end)
		if sums[to] > sums[from] {
			add(start, (sums[to]-sums[from])/math.Sqrt(sums[end]))
			bisect(sums, Window{0, end}, Window{from, to}, func(middle int, slope float64) { add(start+middle, slope) })
		}
	}
}

// bisect gives the slopes of a window's sum in the errors that part a stretch between its halves, and those between
// theirs. With l and r the variances of the halves, and a and b the window's shares of them, the slope is
// (a − b)·√(lr / (l + r)).
func bisect(sums []float64, stretch, w Window, add func(middle int, slope float64)) {
	within := func(from, to int) float64 { return max(sums[min(to, w.To)]-sums[max(from, w.From)], 0) }
	if w.To <= stretch.From || w.From >= stretch.To || w.From <= stretch.From && w.To >= stretch.To {
		return
	}
	middle := (stretch.From + stretch.To) / 2
	left := sums[middle] - sums[stretch.From]
	right := sums[stretch.To] - sums[middle]
	if left > 0 && right > 0 {
		imbalance := within(stretch.From, middle)/left - within(middle, stretch.To)/right
		add(middle, imbalance*math.Sqrt(left*right/(left+right)))
	}
	bisect(sums, Window{stretch.From, middle}, w, add)
	bisect(sums, Window{middle, stretch.To}, w, add)
}
