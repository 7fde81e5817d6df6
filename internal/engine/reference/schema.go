// Package reference describes the recipe format from its option structs: as JSON Schema, and as pages of the manual.
package reference

import (
	"reflect"
	"strconv"
	"strings"

	"pvreport/internal/engine/recipe"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

// SchemaFile is the name of the schema beside a recipe, and EditorLine the comment that points editors to it.
const (
	SchemaFile = "recipe.schema.json"
	EditorLine = "# yaml-language-server: $schema=" + SchemaFile
)

// Node is the part of JSON Schema (draft 7, which editors know best) that is used here.
type Node struct {
	Dialect          string           `json:"$schema,omitempty"`
	Ref              string           `json:"$ref,omitempty"`
	Description      string           `json:"description,omitempty"`
	Type             []string         `json:"type,omitempty"`
	Enum             []string         `json:"enum,omitempty"`
	Minimum          *float64         `json:"minimum,omitempty"`
	Maximum          *float64         `json:"maximum,omitempty"`
	ExclusiveMinimum *float64         `json:"exclusiveMinimum,omitempty"`
	Properties       map[string]*Node `json:"properties,omitempty"`
	Required         []string         `json:"required,omitempty"`
	Additional       *Node            `json:"additionalProperties,omitempty"`
	Items            *Node            `json:"items,omitempty"`
	AnyOf            []*Node          `json:"anyOf,omitempty"`
	AllOf            []*Node          `json:"allOf,omitempty"`
	Not              *Node            `json:"not,omitempty"`
	If               *Node            `json:"if,omitempty"`
	Then             *Node            `json:"then,omitempty"`
	Definitions      map[string]*Node `json:"definitions,omitempty"`
}

// Schema returns the JSON Schema of recipes.
func Schema(kinds kind.List) *Node {
	g := generator{}
	root := g.object(spec.Fields(reflect.TypeFor[recipe.File]()))
	root.Dialect = "http://json-schema.org/draft-07/schema#"
	root.Description = "A pvreport recipe."
	root.Definitions = g
	root.Properties["analyses"].Additional = g.analysis(kinds)
	return root
}

// generator holds the definitions of structs, by their Go names.
type generator map[string]*Node

func optionFields(options reflect.Type) []spec.Field { return spec.Fields(options.Elem()) }

// analysis picks the options by the kind.
func (g generator) analysis(kinds kind.List) *Node {
	isKind := func(names ...string) *Node {
		return &Node{
			Type: []string{"object"}, Required: []string{"kind"}, Properties: map[string]*Node{"kind": {Enum: names}},
		}
	}
	s := isKind(kinds.Names()...)
	common := spec.Fields(reflect.TypeFor[recipe.Common]())
	for _, k := range kinds {
		options := g.object(append(optionFields(reflect.TypeOf(k.New())), common...))
		options.Description = k.Doc
		s.AllOf = append(s.AllOf, &Node{If: isKind(k.Name), Then: options})
	}
	return s
}

func (g generator) object(fields []spec.Field) *Node {
	s := &Node{Type: []string{"object"}, Properties: map[string]*Node{"<<": {}}, Additional: &Node{Not: &Node{}}}
	for _, field := range fields {
		property := g.of(field.Type, field)
		if property.Ref != "" {
			property = &Node{AllOf: []*Node{property}} // beside $ref a description is ignored
		}
		property.Description = strings.TrimSpace(field.Doc + " " + limits(field))
		s.Properties[field.Key] = property
		if field.Required {
			s.Required = append(s.Required, field.Key)
		}
	}
	return s
}

func (g generator) of(t reflect.Type, field spec.Field) *Node {
	bound := func(text string) *float64 {
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			return &x
		}
		return nil
	}
	number := func(types ...string) *Node {
		return &Node{
			Type: types, Minimum: bound(field.Min), Maximum: bound(field.Max), ExclusiveMinimum: bound(field.Above),
		}
	}
	switch spec.ShapeOf(t) {
	case spec.ShapeText:
		return &Node{Type: []string{"string", "number", "boolean", "null"}, Enum: field.Enum}
	case spec.ShapeBool:
		return &Node{AnyOf: []*Node{{Type: []string{"boolean"}}, {Enum: []string{"yes", "no", "on", "off"}}}}
	case spec.ShapeInteger:
		return number("integer")
	case spec.ShapeNumber:
		return number("number", "string")
	case spec.ShapeQuantity:
		return &Node{AnyOf: []*Node{number("number", "string"), g.named(reflect.TypeFor[spec.LongQuantity]())}}
	case spec.ShapePointer:
		return g.of(t.Elem(), field)
	case spec.ShapeList:
		item := g.of(t.Elem(), field)
		return &Node{AnyOf: []*Node{{Type: []string{"array"}, Items: item}, item}}
	case spec.ShapeMap:
		return &Node{Type: []string{"object", "null"}, Additional: g.of(mapValue(t), field)}
	case spec.ShapeStruct:
		return g.structure(t)
	}
	return &Node{}
}

func mapValue(t reflect.Type) reflect.Type { return t.Elem().Field(1).Type }

// structure allows a struct's short form beside its mapping.
func (g generator) structure(t reflect.Type) *Node {
	for _, field := range spec.Fields(t) {
		if field.Short {
			short := &Node{Not: &Node{Type: []string{"object"}}, AllOf: []*Node{g.of(field.Type, field)}}
			return &Node{AnyOf: []*Node{g.named(t), short}}
		}
	}
	return g.named(t)
}

func (g generator) named(t reflect.Type) *Node {
	if t.Name() == "" {
		return g.object(spec.Fields(t))
	}
	name := t.String()
	if g[name] == nil {
		g[name] = &Node{} // there already when a section names its own subsections
		*g[name] = *g.object(spec.Fields(t))
		if len(g[name].Required) == 0 {
			g[name].Type = []string{"object", "null"}
		}
	}
	return &Node{Ref: "#/definitions/" + name}
}

// limits returns the sentences on a key's unit, range and default.
func limits(field spec.Field) string {
	var parts []string
	bounds := [][2]string{
		{"in ", field.Unit}, {"above ", field.Above}, {"at least ", field.Min}, {"at most ", field.Max},
	}
	for _, part := range bounds {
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
