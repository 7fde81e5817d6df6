package iv

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pvreport/analysis/internal/model/ivcurve"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
)

const (
	fewSweeps  = sampleSize // the most sweeps that are drawn as families
	familySize = 12         // the most curves that can be told apart in one figure
)

// family is curves that are drawn together.
type family struct {
	name, title string // both empty for an analysis's only family
	rows        []int
	varying     []*table.Column // the keys that name each curve
}

var notInName = regexp.MustCompile(`[^\pL\pN]+`)

// families parts rows by the shared keys. There are none if one would be too large.
func families(rows []int, shared, varying []*table.Column) []family {
	var all []family
	for _, rows := range table.Group(rows, shared...) {
		if len(rows) > familySize {
			return nil
		}
		f := family{title: label(shared, rows[0]), rows: rows, varying: varying}
		if len(shared) > 0 {
			words := strings.Join(table.Collect(shared, func(c *table.Column) string { return c.Text(rows[0]) }), " ")
			f.name = "_" + strings.Trim(notInName.ReplaceAllString(strings.ToLower(words), "_"), "_")
			for f.name == "_" || slices.ContainsFunc(all, func(other family) bool { return other.name == f.name }) {
				f.name += fmt.Sprint(len(all) + 1)
			}
		}
		all = append(all, f)
	}
	return all
}

// figures returns the family's I-V and P-V figures, of series that hold the current.
func (f family) figures(what string, series []result.Series) []*result.Figure {
	powers := table.Collect(series, func(s result.Series) result.Series {
		s.Y = slices.Clone(s.Y)
		for k, v := range s.X {
			s.Y[k] *= v
		}
		return s
	})
	return []*result.Figure{
		{Name: "iv" + f.name, Caption: phrase.TODO(f.caption("I-V curves" + what)), X: axisFromZero(voltageMeta), Y: axisFromZero(currentMeta), Series: series},
		{Name: "pv" + f.name, Caption: phrase.TODO(f.caption("P-V curves" + what)), X: axisFromZero(voltageMeta), Y: axisFromZero(powerMeta), Series: powers},
	}
}

func (f family) caption(text string) string {
	if f.title == "" {
		return text
	}
	return text + ": " + f.title
}

func axisFromZero(m table.Meta) result.Axis {
	return result.Axis{Label: m.Label, Unit: m.Unit, FromZero: true}
}

func split(points []ivcurve.Point) (v, i []float64) {
	return table.Collect(points, func(p ivcurve.Point) float64 { return p.V }), table.Collect(points, func(p ivcurve.Point) float64 { return p.I })
}

func curve(name string, style result.Style, points []ivcurve.Point) result.Series {
	v, i := split(points)
	return result.Series{Name: phrase.TODO(name), Style: style, X: v, Y: i}
}

// drawFamilies draws every sweep, and reports whether they are few enough for that.
func (r *ivRun) drawFamilies() bool {
	if r.curves.Len() > fewSweeps {
		return false
	}
	drawings := map[int]drawing{}
	rows := []int{}
	for _, kept := range r.sample {
		drawings[kept.row] = kept.drawing
		if kept.row != r.baseline || len(r.sample) == 1 {
			rows = append(rows, kept.row)
		}
	}
	shared, varying := r.familyKeys(len(rows))
	all := families(rows, shared, varying)
	for _, f := range all {
		if _, drawn := drawings[r.baseline]; drawn && !slices.Contains(f.rows, r.baseline) {
			f.rows = append(f.rows, r.baseline)
			slices.Sort(f.rows)
		}
		var series []result.Series
		for _, row := range f.rows {
			name := r.curveName(f, shared, row)
			d := drawings[row]
			if d.fitted == nil {
				series = append(series, curve(name, result.LinePoints, d.points))
			} else {
				series = append(series, curve(name, result.Points, d.points), curve(name, result.Line, d.fitted))
			}
		}
		for _, figure := range f.figures("", series) {
			r.env.AddFigure(figure)
		}
	}
	return len(all) > 0
}

// familyKeys returns the keys that a family shares, and those that vary within it.
func (r *ivRun) familyKeys(sweeps int) (shared, varying []*table.Column) {
	last := len(r.keys) - 1
	switch {
	case len(r.By) > 0:
		return r.keys[:last], r.keys[last:]
	case sweeps > familySize && last == 1 && r.modules != nil:
		return []*table.Column{r.modules}, []*table.Column{r.curves.Column("time")}
	}
	return nil, r.keys
}

