// Package dust holds the kinds that describe dust.
package dust

import (
	"pvreport/internal/core/uncertainty"
	"pvreport/internal/result/kind"
)

// Kinds lists the kinds of this package.
var Kinds = kind.List{sizesKind, sieveKind, massKind, opticsKind, compositionKind}

type value = uncertainty.Value

// percentiles are those of D10, D50 and D90.
var percentiles = [...]int{10, 50, 90}
