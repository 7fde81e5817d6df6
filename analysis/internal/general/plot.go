package general

import (
	"cmp"
	"math"
	"slices"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result/kind"
)

// plot is the data of a plot analysis, arranged for drawing.
type plot struct {
	options    *plotOptions
	data       *table.Table
	x          *table.Column
	y          []*table.Column // each in the unit of its axis
	colour     *table.Column   // nil without colour
	order      *table.Column   // the numbers or dates that boxes stand for; otherwise nil
	seriesKeys []*table.Column
	groupKeys  []*table.Column
	scales     map[string]*scale // of the axes "left" and "right"; nil for one that is not used
	panels     []panel
}

// scale is what the columns on one vertical axis are converted to.
type scale struct {
	unit  string    // of the first column that has one
	first []float64 // the numbers of the first column, which tell temperatures from their differences
}

// panel is the rows of one figure.
type panel struct {
	group      group
	rows       []int     // those of the group that have an x
	series     [][]int   // the rows of each series, in order of x
	categories []int     // if x is text, a row of each text, in order of first appearance
	places     []float64 // if x is text, where each of its levels stands on the axis
}

func arrangePlot(env *kind.Env, o *plotOptions) (*plot, error) {
	data, err := o.Rows.read(env, namesIn(o.formulas(), o.Series...))
	if err != nil {
		return nil, err
	}
	env.Result.Lineage.Filters = nil // choosing what to draw sets no data aside
	p := &plot{options: o, data: data, scales: map[string]*scale{}}
	if err := p.evaluate(env); err != nil {
		return nil, err
	}
	if err := p.checkX(); err != nil {
		return nil, err
	}
	if o.isLogarithmic("x") {
		p.x = positiveOnly(env, p.x)
	}
	if o.Style == "histogram" && len(table.Present(data.Rows(nil), p.x)) == 0 {
		return nil, diag.Errorf(o.X.Formula.Span(), "no row has a number to count").Hintf("check x and keep")
	}
	groups, keys, err := groupsOf(data, o.Rows.By, o.Rows.Data.Span, maxFigures)
	if err != nil {
		return nil, err
	}
	p.groupKeys = keys
	for _, g := range groups {
		next, err := p.panelOf(g)
		if err != nil {
			return nil, err
		}
		p.panels = append(p.panels, next)
	}
	return p, nil
}

// evaluate finds the columns that are drawn.
func (p *plot) evaluate(env *kind.Env) (err error) {
	o := p.options
	if err := p.evaluateX(env); err != nil {
		return err
	}
	if o.Colour != nil {
		p.colour, err = o.Colour.numbers(env, p.data)
		if err != nil {
			return err
		}
	}
	for _, y := range o.Y {
		c, err := p.evaluateY(env, y)
		if err != nil {
			return err
		}
		p.y = append(p.y, c)
	}
	p.seriesKeys, err = needAll(p.data, o.Series)
	return err
}

// evaluateX finds x. Boxes stand on text, and without an x every row has the same.
func (p *plot) evaluateX(env *kind.Env) (err error) {
	o := p.options
	if !o.Has("x") {
		p.x = table.Texts(table.Meta{}, slices.Repeat([]string{"all"}, p.data.Len()))
		return nil
	}
	p.x, err = o.X.column(env, p.data)
	switch {
	case err != nil:
		return err
	case p.x.Type == table.Bool:
		cells := table.Collect(p.data.Rows(nil), func(row int) phrase.Text { return cellPhrase(p.x, row) })
		p.x = table.Phrases(p.x.Meta, cells)
	case o.Style == "boxes" && p.x.Type != table.Text:
		p.order = p.x
		p.x = asCategories(p.x)
	}
	return nil
}

// evaluateY returns an entry of y in the unit of its axis.
func (p *plot) evaluateY(env *kind.Env, y plotted) (*table.Column, error) {
	c, err := y.What.numbers(env, p.data)
	if err != nil {
		return nil, err
	}
	if p.scales[y.Axis] == nil {
		p.scales[y.Axis] = &scale{first: c.Numbers}
	}
	axis := p.scales[y.Axis]
	axis.unit = cmp.Or(axis.unit, c.Unit)
	conversion, err := unit.BetweenLike(cmp.Or(c.Unit, axis.unit), axis.unit, c.Numbers, axis.first)
	if err != nil {
		return nil, diag.Errorf(y.What.Formula.Span(), "%v, so they cannot share an axis", err).
			Hintf("write {formula: %s, axis: right}", y.What.Formula)
	}
	c = c.Converted(conversion, axis.unit)
	if !p.options.Intervals {
		c = c.WithSeries(uncertainty.Series{})
	}
	if p.options.isLogarithmic(y.Axis) {
		c = positiveOnly(env, c)
	}
	return c, nil
}

