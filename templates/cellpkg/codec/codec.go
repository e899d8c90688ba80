package codec

import (
	"errors"
	"strconv"
)

// faults gathers what is wrong with a specifier, so that one error can name it all.
type faults struct{ text string }

func (f *faults) add(text string) {
	if f.text != "" {
		f.text += "; "
	}
	f.text += text
}

func (f *faults) refuse(path string, value uint32, why string) {
	f.add(path + " is " + number(value) + ", which " + why)
}

func (f *faults) err(pkg string) error {
	if f.text == "" {
		return nil
	}
	return errors.New(pkg + ": " + f.text)
}

// pack returns a field's value in its place.
func (f *faults) pack(path string, value, lsb, width uint32) uint32 {
	if value>>width != 0 {
		f.refuse(path, value, "does not fit in "+number(width)+" bits")
	}
	return value << lsb
}

// keep returns a cell's undocumented bits, which must lie outside its fields.
func (f *faults) keep(path string, bits, documented uint32) uint32 {
	if bits&documented != 0 {
		f.add(path + " sets " + listBits(bits&documented) + ", which a field holds")
	}
	return bits
}

func (f *faults) refuseBits(path string, bits uint32) {
	if bits != 0 {
		f.add(path + " sets undocumented " + listBits(bits))
	}
}

// cut shortens cells to count, which must be one of the lengths and drop nothing that is set.
func (f *faults) cut(cells []uint32, count int, lengths ...int) []uint32 {
	for _, length := range lengths {
		if count != length {
			continue
		}
		if usedLength(cells) > count {
			f.add("CellCount is " + strconv.Itoa(count) + ", which leaves out a cell that is set")
		}
		return cells[:count]
	}
	f.add("CellCount is " + strconv.Itoa(count) + ", which the binding does not allow")
	return nil
}

func usedLength(cells []uint32) int {
	n := len(cells)
	for n > 0 && cells[n-1] == 0 {
		n--
	}
	return n
}

// shortest returns the first of the counts that drops nothing that is set.
func shortest(cells []uint32, counts ...int) int {
	for _, count := range counts {
		if count >= usedLength(cells) {
			return count
		}
	}
	return len(cells)
}

func lengthError(pkg, want string, got int) error {
	return errors.New(pkg + ": a specifier has " + want + " after its phandle, not " + strconv.Itoa(got))
}

func flag(set bool, bit uint32) uint32 {
	if set {
		return 1 << bit
	}
	return 0
}

func boolean(set bool) string { return strconv.FormatBool(set) }

func hex(value uint32) string { return "0x" + strconv.FormatUint(uint64(value), 16) }

func number(value uint32) string {
	if value > 0xfff {
		return hex(value)
	}
	return strconv.FormatUint(uint64(value), 10)
}

// extra returns " name=value" for a member that is worth showing only when it is set.
func extra(name string, value uint32, format func(uint32) string) string {
	if value == 0 {
		return ""
	}
	return " " + name + "=" + format(value)
}

// listBits returns "bit 2" or "bits 2 and 4".
func listBits(mask uint32) string {
	text := ""
	for bit := uint32(0); bit < 32; bit++ {
		switch rest := mask >> bit; {
		case rest&1 == 0:
		case text == "" && rest == 1:
			text = "bit " + number(bit)
		case text == "":
			text = "bits " + number(bit)
		case rest == 1:
			text += " and " + number(bit)
		default:
			text += ", " + number(bit)
		}
	}
	return text
}

// source returns a specifier as devicetree source. Bit i of inHex is set if cell i reads best in hexadecimal.
func source(pkg, controller string, cells []uint32, inHex uint32) (string, error) {
	target, ok := reference(controller)
	if !ok {
		return "", errors.New(pkg + ": the controller " + strconv.QuoteToASCII(controller) + " is neither a label nor a node's path")
	}
	text := "<" + target
	for i, cell := range cells {
		if inHex>>uint(i)&1 != 0 {
			text += " " + hex(cell)
		} else {
			text += " " + number(cell)
		}
	}
	return text + ">", nil
}

// reference returns "&label" or "&{/path}".
func reference(node string) (string, bool) {
	if node != "" && node[0] == '&' {
		node = node[1:]
	}
	if node == "" {
		return "", false
	}
	isPath := node[0] == '/'
	for i := 0; i < len(node); i++ {
		switch c := node[i]; {
		case c == '_', 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', '0' <= c && c <= '9' && i > 0:
		case isPath && (c == '/' || c == '@' || c == ',' || c == '.' || c == '+' || c == '-'):
		default:
			return "", false
		}
	}
	if isPath {
		return "&{" + node + "}", true
	}
	return "&" + node, true
}
