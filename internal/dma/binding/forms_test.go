package binding

import (
	"bytes"
	"fmt"
	"html"
	"mime/quotedprintable"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/testenv"
)

// A form is a way in which a document gets passed on.
type form func(text string) string

func eachLine(change func(number int, line string) string) form {
	return func(text string) string {
		lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
		for i, line := range lines {
			lines[i] = change(i+1, line)
		}
		return strings.Join(lines, "\n") + "\n"
	}
}

func then(forms ...form) form {
	return func(text string) string {
		for _, f := range forms {
			text = f(text)
		}
		return text
	}
}

func numbered(format string) form {
	return eachLine(func(n int, line string) string { return fmt.Sprintf(format, n, line) })
}

func prefixed(prefix string) form {
	return eachLine(func(_ int, line string) string { return strings.TrimRight(prefix+line, " ") })
}

func flattened(text string) string { return strings.Join(strings.Fields(text), " ") }

var (
	squeezed = eachLine(func(_ int, line string) string { return flattened(line) })
	quoted   = then(prefixed("> "), func(text string) string { return "On Monday, someone wrote:\n" + text + "\nLooks fine.\n" })
	reviewed = eachLine(func(n int, line string) string {
		if n%9 == 0 {
			return "> " + line + "\n\nShould bit 7: not be cell 2: here?\n"
		}
		return "> " + line
	})
)

const mailHead = "From: A Sender <sender@example.com>\nSubject: [PATCH 1/2] dt-bindings: dma: add a binding\n\n" +
	"1. This adds a binding, whose first cell is bit 5: nonsense.\n\nSigned-off-by: A Sender <sender@example.com>\n---\n 1 file changed\n\n"

func mailed(text string) string {
	return mailHead + "diff --git a/x b/x\nnew file mode 100644\n" + udiff.Unified("/dev/null", "b/x", "", text) + "-- \n2.39.2\n"
}

// replacing is a patch that deletes an older binding, and adds a driver too.
func replacing(text string) string {
	old := "Required properties:\n- compatible: \"acme,old\"\n- #dma-cells: must be <7>\n"
	return mailHead + "diff --git a/old b/old\n" + udiff.Unified("a/old", "/dev/null", old, "") +
		"diff --git a/x b/x\n" + udiff.Unified("/dev/null", "b/x", "", text) +
		"diff --git a/x.c b/x.c\n" + udiff.Unified("/dev/null", "b/x.c", "", "/* bit 3: enable */\nint cells = 2;\n")
}

// amending is a patch with the whole file as context, which removes some lines.
func amending(text string) string {
	old := eachLine(func(n int, line string) string {
		if n%7 == 0 {
			return "  - bit 30: withdrawn\n" + line
		}
		return line
	})("#\n" + text + "#\n")
	patch, err := udiff.ToUnified("a/x", "b/x", old, udiff.Lines(old, text), 10000)
	if err != nil {
		panic(err)
	}
	return mailHead + patch
}

func rewrapped(text string) string {
	var b strings.Builder
	for i, word := range strings.Fields(text) {
		separator := " "
		if (i+1)%11 == 0 {
			separator = "\n"
		}
		b.WriteString(word + separator)
	}
	return b.String()
}

func mimeEncoded(text string) string {
	b := bytes.NewBufferString("Content-Transfer-Encoding: quoted-printable\n")
	w := quotedprintable.NewWriter(b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func withoutBlanks(text string) string {
	lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.Trim(line, " \t0123456789") == "" })
	return strings.Join(lines, "\n")
}

