package kind

import (
	"fmt"

	"pvreport/internal/core/phrase"
	"pvreport/internal/result"
)

// Cite gives way to Quote.
func (e *Env) Cite(v *result.Value) result.Markdown {
	return result.Markdown("{{ " + e.Result.Name + "." + citable(v.Name) + " }}")
}

// Findingf gives way to Find.
func (e *Env) Findingf(format string, args ...any) {
	text := phrase.TODOMarkdown(string(result.Markdownf(format, args...)))
	e.Result.Findings = append(e.Result.Findings, &result.Finding{Statement: text})
}

// Methodf gives way to Method.
func (e *Env) Methodf(format string, args ...any) {
	e.Method("%s", phrase.TODOMarkdown(string(result.Markdownf(format, args...))))
}

// Warnf gives way to Warn.
func (e *Env) Warnf(format string, args ...any) {
	e.Warn("%s", phrase.TODO(fmt.Sprintf(format, args...)))
}
