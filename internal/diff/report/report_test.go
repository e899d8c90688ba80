package report

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
)

func change(group string, impact diff.Impact, was, is string) diff.Change {
	return diff.Change{
		Group: group, Instances: []string{group}, Within: "CR", Element: outline.Register, What: outline.Renamed, Old: was,
		New: is, Impact: impact,
	}
}

func TestMarkdownFitsAComment(t *testing.T) {
	for _, size := range []struct{ groups, each int }{{1, 20000}, {60, 300}, {20000, 1}} {
		var changes []diff.Change
		for i := range size.groups * size.each {
			impact := diff.Impact(i % 3)
			if i%500 == 499 {
				impact = diff.Silent
			}
			changes = append(changes, change(fmt.Sprint("P", i/size.each), impact, strings.Repeat("é", i%90), "NEW"))
		}
		result := diff.NewResult("a", "b", changes)
		text := string(Markdown(result))
		if len(text) > markdownLimit || !utf8.ValidString(text) {
			t.Errorf("%v: %d bytes, valid UTF-8 %t", size, len(text), utf8.ValidString(text))
		}
		if got, want := strings.Count(text, "- **silent**"), result.Count(diff.Silent); got != want {
			t.Errorf("%v: %d of %d silent changes are listed", size, got, want)
		}
		if open, closed := strings.Count(text, "<details"), strings.Count(text, "</details>"); open != closed ||
			open < min(size.groups, 60) {
			t.Errorf("%v: %d folds open and %d close", size, open, closed)
		}
		told := strings.Count(text, "\n- **")
		for _, count := range regexp.MustCompile(`\d+`).FindAllString(regexp.MustCompile(`only counted: .*`).FindString(text), -1) {
			n, _ := strconv.Atoi(count)
			told += n
		}
		if told != len(changes) {
			t.Errorf("%v: %d of %d changes are listed or counted", size, told, len(changes))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const markup = "`</details>`` @all [x](y)\n# \x1b[2J"
	result := diff.NewResult("a", "b", []diff.Change{change("<img src=x>", diff.Breaking, markup, "B")})
	markdown := string(Markdown(result))
	for _, want := range []string{
		"<summary><code>&lt;img src=x&gt;</code>: 1 breaking</summary>",
		"- **breaking** `<img src=x>.CR` register renamed: ``` `</details>`` @all [x](y)\\n# \\x1b[2J ``` → `B`\n",
	} {
		if !strings.Contains(markdown, want) {
			t.Errorf("the Markdown lacks %q:\n%s", want, markdown)
		}
	}
	if text := string(Text(result, false)); strings.Contains(text, "\x1b") || strings.Count(text, "\n") != 3 {
		t.Errorf("the text has control characters: %q", text)
	}
	data, err := JSON(result)
	var decoded jsonResult
	if err != nil || json.Unmarshal(data, &decoded) != nil || decoded.Changes[0].Old != markup {
		t.Errorf("the JSON does not hold the text whole: %v\n%s", err, data)
	}
}

func TestLongTextsShowWhereTheyDiffer(t *testing.T) {
	start := strings.Repeat("Größe ", 60)
	c := change("P", diff.Docs, start+"set by hardware", start+"set by software")
	c.What = outline.Description
	const want = `register reworded: "...Größe Größe set by hardware" -> "...Größe Größe set by software"`
	if got := c.Sentence(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRecognize(t *testing.T) {
	for _, changes := range [][]diff.Change{nil, {change("P", diff.Compatible, "A", "B")}} {
		result := diff.NewResult("a", "b", changes)
		data, _ := JSON(result)
		for _, content := range [][]byte{Text(result, false), Markdown(result), data} {
			if !Recognize(content) {
				t.Errorf("not recognized: %s", content)
			}
		}
	}
	if Recognize([]byte("docs are in docs/\n")) {
		t.Error("a user's file is taken for a report")
	}
}
