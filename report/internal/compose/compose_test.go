package compose_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
	"pgregory.net/rapid"

	"pvreport/internal/read/inputs"
	"pvreport/internal/studytest"
	"pvreport/internal/studytest/property"
	"pvreport/report/internal/compose"
	"pvreport/report/internal/compose/composetest"
	"pvreport/report/internal/document"
	"pvreport/report/internal/markdown"
	"pvreport/report/internal/prose"
)

func composed(t testing.TB, path, word string) *document.Document {
	t.Helper()
	doc, err := composetest.Compose(t, path, composetest.Results(word))
	studytest.Must(t, err)
	return doc
}

// Each folder of testdata with a recipe.yaml is a case, and its report.md is what it must give.
func TestGolden(t *testing.T) {
	recipes, _ := filepath.Glob("testdata/*/recipe.yaml")
	for _, path := range recipes {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			r, _ := studytest.Load(path)
			studytest.Must(t, compose.Check(r))
			got := markdown.Render(composed(t, path, "P3"))
			composetest.Golden(t, filepath.Join(filepath.Dir(path), "report.md"), string(got))
		})
	}
}

func TestFaults(t *testing.T) {
	r, err := studytest.Load("testdata/faults/before.yaml")
	composetest.Golden(t, "testdata/faults/before.txt", errors.Join(err, compose.Check(r)).Error()+"\n")
	_, err = composetest.Compose(t, "testdata/faults/after.yaml", composetest.Results("P3"))
	composetest.Golden(t, "testdata/faults/after.txt", err.Error()+"\n")
}

func TestNumbersAndBlocksSayWhereTheyComeFrom(t *testing.T) {
	doc := composed(t, "testdata/full", "P3")
	block := doc.Sections[1].Blocks[0]
	own := block.Source[0]
	analysis := block.Source[1]
	isBlock := own.Line == 27 && strings.HasSuffix(own.Text, `notes: ["After [@gum]."]`)
	if !isBlock || !strings.Contains(analysis.Text, "kind: fixed") {
		t.Errorf("the table comes from %+v", block.Source)
	}
	cell := block.Table.Rows[0].Cells[1]
	n := cell.Number
	if cell.Sort != 16 || len(n.Budget) != 2 || n.Lineage != doc.Values[0].Lineage || !n.Lineage.Simulated {
		t.Errorf("the cell is %+v with %+v", cell, n)
	}
}

func TestFoldersOfThisMachineStayOut(t *testing.T) {
	dir := studytest.Write(t, composetest.Analyses, studytest.Files{"text.md": "Words."})
	path := filepath.ToSlash(filepath.Join(dir, "text.md"))
	sections := "sections: [{title: A, blocks: [text: '" + path + "', part: provenance]}]"
	doc := composed(t, studytest.Write(t, composetest.Analyses+sections), "P3")
	all := doc.Sections[0].Blocks[0].Source[0].Text + string(markdown.Render(doc))
	if strings.Contains(all, filepath.ToSlash(dir)) || !strings.Contains(all, "…/text.md") {
		t.Errorf("the path is not cut short in\n%s", all)
	}
}

// reader reads Markdown as GitHub does.
var reader = goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.Footnote)).
	Parser()

// shape returns the kinds of the nodes, other than text, that a reader of Markdown finds; and all its text.
func shape(source []byte) (kinds []string, words string) {
	root := reader.Parse(text.NewReader(source))
	for _, n := range prose.Nodes(root) {
		if n.Kind() != ast.KindText {
			kinds = append(kinds, n.Kind().String())
		}
	}
	return kinds, prose.Plain(&document.Prose{Source: source, Root: root})
}

func TestTextStaysText(t *testing.T) {
	render := func(word string) []byte {
		recipe := fmt.Sprintf(`recipe: 1
title: %[1]q
subtitle: %[1]q
date: %[1]q
authors: [%[1]q]
published: {paper: {}}
sections:
  - title: %[1]q
    blocks: [summary: all, uncertainty: pair.ratio, published: all, results: pair, part: quality, list: tables]
`, word)
		return markdown.Render(composed(t, studytest.Write(t, recipe+composetest.Analyses), word))
	}
	want, _ := shape(render("word"))
	pieces := []string{
		"<script>", "</span>", "[x](javascript:y)", "![x](y)", "|", "*", "_", "`", "$x$", "{{ pair.ratio }}", "@id",
		"[@key]", "[^1]", "#", "- ", "1. ", "> ",
		"&amp;", "\\", "~~", "<!--", "-->", "===", " ", "a", "é", ":", "!", "+ ",
	}
	property.Check(t, func(t *rapid.T) {
		word := strings.TrimSpace(strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 4).Draw(t, "pieces"), ""))
		if word == "" {
			return
		}
		source := render(word)
		got, words := shape(source)
		if !slices.Equal(got, want) || !strings.Contains(words, "The ratio for "+word+" is") {
			t.Fatalf("%q became markup:\n%s", word, source)
		}
	})
}

