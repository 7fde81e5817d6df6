// Package expr evaluates the formulas of a recipe on uncertain numbers, text, dates and truth values.
//
// Put an Expr in an options struct. To filter the rows of a table by it:
//
//	Keep expr.Expr `yaml:"keep" doc:"A condition on the rows to use, such as poa >= 200."`
//
//	t, err := env.Table(o.Data, append(o.Keep.Names(), "poa", "power")...)
//	t, err = o.Keep.Filter(env, t) // records the filter, and does nothing if the key is absent
//
// The language, and its rule for units, are described in docs/methods/general.md.
package expr

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"pvreport/internal/core/diag"
	"pvreport/internal/study/spec"
)

const (
	maxLength = 4000   // characters
	maxDepth  = 100    // of nested operations
	maxCost   = 10_000 // operations for one row; ?? and chained comparisons use a part twice
)

// Expr is a parsed formula. The zero Expr is one that was not given.
type Expr struct {
	text   string
	span   diag.Span
	root   *syntax
	names  []spec.Text
	tables []spec.Text // that cell reads
	parts  int
}

// syntax is an operator or function with its arguments, a name, or a literal.
type syntax struct {
	form   form
	text   string
	number float64
	args   []*syntax
	at     diag.Span
}

type form uint8

const (
	formNumber form = iota
	formText
	formBool
	formMissing
	formName
	formList
	formOperator
	formCall
)

// SetSpan implements spec.Placed.
func (e *Expr) SetSpan(span diag.Span) { e.span = span }

// UnmarshalText parses a formula, and checks its functions.
func (e *Expr) UnmarshalText(text []byte) error {
	*e = Expr{text: typed(string(text)), span: e.span}
	if utf8.RuneCount(text) > maxLength {
		return diag.Errorf(e.span, "the formula is longer than %d characters", maxLength).
			Hintf("give its parts names of their own")
	}
	if strings.TrimSpace(e.text) == "" {
		return diag.Errorf(e.span, "the formula is empty").Hintf("write one, such as a / b")
	}
	if err := e.refuseComments(); err != nil {
		return err
	}
	tree, err := parser.ParseWithConfig(e.text, parserConfig)
	if err != nil {
		return adviseOnHabits(e.syntaxFault(err), e.text)
	}
	e.root, err = e.convert(tree.Node, 0)
	return err
}

// parserConfig makes "if" a function, and keeps the parser from giving our functions its own grammar.
var parserConfig = func() *conf.Config {
	config := conf.CreateNew()
	config.DisableIfOperator = true
	config.Functions["sum"] = nil
	config.Functions["count"] = nil
	return config
}()

// refuseComments finds // and /* outside quotes, after which the parser would silently drop the rest.
func (e *Expr) refuseComments() error {
	var quote, last rune
	for i, r := range []rune(e.text) {
		switch {
		case quote != 0:
			if r == quote && (last != '\\' || r == '`') {
				quote = 0
			} else if r == '\\' && last == '\\' {
				r = 0
			}
		case strings.ContainsRune("\"'`", r):
			quote = r
		case last == '/' && (r == '/' || r == '*'):
			return diag.Errorf(e.place(file.Location{From: i - 1, To: i + 1}), "/%c is not an operator", r).
				Hintf("for whole division write floor(a / b)")
		}
		last = r
	}
	return nil
}

func (e *Expr) syntaxFault(err error) *diag.Fault {
	var syntaxError *file.Error
	if !errors.As(err, &syntaxError) {
		return diag.Errorf(e.span, "the formula cannot be read: %v", err)
	}
	at := e.place(syntaxError.Location)
	message := syntaxError.Message
	switch {
	case strings.Contains(message, "EOF"), strings.Contains(message, "unexpected end"):
		return diag.Errorf(at, "the formula ends too soon").
			Hintf("close its brackets; within { } or [ ], put quotes around a formula that holds a comma")
	case strings.Contains(message, `Operator("=")`):
		return diag.Errorf(at, "= is not an operator").Hintf("compare with ==")
	case strings.HasPrefix(message, "unexpected token"):
		_, token, _ := strings.Cut(strings.TrimSuffix(message, ")"), "(")
		message = token + " is not expected here"
	}
	return diag.Errorf(at, "the formula cannot be read: %s", message).
		Hintf("write * between factors, quotes around text, and `backticks` around a name with spaces or signs")
}

// place returns where a part of the formula stands, or where all of it does if the file spells it otherwise.
func (e *Expr) place(part file.Location) diag.Span {
	span := e.span
	line := []rune(e.span.Source)
	text := []rune(e.text)
	upTo := string(text[:min(max(part.To, 0), len(text))])
	if span.Column < 1 || span.Column > len(line) || !strings.HasPrefix(string(line[span.Column-1:]), upTo) {
		return span
	}
	span.Column += part.From
	span.Width = part.To - part.From
	return span
}

// IsSet reports whether the formula was given.
func (e Expr) IsSet() bool { return e.root != nil }

// String returns the formula on one line.
func (e Expr) String() string {
	return strings.TrimSpace(strings.ReplaceAll(e.text, "\n", " "))
}

// Span returns where the formula stands.
func (e Expr) Span() diag.Span { return e.span }

// Names returns the names that the formula uses, ready for kind.Env.Table.
func (e Expr) Names() []string { return spec.Strings(e.names) }

// Columns returns the names that can only be columns, ready for a kind.Need.
func (e Expr) Columns() []spec.Text {
	return slices.DeleteFunc(slices.Clone(e.names), func(name spec.Text) bool {
		return strings.Contains(name.Value, ".") || isPi(name.Value)
	})
}

// Name returns the name that the formula consists of, or "" if it is more than a name.
func (e Expr) Name() string {
	if e.root == nil || e.root.form != formName {
		return ""
	}
	return e.root.text
}

// References implements spec.Referrer.
func (e *Expr) References() []spec.Reference {
	var references []spec.Reference
	for _, name := range e.names {
		if strings.Contains(name.Value, ".") {
			references = append(references, spec.Reference{Text: name, To: spec.PossibleReference})
		}
	}
	for _, name := range e.tables {
		references = append(references, spec.Reference{Text: name, To: spec.TableReference})
	}
	return references
}

// name returns the dotted or backticked name that n is, and where it stands.
func (e *Expr) name(n ast.Node) (name string, at file.Location, ok bool) {
	switch at = n.Location(); n := n.(type) {
	case *ast.IdentifierNode:
		return n.Value, at, true
	case *ast.StringNode:
		text := []rune(e.text)
		return n.Value, at, at.From < len(text) && text[at.From] == '`'
	case *ast.MemberNode:
		owner, start, named := e.name(n.Node)
		if part, isText := n.Property.(*ast.StringNode); named && isText {
			return owner + "." + part.Value, file.Location{From: start.From, To: part.Location().To}, true
		}
	}
	return "", at, false
}

// Parse returns a formula that a kind has written itself. Its faults are placed at the given key.
func Parse(text string, at diag.Span) (Expr, error) {
	e := Expr{span: at}
	err := e.UnmarshalText([]byte(text))
	return e, err
}

// Quote returns the name of a column as a formula must write it.
func Quote(name string) string {
	if e, err := Parse(name, diag.Span{}); err == nil && e.Name() == name {
		return name
	}
	return "`" + strings.ReplaceAll(name, "`", "``") + "`"
}
