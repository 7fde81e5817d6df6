// Package cleaning holds the kinds that model soiling and decide when to clean.
package cleaning

import (
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// Kinds lists the kinds of this package.
var Kinds = kind.List{costKind, tariffKind, decisionKind, scheduleKind, kimberKind, hsuKind, rainKind}

type value = uncertainty.Value
