// Package maintenance holds the kinds that model soiling and decide when to clean.
package maintenance

import (
	"pvreport/internal/kind"
	"pvreport/internal/uncertainty"
)

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{costKind, tariffKind, decisionKind, scheduleKind, kimberKind, hsuKind, rainKind}

type value = uncertainty.Value
