// Package degradation holds the kinds for what age takes from modules and plants.
package degradation

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{trendKind, spotDegradationKind, projectionKind, inspectionKind}
