// Package general holds the kinds that work on any table or value.
package general

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{formulaKind, tableKind, statisticsKind, regressionKind, plotKind}
