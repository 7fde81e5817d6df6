package expr

import (
	"maps"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"pvreport/internal/core/diag"
	"pvreport/internal/core/table"
	"pvreport/internal/study/spec"
)

var synonyms = map[string]string{"&&": "and", "||": "or", "!": "not", "^": "**"}

// convert turns the parser's tree into the few forms that formulas have.
func (e *Expr) convert(n ast.Node, depth int) (*syntax, error) {
	e.parts++
	if depth > maxDepth || e.parts > maxCost {
		return nil, tooInvolved(e.span)
	}
	if name, at, ok := e.name(n); ok {
		s := &syntax{form: formName, text: name, at: e.place(at)}
		if !slices.Contains(e.Names(), name) {
			e.names = append(e.names, spec.Text{Value: name, Span: s.at})
		}
		return s, nil
	}
	s, args := outline(n)
	if s == nil {
		return nil, diag.Errorf(e.place(n.Location()), "this cannot be part of a formula").
			Hintf("use numbers, names, operators and functions; put `backticks` around a name with spaces or signs")
	}
	s.at = e.place(n.Location())
	if s.form == formCall {
		if err := checkCall(s, len(args)); err != nil {
			return nil, err
		}
		if s.text == "cell" {
			return s, e.convertCell(s, args, depth)
		}
	}
	for _, arg := range args {
		converted, err := e.convert(arg, depth+1)
		if err != nil {
			return nil, err
		}
		s.args = append(s.args, converted)
	}
	return s, nil
}

func tooInvolved(at diag.Span) error {
	return diag.Errorf(at, "the formula is nested more than %d deep, or takes more than %d operations",
		maxDepth, maxCost).
		Hintf("give its parts names of their own")
}

// outline returns the form of n and its arguments, or nil if formulas have no such form.
func outline(n ast.Node) (*syntax, []ast.Node) {
	operator := func(name string) *syntax {
		if usual, ok := synonyms[name]; ok {
			name = usual
		}
		return &syntax{form: formOperator, text: name}
	}
	switch n := n.(type) {
	case *ast.IntegerNode:
		return &syntax{form: formNumber, number: float64(n.Value)}, nil
	case *ast.FloatNode:
		return &syntax{form: formNumber, number: n.Value}, nil
	case *ast.StringNode:
		return &syntax{form: formText, text: n.Value}, nil
	case *ast.BoolNode:
		return &syntax{form: formBool, number: truth(n.Value)}, nil
	case *ast.NilNode:
		return &syntax{form: formMissing}, nil
	case *ast.ArrayNode:
		return &syntax{form: formList}, n.Nodes
	case *ast.UnaryNode:
		return operator(n.Operator), []ast.Node{n.Node}
	case *ast.BinaryNode:
		return operator(n.Operator), []ast.Node{n.Left, n.Right}
	case *ast.ConditionalNode:
		return &syntax{form: formCall, text: "if"}, []ast.Node{n.Cond, n.Exp1, n.Exp2}
	case *ast.BuiltinNode:
		return &syntax{form: formCall, text: n.Name}, n.Arguments
	case *ast.CallNode:
		if callee, ok := n.Callee.(*ast.IdentifierNode); ok {
			return &syntax{form: formCall, text: callee.Value}, n.Arguments
		}
	}
	return nil, nil
}

func checkCall(s *syntax, count int) error {
	f, known := functions[s.text]
	switch {
	case !known:
		return diag.Errorf(s.at, "there is no function %q", s.text).Suggest(s.text, slices.Sorted(maps.Keys(functions)))
	case count < f.least || count > f.most:
		return diag.Errorf(s.at, "%s has the wrong number of arguments", s.text).Hintf("write %s(%s)", s.text, f.usage)
	}
	return nil
}

// convertCell reads cell(table.column, key == x, ...). Its arguments become the table, the column,
// and then each key and its x; only the x are names of the formula's own.
func (e *Expr) convertCell(s *syntax, args []ast.Node, depth int) error {
	misused := diag.Errorf(s.at, "cell takes a column of a table, then tests of that table's columns").
		Hintf(`write cell(daily.efficiency, module == "P3", date == "2016-05-11")`)
	name, at, ok := e.name(args[0])
	dot := strings.LastIndex(name, ".")
	if !ok || dot < 0 {
		return misused
	}
	e.tables = append(e.tables, spec.Text{Value: name[:dot], Span: e.place(at)})
	s.args = []*syntax{
		{form: formName, text: name[:dot], at: e.place(at)}, {form: formName, text: name[dot+1:], at: e.place(at)},
	}
	for tests := slices.Clone(args[1:]); len(tests) > 0; tests = tests[1:] {
		test, sides := outline(tests[0])
		if test != nil && test.form == formOperator && test.text == "and" {
			tests = append(tests, sides...)
			continue
		}
		if test == nil || test.form != formOperator || test.text != "==" {
			return misused
		}
		key, at, ok := e.name(sides[0])
		if !ok {
			return misused
		}
		wanted, err := e.convert(sides[1], depth+1)
		if err != nil {
			return err
		}
		s.args = append(s.args, &syntax{form: formName, text: key, at: e.place(at)}, wanted)
	}
	return nil
}

// String spells out a part of a formula, with every operation in brackets.
func (s *syntax) String() string {
	args := make([]string, len(s.args))
	for i, arg := range s.args {
		args[i] = arg.String()
	}
	switch s.form {
	case formNumber, formBool:
		return table.FormatNumber(s.number)
	case formText:
		return `"` + s.text + `"`
	case formMissing:
		return "nil"
	case formList:
		return "[" + strings.Join(args, ", ") + "]"
	case formCall:
		return s.text + "(" + strings.Join(args, ", ") + ")"
	case formOperator:
		if len(args) == 1 {
			return "(" + s.text + " " + args[0] + ")"
		}
		return "(" + args[0] + " " + s.text + " " + args[1] + ")"
	}
	return s.text
}

// Calls reports whether the formula uses one of the named functions.
func (e Expr) Calls(names ...string) bool {
	var calls func(*syntax) bool
	calls = func(s *syntax) bool {
		return s.form == formCall && slices.Contains(names, s.text) || slices.ContainsFunc(s.args, calls)
	}
	return e.IsSet() && calls(e.root)
}

// ReadsOtherRows reports whether the formula's result at one row depends on the rest of the table.
func (e Expr) ReadsOtherRows() bool {
	summaries := summaryFunctions()
	maps.Copy(summaries, rollingFunctions())
	var reads func(*syntax) bool
	reads = func(s *syntax) bool {
		_, summary := summaries[s.text]
		withinRow := (s.text == "min" || s.text == "max") && len(s.args) > 1 && !slices.ContainsFunc(s.args, isTest)
		return s.form == formCall && summary && !withinRow || slices.ContainsFunc(s.args, reads)
	}
	return e.IsSet() && reads(e.root)
}

func isTest(s *syntax) bool {
	return s.form == formOperator && !slices.Contains([]string{"+", "-", "*", "/", "**", "%", "??"}, s.text)
}
