package prose

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/dma/cells"
)

const compatiblePattern = `[a-z][a-z0-9-]*,[a-z0-9<](?:[\w.,+<>-]*[\w>])?`

var (
	compatibleWord    = compile(`(?i)pattern:\s+["']?(\^[^\s"']+)|(` + compatiblePattern + `)`)
	bareCompatible    = compile(`^\s*(?:const:\s+|[\w ]*")?([a-z][\w.+-]*)(?:"|\s*$)`)
	pageCompatible    = compile(`dtcompatible::\s+(\S+)|(` + compatiblePattern + `)\s+(?:\(on \w+ bus\)\s+)?(?:#+\s+)?Vendor:`)
	placeholderValues = compile(`(?i)<?(\w+)>?\s+(?:can|may|must|should)\s+be\s+(?:one\s+of:?\s+)?` +
		`((?:"?[\w-]*\d[\w-]*"?(?:,\s*|\s+)(?:or\s+)?)+)`)
	plainWord = compile(`[\w-]*\d[\w-]*`)
)

var (
	// remarkInList is a comment or a description. Where line ends are lost, it ends at the next entry.
	remarkInList = compile(`(\s#+[^\n]*?)(?:\n|$|\s-\s+(?:const:|enum:|items:|"?` +
		compatiblePattern + `)|\s(?:const|enum|items|oneOf):)|` +
		`(?s)(/\*.*?\*/)|(\bdescription:.*?)\s(?:const|enum|items|oneOf):`)
	listedWord = compile(`(?:["'\[]|(?:[-*:,]|\bor|\band|\n)\s+|\n)$`)
	shortPart  = compile(`^.,|,.$`)
)

func vendorOf(compatible string) string {
	vendor, _, _ := strings.Cut(compatible, ",")
	return vendor
}

// compatibles returns those that a compatible property lists.
func (t text) compatibles(body span) []string {
	if at := strings.Index(t.slice(body), "description:"); at > 0 && compatibleWord.MatchString(t.slice(body)[:at]) {
		body.to = body.from + at
	}
	var list []string
	var words []match
	for rest := body; rest.from < rest.to; {
		comment := span{rest.to, rest.to}
		if m, ok := t.find(remarkInList, rest); ok {
			comment = span{m.from, m.from + len(m.group(1)+m.group(2)+m.group(3))}
		}
		words, rest.from = append(words, t.findAll(compatibleWord, span{rest.from, comment.from})...), comment.to
	}
	// Text around the compatibles may have commas too: "(revisions A,B)". It is neither in quotes nor of their vendor.
	vendors := map[string]bool{}
	for _, m := range words {
		if m.group(1) != "" || listedWord.MatchString(t.before(m.from)) || len(vendors) == 0 && !shortPart.MatchString(m.group(2)) {
			vendors[vendorOf(m.group(2))] = true
		}
	}
	for _, m := range words {
		if vendors[vendorOf(m.group(2))] {
			list = append(list, m.group(1)+m.group(2))
		}
	}
	if m, ok := t.find(bareCompatible, body); ok && len(list) == 0 {
		list = append(list, m.group(1))
	}
	// "fsl,<chip>-dma". chip can be imx1 or imx21
	if m, ok := t.find(placeholderValues, span{body.from, min(body.to+1, len(t.content))}); ok && len(list) == 1 {
		if placeholder := "<" + m.group(1) + ">"; strings.Contains(list[0], placeholder) {
			for _, word := range plainWord.FindAllString(m.group(2), -1) {
				list = append(list, strings.Replace(list[0], placeholder, word, 1))
			}
			list = list[1:]
		}
	}
	return distinct(list)
}

func distinct(list []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(list, func(s string) bool {
		repeated := seen[s]
		seen[s] = true
		return repeated
	})
}

// statedCount is what a document says of #dma-cells.
type statedCount struct {
	counts        []int
	at            int
	followsMaster bool
	// otherCounts are those of the other layouts that the same text describes.
	otherCounts []int
	// only is the compatible that this holds for, if they differ.
	only string
}

const (
	oneCount  = `[<"']?\s*(?:` + countPattern + `)\b\s*[>"']?`
	someCount = oneCount + `(?:\s*(?:,|,?\s*or)\s*` + oneCount + `)*`
	// widestRange is the most counts that a minimum and maximum are taken to list. The generic binding allows 255.
	widestRange = 8
	// maxVariants is the most compatibles with a count of their own that get a layout each. More share one.
	maxVariants = 4
)

