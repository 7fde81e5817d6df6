// Package plant holds the kinds for a plant's performance, economics and reliability.
package plant

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{performanceKind, economicsKind, reliabilityKind}
