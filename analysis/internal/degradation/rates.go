package degradation

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// rateMeta describes a change or a loss in per cent a year.
func rateMeta(name string, label, formula phrase.Text) table.Meta {
	return table.Meta{Name: name, Label: label, Unit: "%/yr", Formula: formula}
}

// quantityOrZero is env.Quantity for a rate or a loss that is zero unless the recipe states it.
func quantityOrZero(env *kind.Env, q spec.Quantity, name phrase.Text) (uncertainty.Value, error) {
	value, err := env.Quantity(q, name)
	if value.IsMissing() {
		return uncertainty.Exact(0), err
	}
	return value, err
}
