// Package codec encodes, decodes and prints instructions, for the package above it, which
// describes each with a Layout. Programs use that package, not this one.
package codec

import "strconv"

// Layout is an instruction: a word of Size bytes that holds Opcode and the operands.
type Layout struct {
	Name      string
	Size      int
	BigEndian bool
	Opcode    uint64
	Operands  []Operand
}

// Operand is a run of bits in an instruction, or in another operand.
type Operand struct {
	Name       string
	LSB, Width int
	// Bias is taken from a value to give its bits.
	Bias uint64
	// Min and Max bound the value.
	Min, Max uint64
	// Values, if there are any, are the only ones allowed.
	Values []Value
	// Fields, if there are any, hold all the bits that may be set.
	Fields []Operand
}

// Value is a named value of an operand.
type Value struct {
	Name  string
	Value uint64
}

// OperandError says that an operand has a value which its instruction does not allow.
type OperandError struct {
	Instruction, Operand string
	Value                uint64
	// Want says what is allowed.
	Want string
}

// Error returns the instruction, the operand, its value and what is allowed.
func (e *OperandError) Error() string {
	return e.Instruction + ": " + e.Operand + " is " + number(e.Value) + ", and must be " + e.Want
}

// Bit returns 1 for true and 0 for false.
func Bit(flag bool) uint64 {
	if flag {
		return 1
	}
	return 0
}

// Append adds the instruction with these operands to program. On an error, which is
// an *OperandError, it returns program unchanged.
func (l *Layout) Append(program []byte, values ...uint64) ([]byte, error) {
	word := l.Opcode
	for i := range l.Operands {
		o := &l.Operands[i]
		if err := o.check(l.Name, values[i]); err != nil {
			return program, err
		}
		word |= (values[i] - o.Bias) << o.LSB
	}
	for i := 0; i < l.Size; i++ {
		program = append(program, byte(word>>l.shift(i)))
	}
	return program, nil
}

// Format returns the instruction with these operands as text: "LOOP counter=B, iterations=4".
func (l *Layout) Format(values ...uint64) string {
	text, separator := l.Name, " "
	for i := range l.Operands {
		text += separator + l.Operands[i].Name + "=" + l.Operands[i].Format(values[i])
		separator = ", "
	}
	return text
}

// shift returns the place in the word of the instruction's byte i.
func (l *Layout) shift(i int) int {
	if l.BigEndian {
		i = l.Size - 1 - i
	}
	return 8 * i
}

// Extract returns the operand's value in word.
func (o *Operand) Extract(word uint64) uint64 { return (word&o.mask())>>o.LSB + o.Bias }

// Format returns the name of a value, or else its number.
func (o *Operand) Format(value uint64) string {
	if name, ok := o.name(value); ok {
		return name
	}
	if o.Width >= 16 || len(o.Fields) > 0 {
		return hex(value)
	}
	return number(value)
}

func (o *Operand) mask() uint64 { return (1<<o.Width - 1) << o.LSB }

func (o *Operand) name(value uint64) (string, bool) {
	for _, v := range o.Values {
		if v.Value == value {
			return v.Name, true
		}
	}
	return "", false
}

func (o *Operand) check(instruction string, value uint64) error {
	var known uint64
	for i := range o.Fields {
		field := &o.Fields[i]
		if err := field.check(instruction, field.Extract(value)); err != nil {
			return err
		}
		known |= field.mask()
	}
	var want string
	switch _, named := o.name(value); {
	case len(o.Values) > 0 && !named:
		separator := "one of "
		for _, v := range o.Values {
			want += separator + number(v.Value) + " (" + v.Name + ")"
			separator = ", "
		}
	case len(o.Fields) > 0 && value&^known != 0:
		want = "within its fields' bits, " + hex(known)
	case value < o.Min || value > o.Max:
		want = "from " + number(o.Min) + " to " + number(o.Max)
	default:
		return nil
	}
	return &OperandError{Instruction: instruction, Operand: o.Name, Value: value, Want: want}
}

func hex(value uint64) string { return "0x" + strconv.FormatUint(value, 16) }

func number(value uint64) string {
	if value > 9999 {
		return hex(value)
	}
	return strconv.FormatUint(value, 10)
}
