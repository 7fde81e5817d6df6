// Package soiling holds the kinds that compare clean and soiled modules.
package soiling

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{relativeKind, soilingKind}
