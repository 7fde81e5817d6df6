package engine_test

import (
	"strings"
	"testing"

	"pvreport/internal/core/table"
	"pvreport/internal/engine"
	"pvreport/internal/engine/recipe"
	"pvreport/internal/read/inputs"
	"pvreport/internal/result"
	"pvreport/internal/result/kind"
	"pvreport/internal/studytest"
)

// giving is a kind that gives a value for each name in its options.
type giving struct {
	Names []string `yaml:"names"`
}

func (g *giving) Run(env *kind.Env) error {
	for _, name := range g.Names {
		env.AddCount(table.Meta{Name: name}, 1)
		switch name {
		case "extra.table":
			env.AddTable(&table.Table{Name: "t"})
		case "extra.figure":
			env.AddFigure(&result.Figure{Name: "f"})
		case "extra.finding":
			env.Find("f", result.Estimated, "Found.")
		case "extra.verdict":
			env.Find("f", "bogus", "Found.")
		}
	}
	return nil
}

func TestDeclaredAndProducedOutputsMustAgree(t *testing.T) {
	kinds := kind.List{{
		Name:   "giving",
		Values: []kind.Output{{Name: "always"}, {Name: "sometimes", When: "if asked"}, {Name: "extra.<what>"}},
		New:    func() kind.Options { return new(giving) },
	}}
	for names, want := range map[string]string{
		"always":                     "",
		"always, sometimes, extra.x": "",
		"sometimes":                  `recipe.yaml:1:12: kind giving did not give its value "always"`,
		"always, other":              `gave the undeclared value "other"`,
		"always, extra.":             `gave the undeclared value "extra."`,
		"always, extra.table":        `gave the undeclared table "t"`,
		"always, extra.figure":       `gave the undeclared figure "f"`,
		"always, extra.verdict":      `gave the unknown verdict "bogus"`,
		"always, extra.finding":      `gave the undeclared finding "f"`,
	} {
		r, err := recipe.Load(studytest.Write(t, "analyses: {a: {kind: giving, names: ["+names+"]}}"), kinds)
		studytest.Must(t, err)
		_, err = engine.New(r, inputs.New(r.Store)).Run(t.Context())
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("with %s: got %v, want %q", names, err, want)
		}
	}
}
