// Package plainpage renders the small pages beside reports: indexes and comparisons. They have no script.
package plainpage

import (
	"bytes"
	_ "embed"
	"html/template"
	"os"

	"pvreport/internal/core/diag"
	"pvreport/internal/store/output"
)

//go:embed layout.html
var layout string

// New returns the page whose "title" and "body" are defined by text.
func New(text string) *template.Template {
	return template.Must(template.Must(template.New("page").Parse(layout)).Parse(text))
}

// Render returns a page filled with data.
func Render[T any](page *template.Template, data T) ([]byte, error) {
	var out bytes.Buffer
	err := page.Execute(&out, data)
	return out.Bytes(), err
}

// CheckRoom refuses a path that holds a file other than one of these pages.
func CheckRoom(path string) error {
	old, err := os.ReadFile(path)
	if err == nil && !bytes.Contains(old, []byte(`<meta name="generator" content="pvreport">`)) {
		return diag.Errorf(diag.Span{File: path}, "this is in the way of the index, and pvreport did not write it").
			Hintf("move it away, or choose another folder")
	}
	return nil
}

// Write renders a page to path, in one step.
func Write[T any](path string, page *template.Template, data T) error {
	if err := CheckRoom(path); err != nil {
		return err
	}
	html, err := Render(page, data)
	if err != nil {
		return err
	}
	return output.Explain(path, output.WriteFile(path, output.Bytes(html)))
}
