package reference

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"pvreport/internal/engine/recipe"
	"pvreport/internal/study/spec"
	"pvreport/internal/studytest"
)

var update = flag.Bool("update", false, "rewrite the generated pages")

func TestGeneratedPagesAreCurrent(t *testing.T) {
	for name, text := range map[string]string{
		"docs/reference.md": RecipePage(), "docs/kinds.md": KindsPage(studytest.Kinds),
	} {
		if *update {
			studytest.Must(t, os.WriteFile(studytest.Root(name), []byte(text), 0o644))
		}
		if old, _ := os.ReadFile(studytest.Root(name)); string(old) != text {
			t.Errorf("%s is out of date; run: go test ./internal/engine/reference -update", name)
		}
	}
}

func TestEveryKeyIsDocumented(t *testing.T) {
	seen := map[reflect.Type]bool{nil: true}
	var visit func(options reflect.Type)
	visit = func(options reflect.Type) {
		if seen[options] {
			return
		}
		seen[options] = true
		for _, field := range spec.Fields(options) {
			if field.Doc == "" {
				t.Errorf("%v: key %s has no doc", options, field.Key)
			}
			visit(structOf(field.Type))
		}
	}
	visit(reflect.TypeFor[recipe.File]())
	for _, k := range studytest.Kinds {
		visit(reflect.TypeOf(k.New()).Elem())
	}
}

// asJSON gives YAML as an editor hands it to a schema: keys and dates are text.
func asJSON(value any) any {
	switch value := value.(type) {
	case time.Time:
		return value.String()
	case []any:
		for i := range value {
			value[i] = asJSON(value[i])
		}
	case map[string]any:
		for key := range value {
			value[key] = asJSON(value[key])
		}
	case map[any]any:
		byText := map[string]any{}
		for key, item := range value {
			text, _ := yaml.Marshal(key)
			byText[string(bytes.TrimSpace(text))] = asJSON(item)
		}
		return byText
	}
	return value
}

func TestSchemaAcceptsStudiesAndRefusesSlips(t *testing.T) {
	text, err := json.Marshal(Schema(studytest.Kinds))
	studytest.Must(t, err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	studytest.Must(t, err)
	compiler := jsonschema.NewCompiler()
	studytest.Must(t, compiler.AddResource(SchemaFile, document))
	compiled, err := compiler.Compile(SchemaFile)
	studytest.Must(t, err)
	validate := func(text []byte) error {
		var value any
		studytest.Must(t, yaml.Unmarshal(text, &value))
		return compiled.Validate(asJSON(value))
	}
	studies, _ := filepath.Glob(studytest.Root("recipes/*/recipe.yaml"))
	cases, _ := filepath.Glob(studytest.Root("../shared/acceptance/*/recipe.yaml"))
	for _, path := range append(studies, cases...) {
		text, _ := os.ReadFile(path)
		if err := validate(text); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
	for _, slip := range []string{
		"titel: x", "analyses: {a: {kind: iv, data: d, mpp: best}}", "analyses: {a: {kind: iv}}",
		"site: {latitude: 91}",
	} {
		if validate([]byte("recipe: 1\ntitle: x\n"+slip)) == nil {
			t.Errorf("the schema accepts %s", slip)
		}
	}
}
