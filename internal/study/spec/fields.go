package spec

import (
	"encoding"
	"reflect"
	"slices"
	"strings"
)

// Field describes one key of an option struct.
type Field struct {
	Key, Doc, Default, Unit string
	Enum                    []string
	Min, Max, Above         string
	Required, Short         bool
	Type                    reflect.Type
	Index                   []int
}

// Fields returns the keys of a struct type, in order.
func Fields(t reflect.Type) []Field {
	var fields []Field
	for f := range t.Fields() {
		tag, tagged := f.Tag.Lookup("yaml")
		key, rest, _ := strings.Cut(tag, ",")
		flags := strings.Split(rest, ",")
		switch {
		case !tagged:
		case slices.Contains(flags, "inline"):
			for _, inner := range Fields(f.Type) {
				inner.Index = slices.Concat(f.Index, inner.Index)
				fields = append(fields, inner)
			}
		default:
			fields = append(fields, Field{
				Key: key, Doc: f.Tag.Get("doc"), Default: f.Tag.Get("default"), Unit: f.Tag.Get("unit"),
				Enum: strings.FieldsFunc(f.Tag.Get("enum"), func(r rune) bool { return r == ',' }),
				Min:  f.Tag.Get("min"), Max: f.Tag.Get("max"), Above: f.Tag.Get("above"),
				Required: slices.Contains(flags, "required"), Short: slices.Contains(flags, "short"),
				Type: f.Type, Index: f.Index,
			})
		}
	}
	return fields
}

// Keys returns the keys of a struct type.
func Keys(t reflect.Type) []string { return keysOf(Fields(t)) }

// Defaults returns the defaults that apply to options, a pointer to a struct, because r lacks their keys.
func Defaults[T any](r Raw, options T) []Setting {
	t := reflect.TypeOf(options)
	if t.Kind() != reflect.Pointer {
		return nil
	}
	var settings []Setting
	for _, field := range Fields(t.Elem()) {
		if _, written := r.Get(field.Key); !written && field.Default != "" {
			settings = append(settings, Setting{field.Key, field.Default})
		}
	}
	return settings
}

// Shape is how a Go type is written in YAML.
type Shape int

// The shapes.
const (
	ShapeText Shape = iota // string, Text, Ref or an encoding.TextUnmarshaler
	ShapeBool
	ShapeInteger
	ShapeNumber
	ShapeQuantity
	ShapeRaw
	ShapePointer
	ShapeList
	ShapeMap
	ShapeStruct
)

var textType = reflect.TypeFor[Text]()

// ShapeOf returns the shape of a type.
func ShapeOf(t reflect.Type) Shape {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return ShapePointer
	case kind == reflect.String, t.ConvertibleTo(textType),
		reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return ShapeText
	case t == reflect.TypeFor[Quantity]():
		return ShapeQuantity
	case t == reflect.TypeFor[Raw]():
		return ShapeRaw
	case t.Implements(reflect.TypeFor[interface{ isMap() }]()):
		return ShapeMap
	case kind == reflect.Slice:
		return ShapeList
	case kind == reflect.Bool:
		return ShapeBool
	case kind == reflect.Int, kind == reflect.Uint64:
		return ShapeInteger
	case kind == reflect.Float64:
		return ShapeNumber
	}
	return ShapeStruct
}