var forms = map[string]form{
	"flattened":             flattened,
	"joined":                func(text string) string { return strings.ReplaceAll(text, "\n", " ") },
	"unindented":            squeezed,
	"unindented, no blanks": then(squeezed, withoutBlanks),
	"double-spaced":         func(text string) string { return strings.ReplaceAll(text, "\n", "\n\n") },
	"rewrapped":             rewrapped,
	"CRLF and hard spaces":  strings.NewReplacer("\n", "\r\n", "  ", " \u00a0").Replace,
	"typeset":               strings.NewReplacer(" - ", " \u2013 ", "'", "\u2019").Replace,
	"web page": func(text string) string {
		return "<html><body><pre>" + html.EscapeString(text) + "</pre></body></html>"
	},
	"cat -n":                      numbered("%6d\t%s"),
	"grep -n":                     numbered("%d:%s"),
	"padded numbers":              then(numbered("%04d %s"), func(text string) string { return "Back to the index\n\n" + text }),
	"numbers in a gutter":         numbered("%3d | %s"),
	"glued numbers":               numbered("%d%s"),
	"numbers on their own lines":  numbered("%d\n%s"),
	"numbered, no blanks":         then(squeezed, numbered("%d %s"), withoutBlanks),
	"numbered, flattened":         then(numbered("%d %s"), flattened),
	"glued numbers, flattened":    then(numbered("%d%s"), flattened),
	"padded numbers, flattened":   then(numbered("%04d %s"), flattened),
	"quoted":                      quoted,
	"quoted twice":                then(quoted, quoted),
	"quoted, flattened":           then(quoted, flattened),
	"reviewed":                    reviewed,
	"patch":                       mailed,
	"patch without headers":       prefixed("+"),
	"patch among others":          replacing,
	"patch that amends":           amending,
	"patch that amends, quoted":   then(amending, prefixed("> ")),
	"patch, coloured":             then(mailed, eachLine(func(_ int, line string) string { return "\x1b[32m" + line + "\x1b[m" })),
	"patch, MIME":                 then(mailed, mimeEncoded),
	"patch, numbered":             then(mailed, numbered("%5d  %s")),
	"patch, flattened":            then(mailed, flattened),
	"patch among others, flat":    then(replacing, flattened),
	"patch, quoted":               then(mailed, quoted),
	"patch, quoted and squeezed":  then(mailed, quoted, squeezed),
	"patch, reviewed":             then(mailed, reviewed),
	"patch, quoted and flattened": then(mailed, quoted, flattened),
	"patch, sent twice":           func(text string) string { return mailed(text) + quoted(mailed(text)) + mailed(text) },
}

// blurring forms hide where a description ends, and so may change the name that is drawn from it.
var blurring = []string{"rewrapped", "quoted, flattened"}

func checkForms(t *testing.T, path, text string) {
	want := readText(t, path, text)
	for name, change := range forms {
		got := readText(t, path, change(text))
		if !slices.Equal(got.shapes, want.shapes) || len(got.doc.Refusals()) != len(want.doc.Refusals()) {
			t.Errorf("%s, %s:\n got %q\nwant %q\n%v", filepath.Base(path), name, got.shapes, want.shapes, got.doc.Refusals())
		} else if a, b := names(got.doc), names(want.doc); a != b && !slices.Contains(blurring, name) {
			t.Errorf("%s, %s:\n got %q\nwant %q\n", filepath.Base(path), name, a, b)
		}
	}
}

// names returns all that the generated names are made from.
func names(doc *Document) string {
	var all []string
	for _, l := range doc.Layouts {
		for _, cell := range l.Cells {
			for _, f := range append([]cells.Field{cell.Field}, cell.Fields...) {
				all = append(all, f.Name)
				for _, v := range f.Values {
					all = append(all, v.Name)
				}
			}
		}
	}
	return strings.Join(all, " ")
}

func checkFormsOfFiles(t *testing.T, pattern string) {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("%s: no files (%v)", pattern, err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Contains(text, []byte("dma-layouts:")) {
			checkForms(t, path, string(text))
		}
	}
}

func TestFormsOfOwnBindings(t *testing.T) {
	t.Parallel()
	for _, s := range styles(t) {
		checkForms(t, s.name, s.text)
	}
	checkFormsOfFiles(t, testenv.Root("testdata/dma/*"))
}

func TestFormsOfSharedBindings(t *testing.T) {
	t.Parallel()
	for _, pattern := range []string{"linux/*.*", "linux/*/*.*", "zephyr/*.*"} {
		checkFormsOfFiles(t, filepath.Join(testenv.Corpus(t, "dma"), pattern))
	}
}
