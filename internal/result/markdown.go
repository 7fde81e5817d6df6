package result

import (
	"fmt"
	"reflect"
	"slices"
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

// Unavailable stands in prose for a number that is not finite.
const Unavailable = "not available"

// unavailable prints as Unavailable under any verb.
type unavailable struct{}

func (unavailable) Format(out fmt.State, _ rune) { fmt.Fprint(out, Unavailable) }

// Markdownf formats prose. The format is Markdown; text arguments are escaped unless they are Markdown too.
func Markdownf(format string, args ...any) Markdown {
	args = slices.Clone(args)
	for i, arg := range args {
		_, prose := arg.(Markdown)
		_, stringer := arg.(fmt.Stringer)
		switch value := reflect.ValueOf(arg); {
		case prose:
		case stringer || value.Kind() == reflect.String:
			args[i] = Escape(fmt.Sprint(arg))
		case value.CanFloat() && !Finite(value.Float()):
			args[i] = unavailable{}
		}
	}
	return Markdown(fmt.Sprintf(format, args...))
}
