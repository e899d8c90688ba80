package xmltree

import (
	"fmt"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

func parseText(text string) (*Element, diag.List) {
	var report diag.List
	return Parse(source.New("a.svd", []byte(text)), &report), report
}

// outline writes a tree as tag<base@line=text(children).
func outline(e *Element) string {
	text := e.Tag
	if e.DerivedFrom != "" {
		text += "<" + e.DerivedFrom
	}
	text += fmt.Sprint("@", e.Pos.Line)
	if e.Text != "" {
		text += "=" + e.Text
	}
	if len(e.Children) == 0 {
		return text
	}
	var children []string
	for _, child := range e.Children {
		children = append(children, outline(child))
	}
	return text + "(" + strings.Join(children, " ") + ")"
}

func TestParse(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"lines", "\n<a>1</a>\n\n<b\n/>\n<c/>", "a@2=1 b@4 c@6"},
		{"trimmed text", "<a>\n x y \n</a>", "a@1=x y"},
		{"a comment with tags", "<!-- <a>\n --><b/>", "b@2"},
		{"a comment within text", "<a>1<!-- - -->2</a>", "a@1=12"},
		{"CDATA", "<a><![CDATA[<b>&]]></a>", "a@1=<b>&"},
		{"character references", "<a>&lt;&#x41;&amp;</a>", "a@1=<A&"},
		{"a processing instruction", "<?tool <b> ?><a/>", "a@1"},
		{"derivedFrom", `<a derivedFrom=" B "/><a DerivedFrom='C' x="/>"/>`, "a<B@1 a<C@1"},
		{"a namespace prefix", `<v:a xmlns:v="urn:v">1</v:a>`, "a@1=1"},
		{"markup in a description", "<description>a <b>b</b> c</description>", "description@1=a b c(b@1=b)"},
	} {
		root, report := parseText("<device>" + c.content + "</device>")
		if root == nil {
			t.Errorf("%s: %v", c.name, report)
		} else if got, want := outline(root), "device@1("+c.want+")"; got != want {
			t.Errorf("%s: got %s, want %s", c.name, got, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for _, c := range []struct {
		text string
		line int
		want string
	}{
		{"<!-- only -->", 1, "has no XML element"},
		{"hello <device/>", 1, `it starts with "hello "`},
		{"<device/>\nbye", 2, `"bye" follows the last tag`},
		{"<device/>\n<device/>", 2, "follows the end of the document"},
		{"<device/></a>", 1, "</a> closes nothing"},
		{"<html/>", 1, "its root is <html>"},
		{"<device>\n<a>\n</b>", 3, "<a> from line 2 is closed by </b>"},
		{"<device>\n<a>", 2, "<a> from line 2 is never closed"},
		{"<device><!-- open", 1, "cut short"},
		{"<device>\n<a>1 < 2</a></device>", 2, "is not a well-formed tag"},
		{"<device>\n\n<a>&nope;</a></device>", 3, "entities are never expanded"},
		{"<device><" + strings.Repeat("n", maxNameSize+1) + "/></device>", 1, "over the limit of 128 bytes"},
		{strings.Repeat("<a>", MaxDepth+1), 1, "over the limit of 64 levels"},
	} {
		root, report := parseText(c.text)
		if root != nil || len(report) != 1 || report[0].Pos.Line != c.line || !strings.Contains(report.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %q on line %d", c.text, report, c.want, c.line)
		}
	}
}

// The padding moves the boundary between two pieces across every tag of a nested element.
func TestPiecesJoinAnywhere(t *testing.T) {
	const content = `<a derivedFrom="X"><b><c>1</c><d/></b><description>x <i>y</i> z</description><e>2</e></a><f/>`
	const want = "a<X@1(b@1(c@1=1 d@1) description@1=x y z(i@1=y) e@1=2) f@1)"
	for short := range len(content) + 30 {
		root, report := parseText("<device><pad>" + strings.Repeat("x", pieceSize-short) + "</pad>" + content + "</device>")
		if root == nil {
			t.Fatal(report)
		}
		if got := outline(root); !strings.HasSuffix(got, want) {
			t.Errorf("%d bytes short of a piece: the tree ends in %s", short, got[len(got)-len(want):])
		}
	}
}

func TestEditing(t *testing.T) {
	for _, c := range []struct {
		name string
		edit func(*Element)
		want string
	}{
		{"Set replaces all", func(e *Element) { e.Set("a", "9", diag.Pos{Line: 7}) }, "b@1(c@1) a@7=9"},
		{"Unset takes several tags", func(e *Element) { e.Unset("b", "z") }, "a@1=1 a@1=2"},
		{"Child is the last", func(e *Element) { e.Child("a").Text = "3" }, "a@1=1 b@1(c@1) a@1=3"},
		{"a clone shares nothing", func(e *Element) { e.Clone().Child("b").Unset("c") }, "a@1=1 b@1(c@1) a@1=2"},
	} {
		root, _ := parseText("<device><a>1</a><b><c/></b><a>2</a></device>")
		c.edit(root)
		if got, want := outline(root), "device@1("+c.want+")"; got != want {
			t.Errorf("%s: got %s, want %s", c.name, got, want)
		}
	}
}
