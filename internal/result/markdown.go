package result

import (
	"fmt"
	"reflect"
	"strings"
)

// Markdown is prose as a text block has it: with maths and {{ live.values }}.
type Markdown string

var escaper = func() *strings.Replacer {
	pairs := []string{"\n", " ", "\r", " "}
	for _, c := range "\\`*_{}[]<>#|$@&~^!" {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	return strings.NewReplacer(pairs...)
}()

// Escape returns Markdown that shows text as it is, within a paragraph.
func Escape(text string) Markdown { return Markdown(escaper.Replace(text)) }

// Markdownf formats prose. The format is Markdown; text arguments are escaped unless they are Markdown too.
func Markdownf(format string, args ...any) Markdown {
	for i, arg := range args {
		_, prose := arg.(Markdown)
		_, stringer := arg.(fmt.Stringer)
		if !prose && (stringer || reflect.ValueOf(arg).Kind() == reflect.String) {
			args[i] = Escape(fmt.Sprint(arg))
		}
	}
	return Markdown(fmt.Sprintf(format, args...))
}
