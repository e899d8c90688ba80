//go:build !(tinygo && baremetal)

package sim

import (
	"fmt"
	"sort"
	"strconv"
	"strings"
)

// layout is the content of a peripheral. Clusters are flattened into their registers' paths and arrays.
type layout struct {
	registers []*register
	buffers   []span
}

// behaviour holds the SVD's words for access, modifiedWriteValues and readAction.
type behaviour struct {
	access, onWrite, onRead string
	// action is the write effect that regsmith concluded from names, where the SVD declares none.
	// It works like onWrite, but traces show the bits as plain ones.
	action string
}

func (b behaviour) readable() bool { return b.access != "write-only" && b.access != "writeOnce" }
func (b behaviour) writable() bool { return b.access != "read-only" }

type register struct {
	// path has {0}, {1}, ... for the indices of dims, outermost first.
	path         string
	offset, bits uint64
	dims         []dim
	behaviour
	// stateDistance, added to the register's address, gives that of the sibling whose bits it works on.
	// It is 0 if the register has its own.
	stateDistance uint64
	// fields have their arrays expanded, and start with the highest.
	fields []field
}

func (r *register) bytes() uint64 {
	bytes := uint64(1)
	for bytes < 8 && 8*bytes < r.bits {
		bytes *= 2
	}
	return bytes
}

// key names r among a peripheral's resets.
func (r *register) key() string { return r.path + " 0x" + strconv.FormatUint(r.offset, 16) }

// dim is an array: count elements, step bytes or bits apart, numbered from 0 unless they have indices.
type dim struct {
	count, step uint64
	indices     []string
}

type field struct {
	name       string
	lsb, width uint64
	behaviour
	// values is shared by the elements of an array.
	values *[]value
}

func (f field) mask() uint64 { return ones(f.width) << f.lsb }

func ones(width uint64) uint64 { return 1<<width - 1 }

// value is a documented value of a field.
type value struct {
	name           string
	bits, dontCare uint64
	// only is "read" or "write" for a value that holds in one direction.
	only string
}

// parseLayout reads lines of these forms, in which a field belongs to the last register and a value to the last field:
//
//	register PATH OFFSET BITS ACCESS [write=EFFECT] [read=EFFECT] [action=EFFECT] [dim=COUNT,STEP[,INDEX...]]... [state=OFFSET]
//	field NAME LSB WIDTH ACCESS [write=EFFECT] [read=EFFECT] [action=EFFECT] [dim=COUNT,STEP[,INDEX...]]
//	value NAME BITS [dontcare=BITS] [only=read|write]
//	buffer OFFSET SIZE
func parseLayout(text string) (*layout, error) {
	l := &layout{}
	var r *register
	var values *[]value
	err := eachLine(text, func(w *words) {
		switch kind := w.next(); {
		case kind == "register":
			r, values = &register{path: w.next(), offset: w.number(), bits: w.number(), behaviour: w.behaviour(), dims: w.dims()}, nil
			if state := w.option("state", ""); state != "" {
				r.stateDistance = w.parse(state) - r.offset
			}
			l.registers = append(l.registers, r)
		case kind == "field" && r != nil:
			values = new([]value)
			f := field{name: w.next(), lsb: w.number(), width: w.number(), behaviour: w.behaviour(), values: values}
			r.fields = append(r.fields, f.elements(w.dims())...)
		case kind == "value" && values != nil:
			*values = append(*values, value{w.next(), w.number(), w.parse(w.option("dontcare", "0")), w.option("only", "")})
		case kind == "buffer":
			l.buffers = append(l.buffers, span{w.number(), w.number()})
		default:
			w.bad = true
		}
	})
	for _, r := range l.registers {
		fields := r.fields
		sort.SliceStable(fields, func(i, j int) bool { return fields[i].lsb > fields[j].lsb })
	}
	return l, err
}

func (f field) elements(dims []dim) []field {
	if len(dims) == 0 {
		return []field{f}
	}
	var elements []field
	for i := uint64(0); i < dims[0].count && i < 64; i++ {
		e := f
		e.name, e.lsb = dims[0].expand(f.name, 0, i), f.lsb+i*dims[0].step
		elements = append(elements, e)
	}
	return elements
}

// parseResets reads lines of the form "PATH OFFSET VALUE...", with one value for all of a register's
// elements or one for each. A register that has no line starts at 0.
func parseResets(text string) (map[string][]uint64, error) {
	resets := map[string][]uint64{}
	err := eachLine(text, func(w *words) {
		key := (&register{path: w.next(), offset: w.number()}).key()
		var values []uint64
		for len(w.rest) > 0 {
			values = append(values, w.number())
		}
		resets[key] = values
	})
	return resets, err
}

// eachLine calls parse for each line that is not blank, and fails unless parse consumes the whole line.
func eachLine(text string, parse func(*words)) error {
	for _, line := range strings.Split(text, "\n") {
		w := &words{rest: strings.Fields(line)}
		if len(w.rest) == 0 {
			continue
		}
		if parse(w); w.bad || len(w.rest) > 0 {
			return fmt.Errorf("malformed line %q", line)
		}
	}
	return nil
}

// words is what is left of a line.
type words struct {
	rest []string
	bad  bool
}

func (w *words) next() string {
	if len(w.rest) == 0 {
		w.bad = true
		return ""
	}
	word := w.rest[0]
	w.rest = w.rest[1:]
	return word
}

// option takes the next word if it is name=VALUE, and returns the value.
func (w *words) option(name, absent string) string {
	if len(w.rest) == 0 || !strings.HasPrefix(w.rest[0], name+"=") {
		return absent
	}
	return w.next()[len(name)+1:]
}

func (w *words) number() uint64 { return w.parse(w.next()) }

func (w *words) parse(number string) uint64 {
	n, err := strconv.ParseUint(number, 0, 64)
	w.bad = w.bad || err != nil
	return n
}

func (w *words) behaviour() behaviour {
	return behaviour{w.next(), w.option("write", ""), w.option("read", ""), w.option("action", "")}
}

func (w *words) dims() (dims []dim) {
	for {
		parts := strings.Split(w.option("dim", ""), ",")
		if len(parts) < 2 {
			return dims
		}
		dims = append(dims, dim{w.parse(parts[0]), w.parse(parts[1]), parts[2:]})
	}
}
