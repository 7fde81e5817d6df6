// Package field holds the kinds that compare clean and soiled modules.
package field

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{relativeEfficiency, soilingKind, windRose}
