package screen

import "math"

// CatchUps finds where a meter's reading stood still, as when its link was down, and then jumped to the true total.
// It takes the mean rate of each rise, and returns runs of zeros that end in such a jump.
//
// A jump is over 1.4 times the High of the rises that follow no zero, of which there must be five,
// and no more than that High could give over the whole run.
func CatchUps(rates []float64) (runs []Run) {
	const fewest = 5
	ordinary := sampleOf(len(rates), func(row int) float64 {
		return onlyIf(row > 0 && rates[row-1] > 0 && rates[row] > 0, rates[row])
	})
	if len(ordinary) < fewest {
		return nil
	}
	high := ordinary.quantile(0.98)
	first := -1 // of the zeros so far
	for row, rate := range rates {
		switch {
		case rate == 0 && first < 0:
			first = row
		case rate == 0, math.IsNaN(rate):
		default:
			if first >= 0 && rate > 1.4*high && rate <= 1.4*high*float64(row-first+1) {
				runs = append(runs, Run{first, row})
			}
			first = -1
		}
	}
	return runs
}
