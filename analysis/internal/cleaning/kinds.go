// Package cleaning holds the kinds that put a price on soiling and on washing, and decide when to wash.
package cleaning

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{costKind, tariffKind, decisionKind, scheduleKind}
