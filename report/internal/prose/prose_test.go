package prose_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"

	"pvreport/report/internal/prose"
)

// found lists the nodes of this package, and the links and HTML, that the text holds.
func found(text string, o prose.Options) string {
	parsed, _ := prose.Parse(text, o)
	var all []string
	for _, node := range prose.Nodes(parsed.Root) {
		switch n := node.(type) {
		case *prose.Math, *prose.Equation:
			all = append(all, n.Kind().String()+" "+prose.Leaf(n, nil))
		case *prose.Value:
			all = append(all, fmt.Sprint("Value ", n.Name, n.Options))
		case *prose.CrossRef:
			all = append(all, "CrossRef "+n.ID)
		case *prose.Citation:
			for _, item := range n.Items {
				all = append(all, "Cited "+item.Key+"/"+item.Locator)
			}
		case *ast.Link, *ast.AutoLink, *ast.RawHTML, *ast.HTMLBlock, *ast.List:
			all = append(all, n.Kind().String())
		}
	}
	return strings.Join(all, "; ")
}

func TestSyntax(t *testing.T) {
	for text, want := range map[string]string{
		"$a_1 * b_2 * c$ and $\\$5$":             `Math a_1 * b_2 * c; Math \$5`,
		"> $a +\n> b$ after":                     "Math a + b",
		"$5 and $6, $7-$8 or $ 9":                "",
		"\\$a$ `$b$ @c {{ d }}` \\@e":            "",
		"$$a\n- b$$\n\nc $$d$$ e":                "Equation a\n- b; Math d",
		"---\nauthor: a @b\ntags:\n- c\n---\n@d": "CrossRef d",
		"---\n@a: b\n\n---":                      "CrossRef a",
		"$$ never closed":                        "",
		"{{ a.b*c* | value |u }}":                "Value a.b*c*[value u]",
		"(@tbl-a_1, @جدول.) a@b.org x/@y":        "CrossRef tbl-a_1; CrossRef جدول",
		"[@a:1, p. 2; @b] ![@c]":                 "Cited a:1/p. 2; Cited b/; Cited c/",
		"<b>x</b>\n\n<div>\n@a\n</div>":          "CrossRef a",
		"a <!-- @b\n@c --> @d":                   "CrossRef d",
		"[a](#b) [c](HTTPS://d) <e@f.g>":         "Link; Link; AutoLink",
		"[a](javascript:x) [b](java&#115;cript&colon;x) [c](<java\tscript:x>) [d](data:text/html,x) <vbscript:x>": "",
	} {
		if got := found(text, prose.Options{}); got != want {
			t.Errorf("%q holds %q, want %q", text, got, want)
		}
	}
}

func TestOptions(t *testing.T) {
	if got := found("a <b>x</b>", prose.Options{RawHTML: true}); got != "RawHTML; RawHTML" {
		t.Errorf("with raw HTML there is %q", got)
	}
	if got := found("1. a\n\n- $b$", prose.Options{Inline: true}); got != "Math b" {
		t.Errorf("a caption holds %q", got)
	}
}
