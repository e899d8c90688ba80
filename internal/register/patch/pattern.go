package patch

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const (
	optionalMark     = "?~"
	maxPatternLength = 4096
)

// pattern selects names: *, ?, [A-C], [!x], {a,b} and backslash escapes, with commas between alternatives.
type pattern struct {
	alternatives []string
	// expression is the same as a regular expression, not anchored.
	expression string
	// whole matches all of a name. It is nil if the pattern is the one name in alternatives.
	whole *regexp.Regexp
}

func isOptional(text string) bool { return strings.HasPrefix(text, optionalMark) }

func isPlainName(text string) bool {
	return !strings.ContainsAny(strings.ReplaceAll(text, "[%s]", ""), `*?[{\,`)
}

func compilePattern(text string) (*pattern, error) {
	text = strings.TrimPrefix(text, optionalMark)
	if len(text) > maxPatternLength {
		return nil, errors.New("it is longer than " + strconv.Itoa(maxPatternLength) + " characters")
	}
	t := translator{rest: text, braced: strings.Contains(text, "{")}
	p := &pattern{}
	for start := 0; ; {
		last := t.rest == ""
		if last || t.rest[0] == ',' && !t.braced {
			end := len(text) - len(t.rest)
			p.alternatives, start = append(p.alternatives, text[start:end]), end+1
		}
		if last {
			break
		}
		if err := t.next(); err != nil {
			return nil, err
		}
	}
	if t.depth > 0 {
		return nil, errors.New("a { is not closed")
	}
	p.expression = "(?s:" + t.out.String() + ")"
	if isPlainName(text) {
		return p, nil
	}
	var err error
	if p.whole, err = regexp.Compile("^" + p.expression + "$"); err != nil {
		return nil, errors.New("a range in [ ] runs backwards, or the text is not valid")
	}
	return p, nil
}

func (p *pattern) matches(name string) bool {
	if p.whole == nil {
		return name == p.alternatives[0]
	}
	return p.whole.MatchString(name)
}

// translator turns a pattern into a regular expression.
type translator struct {
	rest string
	out  strings.Builder
	// braced says that the pattern has braces, so that only commas within them separate.
	braced bool
	depth  int
}

var numberRange = regexp.MustCompile(`^\{(\d{1,3})\.\.(\d{1,3})(?:\.\.([1-9]\d{0,2}))?\}`)

var letterRange = regexp.MustCompile(`^\{([A-Za-z])\.\.([A-Za-z])\}`)

func (t *translator) emit(expression string, consumed int) {
	t.out.WriteString(expression)
	t.rest = t.rest[consumed:]
}

func (t *translator) next() error {
	switch c := t.rest[0]; {
	case strings.HasPrefix(t.rest, "[%s]"): // an array's name, and not a set
		t.emit(`\[%s\]`, len("[%s]"))
	case c == '[':
		return t.set()
	case c == '*':
		t.emit(".*?", 1)
	case c == '?':
		t.emit(".", 1)
	case c == '{':
		t.openBrace()
	case c == '}' && t.depth > 0:
		t.depth--
		t.emit(")", 1)
	case c == ',' && (t.depth > 0 || !t.braced):
		t.emit("|", 1)
	case c == '\\' && len(t.rest) > 1:
		t.emit(regexp.QuoteMeta(t.rest[1:2]), 2)
	default:
		t.emit(regexp.QuoteMeta(t.rest[:1]), 1)
	}
	return nil
}

func (t *translator) openBrace() {
	if letters := letterRange.FindStringSubmatch(t.rest); letters != nil {
		t.emit("["+min(letters[1], letters[2])+"-"+max(letters[1], letters[2])+"]", len(letters[0]))
		return
	}
	bounds := numberRange.FindStringSubmatch(t.rest)
	if bounds == nil || t.out.Len() > maxPatternLength {
		t.depth++
		t.emit("(?:", 1)
		return
	}
	low, _ := strconv.Atoi(bounds[1])
	high, _ := strconv.Atoi(bounds[2])
	step, _ := strconv.Atoi(cmp.Or(bounds[3], "1"))
	digits := 0
	if len(bounds[1]) > 1 && bounds[1][0] == '0' {
		digits = len(bounds[1])
	}
	var numbers []string
	for n := min(low, high); n <= max(low, high); n++ {
		if (n-low)%step == 0 {
			numbers = append(numbers, fmt.Sprintf("%0*d", digits, n))
		}
	}
	t.emit("(?:"+strings.Join(numbers, "|")+")", len(bounds[0]))
}

var setEscaper = strings.NewReplacer(`\`, `\\`, `[`, `\[`, `]`, `\]`, `^`, `\^`)

func (t *translator) set() error {
	open, start := "[", 1
	if strings.HasPrefix(t.rest, "[!") || strings.HasPrefix(t.rest, "[^") {
		open, start = "[^", 2
	}
	afterFirst := min(start+1, len(t.rest)) // a ] that comes first is a member
	length := strings.IndexByte(t.rest[afterFirst:], ']')
	if length < 0 {
		return errors.New("a [ is not closed")
	}
	end := afterFirst + length
	t.emit(open+setEscaper.Replace(t.rest[start:end])+"]", end+1)
	return nil
}

// affixes are the fixed text before and after a pattern's wildcards. What lies between is an element's index.
type affixes struct{ prefix, suffix string }

var oneRun = regexp.MustCompile(`^([*?]|\[[^\]]+\]|\{[^}]*\})+$`)

// affixesOf splits one alternative of a pattern, and counts its runs of wildcards: 0, 1, or 2 for more.
func affixesOf(alternative string) (a affixes, runs int) {
	start, end := strings.IndexAny(alternative, "*?[{"), strings.LastIndexAny(alternative, "*?]}")+1
	if start < 0 || end <= start {
		return affixes{}, 0
	}
	a = affixes{alternative[:start], alternative[end:]}
	if oneRun.MatchString(alternative[start:end]) {
		return a, 1
	}
	return a, 2
}

// index returns the part of name between the affixes. Only their lengths count, as in svdtools.
func (a affixes) index(name string) string {
	start := min(len(a.prefix), len(name))
	return name[start:max(start, len(name)-len(a.suffix))]
}

// cost is the most steps that trying p on a name can take.
func (p *pattern) cost(name string) int { return 1 + len(p.expression)*len(name)/64 }
