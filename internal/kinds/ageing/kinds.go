// Package ageing holds the kinds for degradation and reliability.
package ageing

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{}
