package general

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const plotTitle = "Figure"

var plotKind = kind.Kind{
	Name: "plot", Title: plotTitle,
	Doc: "Draws any table. Uncertain numbers get their coverage interval, as bars on points and as a band on lines.",
	Figures: []kind.Output{
		{Name: "figure", Doc: "The figure, if there is no `by`."},
		{Name: "<group>", Doc: "The figure of each group."},
	},
	New: func() kind.Options { return &plotOptions{} },
}

type plotOptions struct {
	spec.Place
	Rows       selection   `yaml:",inline"`
	X          definition  `yaml:"x,required" doc:"A column or a formula: numbers, dates, times or text."`
	Y          []plotted   `yaml:"y,required" doc:"One or more columns or formulas. Those on one axis are converted to one unit."`
	Series     []spec.Text `yaml:"series" doc:"Columns that part the rows into series, each with a colour of its own."`
	Style      string      `yaml:"style" enum:"points,line,line-points,dashed,steps,bars" default:"points" doc:"How the series are drawn. A line joins the rows in order of x."`
	Colour     *definition `yaml:"colour" doc:"A column or formula of numbers that colours the points."`
	Intervals  bool        `yaml:"intervals" default:"true" doc:"Whether a series of up to 5,000 points shows its coverage intervals."`
	YLabel     string      `yaml:"y_label" doc:"The label of the left axis."`
	Log        []string    `yaml:"log" enum:"x,y,right" doc:"The axes that are logarithmic."`
	FromZero   bool        `yaml:"from_zero" doc:"Whether the left axis takes in zero. With bars it always does."`
	Horizontal bool        `yaml:"horizontal" doc:"Whether bars over text lie on their side."`
	Events     []string    `yaml:"events" enum:"wash,rain,coat,note" doc:"The kinds of the recipe's events to mark. With a column module, those that touched a module in the figure."`
	Marks      []mark      `yaml:"marks" doc:"Labelled lines across the figure."`
}

type plotted struct {
	What  definition `yaml:",inline"`
	Style string     `yaml:"style" enum:"points,line,line-points,dashed,steps,bars" doc:"In place of the figure's style."`
	Axis  string     `yaml:"axis" enum:"left,right" default:"left" doc:"The axis that it is read on."`
}

type mark struct {
	spec.Place
	Label string      `yaml:"label,required" doc:"Its entry in the legend."`
	X     *float64    `yaml:"x" doc:"A number on the x axis."`
	Date  *civil.Date `yaml:"date" doc:"A date on the x axis."`
	Y     *float64    `yaml:"y" doc:"A level on the left axis."`
}

var styles = map[string]result.Style{
	"points": result.Points, "line": result.Line, "line-points": result.LinePoints, "dashed": result.Dashed, "steps": result.Steps, "bars": result.Bars,
}

// Check implements spec.Checker.
func (o *plotOptions) Check(faults *diag.List) {
	if len(o.Y) > maxFigures || !slices.ContainsFunc(o.Y, func(y plotted) bool { return y.Axis == "left" }) {
		faults.Addf(o.At("y"), "a figure takes at most %d y, and at least one on the left axis", maxFigures).Hintf("name a column, with no axis key")
	}
	if o.Horizontal && (o.Style != "bars" || len(o.Marks) > 0 || slices.ContainsFunc(o.Y, func(y plotted) bool { return y.Axis == "right" || y.Style != "" })) {
		faults.Addf(o.At("horizontal"), "only plain bars on one axis can lie on their side").Hintf("set style: bars and remove marks, or remove horizontal")
	}
	if o.Colour != nil && o.Style != "points" {
		faults.Addf(o.At("colour"), "only points can be coloured by a number").Hintf("use series to give each line a colour")
	}
	for _, m := range o.Marks {
		if len(slices.DeleteFunc([]string{"x", "date", "y"}, m.Has)) != 2 {
			faults.Addf(m.Span(), "a mark stands at one place").Hintf("give one of x, date and y")
		}
	}
}

func (o *plotOptions) formulas() []expr.Expr {
	formulas := append(table.Collect(o.Y, func(y plotted) expr.Expr { return y.What.Formula }), o.X.Formula)
	if o.Colour != nil {
		formulas = append(formulas, o.Colour.Formula)
	}
	return formulas
}

// Needs implements kind.Needer.
func (o *plotOptions) Needs() []kind.Need { return o.Rows.needs(o.formulas(), o.Series...) }

// plot is the columns that figures are drawn from.
type plot struct {
	*plotOptions
	env       *kind.Env
	t         *table.Table
	x, colour *table.Column
	y, series []*table.Column
	axes      map[string]*result.Axis // left and right
	firsts    map[string][]float64    // the numbers of the first column on each axis
}

