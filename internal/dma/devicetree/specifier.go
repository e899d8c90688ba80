package devicetree

import (
	"math"
	"regexp"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
)

// Specifier is an entry of a dmas property, as source has it.
type Specifier struct {
	// Controller is the reference, such as "&dma1". It is empty if there is none.
	Controller string
	Cells      []uint32
}

var (
	comment       = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*`)
	namesProperty = regexp.MustCompile(`\bdma-names\s*=[^;]*;?`)
	dmasStart     = regexp.MustCompile(`^\s*dmas\s*=`)
	token         = regexp.MustCompile(`&\{[^}]*\}|\w+|<<|>>|[<>=!]=|&&|\|\||\S`)
	integerSuffix = regexp.MustCompile(`(?i)^(\d\w*?)u?l{0,2}$`)
	paddedDecimal = regexp.MustCompile(`^0+([89]|[1-9]\d+)$`)
)

// maxTokens bounds a pasted line, and so the depth of its expressions.
const maxTokens = 10_000

// ParseSpecifiers reads a pasted "dmas = <&dma 4 (1 << 10)>, <&dma 5 0>;", or any part of it that has the cells.
func ParseSpecifiers(text string) ([]Specifier, error) {
	text = dmasStart.ReplaceAllString(namesProperty.ReplaceAllString(comment.ReplaceAllString(text, " "), ""), "")
	p := &parser{tokens: token.FindAllString(text, maxTokens+1)}
	if len(p.tokens) > maxTokens {
		p.fail("cut it down to one dmas property", "the text is over the limit of %d words and signs", maxTokens)
	}
	list := []Specifier{{}}
	start := func() *Specifier {
		if last := list[len(list)-1]; last.Controller != "" || len(last.Cells) > 0 {
			list = append(list, Specifier{})
		}
		return &list[len(list)-1]
	}
	for p.err == nil && p.peek() != "" {
		switch last := &list[len(list)-1]; {
		case p.accept(">"), p.accept(","), p.accept(";"):
		case p.accept("<"):
			// After a reference, only another reference ends the specifier: <&dma 1>, <2> is one.
			if last.Controller == "" {
				start()
			}
		case strings.HasPrefix(p.peek(), "&{"):
			start().Controller = p.next()
		case p.accept("&"):
			start().Controller = "&" + p.next()
		default:
			last.Cells = append(last.Cells, p.cell())
		}
	}
	return list, p.err
}

// parser evaluates expressions as dtc does: with C's operators, on unsigned 64-bit numbers. It keeps its first error.
type parser struct {
	tokens []string
	err    error
}

func (p *parser) fail(remedy, format string, args ...any) {
	if p.err == nil {
		p.err = diag.Errorf(diag.Pos{}, format, args...).Fix("%s", remedy)
	}
	p.tokens = nil
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) next() string {
	word := p.peek()
	p.tokens = p.tokens[min(len(p.tokens), 1):]
	return word
}

func (p *parser) accept(word string) bool {
	if p.peek() != word {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(word string) {
	if !p.accept(word) {
		p.fail("check the expression, and quote it for the shell", "%q is missing in an expression", word)
	}
}

func (p *parser) cell() uint32 {
	value := p.primary()
	// A negative number has all its upper bits set.
	if upper := value >> 32; upper != 0 && upper != math.MaxUint32 {
		p.fail("a cell has 32 bits", "%#x does not fit in a cell", value)
	}
	return uint32(value)
}

func (p *parser) primary() uint64 {
	word := p.next()
	switch word {
	case "(":
		value := p.expression()
		p.expect(")")
		return value
	case "BIT":
		return 1 << p.primary()
	case "":
		p.fail("check the expression, and quote it for the shell", "an expression ends too soon")
	}
	value, ok := numeral.ParseUint(integerSuffix.ReplaceAllString(word, "$1"))
	switch {
	case !ok:
		p.fail("write numbers in place of macros, and put each expression in parentheses", "%q is not a whole number", word)
	case paddedDecimal.MatchString(word): // dtc reads 010 as eight, and regsmith elsewhere as ten
		p.fail("write it without the leading zero, or with 0x", "%s would be octal in a device tree", word)
	}
	return value
}

func (p *parser) unary() uint64 {
	switch {
	case p.accept("-"):
		return -p.unary()
	case p.accept("~"):
		return ^p.unary()
	case p.accept("!"):
		return oneIf(p.unary() == 0)
	}
	return p.primary()
}

func (p *parser) expression() uint64 {
	condition := p.binary(1)
	if !p.accept("?") {
		return condition
	}
	ifTrue := p.expression()
	p.expect(":")
	if ifFalse := p.expression(); condition == 0 {
		return ifFalse
	}
	return ifTrue
}

type operator struct {
	precedence int
	apply      func(a, b uint64) uint64
}

var operators = map[string]operator{
	"||": {1, func(a, b uint64) uint64 { return oneIf(a != 0 || b != 0) }},
	"&&": {2, func(a, b uint64) uint64 { return oneIf(a != 0 && b != 0) }},
	"|":  {3, func(a, b uint64) uint64 { return a | b }},
	"^":  {4, func(a, b uint64) uint64 { return a ^ b }},
	"&":  {5, func(a, b uint64) uint64 { return a & b }},
	"==": {6, func(a, b uint64) uint64 { return oneIf(a == b) }},
	"!=": {6, func(a, b uint64) uint64 { return oneIf(a != b) }},
	"<":  {7, func(a, b uint64) uint64 { return oneIf(a < b) }},
	">":  {7, func(a, b uint64) uint64 { return oneIf(a > b) }},
	"<=": {7, func(a, b uint64) uint64 { return oneIf(a <= b) }},
	">=": {7, func(a, b uint64) uint64 { return oneIf(a >= b) }},
	"<<": {8, func(a, b uint64) uint64 { return a << b }},
	">>": {8, func(a, b uint64) uint64 { return a >> b }},
	"+":  {9, func(a, b uint64) uint64 { return a + b }},
	"-":  {9, func(a, b uint64) uint64 { return a - b }},
	"*":  {10, func(a, b uint64) uint64 { return a * b }},
	"/":  {10, func(a, b uint64) uint64 { return a / b }},
	"%":  {10, func(a, b uint64) uint64 { return a % b }},
}

// binary reads operands that are joined by operators of at least a precedence.
func (p *parser) binary(lowest int) uint64 {
	value := p.unary()
	for operators[p.peek()].precedence >= lowest {
		sign := p.next()
		right := p.binary(operators[sign].precedence + 1)
		if right == 0 && (sign == "/" || sign == "%") {
			p.fail("check the expression", "an expression divides by zero")
			return 0
		}
		value = operators[sign].apply(value, right)
	}
	return value
}

func oneIf(condition bool) uint64 {
	if condition {
		return 1
	}
	return 0
}
