package patch

import (
	"bytes"
	"strings"

	"github.com/regsmith/regsmith/internal/diag"
	"github.com/regsmith/regsmith/internal/source"
	"github.com/regsmith/regsmith/internal/yamldoc"
)

// standIn takes the place of ? while a file is parsed. YAML 1.2 and svdtools allow
// [CCR?] and [0, Ready?] without quotes, and our YAML library does not.
const standIn = "¿"

// parse reads one file of a patch. It returns nil after reporting an error.
func parse(f *source.File, report *diag.List) *yamldoc.Node {
	text, ok := f.Text(report)
	if !ok {
		return nil
	}
	var problems diag.List
	root := yamldoc.ParseText(f.Path, text, &problems)
	if root == nil && bytes.Contains(text, []byte("?")) && !bytes.Contains(text, []byte(standIn)) {
		problems = nil
		root = yamldoc.ParseText(f.Path, bytes.ReplaceAll(text, []byte("?"), []byte(standIn)), &problems)
		restoreMarks(root)
		for _, d := range problems {
			d.What = strings.ReplaceAll(d.What, standIn, "?")
		}
	}
	*report = append(*report, problems...)
	return root
}

func restoreMarks(n *yamldoc.Node) {
	if n == nil {
		return
	}
	n.Text = strings.ReplaceAll(n.Text, standIn, "?")
	for _, item := range n.Items {
		restoreMarks(item)
	}
	for i := range n.Pairs {
		n.Pairs[i].Key = strings.ReplaceAll(n.Pairs[i].Key, standIn, "?")
		restoreMarks(n.Pairs[i].Value)
	}
}
