package compose

import (
	"path"
	"regexp"
	"slices"

	"pvreport/internal/core/phrase"
	"pvreport/internal/read/inputs"
	"pvreport/internal/study/spec"
)

// The limits of the files that an outline names, in bytes.
const (
	maxText         = 1 << 20
	maxBibliography = 20 << 20
	maxImage        = 20 << 20
)

func (c *composer) readFile(name spec.Text, limit int64) ([]byte, bool) {
	if data, ok := c.read[name.Value]; ok {
		return data, true
	}
	data, err := c.Files.ReadFile(name.Value, limit)
	c.faults.Add(name.Span, err)
	if err == nil {
		c.read[name.Value] = data
	}
	return data, err == nil
}

func (c *composer) readText(name spec.Text, limit int64) (string, bool) {
	data, ok := c.readFile(name, limit)
	text, guessed := inputs.DecodeText(data)
	file := phrase.Verbatim(inputs.Public(inputs.Clean(name.Value)))
	warning := phrase.Fill("%s is not UTF-8, and was read as Windows-1252", file)
	if guessed && !slices.Contains(c.doc.Warnings, warning) {
		c.doc.Warnings = append(c.doc.Warnings, warning)
	}
	return text, ok
}

// label returns what faults call a file that the recipe names: its path from where the recipe's own was given.
func (c *composer) label(name string) string {
	name = inputs.Clean(name)
	if inputs.Public(name) != name {
		return name
	}
	return path.Join(path.Dir(inputs.Clean(c.Recipe.Raw.Span().File)), name)
}

func folderOf(file string) string { return path.Dir(inputs.Clean(file)) }

// absolutePath matches the folders of an absolute path, where one is the value of a key or an item of a list.
var absolutePath = regexp.MustCompile(`(?m)((?:^|[:,\[-])\s*["']?)` +
	`(?:\b[A-Za-z]:[/\\]|/)(?:[^\s/\\,"'(){}\[\]][^\n/\\,"'(){}\[\]]*[/\\]+)+`)

// public keeps this machine's folders out of the report, as inputs.Public does.
func public(text string) string { return absolutePath.ReplaceAllString(text, "$1…/") }

func publicSetting(s spec.Setting) spec.Setting {
	return spec.Setting{Key: s.Key, Value: public(s.Value)}
}