func TestPandocKeepsTablesMathsAndFigures(t *testing.T) {
	_, err := exec.LookPath("pandoc")
	studytest.NeedTool(t, err)
	doc := composed(t, "testdata/full", "P3")
	dir := t.TempDir()
	studytest.Must(t, os.Mkdir(filepath.Join(dir, "figures"), 0o755))
	files := []string{doc.Images[0].File, doc.Images[1].File}
	for _, f := range doc.Figures() {
		files = append(files, f.File)
	}
	for _, name := range files {
		studytest.Must(t, os.WriteFile(filepath.Join(dir, name), doc.Images[0].Data, 0o644))
	}
	pandoc := func(input []byte, args ...string) string {
		command := exec.CommandContext(t.Context(), "pandoc", args...)
		command.Dir = dir
		command.Stdin = bytes.NewReader(input)
		out, err := command.Output()
		studytest.Must(t, err)
		return string(out)
	}
	pandoc(markdown.Render(doc), "--from", "markdown", "-o", "report.docx")
	tree := pandoc(nil, "report.docx", "--to", "json")
	const proseTables, symbolLists, equations = 1, 1, 3
	wanted := map[string]int{
		"Table":       len(doc.Tables()) + proseTables + symbolLists,
		"Image":       len(files),
		"DisplayMath": equations,
		"Note":        1,
	}
	for node, want := range wanted {
		if got := strings.Count(tree, `"t":"`+node+`"`); got != want {
			t.Errorf("the docx file has %d of %s, want %d", got, node, want)
		}
	}
}

// hasOtherScheme reports whether an address has a scheme, as RFC 3986 defines one, other than the three allowed.
func hasOtherScheme(address string) bool {
	scheme := regexp.MustCompile(`^[a-z][a-z0-9+.-]*:`).FindString(strings.ToLower(strings.TrimSpace(address)))
	return !slices.Contains([]string{"", "http:", "https:", "mailto:"}, scheme)
}

// harmless checks that prose is either refused, or gives Markdown with no HTML and no link to a script.
func harmless(t testing.TB) func(fail func(string, ...any), source string) {
	dir := studytest.Write(t, composetest.Analyses+"sections: [{title: A, blocks: [text: text.md]}]")
	set := composetest.Results("P3")
	r, _ := studytest.Load(dir)
	return func(fail func(string, ...any), source string) {
		err := os.WriteFile(filepath.Join(dir, "text.md"), []byte(source), 0o644)
		if err != nil || strings.Contains(source, "![") {
			return // an image would name a file
		}
		doc, err := compose.Document(compose.Input{Recipe: r, Results: set, Files: inputs.New(r.Store)})
		if err != nil {
			return
		}
		out := markdown.Render(doc)
		for _, n := range prose.Nodes(reader.Parse(text.NewReader(out))) {
			if link, ok := n.(*ast.Link); ok && hasOtherScheme(prose.Unescape(link.Destination)) {
				fail("a link to %s is left in\n%s", link.Destination, out)
			}
			html, isTag := n.(*ast.RawHTML)
			if isTag && !bytes.Contains(html.Segments.Value(out), []byte("span")) || n.Kind() == ast.KindHTMLBlock {
				fail("HTML is left in\n%s", out)
			}
		}
	}
}

func TestAnyProseIsHarmless(t *testing.T) {
	check := harmless(t)
	pieces := rapid.SampledFrom([]string{
		"\n", "\n\n", "\t", "    ", " ", "> ", "- ", "1. ", "# ", "$", "$$", "$$\n", " {#eq-a}", "`", "```", "*", "~~",
		"\\", "|", "|-|\n", "a", "<b>", "<!--", "-->",
		"[", "]", "(javascript:x)", "]: javascript:x", "<javascript:x>", "&lt;", "{{ pair.equation }}",
		"{{ pair.power }}", "[^a]\n\n[^a]: ", "@sec-a",
	})
	property.Check(t,
		func(t *rapid.T) { check(t.Fatalf, strings.Join(rapid.SliceOfN(pieces, 4, 20).Draw(t, "pieces"), "")) })
}

func FuzzProse(f *testing.F) {
	seed, _ := os.ReadFile("testdata/full/prose.md")
	for part := range strings.SplitSeq(string(seed), "\n\n") {
		f.Add(part)
	}
	check := harmless(f)
	f.Fuzz(func(t *testing.T, source string) { check(t.Fatalf, source) })
}
