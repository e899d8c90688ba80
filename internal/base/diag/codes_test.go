package diag_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/testenv"
)

func TestEveryCodeIsDefinedOnceAndDocumented(t *testing.T) {
	var manual strings.Builder
	testenv.WalkFiles(t, "docs", ".md", func(_, text string) { manual.WriteString(text) })
	codes := diag.Codes()
	if len(slices.Compact(slices.Clone(codes))) != len(codes) {
		t.Errorf("a code is defined twice: %v", codes)
	}
	for _, code := range codes {
		if !strings.Contains(manual.String(), "`"+code+"`") {
			t.Errorf("the manual does not describe %s", code)
		}
	}
}

// A code that is spelt out where it is reported would be one that no config can disable.
func TestNoCodeIsALiteral(t *testing.T) {
	literal := regexp.MustCompile(`(\b(Warnf|Notef|warn|flag)\([^"\n]*"[a-z-]+",\s+"|\.Code = "|[^.]\bCode: +").*`)
	for _, dir := range []string{"gen", "svd", "internal"} {
		testenv.WalkFiles(t, dir, ".go", func(path, text string) {
			if found := literal.FindString(text); found != "" && !strings.HasSuffix(path, "_test.go") {
				t.Errorf("%s: define the code in package diag: %s", path, found)
			}
		})
	}
}
