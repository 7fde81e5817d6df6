package reference

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"pvreport/internal/core/table"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/dataset"
	"pvreport/internal/result/kind"
	"pvreport/internal/study/spec"
)

const generated = "<!-- Generated from the option structs by: go test ./internal/engine/reference -update -->\n\n"

// RecipePage returns the manual's page on every key outside the analyses' own.
func RecipePage() string {
	var p page
	p.WriteString(generated +
		"# Recipe reference\n\nEvery key of a recipe. [Recipes](recipes.md) explains how values are written, " +
		"and [Analysis kinds](kinds.md) has the keys of each kind.\n")
	top := spec.Fields(reflect.TypeFor[recipe.File]())
	p.WriteString("\n## Top level\n")
	p.keys(top, false)
	for _, field := range top {
		inner := structOf(field.Type)
		if field.Key == "analyses" {
			inner = reflect.TypeFor[recipe.Common]()
		}
		if inner != nil {
			fmt.Fprintf(&p, "\n## %s\n\n%s\n", field.Key, field.Doc)
			p.seen = map[reflect.Type]string{inner: field.Key}
			p.keys(spec.Fields(inner), true)
		}
	}
	p.WriteString("\n## Standard columns\n\n" +
		"Beside `time` and `module`, analyses know these names. Each is converted to its unit as it is read.\n\n" +
		"| Name | Is | Unit |\n|---|---|---|\n")
	for _, column := range dataset.Standards {
		fmt.Fprintf(&p, "| `%s` | %s | %s |\n", column.Name, column.Label, column.Unit)
	}
	p.WriteString("\n## Quantities in long form\n")
	p.keys(spec.Fields(reflect.TypeFor[spec.LongQuantity]()), false)
	return p.String()
}

// KindsPage returns the manual's page on the keys and outputs of each kind.
func KindsPage(kinds kind.List) string {
	var p page
	p.WriteString(generated +
		"# Analysis kinds\n\nEach also takes [`title` and `long_tables`](reference.md#analyses). " +
		"A result is named `<analysis>.<name>`. The equations are under [methods](methods).\n\n| Kind | Gives |\n" +
		"|---|---|\n")
	for _, k := range kinds {
		fmt.Fprintf(&p, "| [`%[1]s`](#%[1]s) | %s |\n", k.Name, k.Title)
	}
	for _, k := range kinds {
		fmt.Fprintf(&p, "\n## %s\n\n%s\n", k.Name, k.Doc)
		p.seen = map[reflect.Type]string{}
		p.keys(optionFields(reflect.TypeOf(k.New())), true)
		p.WriteString("\n| Result | Is a | Holds |\n|---|---|---|\n")
		p.outputs("table", k.Tables)
		p.outputs("value", k.Values)
		p.outputs("figure", k.Figures)
		p.outputs("finding", k.Findings)
	}
	return p.String()
}

type page struct {
	strings.Builder
	seen map[reflect.Type]string // the key under which a struct's own keys are listed
}

// cell makes text safe for a cell of a table: pipes, and angle brackets outside code.
func cell(text string) string {
	parts := strings.Split(strings.NewReplacer("|", `\|`, "\n", " ").Replace(text), "`")
	for i := 0; i < len(parts); i += 2 {
		parts[i] = strings.ReplaceAll(parts[i], "<", `\<`)
	}
	return strings.Join(parts, "`")
}

func (p *page) outputs(what string, outputs []kind.Output) {
	for _, o := range outputs {
		doc := o.Doc
		if o.When != "" {
			doc += " *Given " + strings.TrimSuffix(o.When, ".") + ".*"
		}
		fmt.Fprintf(p, "| `%s` | %s | %s |\n", o.Name, what, cell(doc))
	}
}

func (p *page) keys(fields []spec.Field, nested bool) {
	p.WriteString("\n| Key | Takes | Meaning |\n|---|---|---|\n")
	p.rows("", fields, nested)
}

func (p *page) rows(prefix string, fields []spec.Field, nested bool) {
	for _, field := range fields {
		key := prefix + field.Key
		inner := structOf(field.Type)
		meaning := []string{field.Doc, limits(field)}
		if field.Required {
			meaning = append(meaning, "**Required.**")
		}
		if field.Short {
			meaning = append(meaning, "May stand alone, in place of the mapping.")
		}
		earlier, listed := p.seen[inner]
		if listed && nested {
			meaning = append(meaning, "Its keys are those of `"+earlier+"`.")
		}
		meaning = slices.DeleteFunc(meaning, func(s string) bool { return s == "" })
		fmt.Fprintf(p, "| `%s` | %s | %s |\n", key, takes(field.Type, field), cell(strings.Join(meaning, " ")))
		if nested && inner != nil && !listed {
			p.seen[inner] = key
			p.rows(key+".", spec.Fields(inner), true)
		}
	}
}

// structOf returns the struct that a type is, or holds, or nil.
func structOf(t reflect.Type) reflect.Type {
	switch spec.ShapeOf(t) {
	case spec.ShapePointer, spec.ShapeList:
		return structOf(t.Elem())
	case spec.ShapeMap:
		return structOf(mapValue(t))
	case spec.ShapeStruct:
		return t
	}
	return nil
}

var textTypes = map[string]string{
	"spec.Ref": "table", "expr.Expr": "expression", "civil.Date": "date", "civil.Clock": "time of day",
	"civil.Zone": "zone",
}

var shapeNames = map[spec.Shape]string{
	spec.ShapeText: "text", spec.ShapeBool: "true or false", spec.ShapeInteger: "whole number",
	spec.ShapeNumber: "number", spec.ShapeQuantity: "quantity", spec.ShapeRaw: "mapping", spec.ShapeStruct: "mapping",
}

// takes says in a few words how a type is written.
func takes(t reflect.Type, field spec.Field) string {
	switch shape := spec.ShapeOf(t); {
	case shape == spec.ShapePointer:
		return takes(t.Elem(), field)
	case shape == spec.ShapeList:
		return "list: " + takes(t.Elem(), field)
	case shape == spec.ShapeMap:
		return "by name: " + takes(mapValue(t), field)
	case len(field.Enum) > 0:
		return strings.Join(table.Collect(field.Enum, func(word string) string { return "`" + word + "`" }), ", ")
	case textTypes[t.String()] != "":
		return textTypes[t.String()]
	default:
		return shapeNames[shape]
	}
}