// Run implements kind.Options.
func (o *plotOptions) Run(env *kind.Env) error {
	p := &plot{plotOptions: o, env: env, axes: map[string]*result.Axis{}}
	if err := p.read(); err != nil {
		return err
	}
	groups, _, err := subsets(p.t, o.Rows.By, o.Rows.Data.Span, maxFigures)
	if err != nil {
		return err
	}
	shown := slices.Compact(table.Collect(p.y, inSentence))
	shown[0] = p.y[0].Title().TODOString()
	entitle(env, plotTitle, inWords(shown)+" against "+inSentence(p.x))
	for _, group := range groups {
		f, err := p.figure(group)
		if err != nil {
			return err
		}
		env.AddFigure(f)
	}
	return nil
}

func (p *plot) read() (err error) {
	p.t, err = p.Rows.read(p.env, namesIn(p.formulas(), p.Series...))
	if err != nil {
		return err
	}
	p.env.Result.Lineage.Filters = nil // choosing what to draw sets no data aside
	p.firsts = map[string][]float64{}
	p.x, err = p.X.column(p.env, p.t)
	if err != nil {
		return err
	}
	if p.x.Type == table.Bool {
		p.x = table.Texts(p.x.Meta, table.Collect(p.t.Rows(nil), p.x.Text))
	}
	if p.Colour != nil {
		p.colour, err = p.Colour.numbers(p.env, p.t)
		if err != nil {
			return err
		}
	}
	for _, y := range p.Y {
		c, err := y.What.numbers(p.env, p.t)
		if err == nil {
			c, err = p.onAxis(c, y)
		}
		if err != nil {
			return err
		}
		p.y = append(p.y, c)
	}
	p.series, err = needAll(p.t, p.Series)
	return cmp.Or(err, p.checkX())
}

// onAxis puts a column on its axis, in the unit of the first there.
func (p *plot) onAxis(c *table.Column, y plotted) (*table.Column, error) {
	axis := p.axes[y.Axis]
	if axis == nil {
		axis = &result.Axis{Label: c.Title(), Unit: c.Unit}
		p.axes[y.Axis], p.firsts[y.Axis] = axis, c.Numbers
	} else if axis.Label.TODOString() != c.Title().TODOString() {
		axis.Label = phrase.TODO(axis.Label.TODOString() + ", " + inSentence(c))
	}
	axis.FromZero = axis.FromZero || cmp.Or(y.Style, p.Style) == "bars" || p.FromZero && y.Axis == "left"
	conversion, err := unit.BetweenLike(cmp.Or(c.Unit, axis.Unit), cmp.Or(axis.Unit, c.Unit), c.Numbers, p.firsts[y.Axis])
	if err != nil {
		return nil, diag.Errorf(y.What.Formula.Span(), "%v, so they cannot share an axis", err).Hintf("write {formula: %s, axis: right}", y.What.Formula)
	}
	axis.Unit = cmp.Or(axis.Unit, c.Unit)
	c = c.Converted(conversion, axis.Unit)
	if !p.Intervals {
		c = c.WithSeries(uncertainty.Series{})
	}
	if slices.Contains(p.Log, map[string]string{"left": "y", "right": "right"}[y.Axis]) {
		axis.Scale, axis.FromZero = result.Log, false
		c = p.positive(c)
	}
	return c, nil
}

// positive blanks the cells that a logarithmic axis cannot show.
func (p *plot) positive(c *table.Column) *table.Column {
	lost := 0
	c = c.Clone()
	c.Numbers = table.Collect(c.Numbers, func(x float64) float64 {
		if x <= 0 {
			lost++
			return math.NaN()
		}
		return x
	})
	if lost > 0 {
		p.env.Warnf("%d values of %s are not above zero, and are left off the logarithmic axis", lost, c.Name)
	}
	return c
}

// checkX holds the keys that need a certain kind of x against the one there is.
func (p *plot) checkX() error {
	dated := !p.x.IsNumeric() && p.x.Type != table.Text
	for _, m := range p.Marks {
		if m.Has("date") && !dated || m.Has("x") && !p.x.IsNumeric() {
			return diag.Errorf(m.Span(), "this mark does not fit the x axis").Hintf("use date on an axis of dates or times, and x on one of numbers")
		}
	}
	switch {
	case p.Has("events") && !dated:
		return diag.Errorf(p.At("events"), "events are marked on an axis of dates or times").Hintf("remove events, or name the column under the dataset's time key")
	case p.Horizontal && p.x.Type != table.Text:
		return diag.Errorf(p.At("horizontal"), "bars on their side stand for text").Hintf("write x: text(%s)", p.X.Formula)
	case slices.Contains(p.Log, "x") && !p.x.IsNumeric():
		return diag.Errorf(p.At("log"), "only an axis of numbers can be logarithmic").Hintf("remove x")
	case slices.Contains(p.Log, "x"):
		p.x = p.positive(p.x)
	}
	return nil
}

