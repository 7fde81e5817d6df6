package study

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/core/unit"
	"pvreport/internal/study/spec"
)

// Uncertainty says how uncertainty is propagated and reported.
type Uncertainty struct {
	spec.Place
	Method       string               `yaml:"method" enum:"linear,monte-carlo" default:"linear" doc:"Linear propagation (JCGM 100) or Monte Carlo (JCGM 101)."`
	Coverage     float64              `yaml:"coverage" min:"0.5" max:"0.9999" default:"0.95" doc:"The probability of every interval; tests are at the level 1 − coverage."`
	Draws        int                  `yaml:"draws" min:"1000" max:"10000000" default:"200000" doc:"Monte Carlo draws for each value."`
	Interval     string               `yaml:"interval" enum:"symmetric,shortest" default:"symmetric" doc:"Which Monte Carlo interval is given."`
	Seed         uint64               `yaml:"seed" default:"0" doc:"Starts every random draw."`
	Instruments  spec.Map[Instrument] `yaml:"instruments" doc:"Instruments, by a name that columns refer to."`
	Correlations []Correlation        `yaml:"correlations" doc:"Correlations between the systematic errors of instruments."`
}

// Instrument is the specification of a sensor or meter.
type Instrument struct {
	spec.Place
	Systematic  Accuracy `yaml:"systematic,short" doc:"The error that all its readings share: 3 %, 0.5 K, or 1 % + 0.02 A."`
	Random      Accuracy `yaml:"random" doc:"The standard deviation of its noise, independent from reading to reading; written like systematic."`
	OnePer      string   `yaml:"one_per" enum:"study,module" default:"study" doc:"Whether one instrument serves the whole study, or each module has its own."`
	spec.Spread `yaml:",inline"`
}

// Check implements spec.Checker.
func (i *Instrument) Check(faults *diag.List) {
	i.Validate(i.Place, faults)
	if !i.Has("systematic") && !i.Has("random") {
		faults.Addf(i.Span(), "the instrument has no stated error").Hintf("add systematic: 2 %%, or random")
	}
}

// Accuracy is a share of the reading plus a fixed amount.
type Accuracy struct {
	Relative float64 // a fraction
	Absolute spec.Amount
	Text     string
}

var (
	accuracySum = regexp.MustCompile(`\s\+\s|%\s*\+`)
	ofReading   = regexp.MustCompile(`(?i)%\s*(of )?(the )?(reading|rdg|value)\b`)
)

// UnmarshalText reads "3 %", "0.5 K" or "1 % + 0.02 A".
func (a *Accuracy) UnmarshalText(text []byte) error {
	a.Text = string(text)
	sum := ofReading.ReplaceAllString(spec.Unsigned(a.Text), "%")
	parts := accuracySum.ReplaceAllStringFunc(sum, func(plus string) string { return strings.Trim(plus, " +") + "\n" })
	for part := range strings.SplitSeq(parts, "\n") {
		switch amount, err := spec.ParseAmount(part); {
		case err != nil:
			return err
		case amount.Unit != "%" && strings.HasPrefix(amount.Unit, "%") && !unit.Known(amount.Unit):
			return diag.Errorf(diag.Span{}, "%q is not an accuracy", a.Text).
				Hintf("per cent is of the reading; write a share of the range as an amount, as in 0.02 A")
		case amount.X >= 0 && amount.Unit == "%" && a.Relative == 0:
			a.Relative = amount.X / 100
		case amount.X >= 0 && a.Absolute.X == 0:
			a.Absolute = amount
		default:
			return diag.Errorf(diag.Span{}, "%q is not an accuracy", a.Text).Hintf("write 3 %%, 0.5 K or 1 %% + 0.02 A")
		}
	}
	return nil
}

func (a Accuracy) String() string { return a.Text }

