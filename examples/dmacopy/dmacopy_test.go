package dmacopy

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/regsmith/regsmith/out/pl330"
)

// channel is a PL330 channel, stricter than the real one, that tracks addresses and not data so that it
// can run a copy of gigabytes. Both addresses only ever advance, so equal totals mean a faithful copy.
type channel struct {
	Options
	sar, dar uint32
	ccr      pl330.CCR
	counters [2]int
	// The totals are in bytes; settled is how many were stored before the last barrier.
	loaded, stored, settled uint64
	beats                   uint64
	events                  []uint8
}

func (c *channel) run(program []byte) error {
	decoded := make([]pl330.Instruction, len(program)+1)
	for pc := 0; ; {
		if decoded[pc] == nil {
			var err error
			if decoded[pc], err = pl330.Decode(program, pc); err != nil {
				return err
			}
		}
		if decoded[pc] == (pl330.DMAEND{}) {
			return expect(c.settled == c.loaded && pc == len(program)-1, "the program ends early")
		}
		step, err := c.execute(decoded[pc])
		if err != nil {
			return fmt.Errorf("%v at %d: %w", decoded[pc], pc, err)
		}
		pc += step
	}
}

func expect(holds bool, otherwise string) error {
	if holds {
		return nil
	}
	return errors.New(otherwise)
}

// execute returns how far the program counter moves.
func (c *channel) execute(instruction pl330.Instruction) (step int, err error) {
	switch in := instruction.(type) {
	case pl330.DMAMOV_SAR:
		c.sar, err = in.Address, expect(c.loaded == 0, "the source moves")
	case pl330.DMAMOV_DAR:
		c.dar, err = in.Address, expect(c.loaded == 0, "the destination moves")
	case pl330.DMAMOV_CCR:
		c.ccr = in.Value
		err = expect(c.ccr.SourceIncrement() && c.ccr.DestinationIncrement() && c.ccr.EndianSwap() == 0, "not a plain copy")
	case pl330.DMALP:
		err = expect(c.counters[in.Counter] == 0, "the counter is in use")
		c.counters[in.Counter] = int(in.Iterations)
	case pl330.DMALPEND:
		if c.counters[in.Counter]--; c.counters[in.Counter] != 0 {
			return -int(in.Jump), expect(c.counters[in.Counter] > 0, "no loop is open")
		}
	case pl330.DMALD:
		if err = expect(c.loaded == c.stored, "the FIFO may overflow"); err == nil {
			err = c.burst(c.sar, &c.loaded, 1<<c.ccr.SourceBeatSize(), uint32(c.ccr.SourceBeatsMinusOne())+1)
		}
	case pl330.DMAST:
		if err = c.burst(c.dar, &c.stored, 1<<c.ccr.DestinationBeatSize(), uint32(c.ccr.DestinationBeatsMinusOne())+1); err == nil {
			err = expect(c.loaded == c.stored, "the store differs from the load")
		}
	case pl330.DMAWMB:
		c.settled = c.stored
	case pl330.DMARMB:
	case pl330.DMASEV:
		c.events, err = append(c.events, in.Event), expect(c.settled == c.loaded, "stores are pending")
	default:
		err = errors.New("no copy needs this")
	}
	return instruction.Size(), err
}

func (c *channel) burst(start uint32, total *uint64, size, beats uint32) error {
	aligned := (start+uint32(*total))%size == 0
	*total += uint64(size * beats)
	c.beats += uint64(beats)
	return expect(aligned && size <= c.BusWidth && beats <= c.BurstBeats, "the burst is unaligned or too large")
}

func check(t *testing.T, dst, src, length uint32, o Options) *channel {
	t.Helper()
	program, err := Program(dst, src, length, o)
	c := &channel{Options: o}
	if err == nil {
		err = c.run(program)
	}
	if err != nil || c.sar != src || c.dar != dst || c.stored != uint64(length) {
		t.Fatalf("%d bytes from %#x to %#x with %+v: stored %d, %v", length, src, dst, o, c.stored, err)
	}
	if o.Signal != slices.Equal(c.events, []uint8{o.Event}) {
		t.Fatalf("%+v raised %v", o, c.events)
	}
	return c
}

func TestEverySmallCopy(t *testing.T) {
	for offsets := range uint32(64) {
		for length := range uint32(150) {
			check(t, 0x1000+offsets%8, 0x2000+offsets/8, length, Options{BusWidth: 8, BurstBeats: 16})
		}
	}
}

func TestLoopBoundaries(t *testing.T) {
	for _, bursts := range []uint32{255, 256, 257, 511, 512, 513, 65535, 65536, 65537, 65792, 65793, 2*65536 + 513} {
		check(t, 0, 1<<31, bursts, Options{BusWidth: 1, BurstBeats: 1})
	}
	check(t, 0, 1<<31, 1<<31, Options{BusWidth: 16, BurstBeats: 16})
}

func TestRandomCopies(t *testing.T) {
	random := rand.New(rand.NewPCG(330, 0))
	for range 1000 {
		length := random.Uint32N(1 << random.UintN(19))
		dst, src := random.Uint32N(1<<30), 1<<31+random.Uint32N(1<<30)
		src ^= (src ^ dst) % (1 << random.UintN(5)) // addresses that agree in their low bits allow wide beats
		check(t, dst, src, length, Options{
			BusWidth: 1 << random.UintN(5), BurstBeats: 1 + random.Uint32N(16), Attributes: pl330.CCR(random.Uint32() >> 1),
			Barriers: random.UintN(2) == 0, Signal: random.UintN(2) == 0, Event: uint8(random.UintN(32)),
		})
	}
}

func TestUnalignedCopyUsesWideBeats(t *testing.T) {
	attributes := pl330.CCR(0).WithSourceNonSecure(true).WithDestinationCache(3)
	c := check(t, 0x1003, 0x800b, 5+8000+2, Options{BusWidth: 8, BurstBeats: 16, Attributes: attributes})
	if want := uint64(2 * (5 + 1000 + 2)); c.beats != want || c.ccr&attributes != attributes {
		t.Errorf("%d beats, want %d; CCR %#x", c.beats, want, c.ccr)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		dst, src, length uint32
		o                Options
		want             error
	}{
		{0, 3, 4, Options{}, ErrOverlap},
		{3, 0, 4, Options{}, ErrOverlap},
		{0xfffffffd, 0, 4, Options{}, ErrRange},
		{0, 0xfffffffd, 4, Options{}, ErrRange},
		{0, 4, 4, Options{BusWidth: 3}, ErrOptions},
		{0, 4, 4, Options{BusWidth: 32}, ErrOptions},
		{0, 4, 4, Options{BurstBeats: 17}, ErrOptions},
	} {
		if _, err := Program(c.dst, c.src, c.length, c.o); !errors.Is(err, c.want) {
			t.Errorf("%+v gave %v", c, err)
		}
	}
	_, err := Program(0, 4, 4, Options{Signal: true, Event: 32})
	if _, ok := errors.AsType[*pl330.OperandError](err); !ok {
		t.Errorf("event 32 gave %v", err)
	}
}
