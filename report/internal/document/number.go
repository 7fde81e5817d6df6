package document

import (
	"pvreport/internal/core/table"
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result"
	"pvreport/report/internal/number"
)

// Number is a computed number, in prose or in a cell, with all that explains it.
type Number struct {
	table.Meta           // Name is "analysis.value" for a named value; the cells of a column have equal Meta
	uncertainty.Estimate // with its Budget
	Type                 table.Type

	Rounded  number.Rounded // the digits of Text, in no locale
	Text     string         // rounded, with its uncertainty and unit
	Interval string         // "1.002 to 1.076"; empty if it is exact
	Rows     int            // of data behind it; zero if that is not known
	Note     string
	Lineage  *Lineage // one of the document's Lineages
}

// Lineage says what an analysis or a dataset was made from. All its numbers share it.
type Lineage struct {
	Name, Title string
	Kind        string // empty for a dataset
	Method      string // the id of the section that describes it, if one does
	result.Lineage
}
