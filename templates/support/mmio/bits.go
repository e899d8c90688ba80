package mmio

// WithBit returns v with bit turned on or off.
func WithBit[T Word](v, bit T, on bool) T {
	if on {
		return v | bit
	}
	return v &^ bit
}

// Index returns the place of element i in an array whose count elements are numbered from first.
// It panics if there is no such element.
func Index(i, first, count int) uint64 {
	checkIndex(i-first, count)
	return uint64(uint(i - first))
}
