package codec

import (
	"errors"
	"strconv"
	"strings"
)

// The causes of a DecodeError, beside an *OperandError.
var (
	// ErrUnknown means that the bytes are no instruction.
	ErrUnknown = errors.New("no instruction has these bytes")
	// ErrTruncated means that the program ends too early.
	ErrTruncated = errors.New("the program ends before the instruction does")
)

// DecodeError says where a program could not be decoded, and why.
type DecodeError struct {
	Offset int
	Err    error
}

// Error returns the offset and the cause.
func (e *DecodeError) Error() string {
	return "at offset " + strconv.Itoa(e.Offset) + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *DecodeError) Unwrap() error { return e.Err }

// Decode returns the layout and the operands of the instruction at an offset. An error is a *DecodeError.
func Decode(layouts []*Layout, program []byte, offset int) (*Layout, []uint64, error) {
	if offset < 0 || offset >= len(program) {
		return nil, nil, &DecodeError{offset, ErrTruncated}
	}
	cause := ErrUnknown
	for _, l := range layouts {
		word, matches := l.match(program[offset:])
		if !matches {
			continue
		}
		if len(program)-offset < l.Size {
			cause = ErrTruncated
			continue
		}
		values := make([]uint64, len(l.Operands))
		for i := range l.Operands {
			values[i] = l.Operands[i].Extract(word)
			if err := l.Operands[i].check(l.Name, values[i]); err != nil {
				return nil, nil, &DecodeError{offset, err}
			}
		}
		return l, values, nil
	}
	return nil, nil, &DecodeError{offset, cause}
}

// match returns the word that code starts with, and whether as much of it as there is has the opcode.
func (l *Layout) match(code []byte) (word uint64, matches bool) {
	var fixed uint64
	for i := 0; i < l.Size && i < len(code); i++ {
		word |= uint64(code[i]) << l.shift(i)
		fixed |= 0xff << l.shift(i)
	}
	for i := range l.Operands {
		fixed &^= l.Operands[i].mask()
	}
	return word, word&fixed == l.Opcode&fixed
}

// Disassemble returns a line for each instruction. On an error it returns those that came before.
func Disassemble(layouts []*Layout, program []byte) (string, error) {
	var text strings.Builder
	for offset := 0; offset < len(program); {
		l, values, err := Decode(layouts, program, offset)
		if err != nil {
			return text.String(), err
		}
		text.WriteString(l.Format(values...) + "\n")
		offset += l.Size
	}
	return text.String(), nil
}
