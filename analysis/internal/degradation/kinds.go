// Package degradation holds the kinds for what dirt and age take from modules and plants.
package degradation

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{trendKind, productionSoilingKind, spotSoilingKind, spotDegradationKind, projectionKind, inspectionKind}
