package study

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/study/spec"
)

// Correlation is a stated correlation between two named things.
type Correlation struct {
	spec.Place
	Between []spec.Text `yaml:"between,required" doc:"The two names."`
	R       float64     `yaml:"r,required" min:"-1" max:"1" doc:"Their correlation coefficient."`
}

// Check implements spec.Checker.
func (c *Correlation) Check(faults *diag.List) {
	if len(c.Between) != 2 || c.Between[0].Value == c.Between[1].Value {
		faults.Addf(c.At("between"), "a correlation is between two different names").Hintf("write between: [a, b]")
	}
}

// Decorrelate returns the rows of L for the named things: the error of thing i is Σ L[i][j] × the j-th
// independent source, each of unit variance.
func Decorrelate(names []string, stated []Correlation) ([][]float64, error) {
	if len(names) == 0 && len(stated) == 0 {
		return nil, nil
	}
	var faults diag.List
	matrix := mat.NewSymDense(max(len(names), 1), nil)
	for i := range names {
		matrix.SetSym(i, i, 1)
	}
	for _, c := range stated {
		var at []int
		for _, name := range c.Between {
			if i := slices.Index(names, name.Value); i >= 0 {
				at = append(at, i)
			} else {
				faults.Addf(name.Span, "the correlation names %q, which is not defined", name.Value).
					Hintf("define it, or remove the correlation").Suggest(name.Value, names)
			}
		}
		if len(at) == 2 && at[0] != at[1] {
			matrix.SetSym(at[0], at[1], c.R)
		}
	}
	factor, err := uncertainty.Cholesky(matrix)
	if err != nil {
		faults.Addf(stated[0].Span(), "%v", err).Hintf("weaken one of them")
	}
	return factor, faults.Err()
}

func (u *Uncertainty) validate(faults *diag.List) {
	_, err := Decorrelate(u.Instruments.Keys(), u.Correlations)
	faults.Add(u.At("correlations"), err)
}

// share is the part that one instrument's independent source has in another's error.
type share struct {
	instrument string
	weight     float64
}

func (u *Uncertainty) shares(name string) []share {
	names := u.Instruments.Keys()
	factor, _ := Decorrelate(names, u.Correlations) // validated on loading
	var shares []share
	for j, weight := range factor[slices.Index(names, name)] {
		if weight != 0 {
			shares = append(shares, share{names[j], weight})
		}
	}
	return shares
}
