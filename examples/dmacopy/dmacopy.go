// Package dmacopy builds PL330 programs that copy memory: any length, between any two addresses.
// It is written on the encoders that regsmith generates from builtin:pl330.
package dmacopy

import (
	"errors"
	"math/bits"

	"github.com/regsmith/regsmith/out/pl330"
)

const (
	maxBeats      = 16  // in a burst
	maxIterations = 256 // of a loop
)

// The reasons for which a copy is refused.
var (
	ErrOverlap = errors.New("dmacopy: the source and the destination overlap")
	ErrRange   = errors.New("dmacopy: the copy runs past the last 32-bit address")
	ErrOptions = errors.New("dmacopy: BusWidth must be 1, 2, 4, 8 or 16, and BurstBeats from 1 to 16")
)

// Options fit a program to a controller. The zero value suits any with a bus of 32 bits or more and a FIFO of 64 bytes or more.
type Options struct {
	// BusWidth is the largest number of bytes in a beat, 4 by default.
	BusWidth uint32
	// BurstBeats is the largest number of beats in a burst, 16 by default. A whole burst must fit in the FIFO.
	BurstBeats uint32
	// Attributes gives the protection and cache fields of CCR. The program sets all the others.
	Attributes pl330.CCR
	// Barriers puts one after each load and store, as revision r0p0 needs.
	Barriers bool
	// Signal has the program raise Event once the last store is done.
	Signal bool
	Event  uint8
}

// Program returns the microcode that copies length bytes from src to dst.
//
// It uses the widest beat to which both addresses can be aligned at once: first come single bytes up
// to that alignment, then whole bursts, one shorter burst, and the last bytes.
func Program(dst, src, length uint32, o Options) ([]byte, error) {
	if o.BusWidth == 0 {
		o.BusWidth = 4
	}
	if o.BurstBeats == 0 {
		o.BurstBeats = maxBeats
	}
	dstEnd, srcEnd := uint64(dst)+uint64(length), uint64(src)+uint64(length)
	switch {
	case o.BusWidth > 16 || bits.OnesCount32(o.BusWidth) != 1 || o.BurstBeats > maxBeats:
		return nil, ErrOptions
	case dstEnd > 1<<32 || srcEnd > 1<<32:
		return nil, ErrRange
	case uint64(dst) < srcEnd && uint64(src) < dstEnd:
		return nil, ErrOverlap
	}

	beat := uint32(1) << bits.TrailingZeros32((dst^src)|o.BusWidth)
	head := smaller(-src%beat, length)
	b := builder{Options: o}
	b.add(pl330.DMAMOV_SAR{Address: src}, pl330.DMAMOV_DAR{Address: dst})
	b.move(head, 1)
	b.move((length-head)/beat, beat)
	b.move((length-head)%beat, 1)
	b.add(pl330.DMAWMB{})
	if o.Signal {
		b.add(pl330.DMASEV{Event: o.Event})
	}
	b.add(pl330.DMAEND{})
	return pl330.Encode(b.program...)
}

type builder struct {
	Options
	program []pl330.Instruction
	// size is that of the program so far, in bytes.
	size int
}

func (b *builder) add(instructions ...pl330.Instruction) {
	for _, in := range instructions {
		b.program = append(b.program, in)
		b.size += in.Size()
	}
}

// move copies a number of beats of one size.
func (b *builder) move(beats, beatSize uint32) {
	if whole := beats / b.BurstBeats; whole > 0 {
		b.setBurst(b.BurstBeats, beatSize)
		b.bursts(whole)
	}
	if rest := beats % b.BurstBeats; rest > 0 {
		b.setBurst(rest, beatSize)
		b.burst()
	}
}

// setBurst sets what each load and store moves from here on.
func (b *builder) setBurst(beats, beatSize uint32) {
	log2 := bits.TrailingZeros32(beatSize)
	b.add(pl330.DMAMOV_CCR{Value: b.Attributes.
		WithSourceIncrement(true).
		WithSourceBeatSize(pl330.CCRSourceBeatSize(log2)).
		WithSourceBeatsMinusOne(uint8(beats - 1)).
		WithDestinationIncrement(true).
		WithDestinationBeatSize(pl330.CCRDestinationBeatSize(log2)).
		WithDestinationBeatsMinusOne(uint8(beats - 1)).
		WithEndianSwap(pl330.CCREndianSwapNone),
	})
}

// bursts repeats a burst. The two counters reach 65,536 together, so a longer copy needs several nested loops.
func (b *builder) bursts(count uint32) {
	for count >= maxIterations {
		outer := smaller(count/maxIterations, maxIterations)
		b.loop(pl330.CounterLC1, outer, func() { b.loop(pl330.CounterLC0, maxIterations, b.burst) })
		count -= outer * maxIterations
	}
	b.loop(pl330.CounterLC0, count, b.burst)
}

func (b *builder) loop(counter pl330.Counter, iterations uint32, body func()) {
	switch iterations {
	case 0:
	case 1:
		body()
	default:
		b.add(pl330.DMALP{Counter: counter, Iterations: uint16(iterations)})
		start := b.size
		body()
		b.add(pl330.DMALPEND{Counter: counter, Jump: uint8(b.size - start)}) // no body has more than 8 bytes
	}
}

func (b *builder) burst() {
	if b.Barriers {
		b.add(pl330.DMALD{}, pl330.DMARMB{}, pl330.DMAST{}, pl330.DMAWMB{})
	} else {
		b.add(pl330.DMALD{}, pl330.DMAST{})
	}
}

// smaller stands in for min, which older TinyGo releases lack.
func smaller(a, b uint32) uint32 {
	if a < b {
		return a
	}
	return b
}
