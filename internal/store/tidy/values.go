package tidy

import (
	"io/fs"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result"
	"pvreport/internal/store/manifest"
)

// The file of values, and the newest version of its format.
const (
	ValuesName   = "results.json"
	valuesFormat = 1
)

// Values is the content of results.json.
type Values struct {
	Format   int              `json:"format"`
	Method   string           `json:"method"`
	Coverage float64          `json:"coverage"`
	Values   map[string]Value `json:"values"`
	// Findings are absent from the reports of 0.2.0 and earlier.
	Findings map[string]Finding `json:"findings,omitempty"`
}

// Value is one named value. A number that is missing, or infinite degrees of freedom, is null.
type Value struct {
	Value     *float64 `json:"value"`
	U         *float64 `json:"u"`
	Lo        *float64 `json:"lo"`
	Hi        *float64 `json:"hi"`
	Dof       *float64 `json:"dof"`
	Unit      string   `json:"unit"`
	Label     string   `json:"label"`
	Text      string   `json:"text,omitempty"` // a date, "true" or "false", or Markdown
	Draws     int      `json:"draws,omitempty"`
	Mean      *float64 `json:"mean,omitempty"` // of the draws
	Note      string   `json:"note,omitempty"`
	Simulated bool     `json:"simulated,omitempty"`
}

func number(x float64) *float64 {
	if !result.Finite(x) {
		return nil
	}
	return new(x + 0) // −0 becomes 0
}

// Collect returns the named values and the findings of settled results.
func Collect(set *result.Set, method string, coverage float64) Values {
	all := Values{
		Format: valuesFormat, Method: method, Coverage: coverage,
		Values: map[string]Value{}, Findings: map[string]Finding{},
	}
	for _, a := range set.Analyses {
		for _, v := range a.Values {
			all.Values[a.Name+"."+v.Name] = valueOf(a, v)
		}
		addFindings(all.Findings, a)
	}
	return all
}

func valueOf(a *result.Analysis, v *result.Value) Value {
	value := Value{
		Value: number(v.X), U: number(v.U), Lo: number(v.Lo), Hi: number(v.Hi), Dof: number(v.Dof), Unit: v.Unit,
		Label: v.Title().String(), Draws: v.Draws, Note: v.Note.String(), Simulated: a.Lineage.Simulated,
	}
	if v.Draws > 0 {
		value.Mean = number(v.Mean)
	}
	switch v.Type {
	case table.Number, table.Integer:
	case table.Text:
		value.Text = v.Text.AsMarkdown(phrase.Plain)
	default:
		value.Text = table.New(v.Meta, v.Type, []float64{v.X}).Text(0)
	}
	return value
}

// ReadValues reads the results.json of an output folder.
func ReadValues(folder fs.FS, label string) (*Values, error) {
	return manifest.ReadJSON[Values](folder, ValuesName, label+"/"+ValuesName, valuesFormat)
}