var (
	schemaCounts = compile("(?i)\\b(?:const|constant\\s+value):[\\s`\"']*(\\d+)\\b|" +
		`\benum:(\s*\[[^\]]*\]|(?:\s*(?:#[^\n]*\n\s*)?-\s+\d+\b)+)`)
	schemaBound = compile(`\b(minimum|maximum):\s+(\d+)`)
	proseCounts = compile(`(?i)(?:^\s*|\b(?:be|is|set\s+to|equal\s+to|equals?|always|value|contain|of)\s*:?\s+)` +
		`(?:either\s+|one\s+of\s+)?(` + someCount + `)`)
	countsFor    = compile(`(?i)(?:(` + oneCount + `)|(dma-cells))\s+for\s+"?(` + compatiblePattern + `)`)
	sameAsMaster = compile(`(?i)\b(match|same\s+as|equal\s+to)\b[^.]{0,40}\b(controller|master|parent)`)
	countWord    = compile(`(?i)\b(?:` + countPattern + `)\b`)
	yamlComment  = compile(`#[^\n]*`)
)

// statedCounts reads a #dma-cells property. It returns several where the count depends on the compatible.
func (t text) statedCounts(p part) []statedCount {
	s := statedCount{at: p.key}
	for _, m := range t.findAll(schemaCounts, p.body) {
		s.counts = append(s.counts, countsIn(yamlComment.ReplaceAllString(m.group(1)+m.group(2), ""))...)
	}
	bounds := map[string]int{"minimum": 1}
	for _, m := range t.findAll(schemaBound, p.body) {
		bounds[m.group(1)] = count(m.group(2))
	}
	if low, high := bounds["minimum"], bounds["maximum"]; len(s.counts) == 0 && high-low < widestRange {
		for n := range high - low + 1 {
			s.counts = append(s.counts, low+n)
		}
	}
	if len(s.counts) > 0 {
		return []statedCount{s}
	}
	opening := span{p.body.from, min(p.body.to, p.body.from+4*reach)}
	var each []statedCount
	for _, m := range t.findAll(countsFor, opening) {
		each = append(each, statedCount{counts: countsIn(m.group(1)), at: p.key, followsMaster: m.group(2) != "", only: m.group(3)})
	}
	if len(each) > 1 && len(each) <= maxVariants {
		return each
	}
	for _, variant := range each {
		s.counts = append(s.counts, variant.counts...)
	}
	if len(each) > maxVariants && len(s.counts) > 0 {
		return []statedCount{s}
	}
	for _, m := range t.findAll(proseCounts, opening) {
		// Later sentences are about the cells themselves: "the first cell is 0 or 1".
		if !ordinalHead.MatchString(t.content[opening.from:m.from]) && !strings.HasPrefix(t.after(m.to), "-") {
			s.counts = countsIn(m.group(1))
			break
		}
	}
	if s.followsMaster = len(s.counts) == 0 && sameAsMaster.MatchString(t.slice(opening)); len(s.counts) > 0 || s.followsMaster {
		return []statedCount{s}
	}
	return nil
}

func countsIn(text string) []int {
	var counts []int
	for _, word := range countWord.FindAllString(text, cells.MaxCount) {
		counts = append(counts, count(word))
	}
	return counts
}

var (
	listedName = compile(`^\s*(?:#[^\n]*\n\s*)*(?:#[^#:-]{0,80})*-\s+["']?([\w-]+)["']?`)
	inlineName = compile(`^\s*\[([^\]]*)\]|^\s*([\w-]+(?:,\s*[\w-]+)*)`)
	nameWord   = compile(`[\w-]+`)
)

// listedNames reads Zephyr's list of cell names.
func (t text) listedNames(body span) []label {
	var names []label
	for len(names) <= cells.MaxCount {
		m, ok := t.find(listedName, body)
		if !ok {
			break
		}
		names, body.from = append(names, label{m.group(1), t.pos(m.groups[1].from)}), m.to
	}
	if m, ok := t.find(inlineName, body); ok && len(names) == 0 {
		for _, word := range t.findUpTo(nameWord, m.span, cells.MaxCount+1) {
			names = append(names, label{word.group(0), t.pos(word.from)})
		}
	}
	return names
}
