// Package ageing holds the kinds for what dirt and age take from modules and plants.
package ageing

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{trendKind, productionSoilingKind, spotSoilingKind, spotDegradationKind, projectionKind, inspectionKind}
