// Package iv holds the kinds that reduce and simulate I-V sweeps.
//
// The kind iv streams each sweep through a reducer (iv_read.go, iv_reduce.go), which leaves a few numbers for it.
// The table of curves is built on those (iv_curves.go), and the summaries on that table. A year of sweeps has about
// a million rows, so most columns are formulas that are evaluated only for the rows that are asked for (derive.go).
package iv

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{ivKind, simulationKind}
