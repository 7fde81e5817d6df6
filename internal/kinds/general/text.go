package general

import (
	"pvreport/internal/kind"
	"pvreport/internal/result"
	"pvreport/internal/table"
	"pvreport/internal/uncertainty"
)

// addText adds words or maths as a named value.
func addText(env *kind.Env, meta table.Meta, text result.Markdown) *result.Value {
	value := env.AddValue(meta, uncertainty.Missing())
	value.Type, value.Note = table.Text, string(text)
	return value
}
