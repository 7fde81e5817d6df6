package general

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

// waterfall draws the first row as a level, each other row as a change from there, and then the level that they reach.
// An interval is that of a block's own length.
func (p *plot) waterfall(env *kind.Env, in panel, f *result.Figure) {
	y := p.y[0]
	names := append(table.Collect(in.rows, p.x.Phrase), cmp.Or(phrase.Verbatim(p.options.Total), "Total"))
	amounts := table.Collect(in.rows, y.Value)
	amounts = append(amounts, uncertainty.Sum(amounts...))
	last := len(amounts) - 1

	f.X = f.Y
	f.X.FromZero = true
	f.Y = result.Axis{Scale: result.Category}
	f.Series = []result.Series{
		{Name: "Level", Look: result.Look{Colour: "#0072b2"}},
		{Name: "Loss", Look: result.Look{Colour: "#d55e00"}},
		{Name: "Gain", Look: result.Look{Colour: "#009e73"}},
	}
	drawn := env.Series("", result.Blocks, result.Positions(len(amounts)), amounts)
	level := 0.0
	for i, amount := range amounts {
		s := &f.Series[0]
		switch {
		case i == 0 || i == last:
			level = 0
		case amount.X < 0:
			s = &f.Series[1]
		default:
			s = &f.Series[2]
		}
		s.Style = result.Blocks
		s.Base = append(s.Base, level)
		s.X = append(s.X, level+amount.X)
		s.Y = append(s.Y, float64(i))
		if drawn.Lo != nil {
			s.Lo = append(s.Lo, level+drawn.Lo[i])
			s.Hi = append(s.Hi, level+drawn.Hi[i])
		}
		level += amount.X
		f.Y.Categories = append(f.Y.Categories, phrase.Fill("%s: %s", names[i], toThousandths(amount.X, amounts[0].X)))
	}
	f.Series = slices.DeleteFunc(f.Series, func(s result.Series) bool { return s.X == nil })
}

// toThousandths writes x to the place of the third digit of a whole.
func toThousandths(x, whole float64) phrase.Text {
	if whole == 0 {
		return phrase.Digits(x, 3)
	}
	return phrase.Decimals(x, max(0, 2-int(math.Floor(math.Log10(math.Abs(whole))))))
}
