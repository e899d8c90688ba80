package prose

import (
	"slices"
	"strings"
)

// topic is what a part of a document is about.
type topic int

const (
	// general is running text, which may describe the cells.
	general topic = iota
	// other is some other property, whose lists and bit ranges must not be taken for the cells'.
	other
	// doubtful is like other, but only its bullet suggests that it is a property and not a list item.
	doubtful
	compatible
	dmaCells
	cellNames
	include
	title
)

// part is a key and the text up to the next.
type part struct {
	topic topic
	name  string
	key   int
	body  span
	// conditional is set within a schema's if, then, else and select.
	conditional bool
}

const schemaWords = `\$ref|const|enum|items|minItems|maxItems|minimum|maximum|oneOf|anyOf|allOf|contains|pattern|default|deprecated|` +
	`description|required|properties|not|if|additionalItems|uniqueItems`

var (
	keyPattern = compile("(?i)(?:^|\\s)([-*][ \\t]*)?[\"'`]*([#$]?[a-z][\\w,.+-]*|dma cells)[\"'`]*" +
		"\\s*(?:\\((?:optional|required)\\)\\s*)?:" +
		"|\\*\\s+-\\s+``([^`]+)``")
	schemaKey   = compile(`^(` + schemaWords + `|type)$`)
	schemaValue = compile(`^[\s{]*(#[^\n]*\n\s*)*((` + schemaWords +
		`):\s|type:\s+(int|boolean|object|[\w-]*array|string|phandles?)\b|(true|false)\s)`)
	isSchema = compile(`\$schema:|description:\s+[|>]|(^|\s)properties:\s+["'#$\w,.-]+:[\s{]+(` +
		schemaWords + `|type):|(^|\s)dma-cells:\s+[-\[]`)
	// knownKey is a property whatever stands around it.
	knownKey = compile(`^(reg|interrupts?(-[a-z]+)?|clocks|resets|iommus|power-domains|status|dmas|` +
		`dma-(channels|requests|masters|coherent|channel-mask)|#[\w-]+|[\w-]+-names)$`)
	topKey = compile(`^(maintainers|allOf|select|then|else|examples|(additional|unevaluated|pattern)Properties|\$id|\$schema|` +
		`child-binding)$`)

	bitKey        = compile(`(?i)^(bits?|cell)[\d.-]*$`)
	listHeading   = compile(`(?i)\b(required|optional|deprecated|mandatory)(\s+[\w-]+){0,2}\s*$`)
	cellListIntro = compile(`(?i)\b(cells?|specifiers?|bits|fields|values)\b[^.:]{0,40}:\s*$`)
	includedFile  = compile(`[\w,.+/-]+\.ya?ml`)
)

// outliner splits a document at its keys, alike for YAML, RST and the "- name: text" lists of plain text.
type outliner struct {
	text
	schema bool
	parts  []part
	// described is set once the current property has had its description.
	described    bool
	inProperties bool
	conditional  bool
	// inList is set among the bullets that list cells or fields, which look like properties.
	inList bool
}

func outline(t text) []part {
	o := outliner{text: t, schema: isSchema.MatchString(t.content), parts: []part{{}}}
	for _, m := range t.findAll(keyPattern, t.all()) {
		name, key := m.group(2), m.groups[2].from
		if name == "" {
			name, key = m.group(3), m.groups[3].from
		}
		if topic, ok := o.classify(m, name, key); ok {
			o.begin(part{topic: topic, name: name, key: key, body: m.span})
		}
	}
	o.current().body.to = len(t.content)
	var parts []part
	for _, p := range o.parts {
		parts = append(parts, o.withTrailingProse(p)...)
	}
	return parts
}

func (o *outliner) current() *part { return &o.parts[len(o.parts)-1] }

// begin starts a part, whose body is for now its key.
func (o *outliner) begin(p part) {
	previous := o.current()
	previous.body.to = p.body.from
	switch p.name {
	case "if", "then", "else", "select":
		o.conditional = true
	case "properties", "Properties":
		if heading := listHeading.FindString(o.before(p.key)); heading != "" {
			previous.body.to = max(previous.body.from, p.key-len(heading))
		}
		o.conditional = o.conditional && slices.Contains([]string{"if", "then", "else", "select"}, previous.name)
		o.inProperties = true
	case "dma-cells", "include", "maintainers", "title":
		o.inProperties = false
	}
	p.conditional, p.body.from = o.conditional, p.body.to
	o.parts, o.described, o.inList = append(o.parts, p), false, false
}

