package pipeline_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"pvreport/cmd/pvreport/internal/pipeline"
	"pvreport/internal/core/diag"
	"pvreport/internal/store/output"
	"pvreport/internal/studytest"
)

var (
	mutants = flag.Int("mutants", 80, "how many mutants of each recipe to build")
	studies = flag.String("studies", "testdata/*", "a pattern of folders, each with a recipe.yaml and its CSV files")
)

func build(t *testing.T, recipe string, files studytest.Files, formats ...string) (*output.Product, error) {
	job := pipeline.At(studytest.Write(t, recipe, files))
	job.Static, job.Cache, job.Formats = true, "", formats
	_, product, err := job.Build(t.Context())
	return product, err
}

// mutant is a study with one thing changed.
type mutant struct {
	change, recipe string
	files          studytest.Files
}

// recipeMutants drops each part of a recipe in turn, and puts odd values and the recipe's other words in its place.
func recipeMutants(t *testing.T, recipe string, files studytest.Files, random *rand.Rand) (all []func() mutant) {
	var root yaml.Node
	studytest.Must(t, yaml.Unmarshal([]byte(recipe), &root))
	words := regexp.MustCompile(`\w+`).FindAllString(recipe, -1)
	var visit func(parent *yaml.Node)
	visit = func(parent *yaml.Node) {
		width := 1
		if parent.Kind == yaml.MappingNode {
			width = 2
		}
		for i := width - 1; i < len(parent.Content); i += width {
			for _, value := range []string{
				"", "[]", "{}", "null", `""`, "0", "-1", "1e300", "1e-300", "[[a]]", words[random.IntN(len(words))],
			} {
				all = append(all, func() mutant {
					whole := parent.Content
					defer func() { parent.Content = whole }()
					var odd yaml.Node
					studytest.Must(t, yaml.Unmarshal([]byte(value), &odd))
					if value == "" {
						parent.Content = slices.Concat(whole[:i+1-width], whole[i+1:])
					} else {
						parent.Content = slices.Concat(whole[:i], odd.Content, whole[i+1:])
					}
					text, err := yaml.Marshal(&root)
					studytest.Must(t, err)
					return mutant{
						fmt.Sprintf("%q at %d:%d", value, whole[i].Line, whole[i].Column), string(text), files,
					}
				})
			}
			visit(parent.Content[i])
		}
	}
	visit(root.Content[0])
	return all
}

// dataMutants cuts each file short, and fills each of its first columns with one odd value.
func dataMutants(recipe string, files studytest.Files) (all []func() mutant) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		lines := strings.Split(strings.TrimSpace(files[name]), "\n")
		add := func(change string, lines []string) {
			changed := maps.Clone(files)
			changed[name] = strings.Join(lines, "\n")
			all = append(all, func() mutant { return mutant{name + ": " + change, recipe, changed} })
		}
		for n := range min(4, len(lines)) {
			add(fmt.Sprint(n, " lines"), lines[:n])
		}
		for column := range min(8, strings.Count(lines[0], ",")+1) {
			for _, value := range []string{"", "0", "-1", "1e300", "x"} {
				for _, last := range []int{2, len(lines)} {
					filled := slices.Clone(lines)
					for i := 1; i < last; i++ {
						cells := strings.Split(lines[i], ",")
						cells[min(column, len(cells)-1)] = value
						filled[i] = strings.Join(cells, ",")
					}
					add(fmt.Sprintf("%q in column %d up to line %d", value, column+1, last), filled)
				}
			}
		}
	}
	return all
}

var notANumber = regexp.MustCompile(`.{0,60}(\bNaN\b|\bInf\b|%!).{0,20}`)

