package offchip

import "github.com/regsmith/regsmith/templates/support/mmio"

// Order is the order in which a register's bytes travel.
type Order bool

// The byte orders.
const (
	BigEndian    Order = false
	LittleEndian Order = true
)

// Decode returns the value that all of data holds.
func Decode[T mmio.Word](data []byte, order Order) T {
	var value word
	for i, b := range data {
		if order.isLittle() {
			value |= word(b) << (8 * uint(i))
		} else {
			value = value<<8 | word(b)
		}
	}
	return T(value)
}

// Encode fills data with as many of the low bytes of value as it has room for.
func Encode[T mmio.Word](data []byte, order Order, value T) {
	rest := word(value)
	if order.isLittle() {
		for i := range data {
			data[i], rest = byte(rest), rest>>8
		}
		return
	}
	for i := len(data) - 1; i >= 0; i-- {
		data[i], rest = byte(rest), rest>>8
	}
}

// isLittle asks the constant first, so that a compiler drops the code that the chip does not need.
func (o Order) isLittle() bool { return hasLittleEndian && o == LittleEndian }
