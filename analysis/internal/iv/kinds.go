// Package iv holds the kinds that reduce and simulate I-V sweeps.
package iv

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{ivKind, simulationKind}
