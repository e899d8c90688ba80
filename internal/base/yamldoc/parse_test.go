package yamldoc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
)

func TestParseKeepsOrderLinesAndSpelling(t *testing.T) {
	var report diag.List
	root := ParseText("f", []byte("---\nbase: &b {On: 010, y: 2}\nuse:\n  y: 0x1_0\n  <<: *b\n---\n"), &report)
	use := root.Get("use")
	if len(report) > 0 || len(use.Pairs) != 2 || use.Pairs[0].Pos.Line != 4 ||
		use.Get("y").AsUint(&report) != 16 || use.Get("On").AsUint(&report) != 10 {
		t.Errorf("got %+v, %v", use, report)
	}
}

func TestGlobsNeedNoQuotes(t *testing.T) {
	var report diag.List
	got := ParseText("f", []byte("only: [TIM?, GPIO*]"), &report).Get("only").AsStrings(&report)
	if strings.Join(got, " ") != "TIM? GPIO*" {
		t.Errorf("got %q, %v", got, report)
	}
}

func TestParseErrors(t *testing.T) {
	bomb := "a0: &a0 [x, x]\n"
	for i := range 40 {
		bomb += fmt.Sprintf("a%d: &a%d [*a%d, *a%d]\n", i+1, i+1, i, i)
	}
	for text, want := range map[string]string{
		"a: 1\nb:\n  c: 1\n  c: 2\n": `f:4: error: the key "c" is repeated (first on line 3)`,
		"a: 1\n---\nb: 2\n":          "f:3: error: a second YAML document",
		"a:\n  b: 1\n\tc: 2\n":       "f:3: error: the line is indented with a tab",
		"a: 1\nb: 'open\n":           "f:2: error: not valid YAML",
		"```yaml\na: 1\n```\n":       "f:1: error: the YAML is within a Markdown code fence",
		"a: &a " + strings.Repeat("x", 1<<20) + "\nb: [*a, *a, *a, *a]": "over the limit",
		"a: &a [*a]\n": "over the limit",
		bomb:           "over the limit",
		strings.Repeat("[", 200) + strings.Repeat("]", 200): "over the limit",
		strings.Repeat("#", MaxSize+1):                      "over the limit of 4 MiB",
	} {
		var report diag.List
		if root := ParseText("f", []byte(text), &report); root != nil || !strings.Contains(report.Error(), want) {
			t.Errorf("%.40q gives %v, want %s", text, report, want)
		}
	}
}
