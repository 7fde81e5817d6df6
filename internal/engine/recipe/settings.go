package recipe

import (
	"reflect"
	"slices"
	"strings"

	"pvreport/internal/read/inputs"
	"pvreport/internal/study/outline"
	"pvreport/internal/study/spec"
)

// computing returns the top-level parts of the recipe that results depend on, by key.
func (r *Recipe) computing() spec.Map[spec.Raw] {
	var parts spec.Map[spec.Raw]
	presentation := spec.Keys(reflect.TypeFor[outline.Outline]())
	for _, key := range spec.Keys(reflect.TypeFor[File]()) {
		if raw, ok := r.Raw.Get(key); ok && !slices.Contains(presentation, key) {
			parts = append(parts, spec.Entry[spec.Raw]{Key: spec.Text{Value: key}, Value: raw})
		}
	}
	return parts
}

// Fingerprint is equal for two recipes that give the same results from the same files, whatever their prose and layout.
func (r *Recipe) Fingerprint() string {
	var text strings.Builder
	for _, part := range r.computing() {
		text.WriteString(part.Key.Value + part.Value.Canonical())
	}
	for _, name := range r.Datasets.Keys() {
		if r.Shows(name) {
			text.WriteString("\n" + name)
		}
	}
	return text.String()
}

// Shows reports whether a section shows a dataset as a table.
func (r *Recipe) Shows(dataset string) bool {
	return slices.ContainsFunc(r.Shown, func(ref spec.Reference) bool { return ref.Value == dataset })
}

// Settings returns the keys that results depend on, flattened.
func (r *Recipe) Settings() map[string]string {
	settings := map[string]string{}
	for _, part := range r.computing() {
		for _, s := range PublicSettings(part.Value) {
			settings[strings.TrimSuffix(part.Key.Value+"."+s.Key, ".")] = s.Value
		}
	}
	return settings
}

// PublicSettings flattens a part of a recipe, with no absolute path left in it.
func PublicSettings(raw spec.Raw) []spec.Setting {
	settings := raw.Settings()
	for i, s := range settings {
		items := strings.Split(s.Value, ", ")
		for j, item := range items {
			items[j] = inputs.Public(item)
		}
		settings[i].Value = strings.Join(items, ", ")
	}
	return settings
}
