package emit

import (
	"go/build/constraint"
	"go/format"
	"strings"
	"testing"
)

func FuzzComment(f *testing.F) {
	for _, text := range []string{
		"", "*/\n//go:build x", "+build x", strings.Repeat("+build ", 40),
		"```a'''", "a\xff\u2028\ufeff\tb", "[a]: https://example.com", "# A",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		comment := Comment("X is " + text)
		for line := range strings.SplitSeq(comment+"\n"+Comment(text), "\n") {
			if line != "//" && !strings.HasPrefix(line, "// ") || constraint.IsPlusBuild(line) {
				t.Fatalf("the line %q is not a plain comment", line)
			}
		}
		code := "package p\n\n" + comment + "\nconst X = 1\n"
		if formatted, err := format.Source([]byte(code)); err != nil || string(formatted) != code {
			t.Fatalf("gofmt turns\n%s\ninto\n%s%v", code, formatted, err)
		}
	})
}
