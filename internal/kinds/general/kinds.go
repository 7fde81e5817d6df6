// Package general holds the kinds that work on any table or value.
package general

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{formulaKind, tableKind, statisticsKind, regressionKind, plotKind}
