package regvet

import (
	"go/ast"
	"go/token"
	"strings"
)

const ignoreDirective = "//regvet:ignore"

// ignoredLines returns the lines that a directive silences: its own, or the
// next when no code stands before it.
func ignoredLines(fset *token.FileSet, file *ast.File) map[int]bool {
	ignored := map[int]bool{}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if strings.Fields(comment.Text)[0] != ignoreDirective {
				continue
			}
			line := lineOf(fset, comment.Pos())
			if !hasCode(fset, file, line) {
				line++
			}
			ignored[line] = true
		}
	}
	return ignored
}

func hasCode(fset *token.FileSet, file *ast.File, line int) bool {
	found := false
	ast.Inspect(file, func(node ast.Node) bool {
		if _, comment := node.(*ast.CommentGroup); comment || node == nil {
			return false
		}
		found = found || lineOf(fset, node.Pos()) == line || lineOf(fset, node.End()) == line
		return !found
	})
	return found
}