// positiveOnly blanks the cells that a logarithmic axis cannot show, and warns of them.
func positiveOnly(env *kind.Env, c *table.Column) *table.Column {
	c = c.Clone()
	c.Numbers = slices.Clone(c.Numbers)
	lost := 0
	for row, x := range c.Numbers {
		if x <= 0 {
			c.Numbers[row] = math.NaN()
			lost++
		}
	}
	if lost > 0 {
		env.Warn(phrase.Plural(lost,
			"%s value of %s is not above zero, and is left off the logarithmic axis",
			"%s values of %s are not above zero, and are left off the logarithmic axis"),
			phrase.Count(lost), phrase.Verbatim(c.Name))
	}
	return c
}

// checkX refuses the keys that need another type of x than there is.
func (p *plot) checkX() error {
	o := p.options
	for _, m := range o.Marks {
		if m.Has("date") && !p.x.IsTemporal() || m.Has("x") && !p.x.IsNumeric() {
			return diag.Errorf(m.Span(), "this mark does not fit the x axis").
				Hintf("use date on an axis of dates or times, and x on one of numbers")
		}
	}
	switch {
	case o.Has("events") && !p.x.IsTemporal():
		return diag.Errorf(o.At("events"), "events are marked on an axis of dates or times").
			Hintf("remove events, or name the column under the dataset's time key")
	case o.Horizontal && p.x.Type != table.Text:
		return diag.Errorf(o.At("horizontal"), "bars on their side stand for text").
			Hintf("write x: text(%s)", o.X.Formula)
	case o.Style == "waterfall" && p.x.Type != table.Text:
		return diag.Errorf(o.X.Formula.Span(), "the steps of a waterfall are named by text").
			Hintf("write x: text(%s)", o.X.Formula)
	case (o.Style == "histogram" || o.Style == "contour") && !p.x.IsNumeric():
		return diag.Errorf(o.X.Formula.Span(), "the style %s needs numbers for x", o.Style).
			Hintf("name a column of numbers, or draw bars or boxes")
	case o.isLogarithmic("x") && !p.x.IsNumeric():
		return diag.Errorf(o.At("log"), "only an axis of numbers can be logarithmic").Hintf("remove x")
	}
	return nil
}

// panelOf parts the rows of a group into series.
func (p *plot) panelOf(g group) (panel, error) {
	const mostCategories = 200
	o := p.options
	next := panel{group: g, rows: table.Present(g.rows, p.x)}
	if p.order != nil {
		next.rows = sortedBy(p.order, next.rows)
	}
	next.series = table.Group(next.rows, p.seriesKeys...)
	if n := len(next.series) * max(len(p.y), 1); n > maxFigures {
		const tooMany = "this makes %d series, and a figure shows at most %d"
		return panel{}, diag.Errorf(o.At("series"), tooMany, n, maxFigures).
			Hintf("use by for a figure of each, or keep fewer rows")
	}
	if p.x.Type == table.Text {
		next.places = make([]float64, len(p.x.Levels))
		for i, same := range table.Group(next.rows, p.x) {
			next.places[p.x.Codes[same[0]]] = float64(i)
			next.categories = append(next.categories, same[0])
		}
	}
	if n := len(next.categories); n > mostCategories {
		const tooMany = "%s holds %d different texts, and an axis shows at most %d"
		return panel{}, diag.Errorf(o.X.Formula.Span(), tooMany, p.x.Name, n, mostCategories).
			Hintf("if these are numbers or dates, correct the cells that are not")
	}
	if o.Style == "waterfall" && len(table.Present(next.rows, p.y[0])) < max(len(next.rows), 1) {
		return panel{}, diag.Errorf(o.Y[0].What.Formula.Span(), "a waterfall needs a number for every step").
			Hintf("leave out the blank rows with keep, or write %s ?? 0", o.Y[0].What.Formula)
	}
	position := p.positions(next)
	for _, rows := range next.series {
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(position(a), position(b)) })
	}
	return next, nil
}

// positions returns the function that gives a row's place on the x axis of a panel.
func (p *plot) positions(in panel) func(row int) float64 {
	if p.x.Type == table.Text {
		return func(row int) float64 { return in.places[p.x.Codes[row]] }
	}
	return func(row int) float64 { return p.x.Numbers[row] }
}
