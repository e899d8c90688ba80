package loader

import (
	"bytes"
	"context"
	"fmt"
	"iter"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
)

const remedyAddress = "check that the chip has memory there"

// noProgress is the stage of work that is too short to report.
const noProgress = ""

func span(s firmware.Segment) chip.Range { return chip.Span(s.Address, len(s.Data)) }

// blocks cuts segments at multiples of the block size, so that no command splits a flash word,
// and reports the progress of a stage as the blocks are taken.
func (l *Loader) blocks(stage string, segments []firmware.Segment) iter.Seq[firmware.Segment] {
	return func(yield func(firmware.Segment) bool) {
		done, total := 0, firmware.Size(segments)
		for _, rest := range segments {
			for len(rest.Data) > 0 {
				size := min(len(rest.Data), l.Chip.Block-int(rest.Address%uint32(l.Chip.Block)))
				if stage != noProgress {
					l.options.Observer.Progress(stage, done, total)
				}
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
// A gap between two banks comes out as erased flash, so that every byte keeps its offset.
func (l *Loader) Read(ctx context.Context, r chip.Range) ([]byte, error) {
	if err := l.ready(ctx); err != nil {
		return nil, err
	}
	whole := firmware.Segment{Address: uint32(r.Start), Data: bytes.Repeat([]byte{l.Chip.Erased}, r.Size())}
	parts := l.withoutGap([]firmware.Segment{whole})
	for _, part := range parts {
		if l.Flash.Extent().Overlaps(span(part)) && !l.Flash.Contains(span(part)) {
			return nil, diag.Failf("%v runs past the flash, which is %v", r, l.Flash).
				Fix("check -a and -l; if the chip has more flash than it says, give --flash-size")
		}
	}
	if gap, _ := l.Flash.Gap(); len(parts) > 1 {
		l.options.Observer.Warn(fmt.Sprintf("the chip has no flash at %v, so the file has %#02x there", gap, l.Chip.Erased))
	}
	for block := range l.blocks("Reading", parts) {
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
		if erased && l.Chip.Series != "" && l.Flash.Contains(span(block)) && l.isBlank(block.Data) {
			continue
		}
		if err := l.writeBlock(ctx, block); err != nil {
			return explain(err, fmt.Sprint("write ", span(block)), remedyFlash)
		}
	}
	return nil
}

func (l *Loader) isBlank(data []byte) bool {
	return bytes.Count(data, []byte{l.Chip.Erased}) == len(data)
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

// withoutGap splits a segment that runs from one bank to the other and is blank in the gap between them.
func (l *Loader) withoutGap(segments []firmware.Segment) []firmware.Segment {
	gap, hasGap := l.Flash.Gap()
	var parts []firmware.Segment
	for _, s := range segments {
		r := span(s)
		if hasGap && r.Start < gap.Start && gap.End < r.End && l.isBlank(s.Data[gap.Start-r.Start:gap.End-r.Start]) {
			parts = append(parts, firmware.Segment{Address: s.Address, Data: s.Data[:gap.Start-r.Start]})
			s = firmware.Segment{Address: uint32(gap.End), Data: s.Data[gap.End-r.Start:]}
		}
		parts = append(parts, s)
	}
	return parts
}

// readBack returns the memory that should hold a block. It reads more than once only if that differs, which may be the line's fault.
func (l *Loader) readBack(ctx context.Context, block firmware.Segment) (found []byte, err error) {
	err = l.link.retry(ctx, isLineFault, func(ctx context.Context) (err error) {
		found, err = l.readOnce(ctx, span(block))
		return err
	})
	if err == nil && !bytes.Equal(found, block.Data) {
		found, err = l.readConfirmed(ctx, span(block))
	}
	if err == nil {
		return found, nil
	}
	explained := explain(err, fmt.Sprint("read back ", span(block)), remedyAddress)
	if isPlainRefusal(err) {
		return nil, unreadableError{explained, block.Address}
	}
	return nil, explained
}

// firstDifference returns the index of the first byte that differs in two blocks of one size, or -1.
func firstDifference(found, want []byte) int {
	for i := range want {
		if found[i] != want[i] {
			return i
		}
	}
	return -1
}

// verify compares memory with segments. A difference is a [MismatchError] with the remedy.
func (l *Loader) verify(ctx context.Context, segments []firmware.Segment, remedy string) error {
	for block := range l.blocks("Verifying", segments) {
		found, err := l.readBack(ctx, block)
		if err != nil {
			return err
		}
		if i := firstDifference(found, block.Data); i >= 0 {
			mismatch := diag.Failf("the byte at %#08x is %#02x, and the image has %#02x", block.Address+uint32(i), found[i], block.Data[i])
			return MismatchError{mismatch.Fix("%s", remedy)}
		}
	}
	l.options.Observer.Done("Verified " + chip.FormatSize(firmware.Size(segments)))
	return nil
}
