package dataset

import (
	"pvreport/internal/result"
	"pvreport/internal/table"
)

// Quality accounts for every row of the datasets that were read.
func Quality(datasets []*Dataset) *result.Analysis {
	return &result.Analysis{Name: "quality", Kind: "quality", Title: "Data quality", Tables: []*table.Table{
		table.From("rows", "Datasets", datasets, table.TextOf(table.Meta{Name: "dataset"}, func(d *Dataset) string { return d.Name }).Key()),
	}}
}
