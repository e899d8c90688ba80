package generated

import (
	"encoding/json"
	"strings"
)

// The forms of the header in files that have no line comments.
const (
	blockStart, blockEnd = "/* ", " */"
	jsonStart, jsonEnd   = `{"//": `, ","
)

func headerText(source string) string { return strings.TrimPrefix(Header(source), "// ") }

// BlockHeader is [Header] for a linker script.
func BlockHeader(source string) string {
	return blockStart + strings.ReplaceAll(headerText(source), "*/", "* /") + blockEnd
}

// JSONHeader is [Header] for a JSON object, which it opens. At least one key must follow.
func JSONHeader(source string) string {
	text, _ := json.Marshal(headerText(source)) // a string always marshals
	return jsonStart + string(text) + jsonEnd
}

// asLineComment returns a header of any form as [Header] would have it. Other lines do not come out as a header.
func asLineComment(line string) string {
	for start, end := range map[string]string{blockStart: blockEnd, jsonStart + `"`: `"` + jsonEnd} {
		if text, found := strings.CutPrefix(line, start); found {
			return "// " + strings.TrimSuffix(text, end)
		}
	}
	return line
}
