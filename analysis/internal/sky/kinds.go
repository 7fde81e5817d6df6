// Package sky holds the kinds that describe or simulate a site's weather.
package sky

import "pvreport/internal/result/kind"

// Kinds lists the kinds of this package.
var Kinds = kind.List{irradianceKind, windRoseKind, rainKind}
