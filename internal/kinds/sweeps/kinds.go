// Package sweeps holds the kinds that reduce and simulate I-V sweeps.
package sweeps

import "pvreport/internal/kind"

// Kinds lists the kinds of this package.
var Kinds = []kind.Kind{ivKind, simulationKind}
