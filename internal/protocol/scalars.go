package protocol

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// The byte orders, and their endings on a type's name.
const (
	bigEndian    = "be"
	littleEndian = "le"
)

// allow checks the keys of a kind of mapping.
func (r *reader) allow(n *yamldoc.Node, kind string) { n.Allow(r.List, keys[kind]...) }

// flag returns a key that is true or false, or the fallback if it is absent.
func (r *reader) flag(n *yamldoc.Node, key string, fallback bool) bool {
	value := n.Get(key)
	if value == nil {
		return fallback
	}
	if value.Kind == yamldoc.Null {
		r.Errorf(value.Pos, "%q has no value", key).Fix("write true or false")
	}
	return value.AsBool(r.List)
}

// forbid reports those of the keys that n has, which mean nothing for the reason given.
func (r *reader) forbid(n *yamldoc.Node, reason string, keys ...string) {
	for _, key := range keys {
		if value := n.Get(key); value != nil {
			r.Errorf(value.Pos, "%q %s", key, reason).Fix("remove it")
		}
	}
}

// list returns the items of a list, of which there may be no more than most.
func (r *reader) list(n *yamldoc.Node, most int, what string) []*yamldoc.Node {
	items := n.AsList(r.List)
	if len(items) > most {
		r.Errorf(items[most].Pos, "there are more than the limit of %d %s", most, what).Fix("use fewer")
		return nil
	}
	return items
}

// word returns a keyword, in lower case.
func (r *reader) word(n *yamldoc.Node) string { return strings.ToLower(n.AsString(r.List)) }

// choice returns the keyword that n is, or "" if n is absent or none of them.
func (r *reader) choice(n *yamldoc.Node, choices ...string) string {
	word := r.word(n)
	if n == nil || slices.Contains(choices, word) {
		return word
	}
	r.Errorf(n.Pos, "%q is not possible here", n.Text).Fix("%s", suggest.Remedy(word, choices))
	return ""
}

// integer returns a number within bounds, or the fallback if n is absent or wrong.
func (r *reader) integer(n *yamldoc.Node, least, most, fallback int64) int64 {
	if n == nil {
		return fallback
	}
	n = r.textAsNumber(n, byteNumber)
	digits, negative := strings.CutPrefix(n.Text, "-")
	magnitude, ok := numeral.ParseUint(digits)
	value, fits := int64(magnitude), magnitude <= math.MaxInt64
	if negative {
		value, fits = -value, magnitude <= 1<<63
	}
	switch {
	case !ok:
		r.Errorf(n.Pos, "%q is not a whole number", n.Text).Fix("write it as 31, 0x1f or 0b11111, or a character as {text: A}")
	case !fits || value < least || value > most:
		r.Errorf(n.Pos, "%s does not fit here", n.Text).Fix("use a number from %d to %d", least, most)
	default:
		return value
	}
	return fallback
}

func (r *reader) duration(n *yamldoc.Node) time.Duration {
	if n == nil {
		return 0
	}
	d, err := time.ParseDuration(strings.ReplaceAll(r.word(n), " ", ""))
	if err != nil || d < time.Microsecond || d > maxTimeout {
		r.Errorf(n.Pos, "%q is not a time from 1us to 1h", n.Text).Fix("write it with a unit, as 500ms or 35s")
		return 0
	}
	return d
}

func (r *reader) byteOrder(n *yamldoc.Node) string {
	switch {
	case n == nil:
		return ""
	case r.choice(n, "big", "little") == "little":
		return littleEndian
	}
	return bigEndian
}

// ordered gives a number its byte order, which is never guessed.
func (r *reader) ordered(n *yamldoc.Node, number Number, order string) Number {
	if number.Bits > 8 && order == "" {
		r.Errorf(n.Pos, "this has %d bits and no byte order", number.Bits).
			Fix("add byte-order: big or byte-order: little at the top of the file")
	}
	number.LittleEndian = number.Bits > 8 && order == littleEndian
	return number
}

var (
	numberName  = regexp.MustCompile(`^([ui])(8|16|24|32|64)(be|le)?$`)
	numberNames = []string{"u8", "u16", "u24", "u32", "u64", "i8", "i16", "i24", "i32", "i64"}
)

// number reads a type such as u8 or i32le. The names of others are only for the remedy.
func (r *reader) number(n *yamldoc.Node, others ...string) Number {
	if n == nil {
		return byteNumber
	}
	match := numberName.FindStringSubmatch(r.word(n))
	if match == nil {
		r.Errorf(n.Pos, "unknown type %q", n.Text).Fix("%s", suggest.Remedy(n.Text, slices.Concat(numberNames, others)))
		return byteNumber
	}
	bits, _ := strconv.Atoi(match[2]) // the pattern admits only numbers
	order := match[3]
	if order == "" {
		order = r.order
	}
	return r.ordered(n, Number{Bits: bits, Signed: match[1] == "i"}, order)
}

// unsigned reads the type of a part of a frame, or of a count.
func (r *reader) unsigned(n *yamldoc.Node) Number {
	number := r.wideUnsigned(n)
	if number.Bits > 32 {
		r.Errorf(n.Pos, "this cannot have 64 bits").Fix("use u32 or a smaller type")
		number.Bits = 32
	}
	return number
}

func (r *reader) wideUnsigned(n *yamldoc.Node) Number {
	number := r.number(n)
	if number.Signed {
		r.Errorf(n.Pos, "this cannot be signed").Fix("use u%d", number.Bits)
		number.Signed = false
	}
	return number
}

var usableName = regexp.MustCompile(`[A-Za-z0-9]`)

// nameSet finds names that are given twice.
type nameSet map[string]diag.Pos

// named returns the name in a mapping, which must be new to the set, and the description.
func (r *reader) named(n *yamldoc.Node, seen nameSet) (name, description string) {
	before := len(*r.List)
	name, description = bitfield.ReadName(n, seen, r.List)
	if len(*r.List) == before {
		r.checkName(n, name)
	}
	return name, description
}

func (r *reader) checkName(n *yamldoc.Node, name string) {
	if len(name) > maxName {
		r.Errorf(n.Pos, "the name is over the limit of %d bytes", maxName).Fix("move the rest to a description")
	} else if !usableName.MatchString(name) {
		r.Errorf(n.Pos, "the name %q has no letter or digit that an identifier can be made of", name).Fix("name it in Latin letters")
	}
}
