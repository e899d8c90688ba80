package prose

var (
	nodeStart = compile(`(?:[\w-]+:\s*)?[&/\w@,.+-]+\s*(?:=\s*)?\{\s`)
	// nodeContent is one piece of devicetree source.
	nodeContent = compile(`^\s*(?:(?:[\w-]+:\s*)?[&/\w@,.+-]+\s*\{|\};?|[#\w,.+-]+\s*=\s*[<"\[/&][^;{}]*;|[#\w,.+-]+;|\.\.\.|` +
		`(?s:/\*.*?\*/)|//[^\n]{0,80}\n)`)
	cComment = compile(`(?s)/\*.{0,1000}?\*/`)
	// attribute is the schema's own wording within #dma-cells, and decoration that of comments and RST.
	attribute = compile(`(?:-\s+)?\b(?:(?:const|minimum|maximum|default):\s+\d+\b|type:\s+int\b|required:\s+(?:true|false)\b|ref:\s+\S+|` +
		`enum:\s*(?:\[[^\]]*\]|(?:-\s+\d+\s+)+)|` +
		`(?:oneOf|anyOf):|description:(?:\s+[|>][-+]?\s)?)`)
	decoration = compile("(?:^|\\s)#+(?:\\s+#+)*\\s|`+|\\*\\*+|\\.\\. [\\w-]+::(?: none)?|^\\s*[|>][-+]?\\s")
)

// longestStatement bounds one property of an example.
const longestStatement = 4096

// withoutExamples hides devicetree source, whose properties and numbers are no part of the prose.
func withoutExamples(t text) text {
	content := []byte(t.content)
	done := 0
	for _, start := range t.findAll(nodeStart, t.all()) {
		if start.from < done {
			continue
		}
		end := start.to
		for depth := 1; depth > 0; {
			piece, ok := t.find(nodeContent, span{end, min(end+longestStatement, len(content))})
			if !ok {
				break
			}
			end = piece.to
			if last := t.content[end-1]; last == '{' {
				depth++
			} else if last == '}' || t.content[end-2] == '}' {
				depth--
			}
		}
		if end > start.to {
			fill(content, span{start.from, end}, hidden)
			done = end
		}
	}
	t.content = string(content)
	return t
}

// onlyProse hides all but the text that may describe the cells.
func onlyProse(t text, parts []part) text {
	content := make([]byte, len(t.content))
	for _, p := range parts {
		if p.topic != general && p.topic != dmaCells {
			continue
		}
		copy(content[p.body.from:], t.slice(p.body))
		blanked := append(t.findAll(decoration, p.body), t.findAll(cComment, p.body)...)
		if p.topic == dmaCells {
			blanked = append(blanked, t.findAll(attribute, p.body)...)
		}
		for _, m := range blanked {
			fill(content, m.span, ' ')
		}
	}
	t.content = string(content)
	return t
}

// fill overwrites a span. Spaces leave its line ends in place.
func fill(content []byte, s span, with byte) {
	for i := s.from; i < s.to; i++ {
		if content[i] != '\n' || with == hidden {
			content[i] = with
		}
	}
}
