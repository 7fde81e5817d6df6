package result

import (
	"math"

	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
)

// Verdict is the code of a conclusion. Codes are stored in reports and compared by diff, so none is ever renamed.
type Verdict string

// The verdicts.
const (
	Estimated Verdict = "estimated" // a number is stated, and nothing is decided
	NoData    Verdict = "no-data"   // the data cannot give the quantity

	// Of a test against zero.
	Detected    Verdict = "detected"
	NotDetected Verdict = "not-detected"
	NotTested   Verdict = "not-tested" // there is no uncertainty to judge by

	// Of an action that costs money.
	Pays       Verdict = "pays"
	DoesNotPay Verdict = "does-not-pay"

	// Of a limit, such as a warranty or a model's range.
	Met       Verdict = "met"
	Missed    Verdict = "missed"
	Undecided Verdict = "undecided" // the limit lies within the interval

	// Of a printed number beside a computed one.
	Agrees         Verdict = "agrees"
	WithinRounding Verdict = "within-rounding"
	Differs        Verdict = "differs"
)

// IsKnown reports whether the verdict is one of these.
func (v Verdict) IsKnown() bool {
	switch v {
	case Estimated, NoData, Detected, NotDetected, NotTested, Pays, DoesNotPay, Met, Missed, Undecided,
		Agrees, WithinRounding, Differs:
		return true
	}
	return false
}

// Direction is the sign of a quantity that was detected.
type Direction string

// The directions.
const (
	Positive Direction = "positive"
	Negative Direction = "negative"
)

// DirectionOf returns the sign of x. Zero and NaN have none.
func DirectionOf(x float64) Direction {
	switch {
	case x > 0:
		return Positive
	case x < 0:
		return Negative
	}
	return ""
}

// Conclusion is a verdict, with its direction if it has one.
type Conclusion struct {
	Verdict   Verdict
	Direction Direction
}

// Code returns the conclusion as one word, such as "detected-negative".
func (c Conclusion) Code() string {
	if c.Direction == "" {
		return string(c.Verdict)
	}
	return string(c.Verdict) + "-" + string(c.Direction)
}

// Conclude returns the conclusion of a test of a difference against zero.
func Conclude(difference uncertainty.Value, decision uncertainty.Decision) Conclusion {
	switch {
	case difference.IsMissing():
		return Conclusion{Verdict: NoData}
	case math.IsNaN(decision.P):
		return Conclusion{Verdict: NotTested}
	case !decision.Detected:
		return Conclusion{Verdict: NotDetected}
	}
	return Conclusion{Verdict: Detected, Direction: DirectionOf(difference.X)}
}

// The columns of a table that gives a verdict in each row: one for people, and one for programs.
const (
	VerdictColumn = "verdict"
	CodeColumn    = "verdict_code"
)

// CodeOf is the field of each row's conclusion as a code. It goes last in any table that has a column of verdicts.
func CodeOf[R any](get func(R) Conclusion) table.Field[R] {
	return func(rows []R) *table.Column {
		codes := table.Collect(rows, func(row R) string { return get(row).Code() })
		c := table.Texts(table.Meta{Name: CodeColumn, Label: "Verdict code"}, codes)
		c.ForPrograms = true
		return c
	}
}
