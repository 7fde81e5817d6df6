package dust

import (
	"math"
	"slices"

	"pvreport/analysis/internal/model/particle"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
)

func (o *sizesOptions) tell(env *kind.Env, r *sizesResult) {
	r.tellValues(env)
	env.AddTable(r.statisticsTable())
	env.AddTable(r.percentileTable())
	env.AddTable(r.classTable())
	if r.images != nil {
		env.AddTable(r.imageTable())
	}
	env.AddTable(r.particleTable())
	env.AddFigure(r.classFigure(env))
	env.AddFigure(r.cumulativeFigure())
	o.describe(env, r)
}

func (r *sizesResult) tellValues(env *kind.Env) {
	particles := len(r.sorted)
	count := env.AddCount(table.Meta{Name: "count", Label: "Particles"}, particles)
	values := map[string]*result.Value{}
	for _, estimate := range slices.Concat(r.descriptive, r.byNumber, r.byVolume) {
		value := env.AddValue(estimate.Meta, estimate.value)
		value.Rows = particles
		if estimate.value.IsMissing() {
			value.Note = "too few different diameters"
		}
		values[estimate.Name] = value
	}
	median := values["median"]
	template := phrase.Plural(particles,
		"The one particle has a diameter of %[2]s, which says nothing of a distribution.",
		"The %s particles have a median diameter of %s; D10 is %s and D90 is %s, by number.")
	args := []phrase.Text{env.Quote(count), env.Quote(median)}
	if particles > 1 {
		args = append(args, env.Quote(values["d10"]), env.Quote(values["d90"]))
	}
	env.Find("median", result.Estimated, template, args...).About(median).RestsOn(particles, r.candidates)
}

func (r *sizesResult) statisticsTable() *table.Table {
	count := sizeEstimate{Meta: table.Meta{Label: "Count"}, value: uncertainty.Exact(float64(len(r.sorted)))}
	rows := append(slices.Clip(r.descriptive), count)
	statisticMeta := table.Meta{Name: "statistic", Label: "Statistic"}
	valueMeta := table.Meta{Name: "value", Label: "Value"}
	unitMeta := table.Meta{Name: "unit", Label: "Unit"}
	t := table.From("statistics", "Descriptive statistics of the particle diameter", rows,
		table.PhraseOf(statisticMeta, func(e sizeEstimate) phrase.Text { return e.Label }).Key(),
		table.ValueOf(valueMeta, func(e sizeEstimate) uncertainty.Value { return e.value }),
		table.TextOf(unitMeta, func(e sizeEstimate) string { return unit.Symbol(e.Unit) }))
	t.Detail = true // the values say the same
	if slices.ContainsFunc(rows, func(e sizeEstimate) bool { return e.value.IsMissing() }) {
		t.Notes = []phrase.Text{"A blank means too few different diameters."}
	}
	return t
}

func (r *sizesResult) percentileTable() *table.Table {
	valueOf := func(e sizeEstimate) uncertainty.Value { return e.value }
	numberMeta := table.Meta{Name: "by_number", Label: "By number", Unit: "um", Formula: byNumberFormula}
	volumeMeta := table.Meta{Name: "by_volume", Label: "By volume", Unit: "um", Formula: byVolumeFormula}
	t := table.From("percentiles", "Diameter below which a share of the particles lies", percentiles,
		table.PhraseOf(table.Meta{Name: "percentile", Label: "Percentile"}, percentile.label).Key())
	return t.With(
		table.Values(numberMeta, table.Collect(r.byNumber, valueOf)),
		table.Values(volumeMeta, table.Collect(r.byVolume, valueOf)))
}

var numberShareMeta = table.Meta{Name: "share", Label: "Share by number", Unit: "%", Formula: "count / all particles"}

func (r *sizesResult) classTable() *table.Table {
	gradeMeta := table.Meta{Name: "grade", Label: "Grade"}
	volumeShareMeta := table.Meta{
		Name: "volume_share", Label: "Share by volume", Unit: "%", Formula: "Σ diameter³ in the class / Σ diameter³",
	}
	return table.From("classes", "Particles by Krumbein phi class", r.classes,
		table.PhraseOf(table.Meta{Name: "phi", Label: "Phi"}, sizeClass.phiRange).Key(),
		table.PhraseOf(gradeMeta, func(c sizeClass) phrase.Text { return particle.WentworthGrade(c.Phi) }),
		table.PhraseOf(table.Meta{Name: "diameters", Label: "Diameter", Unit: "um"}, sizeClass.diameterRange),
		table.IntegerOf(table.Meta{Name: "count", Label: "Count"}, func(c sizeClass) int { return len(c.Diameters) }),
		table.ValueOf(numberShareMeta, func(c sizeClass) uncertainty.Value { return c.byNumber }),
		table.ValueOf(volumeShareMeta, func(c sizeClass) uncertainty.Value { return c.byVolume }))
}

func (c sizeClass) phiRange() phrase.Text {
	return phrase.Fill("%s to %s", phrase.Count(c.Phi), phrase.Count(c.Phi+1))
}

