package number

import (
	"math"
	"slices"
	"strings"

	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
)

// ExactColumn rounds numbers that stand under each other to one decimal place.
// A number that would vanish there, or that needs an exponent, keeps digits of its own. So do all,
// if the smallest would give the largest a long tail of zeros.
func ExactColumn(xs []float64) []Rounded {
	var sizes []float64
	for _, x := range xs {
		if result.Finite(x) && x != 0 {
			sizes = append(sizes, math.Abs(x))
		}
	}
	slices.Sort(sizes)
	if len(sizes) > 0 { // what is left of terms that cancel counts as zero
		floor := 1e-14 * min(sizes[len(sizes)-1], 100)
		sizes = slices.DeleteFunc(sizes, func(x float64) bool { return x < floor && ownDigits(x) > typedDigits })
	}
	decimals := commonDecimals(sizes)
	unlike := decimals > 2 && sizes[len(sizes)-1] >= math.Pow10(typedDigits+1-decimals)
	rounded := make([]Rounded, len(xs))
	for i, x := range xs {
		rounded[i] = Fixed(x, decimals)
		switch size := math.Abs(x); {
		case !result.Finite(x) || len(sizes) == 0:
		case size < sizes[0]:
			if unlike {
				rounded[i] = Fixed(0, 0)
			}
		case size >= math.Pow10(largest) || unlike:
			rounded[i] = Exact(x)
		case strings.Trim(rounded[i].X, "-0.") == "":
			rounded[i] = Significant(x, min(ownDigits(x), exactDigits-1))
		}
	}
	return rounded
}

// SignificantColumn rounds numbers to the place that gives the largest so many digits.
// One that would vanish keeps a digit.
func SignificantColumn(xs []float64, digits int) []Rounded {
	most := 0.0
	for _, x := range xs {
		if result.Finite(x) {
			most = max(most, math.Abs(x))
		}
	}
	if most == 0 {
		return ExactColumn(xs)
	}
	rounded := make([]Rounded, len(xs))
	for i, x := range xs {
		rounded[i] = Fixed(x, max(0, Place(most, digits)))
		if math.Abs(x) > noise*most && strings.Trim(rounded[i].X, "-0.") == "" {
			rounded[i] = Significant(x, 1)
		}
	}
	return rounded
}

// commonDecimals returns the decimals that suit numbers of these sizes, which are sorted.
func commonDecimals(sizes []float64) int {
	needsExponent := func(x float64) bool { return exponentFor(magnitude(x, exactDigits)) != 0 }
	sizes = slices.DeleteFunc(slices.Clone(sizes), needsExponent)
	if len(sizes) == 0 {
		return 0
	}
	typed := true
	decimals := 0
	for _, x := range sizes {
		digits := ownDigits(x)
		typed = typed && digits <= typedDigits
		decimals = max(decimals, digits-1-magnitude(x, digits))
	}
	if typed {
		return decimals
	}
	least := sizes[0]
	median := sizes[len(sizes)/2]
	most := sizes[len(sizes)-1]
	wanted := Place(most, exactDigits)
	if Place(median, exactDigits-1) > wanted {
		wanted++
	}
	if spread := most - least; spread > noise*most {
		wanted = max(wanted, 1-magnitude(spread, 2)) // so that close numbers can be told apart
	}
	return max(0, min(wanted, decimals, typedDigits-1-magnitude(median, exactDigits)))
}

// EstimateColumn rounds estimates that stand under each other. They share the decimal place of the median
// uncertainty wherever that leaves an uncertainty one to three digits; so does an exact number of like size.
func EstimateColumn(estimates []uncertainty.Estimate) []Rounded {
	var places []int
	var most float64
	xs := make([]float64, len(estimates))
	for i, e := range estimates {
		xs[i] = e.X
		if IsUncertain(e) {
			places = append(places, uncertaintyPlace(e.U))
			most = max(most, math.Abs(e.X))
		}
	}
	if len(places) == 0 {
		return ExactColumn(xs)
	}
	slices.Sort(places)
	common := places[len(places)/2]
	alike := places[0] >= common-1 && places[len(places)-1] <= common+1
	plain := exponentFor(magnitude(most, typedDigits)) == 0 && common >= 0
	rounded := make([]Rounded, len(estimates))
	for i, e := range estimates {
		switch {
		case !IsUncertain(e) && alike && plain && math.Abs(e.X) <= 2*most:
			rounded[i] = Fixed(e.X, common)
		case !IsUncertain(e):
			rounded[i] = Exact(e.X)
		case uncertaintyPlace(e.U) < common-1 || uncertaintyPlace(e.U) > common+1:
			rounded[i] = Estimate(e)
		default:
			rounded[i] = Pair(e.X, e.U, common)
		}
	}
	return rounded
}
