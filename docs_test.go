package regsmith

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

var (
	fence = regexp.MustCompile("(?ms)(?:^<!-- from: (\\S+) -->\n)?^```(\\w*)\n(.*?)^```$")
	link  = regexp.MustCompile(`\]\(([\w./,-]+)(?:#[^)]*)?\)`)
)

// unindented returns the lines of text that are not blank, each with single spaces.
func unindented(text string) string {
	lines := "\n"
	for line := range strings.Lines(text) {
		if words := strings.Fields(line); len(words) > 0 {
			lines += strings.Join(words, " ") + "\n"
		}
	}
	return lines
}

// TestDocs checks that the Go in the docs is taken from files that are compiled, and that links lead somewhere.
func TestDocs(t *testing.T) {
	var pages []string
	testenv.WalkFiles(t, "docs", ".md", func(page, _ string) { pages = append(pages, page) })
	readme := testenv.ReadFile(t, "README.md")
	for _, page := range append(pages, "README.md") {
		text := testenv.ReadFile(t, page)
		for _, block := range fence.FindAllStringSubmatch(text, -1) {
			from, language, code := block[1], block[2], block[3]
			if from == "" && language == "go" {
				t.Errorf("%s: no <!-- from: FILE --> line stands before\n%s", page, code)
			}
			if from != "" && !strings.Contains(unindented(testenv.ReadFile(t, from)), unindented(code)) {
				t.Errorf("%s: %s does not hold\n%s", page, from, code)
			}
		}
		for _, target := range link.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil && strings.ContainsAny(target[1], "./") {
				t.Errorf("%s: %v", page, err)
			}
		}
		if page != "README.md" && !strings.Contains(readme, "("+filepath.ToSlash(page)+")") {
			t.Errorf("the README does not list %s", page)
		}
	}
}
