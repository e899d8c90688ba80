package yamldoc

import (
	"bytes"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// standIn takes the place of ? while a file is parsed. YAML 1.2 allows globs and prose such as
// [CCR?] and [0, Ready?] without quotes, and the YAML library does not.
const standIn = "¿"

func hasQuestionMarks(text []byte) bool {
	return bytes.Contains(text, []byte("?")) && !bytes.Contains(text, []byte(standIn))
}

// parseAroundQuestionMarks is the second try at a document that the library refuses.
func (c converter) parseAroundQuestionMarks(text []byte) (*Node, diag.List) {
	root, problems := c.parse(bytes.ReplaceAll(text, []byte("?"), []byte(standIn)))
	root.restoreQuestionMarks()
	for _, d := range problems {
		d.What = strings.ReplaceAll(d.What, standIn, "?")
	}
	return root, problems
}

func (n *Node) restoreQuestionMarks() {
	if n == nil {
		return
	}
	n.Text = strings.ReplaceAll(n.Text, standIn, "?")
	for _, item := range n.Items {
		item.restoreQuestionMarks()
	}
	for i := range n.Pairs {
		n.Pairs[i].Key = strings.ReplaceAll(n.Pairs[i].Key, standIn, "?")
		n.Pairs[i].Value.restoreQuestionMarks()
	}
}
