package sky

import (
	"pvreport/internal/core/phrase"
	"pvreport/internal/core/table"
	"pvreport/internal/read/standard"
)

// component is one measure of light: its irradiance, and the total that is made of that.
type component struct {
	rate  string
	short phrase.Text // in a legend, or over a column
	total table.Meta
}

func irradiationMeta(name string, label phrase.Text) table.Meta {
	return table.Meta{Name: name, Label: label, Unit: "kWh/m2", Digits: 4, Formula: "sum of irradiance × duration"}
}

var (
	horizontal = component{
		"ghi", "Global horizontal", irradiationMeta("horizontal_irradiation", "Global horizontal irradiation"),
	}
	inPlane = component{"poa", "In the plane", irradiationMeta("irradiation", "Irradiation in the plane")}
	direct  = component{"dni", "Direct normal", irradiationMeta("direct_irradiation", "Direct normal irradiation")}
	diffuse = component{
		"dhi", "Diffuse horizontal", irradiationMeta("diffuse_irradiation", "Diffuse horizontal irradiation"),
	}

	// measurable are those that a record can hold.
	measurable = []component{horizontal, inPlane, direct, diffuse}

	modelled = component{
		"poa_modelled", "In the plane, modelled",
		irradiationMeta("modelled_irradiation", "Modelled irradiation in the plane"),
	}
	clearHorizontal = component{
		"clear_ghi", "Clear sky", irradiationMeta("clear_horizontal_irradiation", "Clear-sky horizontal irradiation"),
	}
	clearInPlane = component{
		"clear_poa", "Clear sky in the plane",
		irradiationMeta("clear_irradiation", "Clear-sky irradiation in the plane"),
	}
)

func namedPlane(name string) component {
	title := phrase.Verbatim(name)
	return component{"poa_" + name, title, irradiationMeta("irradiation."+name, phrase.Fill("Irradiation (%s)", title))}
}

// rateMeta describes the component's irradiance.
func (c component) rateMeta() table.Meta {
	if meta, isStandard := standard.Column(c.rate); isStandard {
		return meta
	}
	return table.Meta{Name: c.rate, Label: phrase.Fill("Irradiance: %s", c.short.Lower()), Unit: "W/m2"}
}