// classify says whether a word before a colon is a key, and of what.
func (o *outliner) classify(m match, name string, key int) (topic, bool) {
	bulleted, following := m.group(1) != "", o.content[m.to:min(m.to+4*reach, len(o.content))]
	switch lower := strings.ToLower(name); {
	case lower == "#dma-cells":
		return dmaCells, !reference.MatchString(o.before(key))
	case m.group(3) != "":
		return other, true
	case lower == "dma-cells" && !o.schema && bulleted:
		return dmaCells, true
	case lower == "dma-cells", lower == "dma cells" && bulleted:
		return cellNames, true
	case lower == "compatible":
		return compatible, true
	case lower == "dmas":
		return general, bulleted || o.startsLine(key)
	case name == "title":
		return title, o.schema
	case name == "include":
		return include, includedFile.MatchString(o.after(m.to))
	case name == "description":
		return general, o.describesDocument(key, bulleted)
	case lower == "properties":
		return other, listHeading.MatchString(o.before(key)) || o.schema && !strings.Contains(o.before(key), "following")
	case name == "required":
		return other, o.schema && strings.HasPrefix(strings.TrimSpace(following), "-")
	case topKey.MatchString(name) && o.schema, name == "if" && schemaValue.MatchString(following):
		return other, true
	case schemaKey.MatchString(name) && o.schema, bitKey.MatchString(name):
		return other, false
	case o.schema && schemaValue.MatchString(following):
		return other, !bulleted && !strings.HasSuffix(name, "cells") || strings.Contains(name, "-")
	case knownKey.MatchString(lower):
		return other, bulleted || o.startsLine(key) && !o.schema
	}
	if !bulleted || o.schema || name != strings.ToLower(name) || o.continuesList(m, key) {
		return other, false
	}
	if strings.Contains(name, ",") {
		return other, true
	}
	return doubtful, true
}

// describesDocument distinguishes the document's own description from a property's.
func (o *outliner) describesDocument(key int, bulleted bool) bool {
	repeated := o.described && o.current().topic != dmaCells && o.current().topic != compatible
	o.described = true
	outdented := o.indent(key) == 0 && o.indent(o.current().key) > 0
	return o.schema && !bulleted && (!o.inProperties && !o.conditional || outdented || repeated && o.indent(key) <= 0)
}

// continuesList reports whether a bullet lies within the text on the cells.
func (o *outliner) continuesList(m match, key int) bool {
	current := o.current()
	if current.topic != general && current.topic != dmaCells {
		return false
	}
	if own, outer := o.indent(key), o.indent(current.key); own >= 0 && outer >= 0 && current.name != "" && own > outer {
		return true
	}
	o.inList = o.inList || cellListIntro.MatchString(o.before(m.from))
	return o.inList && !strings.Contains(m.group(2), ",")
}

const clientHeading = `\*\s*DMA clients?\b|\b\w*DMA\w* clients? (?:connected|must|should|shall|drivers|have|use|that|need)\b|` +
	`(?-i:\bClients?:)|\bFor the client\b|` +
	`\b(?:Each|Every) (?:dmas? (?:request|specifier|entry)|(?:request|specifier|entry) (?:of|in) dmas) ` +
	`(?:consists|has|is made|takes)\b`

var (
	proseResumes = compile(`(?i)` + strings.ReplaceAll(clientHeading, " ", `\s+`) +
		`|\bNotes?:|\bExamples?:|\bclients\s+(?:must|should|use|specify)\b|` +
		`\b(?:the\s+)?(?:` + ordinalPattern + `)\s+cell\b[^.]{0,40}\b(?:dmas?|specifier)\b|\b(?:the|a|each)\s+dmas?\s+specifier\b`)
	ordinalCell = compile(`(?i)\bThe\s+(?:` + ordinalPattern + `)\s+cell\b`)
	paragraph   = compile(`\n[ \t]*\n[A-Z*]`)
	comment     = compile(`\s#\s`)
)

// withTrailingProse cuts a property where the running text takes up again.
func (o *outliner) withTrailingProse(p part) []part {
	if p.topic == general || p.topic == dmaCells {
		return []part{p}
	}
	var patterns []lazyRegexp
	switch {
	case o.schema && p.topic != compatible && p.topic != cellNames:
		patterns = append(patterns, comment)
	case o.schema:
	case knownKey.MatchString(p.name):
		patterns = append(patterns, proseResumes, paragraph)
	default:
		patterns = append(patterns, proseResumes, paragraph, ordinalCell)
	}
	rest := part{body: span{p.body.to, p.body.to}}
	for _, pattern := range patterns {
		if m, ok := o.find(pattern, p.body); ok {
			p.body.to, rest.body.from, rest.key = m.from, m.from, m.from
		}
	}
	return []part{p, rest}
}
