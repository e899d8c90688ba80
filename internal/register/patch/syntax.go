package patch

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// entries returns the rules of a mapping, which may be absent or empty.
func (s *scope) entries(n *yamldoc.Node) []rule {
	if n == nil || n.Kind == yamldoc.Null || !s.spend(n.Pos, 1+len(n.Pairs)) {
		return nil
	}
	if n.Kind != yamldoc.Mapping {
		s.warn(n.Pos, diag.CodePatchIgnored, "%s is %s where a mapping is expected, and is ignored", s.keyOf(n), n.Kind).
			Fix("write NAME: and its value on each line, and check the indentation")
	}
	return n.Pairs
}

// listed returns the rules of a directive that takes one pattern, a list of them, or a mapping from them.
func (s *scope) listed(n *yamldoc.Node) []rule {
	if n == nil || n.Kind == yamldoc.Mapping {
		return s.entries(n)
	}
	var rules []rule
	for _, item := range n.OneOrMany() {
		if item.Kind != yamldoc.Scalar {
			s.warn(item.Pos, diag.CodePatchIgnored, "this is %s where a name or pattern is expected", item.Kind).
				Fix("put a pattern in quotes")
		} else if s.spend(item.Pos, 1) {
			rules = append(rules, rule{Key: item.Text, Pos: item.Pos})
		}
	}
	return rules
}

// named returns the entries whose keys are names or patterns, and reports any directive that is not among the known keys.
func (s *scope) named(n *yamldoc.Node, known ...string) []rule {
	var rules []rule
	for _, entry := range s.entries(n) {
		switch {
		case slices.Contains(known, entry.Key):
		case strings.HasPrefix(entry.Key, "_") && !s.hasMember(entry.Key):
			s.unknownKey(entry, known)
		default:
			rules = append(rules, entry)
		}
	}
	return rules
}

// allow reports every key of n but the known ones.
func (s *scope) allow(n *yamldoc.Node, known ...string) {
	for _, entry := range s.entries(n) {
		if !slices.Contains(known, entry.Key) {
			s.unknownKey(entry, known)
		}
	}
}

func (s *scope) unknownKey(entry rule, known []string) {
	meant := entry.Key
	if meant == "_remove" { // nearer to _derive in spelling
		meant = "_delete"
	}
	s.warn(entry.Pos, diag.CodePatchIgnored, "unknown key %q", entry.Key).Fix("%s", s.remedy(entry.Pos, meant, known))
}

// text returns a scalar, and "" for a value that is absent or empty.
func (s *scope) text(n *yamldoc.Node) string {
	switch {
	case n == nil || n.Kind == yamldoc.Null && (n.Text == "~" || n.Text == "null"):
		return ""
	case !s.spend(n.Pos, 1+len(n.Text)/8):
		return ""
	case n.Kind == yamldoc.Mapping || n.Kind == yamldoc.Sequence:
		s.warn(n.Pos, diag.CodePatchIgnored, "%s is %s where a single value is expected, and is ignored", s.keyOf(n), n.Kind).
			Fix("put text that holds YAML's punctuation in quotes")
	}
	return strings.TrimSpace(n.Text)
}

// number reads a number on which an address depends.
func (s *scope) number(n *yamldoc.Node) (uint64, bool) {
	value, ok := parseNumber(s.text(n))
	if !ok {
		s.fail(n.Pos, "%.80q is not a whole number of at most 64 bits", n.Text).Fix("write it as 31, 0x1f or 0b11111")
	}
	return value, ok
}

// optionalNumber reads a number that the rule can do without.
func (s *scope) optionalNumber(n *yamldoc.Node) (uint64, bool) {
	value, ok := parseNumber(s.text(n))
	if !ok {
		s.warn(n.Pos, diag.CodePatchIgnored, "%.80q is not a whole number of at most 64 bits, and is ignored", n.Text).
			Fix("write it as 31, 0x1f or 0b11111")
	}
	return value, ok
}

func (s *scope) flag(n *yamldoc.Node) bool {
	switch text := strings.ToLower(s.text(n)); text {
	case "true", "yes", "on", "1":
		return true
	case "false", "no", "off", "0", "":
	default:
		s.warn(n.Pos, diag.CodePatchIgnored, "%q is not a boolean, and is taken as false", text).Fix("write true or false")
	}
	return false
}

// keyOf returns the key that a value is written under, for a message.
func (p *patch) keyOf(value *yamldoc.Node) string {
	var index func(n *yamldoc.Node)
	index = func(n *yamldoc.Node) {
		for _, entry := range n.Pairs {
			if _, seen := p.keys[entry.Value]; !seen {
				p.keys[entry.Value] = entry.Key
				index(entry.Value)
			}
		}
	}
	if p.keys == nil {
		p.keys = map[*yamldoc.Node]string{}
		index(p.rules)
	}
	if key, ok := p.keys[value]; ok {
		return "the value of " + key
	}
	return "this"
}

// without returns a mapping that lacks the entries for which drop is true, and a mapping of those.
func without(n *yamldoc.Node, drop func(rule) bool) (rest, dropped *yamldoc.Node) {
	dropped = &yamldoc.Node{Kind: yamldoc.Mapping, Pos: n.Pos}
	if n.Kind != yamldoc.Mapping {
		return n, dropped
	}
	rest = &yamldoc.Node{Kind: yamldoc.Mapping, Pos: n.Pos}
	for _, entry := range n.Pairs {
		if drop(entry) {
			dropped.Pairs = append(dropped.Pairs, entry)
		} else {
			rest.Pairs = append(rest.Pairs, entry)
		}
	}
	return rest, dropped
}
