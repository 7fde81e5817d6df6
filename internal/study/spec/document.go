package spec

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"pvreport/internal/core/diag"
)

// The limits of a YAML file.
const (
	MaxBytes = 4 << 20
	maxDepth = 40        // of nesting
	maxNodes = 1_000_000 // with aliases expanded
)

type document struct {
	file  string
	lines []string
}

// Raw is a part of a file that is decoded later, once its type is known.
type Raw struct {
	document *document
	node     *yaml.Node
	key      *yaml.Node // that the part is the value of, if any
}

// Parse reads the one YAML document of a file.
func Parse(file, text string) (Raw, error) {
	d := &document{file: file, lines: strings.Split(text, "\n")}
	var root, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	switch err := decoder.Decode(&root); {
	case errors.Is(err, io.EOF):
		return Raw{}, diag.Errorf(diag.Span{File: file, Line: 1}, "the file is empty").
			Hintf(`a recipe starts with "recipe: 1" and a title`)
	case err != nil:
		return Raw{}, d.syntaxFault(err)
	}
	switch err := decoder.Decode(&second); {
	case err == nil && !isNull(second.Content[0]):
		return Raw{}, diag.Errorf(d.span(&second), "a second YAML document starts here").Hintf(`remove the "---"`)
	case err != nil && !errors.Is(err, io.EOF):
		return Raw{}, d.syntaxFault(err)
	}
	budget := maxNodes
	return Raw{document: d, node: root.Content[0]}, d.checkSize(root.Content[0], 0, &budget)
}

func (d *document) checkSize(node *yaml.Node, depth int, budget *int) error {
	*budget--
	if *budget < 0 {
		return diag.Errorf(d.span(node), "with its aliases expanded the file has more than %d parts", maxNodes).
			Hintf("move long data to a CSV file")
	}
	if depth > maxDepth {
		return diag.Errorf(d.span(node), "the nesting is deeper than %d levels", maxDepth).
			Hintf("check for an alias inside itself")
	}
	for _, child := range resolve(node).Content {
		if err := d.checkSize(child, depth+1, budget); err != nil {
			return err
		}
	}
	return nil
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }

func (d *document) span(node *yaml.Node) diag.Span {
	span := diag.Span{File: d.file, Line: node.Line, Column: node.Column, Width: utf8.RuneCountInString(node.Value)}
	switch {
	case node.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 && node.Line < len(d.lines):
		span.Line++
		content := d.lines[node.Line]
		span.Column = len(content) - len(strings.TrimLeft(content, " ")) + 1
	case node.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		span.Column++
	}
	if span.Line >= 1 && span.Line <= len(d.lines) {
		span.Source = d.lines[span.Line-1]
	}
	return span
}

// Span returns the place of the part's key, or else of its start.
func (r Raw) Span() diag.Span {
	if r.key != nil {
		return r.document.span(r.key)
	}
	return r.document.span(r.node)
}

// Entries returns the part's keys and values, if it is a mapping.
func (r Raw) Entries() Map[Raw] {
	var entries Map[Raw]
	if r.node != nil && r.node.Kind == yaml.MappingNode {
		for _, p := range (&decoder{document: r.document}).pairs(r.node) {
			entries = append(entries,
				Entry[Raw]{Text{p.key.Value, r.document.span(p.key)}, Raw{r.document, p.value, p.key}})
		}
	}
	return entries
}

// Get returns the value of a key, if the part is a mapping that has it.
func (r Raw) Get(key string) (Raw, bool) { return r.Entries().Get(key) }

// Lines returns the lines of the file that the part stands on, and the number of the first.
func (r Raw) Lines() (first int, text string) {
	start := r.Span()
	last := start.Line
	for i := start.Line; i < len(r.document.lines); i++ {
		line := r.document.lines[i]
		content := strings.TrimLeft(line, " ")
		if indent := len(line) - len(content); content != "" && indent >= start.Column {
			last = i + 1
		} else if content != "" && content[0] != '#' && (content[0] != '-' || indent < start.Column-1) {
			break
		}
	}
	return start.Line, strings.Join(r.document.lines[start.Line-1:last], "\n")
}

// FileLines returns every line of the file that the part stands in.
func (r Raw) FileLines() []string { return r.document.lines }

// Canonical returns the part's content with aliases expanded, and without comments, layout or places.
func (r Raw) Canonical() string {
	var b strings.Builder
	var write func(node *yaml.Node)
	write = func(node *yaml.Node) {
		node = resolve(node)
		b.WriteString(node.Tag + strconv.Quote(node.Value) + "(")
		for _, child := range node.Content {
			write(child)
		}
		b.WriteByte(')')
	}
	write(r.node)
	return b.String()
}

// Setting is one value that the user wrote, under its dotted key.
type Setting struct{ Key, Value string }

// Settings flattens the part. A list of scalars is one setting; other lists are numbered from 1.
func (r Raw) Settings() []Setting { return r.settings("", r.node) }

func (r Raw) settings(path string, node *yaml.Node) []Setting {
	var all []Setting
	var scalars []string
	node = resolve(node)
	switch node.Kind {
	case yaml.MappingNode:
		if len(node.Content) == 0 {
			return []Setting{{path, "{}"}}
		}
		for _, p := range (&decoder{document: r.document}).pairs(node) {
			all = append(all, r.settings(strings.TrimPrefix(path+"."+p.key.Value, "."), p.value)...)
		}
	case yaml.SequenceNode:
		for i, item := range node.Content {
			all = append(all, r.settings(path+"."+strconv.Itoa(i+1), item)...)
			item = resolve(item)
			if item.Kind == yaml.ScalarNode {
				scalars = append(scalars, item.Value)
			}
		}
		if len(scalars) == len(node.Content) {
			return []Setting{{path, strings.Join(scalars, ", ")}}
		}
	default:
		return []Setting{{path, node.Value}}
	}
	return all
}
