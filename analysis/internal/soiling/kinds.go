// Package soiling holds the kinds that measure or model the loss that dust causes.
package soiling

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{relativeKind, soilingKind, kimberKind, hsuKind, productionSoilingKind, spotSoilingKind}
