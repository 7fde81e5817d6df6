// Package reference describes the recipe format from its option structs: as JSON Schema, and as pages of the manual.
package reference

import (
	"reflect"
	"strconv"
	"strings"

	"pvreport/internal/engine/recipe"
	"pvreport/internal/result/kind"
	"pvreport/internal/store/manifest"
	"pvreport/internal/study/spec"
)

// SchemaFile is the name of the schema beside a recipe, and EditorLine the comment that points editors to it.
const (
	SchemaFile = "recipe.schema.json"
	EditorLine = "# yaml-language-server: $schema=" + SchemaFile
)

// schema is the part of JSON Schema (draft 7, which editors know best) that is used here.
type schema struct {
	Dialect          string             `json:"$schema,omitempty"`
	Ref              string             `json:"$ref,omitempty"`
	Description      string             `json:"description,omitempty"`
	Type             []string           `json:"type,omitempty"`
	Enum             []string           `json:"enum,omitempty"`
	Minimum          *float64           `json:"minimum,omitempty"`
	Maximum          *float64           `json:"maximum,omitempty"`
	ExclusiveMinimum *float64           `json:"exclusiveMinimum,omitempty"`
	Properties       map[string]*schema `json:"properties,omitempty"`
	Required         []string           `json:"required,omitempty"`
	Additional       *schema            `json:"additionalProperties,omitempty"`
	Items            *schema            `json:"items,omitempty"`
	AnyOf            []*schema          `json:"anyOf,omitempty"`
	AllOf            []*schema          `json:"allOf,omitempty"`
	Not              *schema            `json:"not,omitempty"`
	If               *schema            `json:"if,omitempty"`
	Then             *schema            `json:"then,omitempty"`
	Definitions      map[string]*schema `json:"definitions,omitempty"`
}

// Schema returns the JSON Schema of recipes.
func Schema(kinds kind.List) ([]byte, error) {
	g := generator{}
	root := g.object(spec.Fields(reflect.TypeFor[recipe.File]()))
	root.Dialect = "http://json-schema.org/draft-07/schema#"
	root.Description = "A pvreport recipe."
	root.Definitions = g
	root.Properties["analyses"].Additional = g.analysis(kinds)
	return manifest.JSON(root)
}

// generator holds the definitions of structs, by their Go names.
type generator map[string]*schema

func optionFields(options reflect.Type) []spec.Field { return spec.Fields(options.Elem()) }

// analysis picks the options by the kind.
func (g generator) analysis(kinds kind.List) *schema {
	isKind := func(names ...string) *schema {
		return &schema{Type: []string{"object"}, Required: []string{"kind"}, Properties: map[string]*schema{"kind": {Enum: names}}}
	}
	s := isKind(kinds.Names()...)
	common := spec.Fields(reflect.TypeFor[recipe.Common]())
	for _, k := range kinds {
		options := g.object(append(optionFields(reflect.TypeOf(k.New())), common...))
		options.Description = k.Doc
		s.AllOf = append(s.AllOf, &schema{If: isKind(k.Name), Then: options})
	}
	return s
}

func (g generator) object(fields []spec.Field) *schema {
	s := &schema{Type: []string{"object"}, Properties: map[string]*schema{"<<": {}}, Additional: &schema{Not: &schema{}}}
	for _, field := range fields {
		property := g.of(field.Type, field)
		if property.Ref != "" {
			property = &schema{AllOf: []*schema{property}} // beside $ref a description is ignored
		}
		property.Description = strings.TrimSpace(field.Doc + " " + limits(field))
		s.Properties[field.Key] = property
		if field.Required {
			s.Required = append(s.Required, field.Key)
		}
	}
	return s
}

func (g generator) of(t reflect.Type, field spec.Field) *schema {
	bound := func(text string) *float64 {
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			return &x
		}
		return nil
	}
	number := func(types ...string) *schema {
		return &schema{Type: types, Minimum: bound(field.Min), Maximum: bound(field.Max), ExclusiveMinimum: bound(field.Above)}
	}
	switch spec.ShapeOf(t) {
	case spec.ShapeText:
		return &schema{Type: []string{"string", "number", "boolean", "null"}, Enum: field.Enum}
	case spec.ShapeBool:
		return &schema{AnyOf: []*schema{{Type: []string{"boolean"}}, {Enum: []string{"yes", "no", "on", "off"}}}}
	case spec.ShapeInteger:
		return number("integer")
	case spec.ShapeNumber:
		return number("number", "string")
	case spec.ShapeQuantity:
		return &schema{AnyOf: []*schema{number("number", "string"), g.named(reflect.TypeFor[spec.LongQuantity]())}}
	case spec.ShapePointer:
		return g.of(t.Elem(), field)
	case spec.ShapeList:
		item := g.of(t.Elem(), field)
		return &schema{AnyOf: []*schema{{Type: []string{"array"}, Items: item}, item}}
	case spec.ShapeMap:
		return &schema{Type: []string{"object", "null"}, Additional: g.of(mapValue(t), field)}
	case spec.ShapeStruct:
		return g.structure(t)
	}
	return &schema{}
}

func mapValue(t reflect.Type) reflect.Type { return t.Elem().Field(1).Type }

// structure allows a struct's short form beside its mapping.
func (g generator) structure(t reflect.Type) *schema {
	for _, field := range spec.Fields(t) {
		if field.Short {
			short := &schema{Not: &schema{Type: []string{"object"}}, AllOf: []*schema{g.of(field.Type, field)}}
			return &schema{AnyOf: []*schema{g.named(t), short}}
		}
	}
	return g.named(t)
}

func (g generator) named(t reflect.Type) *schema {
	if t.Name() == "" {
		return g.object(spec.Fields(t))
	}
	name := t.String()
	if g[name] == nil {
		g[name] = &schema{} // there already when a section names its own subsections
		*g[name] = *g.object(spec.Fields(t))
		if len(g[name].Required) == 0 {
			g[name].Type = []string{"object", "null"}
		}
	}
	return &schema{Ref: "#/definitions/" + name}
}

// limits returns the sentences on a key's unit, range and default.
func limits(field spec.Field) string {
	var parts []string
	for _, part := range [][2]string{{"in ", field.Unit}, {"above ", field.Above}, {"at least ", field.Min}, {"at most ", field.Max}} {
		if part[1] != "" && part != [2]string{"in ", "1"} {
			parts = append(parts, part[0]+part[1])
		}
	}
	text := strings.Join(parts, ", ")
	if text != "" {
		text = strings.ToUpper(text[:1]) + text[1:] + "."
	}
	if field.Default != "" {
		text += " Default: `" + field.Default + "`."
	}
	return strings.TrimSpace(text)
}
