package number

import (
	"regexp"
	"strconv"
	"strings"
)

var printedPattern = regexp.MustCompile(`^\+?(-?)(\d*)(\.\d+)?\.?(?:[eE]([-+]?\d{1,3}))? ?%?$`)

// Parse reads a number with the digits that it was printed with, such as "12.30" or "4.1e-05".
func Parse(text string) (r Rounded, ok bool) {
	m := printedPattern.FindStringSubmatch(strings.ReplaceAll(strings.TrimSpace(text), "−", "-"))
	if m == nil || m[2]+m[3] == "" {
		return r, false
	}
	if m[2] == "" {
		m[2] = "0"
	}
	exponent, _ := strconv.Atoi(m[4])
	return Rounded{X: m[1] + m[2] + m[3], Exponent: exponent}, true
}

// Like rounds x in the manner of r, with so many more decimals.
func (r Rounded) Like(x float64, more int) Rounded {
	_, fraction, _ := strings.Cut(r.X, ".")
	like := Fixed(shift(x, r.Exponent), len(fraction)+more)
	like.Exponent += r.Exponent
	return like
}
