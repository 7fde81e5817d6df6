// Package dust holds the kinds that describe dust: its sizes, its mass, its composition and the light that it takes.
package dust

import (
	"strconv"

	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/result/kind"
)

// Kinds lists the kinds of this package.
var Kinds = kind.List{sizesKind, sieveKind, massKind, opticsKind, compositionKind}

// The columns that several of the kinds have.
var (
	sampleMeta   = table.Meta{Name: "sample", Label: "Sample"}
	particleMeta = table.Meta{Name: "particle", Label: "Particle"}
	diameterMeta = table.Meta{Name: "diameter", Label: "Diameter", Unit: "um", Symbol: "D"}
	massMeta     = table.Meta{Name: "mass", Label: "Mass", Unit: "g", Symbol: "m"}
	perAreaMeta  = table.Meta{
		Name: "mass_per_area", Label: "Mass per area", Unit: "g/m2", Symbol: `\omega`, Formula: "mass / area",
	}
)

// percentile is the per cent of a sample that is finer than a diameter such as D50.
type percentile int

// percentiles are those that the kinds give.
var percentiles = []percentile{10, 50, 90}

func (p percentile) fraction() float64 { return float64(p) / 100 }

func (p percentile) name() string { return "d" + strconv.Itoa(int(p)) }

func (p percentile) symbol() string { return "D_{" + strconv.Itoa(int(p)) + "}" }

func (p percentile) label() phrase.Text { return phrase.Fill("D%s", phrase.Count(int(p))) }

// number returns the place of a row as a reader counts it, from 1.
func number(row int) int { return row + 1 }
