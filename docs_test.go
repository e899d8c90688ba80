package regsmith

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

var (
	fence       = regexp.MustCompile("(?ms)(?:^<!-- from: (\\S+) -->\n)?^```(\\w*)\n(.*?)^```$")
	link        = regexp.MustCompile(`\]\(([\w./,-]*)(?:#([^)]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\w -]`)
)

// hasAnchor reports whether a heading of the page gets that anchor on GitHub.
func hasAnchor(page, anchor string) bool {
	return slices.ContainsFunc(heading.FindAllStringSubmatch(page, -1), func(match []string) bool {
		return anchor == strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")
	})
}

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
			file, anchor := filepath.Join(filepath.Dir(page), cmp.Or(target[1], filepath.Base(page))), target[2]
			if _, err := os.Stat(file); err != nil && strings.ContainsAny(target[1], "./") {
				t.Errorf("%s: %v", page, err)
			} else if anchor != "" && !hasAnchor(testenv.ReadFile(t, file), anchor) {
				t.Errorf("%s: %s has no heading for #%s", page, file, anchor)
			}
		}
		if page != "README.md" && !strings.Contains(readme, "("+filepath.ToSlash(page)+")") {
			t.Errorf("the README does not list %s", page)
		}
	}
}
