package report

import (
	"bytes"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/outline"
)

// markdownLimit keeps a report, with a few lines that a CI job may add, under GitHub's 65,536 characters for a comment.
const markdownLimit = 64000

var meanings = map[diff.Impact]string{
	diff.Silent:     "Code still compiles, and touches other bits, addresses or bytes",
	diff.Breaking:   "A generated name or type goes or changes",
	diff.Compatible: "Existing code compiles, and does what it did",
	diff.Docs:       "Only wording changes",
}

// Markdown gives a summary, and then the changes, folded by group. Where they are too many for a
// comment, the least serious are only counted.
func Markdown(result *diff.Result) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, "## regsmith diff: %s → %s\n\n", code(result.Old), code(result.New))
	if len(result.Changes) == 0 {
		b.WriteString("No changes.\n")
		return b.Bytes()
	}
	shown := result.Shown()
	counts := countImpacts(shown)
	if result.NeedsReview() {
		fmt.Fprintf(&b, "**Needs review: %s.**\n\n", impactCounts{diff.Silent: counts[diff.Silent], diff.Breaking: counts[diff.Breaking]})
	} else if result.HasUses {
		b.WriteString("**Nothing silent or breaking reaches your code.**\n\n")
	} else {
		b.WriteString("**Nothing is silent or breaking.**\n\n")
	}
	if result.HasUses {
		b.WriteString("| Impact | Reached | Not reached | Meaning |\n|---|--:|--:|---|\n")
	} else {
		b.WriteString("| Impact | Changes | Meaning |\n|---|--:|---|\n")
	}
	for _, impact := range diff.Impacts() {
		numbers := strconv.Itoa(counts[impact])
		if result.HasUses {
			numbers += " | " + strconv.Itoa(result.Count(impact)-counts[impact])
		}
		fmt.Fprintf(&b, "| %s | %s | %s |\n", impact, numbers, meanings[impact])
	}

	const closingRoom = 300
	folds := foldsOf(shown)
	omitted := fill(folds, markdownLimit-b.Len()-closingRoom)
	if omitted != (impactCounts{}) {
		fmt.Fprintf(&b, "\nTo fit in a comment, some changes are only counted: %s. The other formats list them all.\n", omitted)
	}
	for _, f := range folds {
		f.write(&b)
	}
	return b.Bytes()
}

// fold is a list of changes, which a reader opens with a click.
type fold struct {
	// title is HTML.
	title string
	// changes are the most serious first, and lines has one line for each of the first few.
	changes []diff.Change
	lines   []string
	shown   bool
}

// The folds that take changes from every group.
const (
	silentTitle = "<b>Silent changes</b>"
	wholeTitle  = "Added and removed"
)

// foldsOf groups sorted changes: the silent ones, what comes or goes whole, and then each group in the order of its most serious change.
func foldsOf(changes []diff.Change) []*fold {
	folds := []*fold{{title: silentTitle}, {title: wholeTitle}}
	byTitle := map[string]*fold{silentTitle: folds[0], wholeTitle: folds[1]}
	for _, c := range changes {
		title := titleOf(c)
		if byTitle[title] == nil {
			byTitle[title] = &fold{title: title}
			folds = append(folds, byTitle[title])
		}
		byTitle[title].changes = append(byTitle[title].changes, c)
	}
	return slices.DeleteFunc(folds, func(f *fold) bool { return len(f.changes) == 0 })
}

func titleOf(c diff.Change) string {
	switch {
	case c.Impact == diff.Silent:
		return silentTitle
	case c.Within == "" && (c.What == outline.Added || c.What == outline.Removed):
		return wholeTitle
	}
	return "<code>" + html.EscapeString(clipped(location(c, c.Group))) + "</code>"
}

// fill gives the folds as many lines as fit in room, and counts the changes that get none. The more serious come
// first, and among equals the folds take turns, so that one large peripheral crowds out no other.
func fill(folds []*fold, room int) (omitted impactCounts) {
	room = showAll(folds, room)
	for _, impact := range diff.Impacts() {
		for waiting := folds; len(waiting) > 0; {
			var next []*fold
			for _, f := range waiting {
				if len(f.lines) == len(f.changes) || f.changes[len(f.lines)].Impact != impact {
					continue
				}
				line := markdownLine(f.changes[len(f.lines)], f.title == silentTitle || f.title == wholeTitle)
				if f.shown && len(line) <= room {
					room -= len(line)
					f.lines, next = append(f.lines, line), append(next, f)
				}
			}
			waiting = next
		}
	}
	for _, f := range folds {
		for _, c := range f.changes[len(f.lines):] {
			omitted[c.Impact]++
		}
	}
	return omitted
}

// showAll spends up to a third of room on the folds' titles, so that each group is at least counted. It returns what is left.
func showAll(folds []*fold, room int) int {
	floor := room - room/3
	for _, f := range folds {
		if cost := f.overhead(); room-cost >= floor {
			f.shown, room = true, room-cost
		}
	}
	return room
}

const foldEnd = "\n</details>\n"

// overhead returns the most bytes that a fold takes beside its lines.
func (f *fold) overhead() int { return len(f.head()) + len(notListed(f.changes)) + len(foldEnd) }

func (f *fold) head() string {
	const maxOpen = 30
	tag := "<details>"
	if (f.title == silentTitle || f.changes[0].IsReached()) && len(f.changes) <= maxOpen {
		tag = "<details open>"
	}
	return fmt.Sprintf("\n%s<summary>%s: %s</summary>\n\n", tag, f.title, countImpacts(f.changes))
}

func notListed(rest []diff.Change) string {
	return "- Not listed: " + countImpacts(rest).String() + "\n"
}

func (f *fold) write(b *bytes.Buffer) {
	if !f.shown {
		return
	}
	b.WriteString(f.head() + strings.Join(f.lines, ""))
	if rest := f.changes[len(f.lines):]; len(rest) > 0 {
		b.WriteString(notListed(rest))
	}
	b.WriteString(foldEnd)
}

// markdownLine describes a change. Outside its own group's fold, it also names the target and all the instances.
func markdownLine(c diff.Change, outsideGroup bool) string {
	const maxInstances = 4
	path := c.Path()
	if outsideGroup {
		path = location(c, path)
	}
	line := "- **" + c.Impact.String() + "** " + code(path)
	if others := c.Instances[1:]; len(others) > 0 && !outsideGroup && strings.Join(c.Instances, ", ") == c.Group {
		line += " (in all)"
	} else if len(others) > 0 {
		line += " (also " + andMore(each(others[:min(maxInstances, len(others))], code), len(others)) + ")"
	}
	line += " " + c.Phrase()
	if states := c.States(); len(states) > 0 {
		line += ": " + strings.Join(each(states, code), " → ")
	}
	if len(c.Go) > 0 {
		line += "; Go: " + goNames(c.Go[:1], 1, " → ", code)
	}
	if c.IsReached() {
		const maxUses = 200
		line += "\n  - " + andMore(each(c.UseStrings()[:min(maxUses, len(c.Uses))], code), len(c.Uses))
	}
	return line + "\n"
}

func each(texts []string, change func(string) string) []string {
	changed := make([]string, len(texts))
	for i, text := range texts {
		changed[i] = change(text)
	}
	return changed
}

// code returns a code span, in which an input's text can be no markup, link or mention.
func code(text string) string {
	text, fence := clipped(text), "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if text == "" || fence != "`" {
		text = " " + text + " "
	}
	return fence + text + fence
}

// clipped makes text printable, and bounds its length.
func clipped(text string) string {
	const most = 200
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "..."
	}
	return diag.Printable(text)
}
