package cleaning

import (
	"fmt"

	"pvreport/analysis/internal/model/buildup"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

var kimberKind = kind.Kind{
	Name: "kimber", Title: "Soiling by the Kimber model",
	Doc: "Models the soiling ratio from rain alone: a steady daily loss, which enough rain removes. " +
		"The data has `time` and `rain` in mm, in steps of a day or less. The rate can be fitted to a measured ratio.",
	Tables: modelTables, Figures: modelFigures,
	Values: append([]kind.Output{{Name: "rate", Doc: "The loss added in a day, as given or as fitted."}}, modelValues...),
	New:    func() kind.Options { return &kimber{} },
}

type kimber struct {
	spec.Place
	Common      modelKeys     `yaml:",inline"`
	Rate        spec.Quantity `yaml:"rate" unit:"%/day" max:"100" default:"0.15" doc:"The loss added in a day."`
	Threshold   float64       `yaml:"threshold" unit:"mm" above:"0" default:"6" doc:"The rain in 24 hours that cleans."`
	Grace       float64       `yaml:"grace" unit:"day" min:"0" max:"366" default:"14" doc:"How long after such rain no dust gathers."`
	MaxLoss     spec.Quantity `yaml:"max_loss" unit:"%" above:"0" max:"100" default:"30" doc:"The loss at which dust stops gathering."`
	InitialLoss spec.Quantity `yaml:"initial_loss" unit:"%" min:"0" max:"100" default:"0" doc:"The loss at the first row."`
	Convention  string        `yaml:"convention" enum:"paper,pvlib" default:"paper" doc:"In the paper, rain equal to the threshold cleans and the grace period lasts its full length. In pvlib 0.15, it does not, and the period ends a row early."`
}

var rateMeta = table.Meta{Name: "rate", Label: "Soiling rate", Unit: "%/day", Symbol: "r"}

func (o *kimber) Run(env *kind.Env) error {
	r, err := o.Common.read(env)
	read := quantities{env, err}
	args := []value{read.amount(o.Rate, "soiling rate", rateMeta.Unit), read.get(o.MaxLoss, "greatest loss"), read.get(o.InitialLoss, "initial loss")}
	if read.err != nil {
		return read.err
	}
	m := &model{record: r, fitted: rateMeta, typical: 0.15, args: args, threshold: o.Threshold, ratio: func(x []float64, threshold float64) []float64 {
		return buildup.Kimber{Rate: x[0] / 100, MaxLoss: x[1] / 100, Initial: x[2] / 100, Threshold: threshold, Grace: o.Grace, Strict: o.Convention == "pvlib"}.Ratio(r.Weather)
	}}
	if err := o.Common.run(env, m); err != nil {
		return err
	}
	enough := "at least"
	if o.Convention == "pvlib" {
		enough = "more than"
	}
	env.Methodf(`The loss $L = 1 - \mathit{SR}$ grows at the rate $r$, here %s, up to $L_\mathrm{max}$ = %g %%. `+
		`Rain of %s %g mm in 24 hours removes it%s.`, env.Cite(m.parameter), args[1].X, enough, m.threshold, graceClause(o.Grace))
	env.Equation(`L(t + \Delta t) = \min\left(L(t) + r\,\Delta t,\ L_\mathrm{max}\right)`)
	m.describeFit(env)
	env.Follows("Kimber, A., Mitchell, L., Nogradi, S. and Wenger, H. (2006). The effect of soiling on large grid-connected photovoltaic systems " +
		"in California and the Southwest region of the United States. IEEE 4th World Conference on Photovoltaic Energy Conversion, 2391–2395.")
	return nil
}

// graceClause ends a sentence about rain.
func graceClause(days float64) string {
	if days == 0 {
		return ""
	}
	return fmt.Sprintf(", and no dust gathers in the %g-day grace period that follows", days)
}
