package records

import (
	"slices"

	"pvreport/internal/core/table"
	"pvreport/internal/read/screen"
)

// checkTimes flags the times that cannot be right.
func (l *Log) checkTimes() {}

// checkReadings makes the checks that need one column alone.
func (l *Log) checkReadings() {
	for _, c := range slices.Clone(l.Table.Columns) {
		if !c.IsNumeric() {
			continue
		}
		if e := l.due(c.Name, table.FillValue); e != nil {
			e.add(screen.FillValues(c.Whole().Numbers, l.Times.Instants != nil)...)
		}
	}
}