func (r *ivRun) curveName(f family, shared []*table.Column, row int) string {
	name := cmp.Or(label(f.varying, row), "Sweep")
	if row == r.baseline && label(shared, row) != f.title {
		name = label(r.keys, row)
	}
	if flag := r.column(flagMeta).Text(row); flag != "" {
		return name + " (" + flag + ")"
	}
	if row == r.baseline {
		return name + " (baseline)"
	}
	return name
}

// browserPoints is the most points of one sweep that the browser holds.
const browserPoints = 200

// drawBrowser shows the sample. Print has room for a few sweeps of one module, from the weakest to the strongest.
func (r *ivRun) drawBrowser() {
	if len(r.sample) == 0 {
		return
	}
	f := &result.Figure{
		Name: "browser", Caption: "The measured sweeps", Detail: r.curves.Len() <= fewSweeps,
		X:       axisFromZero(voltageMeta),
		Y:       axisFromZero(currentMeta),
		Browser: &result.Browser{GroupLabel: "Module", CurveLabel: "Sweep"},
	}
	if lit := r.curves.Len() - r.flags[ivcurve.Dark] - r.flags[ivcurve.TooFewPoints]; lit > len(r.sample) {
		f.Caption = phrase.TODO(fmt.Sprintf("Measured sweeps from a sample of %d", len(r.sample)))
		r.env.Methodf("The sweeps whose points are drawn are a fixed pseudo-random sample: the %d whose time, or else whose points, give the lowest hash.", len(r.sample))
	}
	if r.MPP != sampled {
		f.Caption = phrase.TODO(f.Caption.TODOString() + ", with the curves fitted to them")
	}
	keys := slices.DeleteFunc(slices.Clone(r.keys), func(c *table.Column) bool { return c.Name == moduleMeta.Name && len(r.keys) > 1 })
	var printed []int
	for k, kept := range r.sample {
		s := result.Curve{Label: phrase.TODO(label(keys, kept.row)), Note: phrase.TODO(r.note(kept.row))}
		if r.modules != nil {
			s.Group = r.modules.Phrase(kept.row)
		}
		s.X, s.Y = split(evenly(kept.points, browserPoints))
		s.FitX, s.FitY = split(kept.fitted)
		f.Browser.Curves = append(f.Browser.Curves, s)
		if s.Group == f.Browser.Curves[0].Group {
			printed = append(printed, k)
		}
	}
	power := r.column(pmaxMeta).Numbers
	slices.SortStableFunc(printed, func(a, b int) int { return cmp.Compare(power[r.sample[b].row], power[r.sample[a].row]) })
	for _, k := range evenly(printed, 5) {
		s := f.Browser.Curves[k]
		name := r.curveName(family{varying: r.keys}, nil, r.sample[k].row)
		f.Series = append(f.Series, result.Series{Name: phrase.TODO(name), Style: result.Points, X: s.X, Y: s.Y})
		if len(s.FitX) > 0 {
			f.Series = append(f.Series, result.Series{Name: phrase.TODO(name), Style: result.Line, X: s.FitX, Y: s.FitY})
		}
	}
	r.env.AddFigure(f)
}

// note gives a sweep's flag, or else its main results.
func (r *ivRun) note(row int) string {
	if flag := ivcurve.Flag(r.column(flagMeta).Codes[row]); flag != ivcurve.Good {
		return "Flagged " + flagNames[flag] + ". " + r.meaning(flag) + "."
	}
	var parts []string
	for _, meta := range []table.Meta{pmaxMeta, iscMeta, vocMeta, conditionMeta[poa], conditionMeta[cellTemperature], rmseMeta} {
		if c := r.column(meta); c != nil && !c.IsMissing(row) {
			parts = append(parts, meta.Label.TODOString()+" "+short(c.At(row))+" "+unit.Symbol(meta.Unit))
		}
	}
	return strings.Join(parts, "; ")
}

// evenly returns at most n items, evenly spread, the first and the last among them.
func evenly[T any](items []T, n int) []T {
	if len(items) <= n {
		return items
	}
	picked := make([]T, n)
	for k := range picked {
		picked[k] = items[k*(len(items)-1)/(n-1)]
	}
	return picked
}
