package crash

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// started returns the function that a node runs as a goroutine: by a go statement, or by a method Go.
func started(node ast.Node) ast.Expr {
	switch node := node.(type) {
	case *ast.GoStmt:
		return node.Call.Fun
	case *ast.CallExpr:
		if method, ok := node.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "Go" && len(node.Args) == 1 {
			return node.Args[0]
		}
	}
	return nil
}

func isGuarded(function ast.Expr) bool {
	literal, ok := function.(*ast.FuncLit)
	if !ok || len(literal.Body.List) == 0 {
		return false
	}
	first, ok := literal.Body.List[0].(*ast.DeferStmt)
	return ok && types.ExprString(first.Call) == "crash.Guard()"
}

func TestEveryGoroutineIsGuarded(t *testing.T) {
	const root = "../../.."
	files := token.NewFileSet()
	goroutines := 0
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if path == filepath.Join(root, "examples") {
			return fs.SkipDir // users copy those, and cannot import this package
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			function := started(node)
			if function == nil {
				continue
			}
			goroutines++
			if !isGuarded(function) {
				t.Errorf("%v: the goroutine does not begin with defer crash.Guard()", files.Position(node.Pos()))
			}
		}
		return nil
	})
	if err != nil || goroutines == 0 {
		t.Errorf("%d goroutines, %v", goroutines, err)
	}
}
