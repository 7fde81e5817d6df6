package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"slices"
	"strconv"
)

// mutant is a source file with one sign or one constant changed.
type mutant struct {
	at       token.Position
	source   []byte
	old, new string
}

func (m mutant) String() string { return fmt.Sprintf("%s: %s → %s", m.at, m.old, m.new) }

func (m mutant) changed() []byte {
	return slices.Concat(m.source[:m.at.Offset], []byte(m.new), m.source[m.at.Offset+len(m.old):])
}

var opposites = map[token.Token]token.Token{
	token.ADD: token.SUB, token.SUB: token.ADD, token.MUL: token.QUO, token.QUO: token.MUL,
	token.ADD_ASSIGN: token.SUB_ASSIGN, token.SUB_ASSIGN: token.ADD_ASSIGN,
	token.MUL_ASSIGN: token.QUO_ASSIGN, token.QUO_ASSIGN: token.MUL_ASSIGN,
}

// oppositeMethods are the same for uncertain values.
var oppositeMethods = map[string]string{"Add": "Sub", "Sub": "Add", "Mul": "Div", "Div": "Mul"}

// mutantsOf returns every mutant of a file: each arithmetic operator turned into its opposite, and each constant
// moved, a fraction by a tenth of itself and a whole number from 2 up by one.
func mutantsOf(path string) (mutants []mutant, err error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	add := func(at token.Pos, old, new string) {
		if new != "" {
			mutants = append(mutants, mutant{positions.Position(at), source, old, new})
		}
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.BinaryExpr:
			add(n.OpPos, n.Op.String(), opposite(n.Op))
		case *ast.UnaryExpr:
			add(n.OpPos, n.Op.String(), opposite(n.Op))
		case *ast.AssignStmt:
			add(n.TokPos, n.Tok.String(), opposite(n.Tok))
		case *ast.SelectorExpr:
			add(n.Sel.Pos(), n.Sel.Name, oppositeMethods[n.Sel.Name])
		case *ast.BasicLit:
			add(n.Pos(), n.Value, moved(n))
		}
	}
	return mutants, nil
}

func opposite(operator token.Token) string {
	if other, ok := opposites[operator]; ok {
		return other.String()
	}
	return ""
}

func moved(literal *ast.BasicLit) string {
	x, err := strconv.ParseFloat(literal.Value, 64)
	switch {
	case err != nil || x == 0:
		return ""
	case literal.Kind == token.FLOAT:
		return strconv.FormatFloat(1.1*x, 'e', 8, 64)
	case x >= 2:
		return strconv.FormatFloat(x+1, 'f', 0, 64)
	}
	return ""
}