// in returns the size of the error as a function of a reading in the given unit.
func (a Accuracy) in(readingUnit string) (func(x float64) float64, error) {
	conversion, err := unit.Between(cmp.Or(a.Absolute.Unit, readingUnit), cmp.Or(readingUnit, a.Absolute.Unit))
	fixed := a.Absolute.X * conversion.Scale
	if fixed == 0 {
		return func(x float64) float64 { return a.Relative * x }, err // a gain error follows the reading's sign
	}
	return func(x float64) float64 { return a.Relative*math.Abs(x) + fixed }, err
}

// Readings are the measurements that an instrument made.
type Readings struct {
	Name    string    // tells their noise from that of the instrument's other readings: "weather.poa"
	X       []float64 // kept, and read late
	Unit    string
	Modules *table.Column // the module of each reading; nil if there is one module or none
}

// Measure returns the uncertainty that the named instrument gives to readings.
// Its systematic source is the same in every dataset and analysis.
func (u *Uncertainty) Measure(name spec.Text, r Readings) (uncertainty.Series, error) {
	instrument, ok := u.Instruments.Get(name.Value)
	if !ok {
		return uncertainty.Series{}, u.unknownInstrument(name)
	}
	systematic, err := instrument.Systematic.in(r.Unit)
	random, errRandom := instrument.Random.in(r.Unit)
	if err = cmp.Or(err, errRandom); err != nil {
		return uncertainty.Series{}, diag.Errorf(name.Span, "instrument %q cannot have measured this column: %v",
			name.Value, err).
			Hintf("state its error in the column's unit, or in per cent")
	}
	var parts []uncertainty.Part
	if instrument.Has("systematic") {
		for _, share := range u.shares(name.Value) {
			weight := share.weight / instrument.Divisor()
			parts = append(parts, uncertainty.Part{
				Source:       u.sourceOf(share.instrument, r.Modules),
				Contribution: func(row int) float64 { return weight * systematic(r.X[row]) },
			})
		}
	}
	if instrument.Has("random") {
		source := uncertainty.Source{Name: phrase.Fill("noise of %s", phrase.Verbatim(name.Value))}
		noise := uncertainty.NewScope("noise").Child(r.Name).Source(source)
		parts = append(parts, noise.PerRow(func(row int) float64 { return random(r.X[row]) }))
	}
	return uncertainty.Parts(parts...), nil
}

// CheckInstrument reports a name that is not among the instruments.
func (u *Uncertainty) CheckInstrument(name spec.Text, faults *diag.List) {
	if _, ok := u.Instruments.Get(name.Value); !ok {
		faults.Add(name.Span, u.unknownInstrument(name))
	}
}

func (u *Uncertainty) unknownInstrument(name spec.Text) error {
	return diag.Errorf(name.Span, "instrument %q is not defined", name.Value).
		Hintf("add it under uncertainty.instruments").Suggest(name.Value, u.Instruments.Keys())
}

// sourceOf returns the systematic source behind each row.
func (u *Uncertainty) sourceOf(name string, modules *table.Column) func(row int) *uncertainty.Source {
	instrument, _ := u.Instruments.Get(name)
	source := func(id string) *uncertainty.Source {
		s := uncertainty.Source{
			Name: ofModule(phrase.Verbatim(name), id), Distribution: instrument.Distribution, Dof: instrument.Dof,
		}
		switch a := instrument.Systematic; {
		case a.Absolute.X == 0:
			s.U = 100 * a.Relative / instrument.Divisor()
			s.Unit = "%"
		case a.Relative == 0:
			s.U = a.Absolute.X / instrument.Divisor()
			s.Unit = a.Absolute.Unit
		}
		return uncertainty.NewScope("instrument").Child(name).Child(id).Source(s)
	}
	if instrument.OnePer != "module" || modules == nil {
		shared := source("")
		return func(int) *uncertainty.Source { return shared }
	}
	own := table.Collect(modules.Levels, source)
	return func(row int) *uncertainty.Source { return own[modules.Codes[row]] }
}
