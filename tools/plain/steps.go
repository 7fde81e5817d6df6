package main

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
)

var steps = &analysis.Analyzer{
	Name: "steps",
	Doc:  "report an if or a switch whose header changes something or takes several lines",
	Run:  inspecting(checkHeader),
}

// inspecting returns the Run of an analyzer that looks at each node on its own.
func inspecting(check func(*analysis.Pass, ast.Node)) func(*analysis.Pass) (any, error) {
	return func(pass *analysis.Pass) (any, error) {
		for _, file := range pass.Files {
			for node := range ast.Preorder(file) {
				check(pass, node)
			}
		}
		return nil, nil
	}
}

func checkHeader(pass *analysis.Pass, node ast.Node) {
	var header ast.Stmt
	var body *ast.BlockStmt
	switch statement := node.(type) {
	case *ast.IfStmt:
		header, body = statement.Init, statement.Body
	case *ast.SwitchStmt:
		header, body = statement.Init, statement.Body
	}
	if header != nil && !declaresOrKeepsError(pass.TypesInfo, header) {
		pass.Reportf(header.Pos(), "take one step to a line: lift this out of the header")
	} else if header != nil && pass.Fset.Position(header.Pos()).Line != pass.Fset.Position(body.Lbrace).Line {
		pass.Reportf(header.Pos(), "this header takes several lines: lift its first step out")
	}
}

func declaresOrKeepsError(info *types.Info, header ast.Stmt) bool {
	assignment, ok := header.(*ast.AssignStmt)
	if !ok {
		return false
	}
	if assignment.Tok == token.DEFINE {
		return true
	}
	for _, target := range assignment.Lhs {
		if types.ExprString(target) != "_" && info.TypeOf(target).String() != "error" {
			return false
		}
	}
	return true
}
