// Package maintenance holds the kinds that model soiling and decide when to clean.
package maintenance

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{}
