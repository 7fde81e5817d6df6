package phrase

import "strings"

// TODO marks text that is still put together as a string.
func TODO(text string) Text { return Verbatim(text) }

// TODOs is TODO for each text.
func TODOs(texts []string) []Text { return Verbatims(texts) }

// TODOString marks a Text that is still used as a string.
func (t Text) TODOString() string { return t.String() }

// TODOStrings is TODOString for each text.
func TODOStrings(texts []Text) []string { return Strings(texts) }

// TODOMarkdown marks Markdown that is still put together as a string.
func TODOMarkdown(text string) Text {
	if text == "" {
		return ""
	}
	return Markdown(Text(strings.ReplaceAll(text, "%", "%%")))
}
