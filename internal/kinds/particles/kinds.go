// Package particles holds the kinds that describe dust.
package particles

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{}