// check builds a mutant, which must give a clean report, or faults that each have a place and a remedy.
func (m mutant) check(t *testing.T, study string) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s, %s: panic: %v\n%s", study, m.change, cause, debug.Stack())
		}
	}()
	product, err := build(t, m.recipe, m.files)
	if err == nil {
		for path, data := range product.Files {
			text := string(data)
			if path != "report.html" &&
				(strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || strings.Contains(text, "%!")) {
				if found := notANumber.FindString(text); found != "" {
					t.Errorf("%s, %s: %s holds %q", study, m.change, path, found)
				}
			}
		}
		return
	}
	var faults diag.List
	faults.Add(diag.Span{}, err)
	for _, f := range faults {
		placed := f.Span.Line > 0 || strings.HasSuffix(f.Span.File, ".csv")
		if !placed || f.Hint == "" && !strings.Contains(f.Message, "; ") || notANumber.MatchString(f.Message+f.Hint) {
			t.Errorf("%s, %s: unhelpful fault: %s: %s; %s",
				study, m.change, filepath.Base(f.Span.String()), f.Message, f.Hint)
		}
	}
}

func TestMutantsBuildOrAreExplained(t *testing.T) {
	folders, _ := filepath.Glob(*studies)
	if folders == nil {
		t.Fatal("no folder matches", *studies)
	}
	for _, folder := range folders {
		files := studytest.Files{}
		paths, _ := filepath.Glob(filepath.Join(folder, "*.*"))
		for _, path := range paths {
			data, err := os.ReadFile(path)
			studytest.Must(t, err)
			files[filepath.Base(path)] = string(data)
		}
		recipe := files["recipe.yaml"]
		delete(files, "recipe.yaml")
		_, err := build(t, recipe, files)
		studytest.Must(t, err)
		random := rand.New(rand.NewPCG(1, 2))
		all := slices.Concat(recipeMutants(t, recipe, files, random), dataMutants(recipe, files))
		for _, i := range random.Perm(len(all))[:min(len(all), *mutants)] {
			all[i]().check(t, filepath.Base(folder))
		}
	}
}

// Every name and label of a study is made of the signs of HTML, Markdown, TeX, spreadsheets and paths.
func TestTextStaysText(t *testing.T) {
	const odd = `=1+1 ../<u>x</u>{{ a.b }}$y$|\input{z} *e* [l](m) @fig-a </script>`
	files := studytest.Files{"d.csv": "date,module,efficiency\n"}
	for day := range 4 {
		files["d.csv"] += fmt.Sprintf("2020-01-0%d,A,16.%[1]d\n2020-01-0%[1]d,%s,15.%d\n", day+1, odd, day*day)
	}
	product, err := build(t, strings.ReplaceAll(`
recipe: 1
title: ODD
authors: [{name: ODD, affiliation: ODD}]
site: {name: ODD}
pairings: {ODD: {clean: A, soiled: ODD}}
events: [{date: 2020-01-03, label: ODD}]
uncertainty: {instruments: {ODD: 2 %}}
datasets:
  d: {path: d.csv, time: date, columns: {efficiency: {instrument: ODD, label: ODD}}}
analyses:
  relative: {kind: relative-efficiency, data: d, title: ODD}
  summary: {kind: statistics, data: d, by: module, columns: efficiency}
  line: {kind: regression, data: d, by: module, y: efficiency, x: day(time)}
  chart: {kind: plot, data: d, by: module, y: efficiency, x: time}
  wide: {kind: table, data: d, by: time, pivot: {names: module, values: efficiency}}
  own: {kind: formula, inputs: {x: 1 ± 0.1}, outputs: {ODD: {formula: x, unit: ODD}}}
`, "ODD", "'"+odd+"'"), files, "latex")
	studytest.Must(t, err)
	signs := map[string]string{
		".html": `<u>`, ".svg": `<u>`, ".md": `(^|[^\\])(<u>|\[l\]\(m\))`, ".tex": `\\input\{z\}`,
		".csv": `(?m)(^|,)"?=1`,
	}
	for path, data := range product.Files {
		if !regexp.MustCompile(`^(\w+/)*\w[\w.-]*$`).MatchString(path) {
			t.Errorf("text has become part of the path %q", path)
		}
		if path == "report.md" {
			data = regexp.MustCompile("`[^`\n]+`").ReplaceAll(data, nil) // a code span is text
		}
		if sign := signs[filepath.Ext(path)]; sign != "" {
			if at := regexp.MustCompile(sign).FindIndex(data); at != nil {
				t.Errorf("%s holds %q", path, data[max(at[0]-60, 0):at[1]])
			}
		}
	}
}