func (p *plot) figure(group table.Subset) (*result.Figure, error) {
	rows := table.Present(group.Rows, p.x)
	parts := table.Group(rows, p.series...)
	if len(parts)*len(p.y) > maxFigures {
		return nil, diag.Errorf(p.At("series"), "this makes %d series, and a figure shows at most %d", len(parts)*len(p.y), maxFigures).Hintf("use by for a figure of each, or keep fewer rows")
	}
	f := &result.Figure{Name: cmp.Or(group.Name("")[min(1, len(group.Keys)):], "figure"), Y: *p.axes["left"], Y2: p.axes["right"]}
	position, err := p.positions(f, rows)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		slices.SortStableFunc(part, func(a, b int) int { return cmp.Compare(position(a), position(b)) })
		for i, y := range p.y {
			s := seriesOf(p.env, p.seriesName(y, part[0]), styles[cmp.Or(p.Y[i].Style, p.Style)], table.Collect(part, position), y, part)
			s.OnY2 = p.Y[i].Axis == "right"
			if p.colour != nil && s.Style == result.Points {
				s.Color = numbersAt(p.colour, part)
				f.Color = new(result.AxisOf(p.colour))
			}
			if p.Horizontal {
				s.X, s.Y = s.Y, s.X
			}
			f.Series = append(f.Series, s)
		}
	}
	f.Y.Label = cmp.Or(phrase.TODO(p.YLabel), f.Y.Label)
	f.Caption = phrase.TODO(p.caption(f, group))
	f.Marks = p.marks(rows)
	if p.Horizontal {
		f.X, f.Y = f.Y, f.X
	}
	return f, nil
}

// positions sets a figure's x axis, and returns where each row stands on it.
func (p *plot) positions(f *result.Figure, rows []int) (func(row int) float64, error) {
	const most = 200
	f.X = result.AxisOf(p.x)
	if slices.Contains(p.Log, "x") {
		f.X.Scale = result.Log
	}
	if p.x.Type != table.Text {
		return func(row int) float64 { return p.x.Numbers[row] }, nil
	}
	f.X.Categories = nil
	places := make([]float64, len(p.x.Levels))
	for i, same := range table.Group(rows, p.x) {
		places[p.x.Codes[same[0]]] = float64(i)
		f.X.Categories = append(f.X.Categories, phrase.TODO(p.x.Text(same[0])))
	}
	if len(f.X.Categories) > most {
		return nil, diag.Errorf(p.X.Formula.Span(), "%s holds %d different texts, and an axis shows at most %d", p.x.Name, len(f.X.Categories), most).
			Hintf("if these are numbers or dates, correct the cells that are not")
	}
	return func(row int) float64 { return places[p.x.Codes[row]] }, nil
}

// seriesOf returns some cells as a series, with their intervals unless they are too many to see.
func seriesOf(env *kind.Env, name string, style result.Style, x []float64, y *table.Column, rows []int) result.Series {
	const most = 5000
	if len(rows) > most || y.Series().IsExact() {
		return result.Series{Name: phrase.TODO(name), Style: style, X: x, Y: numbersAt(y, rows)}
	}
	return env.Series(phrase.TODO(name), style, x, table.Collect(rows, y.Value))
}

func (p *plot) seriesName(y *table.Column, row int) string {
	keys := table.Collect(p.series, func(c *table.Column) string {
		switch symbol := unit.Symbol(c.Unit); {
		case c.IsMissing(row):
			return "no " + c.Title().TODOString()
		case c.IsNumeric() && symbol != "":
			return c.Text(row) + " " + symbol
		case c.IsNumeric() || c.Type == table.Bool:
			return c.Title().TODOString() + " " + c.Text(row)
		}
		return c.Text(row)
	})
	if len(p.y) > 1 || len(keys) == 0 {
		keys = append([]string{y.Title().TODOString()}, keys...)
	}
	return table.Subset{Keys: keys}.Label("")
}

func (p *plot) caption(f *result.Figure, group table.Subset) string {
	caption := group.Meta(table.Meta{Label: p.env.Result.Title}).Label.TODOString()
	if slices.ContainsFunc(f.Series, func(s result.Series) bool { return s.Lo != nil }) {
		caption += fmt.Sprintf(", with %.4g %% intervals", 100*p.env.Coverage())
	}
	return caption
}
