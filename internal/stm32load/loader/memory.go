package loader

import (
	"bytes"
	"context"
	"fmt"
	"iter"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
)

const remedyAddress = "check that the chip has memory there"

func span(s firmware.Segment) chip.Range { return chip.Span(s.Address, len(s.Data)) }

// blocks cuts segments at multiples of the block size, so that no command splits a flash word,
// and reports the progress of a stage as the blocks are taken.
func (l *Loader) blocks(stage string, segments []firmware.Segment) iter.Seq[firmware.Segment] {
	return func(yield func(firmware.Segment) bool) {
		done, total := 0, firmware.Size(segments)
		for _, rest := range segments {
			for len(rest.Data) > 0 {
				size := min(len(rest.Data), l.Chip.Block-int(rest.Address%uint32(l.Chip.Block)))
				l.options.Observer.Progress(stage, done, total)
				if !yield(firmware.Segment{Address: rest.Address, Data: rest.Data[:size]}) {
					return
				}
				rest.Address, rest.Data, done = rest.Address+uint32(size), rest.Data[size:], done+size
			}
		}
	}
}

// readOnce reads a range within a block, starting at a whole word since not every bootloader reads from anywhere else.
func (l *Loader) readOnce(ctx context.Context, r chip.Range) ([]byte, error) {
	lead := int(r.Start % 4)
	data := make([]byte, lead+r.Size())
	err := l.link.ReadMemory(ctx, uint32(r.Start)-uint32(lead), data)
	return data[lead:], err
}

func (l *Loader) readConfirmed(ctx context.Context, r chip.Range) ([]byte, error) {
	return l.link.askUntilConsistent(ctx, func(ctx context.Context) ([]byte, error) { return l.readOnce(ctx, r) })
}

// Read returns some memory. It reads every block twice, so that noise cannot spoil a backup unseen.
func (l *Loader) Read(ctx context.Context, r chip.Range) ([]byte, error) {
	if err := l.ready(ctx); err != nil {
		return nil, err
	}
	if flash := l.Chip.Flash(); flash.Overlaps(r) && !flash.Contains(r) {
		return nil, failf("%v runs past the flash, which is %v", r, flash).
			Fix("check -a and -l; if the chip has more flash than it says, give --flash-size")
	}
	whole := firmware.Segment{Address: uint32(r.Start), Data: make([]byte, r.Size())}
	for block := range l.blocks("Reading", []firmware.Segment{whole}) {
		data, err := l.readConfirmed(ctx, span(block))
		if err != nil {
			return nil, explain(err, fmt.Sprint("read ", span(block)), remedyAddress)
		}
		copy(block.Data, data)
	}
	return whole.Data, nil
}

// write programs padded segments. Where the flash has just been erased it leaves out the blocks that hold nothing else.
func (l *Loader) write(ctx context.Context, segments []firmware.Segment, erased bool) error {
	for block := range l.blocks("Writing", segments) {
		if erased && l.known && l.Chip.Flash().Contains(span(block)) && bytes.Count(block.Data, []byte{l.Chip.Erased}) == len(block.Data) {
			continue
		}
		if err := l.writeBlock(ctx, block); err != nil {
			return explain(err, fmt.Sprint("write ", span(block)), remedyFlash)
		}
	}
	return nil
}

func (l *Loader) writeBlock(ctx context.Context, block firmware.Segment) error {
	sent := false
	return l.link.retry(ctx, isLineFault, func(ctx context.Context) error {
		// It may be only the ACK that was lost, and flash cannot be written twice.
		if sent {
			if found, err := l.readOnce(ctx, span(block)); err != nil || bytes.Equal(found, block.Data) {
				return err
			}
		}
		sent = true
		return l.link.WriteMemory(ctx, block.Address, block.Data)
	})
}

// verify compares memory with segments. A difference is a [MismatchError] with the remedy.
func (l *Loader) verify(ctx context.Context, segments []firmware.Segment, remedy string) error {
	for block := range l.blocks("Verifying", segments) {
		var found []byte
		err := l.link.retry(ctx, isLineFault, func(ctx context.Context) (err error) {
			found, err = l.readOnce(ctx, span(block))
			return err
		})
		if err == nil && !bytes.Equal(found, block.Data) {
			found, err = l.readConfirmed(ctx, span(block)) // the fault may be the line's
		}
		if err != nil {
			return explain(err, fmt.Sprint("read back ", span(block)), remedyAddress)
		}
		for i, want := range block.Data {
			if found[i] != want {
				return MismatchError{failf("the byte at %#08x is %#02x, and the image has %#02x", block.Address+uint32(i), found[i], want).
					Fix("%s", remedy)}
			}
		}
	}
	l.options.Observer.Done("Verified " + chip.FormatSize(firmware.Size(segments)))
	return nil
}