// diameterRange gives the ends of the class in µm: whole from 10 up, and else to two digits.
func (c sizeClass) diameterRange() phrase.Text {
	rounded := func(diameter float64) phrase.Text {
		if diameter >= 10 {
			return phrase.Decimals(math.Round(diameter), 0)
		}
		return phrase.Digits(diameter, 2)
	}
	smallest, largest := c.Bounds()
	return phrase.Fill("%s–%s", rounded(smallest), rounded(largest))
}

var imageMeta = table.Meta{Name: "image", Label: "Image"}

func (r *sizesResult) imageTable() *table.Table {
	widthMeta := table.Meta{Name: "scale", Label: "Pixel width", Unit: "um"}
	coverMeta := table.Meta{
		Name: "cover", Label: "Area covered", Unit: "%", Formula: "pixels of all particles / pixels",
	}
	integer := func(name string, label phrase.Text, of func(micrograph) int) table.Field[micrograph] {
		return table.IntegerOf(table.Meta{Name: name, Label: label}, of)
	}
	return table.From("images", "Particles found in each image", r.images,
		table.TextOf(imageMeta, func(m micrograph) string { return m.name }).Key(),
		table.ValueOf(widthMeta, func(m micrograph) uncertainty.Value { return m.pixelWidth }),
		integer("threshold", "Threshold", func(m micrograph) int { return m.threshold }),
		integer("count", "Measured", func(m micrograph) int { return len(m.particles) }),
		integer("on_border", "On the border", func(m micrograph) int { return m.onBorder }),
		integer("specks", "Too small", func(m micrograph) int { return m.specks }),
		table.ValueOf(coverMeta, func(m micrograph) uncertainty.Value { return uncertainty.Exact(m.cover) }))
}

// particleTable returns a row for each particle: where it was found, and its size.
func (p population) particleTable() *table.Table {
	t := &table.Table{Name: "particles", Caption: "Each particle", Detail: true}
	if p.column != nil {
		t.Columns = append(t.Columns, table.IntegerOf(particleMeta, number).Key()(p.column.rows))
	} else {
		t.Columns = placesInImages(p.images)
	}
	diameter := func(row int) float64 { return p.diameters[row] }
	scaleError := uncertainty.Chain(uncertainty.Link{Series: uncertainty.Constant(p.scale), Slope: diameter})
	phiMeta := table.Meta{Name: "phi", Label: "Phi", Symbol: `\phi`, Formula: "−log₂(diameter / 1 mm)"}
	return t.With(
		table.Numbers(diameterMeta, p.diameters).WithSeries(scaleError),
		table.Numbers(phiMeta, table.Collect(p.diameters, particle.Phi)))
}

// placesInImages returns the columns by which each particle can be found in its image.
func placesInImages(images []micrograph) []*table.Column {
	type row struct {
		particle.Blob
		image  string
		number int
	}
	var rows []row
	for _, m := range images {
		for i, blob := range m.particles {
			rows = append(rows, row{Blob: blob, image: m.name, number: number(i)})
		}
	}
	return table.From("", "", rows,
		table.TextOf(imageMeta, func(p row) string { return p.image }).Key(),
		table.IntegerOf(particleMeta, func(p row) int { return p.number }).Key(),
		table.NumberOf(table.Meta{Name: "x", Label: "Pixels from the left"}, func(p row) float64 { return p.X }),
		table.NumberOf(table.Meta{Name: "y", Label: "Pixels from the top"}, func(p row) float64 { return p.Y }),
		table.IntegerOf(table.Meta{Name: "pixels", Label: "Pixels"}, func(p row) int { return p.Pixels })).Columns
}

func (r *sizesResult) classFigure(env *kind.Env) *result.Figure {
	finest := r.classes[0].Phi
	coarsest := r.classes[len(r.classes)-1].Phi
	caption := phrase.Fill(phrase.Plural(len(r.sorted),
		"Size of %s particle, by phi class from %s down to %s",
		"Sizes of %s particles, by phi class from %s down to %s"),
		phrase.Count(len(r.sorted)), phrase.Count(finest+1), phrase.Count(coarsest))
	ranges := table.Collect(r.classes, sizeClass.diameterRange)
	shares := table.Collect(r.classes, func(c sizeClass) uncertainty.Value { return c.byNumber })
	return &result.Figure{
		Name:    "classes",
		Caption: caption,
		X:       result.Axis{Label: "Diameter", Unit: "um", Scale: result.Category, Categories: ranges},
		Y:       result.Axis{Label: numberShareMeta.Label, Unit: "%", FromZero: true},
		Series:  []result.Series{env.Series(numberShareMeta.Label, result.Bars, result.Positions(len(shares)), shares)},
	}
}

func (r *sizesResult) cumulativeFigure() *result.Figure {
	byNumber, byVolume := r.cumulative()
	return &result.Figure{
		Name:    "cumulative",
		Caption: "Cumulative size distribution",
		X:       result.Axis{Label: "Diameter", Unit: "um", Scale: result.Log},
		Y:       result.Axis{Label: "Share finer", Unit: "%", FromZero: true},
		Series: []result.Series{
			{Name: "By number", Style: result.Line, X: byNumber, Y: result.Positions(len(byNumber))},
			{Name: "By volume", Style: result.Dashed, X: byVolume, Y: result.Positions(len(byVolume))},
		},
	}
}
