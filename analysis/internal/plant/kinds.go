// Package plant holds the kinds for a plant's performance, economics and reliability.
package plant

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{performanceKind, economicsKind, reliabilityKind}
