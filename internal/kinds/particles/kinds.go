// Package particles holds the kinds that describe dust.
package particles

import (
	"pvreport/internal/kind"
	"pvreport/internal/uncertainty"
)

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{sizesKind, sieveKind, massKind, opticsKind, compositionKind}

type value = uncertainty.Value

// percentiles are those of D10, D50 and D90.
var percentiles = [...]int{10, 50, 90}
