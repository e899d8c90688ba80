package lint

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// node is a value in a patch: a mapping, or a line.
type node interface {
	// write puts the node after a key's colon.
	write(out *strings.Builder, indent string)
}

// line is YAML text.
type line string

type mapping []entry

type entry struct {
	key   string
	value node
}

// nest returns value beneath the keys.
func nest(value node, keys ...string) mapping {
	if len(keys) > 1 {
		value = nest(value, keys[1:]...)
	}
	return mapping{{keys[0], value}}
}

func (l line) commented(comment string) line { return l + line(" # "+diag.Printable(comment)) }

func (l line) write(out *strings.Builder, _ string) { out.WriteString(" " + string(l) + "\n") }

func (m mapping) write(out *strings.Builder, indent string) {
	if len(m) == 0 {
		out.WriteString(" {}")
	}
	out.WriteString("\n")
	for _, e := range m {
		out.WriteString(indent + quote(e.key) + ":")
		e.value.write(out, indent+"  ")
	}
}

// file returns m as a patch file that starts with a comment.
func (m mapping) file(comment string) string {
	var out strings.Builder
	out.WriteString("# " + diag.Printable(comment))
	m.write(&out, "")
	return out.String()
}

var (
	plainText = regexp.MustCompile(`^[A-Za-z_][\w%]*$`)
	// specialWord is what some YAML reader takes for null or a boolean.
	specialWord = regexp.MustCompile(`(?i)^(null|true|false|yes|no|on|off|y|n)$`)
	wildcard    = regexp.MustCompile(`[*?\[\]{},\\]`)
)

// quote returns text as a YAML scalar. Go's escapes are YAML's too.
func quote(text string) string {
	if plainText.MatchString(text) && !specialWord.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}

// literal returns the pattern that matches one name.
func literal(name string) string { return wildcard.ReplaceAllString(name, `\$0`) }
