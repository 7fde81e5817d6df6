package general

import (
	"slices"

	"pvreport/analysis/internal/expr"
	"pvreport/internal/core/civil"
	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const plotTitle = "Figure"

var plotKind = kind.Kind{
	Name: "plot", Title: plotTitle, Purpose: kind.Arranges,
	Doc: "Draws any table. Uncertain numbers get their coverage interval, as bars on points and as a band on lines.",
	Tables: []kind.Output{
		{Name: "bins", Doc: "A row for each bin and series: from, to, count and any weight.", When: "for a histogram"},
		{
			Name: "correlations", Doc: "A row for each pair: first, second, r, n, n_effective and p.",
			When: "for a correlation",
		},
	},
	Figures: []kind.Output{
		{Name: "figure", Doc: "The figure.", When: "without `by`"},
		{Name: "<group>", Doc: "The figure of each group.", When: "with `by`"},
	},
	New: func() kind.Options { return &plotOptions{} },
}

type plotOptions struct {
	spec.Place
	Rows       selection   `yaml:",inline"`
	X          definition  `yaml:"x" doc:"A column or a formula: numbers, dates, times or text. Boxes can do without, and a correlation has none."`
	Y          []plotted   `yaml:"y" doc:"One or more columns or formulas. Those on one axis are converted to one unit. A histogram needs none, and takes one as weights."`
	Series     []spec.Text `yaml:"series" doc:"Columns that part the rows into series, each with a colour of its own."`
	Style      string      `yaml:"style" enum:"points,line,line-points,dashed,steps,bars,waterfall,boxes,histogram,correlation,contour" default:"points" doc:"How the series are drawn. A line joins the rows in order of x. A waterfall starts from its first row, and the others are changes."`
	Total      string      `yaml:"total" doc:"What a waterfall calls the level that it ends at."`
	Colour     *definition `yaml:"colour" doc:"A column or formula of numbers that colours the points, or that a contour map shows."`
	Bins       int         `yaml:"bins" min:"1" max:"500" doc:"How many equal bins a histogram has, or a contour map each way. If absent, the edges are round."`
	Levels     int         `yaml:"levels" min:"1" max:"30" default:"8" doc:"The most levels that a contour map draws lines at."`
	Method     string      `yaml:"method" enum:"pearson,spearman" default:"pearson" doc:"The coefficient of a correlation."`
	Intervals  bool        `yaml:"intervals" default:"true" doc:"Whether a series of up to 5,000 points shows its coverage intervals."`
	YLabel     string      `yaml:"y_label" doc:"The label of the left axis."`
	Log        []string    `yaml:"log" enum:"x,y,right" doc:"The axes that are logarithmic."`
	FromZero   bool        `yaml:"from_zero" doc:"Whether the left axis takes in zero. With bars it always does."`
	Horizontal bool        `yaml:"horizontal" doc:"Whether boxes, or bars over text, lie on their side."`
	Events     []string    `yaml:"events" enum:"wash,rain,coat,note" doc:"The kinds of the recipe's events to mark. With a column module, those that touched a module in the figure."`
	Marks      []mark      `yaml:"marks" doc:"Labelled lines across the figure."`
}

// plotted is one entry of y.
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

// Run implements kind.Options.
func (o *plotOptions) Run(env *kind.Env) error {
	if o.Style == "correlation" {
		c, err := arrangeCorrelations(env, o)
		if err != nil {
			return err
		}
		return c.tell(env)
	}
	p, err := arrangePlot(env, o)
	if err != nil {
		return err
	}
	switch o.Style {
	case "contour":
		return p.tellContours(env)
	case "histogram":
		p.tellHistogram(env)
	case "boxes":
		p.tellBoxes(env)
	default:
		p.tell(env)
	}
	return nil
}

// Check implements spec.Checker.
func (o *plotOptions) Check(faults *diag.List) {
	o.checkKeys(faults)
	usesLeftAxis := slices.ContainsFunc(o.Y, func(y plotted) bool { return y.Axis == "left" })
	if len(o.Y) > maxFigures || o.Has("y") && !usesLeftAxis {
		faults.Addf(o.At("y"), "a figure takes at most %d y, and at least one on the left axis", maxFigures).
			Hintf("name a column, with no axis key")
	}
	_, isSummary := keysOfStyle[o.Style]
	if isSummary {
		o.checkSummary(faults)
	}
	hasOwnAxisOrStyle := slices.ContainsFunc(o.Y, plotted.hasOwnAxisOrStyle)
	if o.Horizontal && (o.Style != "bars" && o.Style != "boxes" || len(o.Marks) > 0 || hasOwnAxisOrStyle) {
		faults.Addf(o.At("horizontal"), "only plain bars or boxes on one axis can lie on their side").
			Hintf("set style: bars and remove marks, or remove horizontal")
	}
	isPlain := len(o.Y) == 1 && !hasOwnAxisOrStyle && o.Series == nil && o.Marks == nil && o.Log == nil
	if o.Style == "waterfall" && !isPlain {
		faults.Addf(o.At("style"), "a waterfall shows one y, with no series, marks or logarithm").
			Hintf("use by for a figure of each group")
	}
	if o.Colour != nil && o.Style != "points" && !isSummary {
		faults.Addf(o.At("colour"), "only points can be coloured by a number").
			Hintf("use series to give each line a colour")
	}
	for _, m := range o.Marks {
		places := slices.DeleteFunc([]string{"x", "date", "y"}, func(key string) bool { return !m.Has(key) })
		if len(places) != 1 {
			faults.Addf(m.Span(), "a mark stands at one place").Hintf("give one of x, date and y")
		}
	}
}

// Needs implements kind.Needer.
func (o *plotOptions) Needs() []kind.Need { return o.Rows.needs(o.formulas(), o.Series...) }

func (o *plotOptions) formulas() []expr.Expr {
	formulas := table.Collect(o.Y, func(y plotted) expr.Expr { return y.What.Formula })
	formulas = append(formulas, o.X.Formula)
	if o.Colour != nil {
		formulas = append(formulas, o.Colour.Formula)
	}
	return formulas
}

// isLogarithmic reports whether the axis "x", "left" or "right" is. The key log calls the left one y.
func (o *plotOptions) isLogarithmic(axis string) bool {
	if axis == "left" {
		axis = "y"
	}
	return slices.Contains(o.Log, axis)
}
