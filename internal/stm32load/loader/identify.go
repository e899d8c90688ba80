package loader

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
)

func (l *Loader) identify(ctx context.Context) error {
	commands, err := l.link.askUntilConsistent(ctx, func(ctx context.Context) ([]byte, error) {
		result, err := l.link.Get(ctx)
		return append([]byte{result.Version}, result.Opcodes...), err
	})
	if err != nil {
		return err
	}
	l.Version, l.opcodes = commands[0], commands[1:]
	id, err := l.readID(ctx)
	if err != nil {
		return err
	}
	var known bool
	l.Chip, known = chip.Lookup(id)
	switch stated := l.options.Family; {
	case stated.Series == "":
	case !known:
		l.Chip.Family = stated
	case stated.Series != l.Chip.Series:
		l.options.Observer.Warn(fmt.Sprintf("the family is given as %s, and the chip's ID says %s; the ID is used",
			stated.Series, l.Chip.Series))
	}
	if size := l.options.Geometry.PageSize; size != 0 && l.Chip.PageSizes != nil && !slices.Equal(l.Chip.PageSizes, []int{size}) {
		l.options.Observer.Warn("--page-size differs from the pages of a chip with this ID; if it is wrong, other pages will be erased")
	}
	return nil
}

func (l *Loader) readID(ctx context.Context) (uint32, error) {
	answer, err := l.link.askUntilConsistent(ctx, l.link.GetID)
	if isPlainRefusal(err) {
		if part, partErr := l.link.askUntilConsistent(ctx, l.link.partNumber); partErr == nil && len(part) >= 4 {
			return binary.LittleEndian.Uint32(part), nil
		}
	}
	if err != nil {
		return 0, err
	}
	if len(answer) > 2 {
		if c, _ := chip.Lookup(uint32(answer[2])); c.LongID {
			return c.ID, nil
		}
	}
	var id uint16 // the last two bytes
	for _, b := range answer {
		id = id<<8 | uint16(b)
	}
	return uint32(id), nil
}

// readGeometry reads the size of the flash and the options that arrange it, and so learns whether the chip is read-protected.
func (l *Loader) readGeometry(ctx context.Context) error {
	size, err := l.readSize(ctx)
	if err != nil {
		return explain(err, "read the size of the flash", remedyLine)
	}
	read := chip.Readings{Size: size, Options: map[uint32]uint32{}}
	for _, address := range l.Chip.OptionAddresses(l.options.Geometry, size) {
		if l.ReadProtected {
			break
		}
		if word, err := l.readOption(ctx, address); err == nil {
			read.Options[address] = word
		} else if !isPlainRefusal(err) {
			return explain(err, "read the option bytes", remedyLine)
		}
	}
	l.Flash, err = l.Chip.Flash(l.options.Geometry, read)
	return err
}

// readSize sets ReadProtected, and returns the bytes of flash that the chip reports, or 0.
func (l *Loader) readSize(ctx context.Context) (int, error) {
	address := l.Chip.SizeRegister
	if address == 0 {
		address = l.Chip.Start
	}
	register, err := l.readInfo(ctx, address, 2)
	l.ReadProtected = isRequestRefused(err)
	if err != nil && !isPlainRefusal(err) {
		return 0, err
	}
	if l.ReadProtected || l.Chip.SizeRegister == 0 {
		return 0, nil
	}
	size, largest := 0, l.Chip.FlashSize
	if err == nil {
		size = l.Chip.DecodeSize(binary.LittleEndian.Uint16(register))
	}
	problem := "the chip gives no usable flash size"
	switch {
	case size == 0 || size > firmware.MaxData:
	case largest != 0 && size > largest:
		problem = fmt.Sprintf("the chip reports %s of flash, more than any with its ID has", chip.FormatSize(size))
	default:
		return size, nil
	}
	if largest != 0 && l.options.Geometry.FlashSize == 0 {
		l.options.Observer.Warn(fmt.Sprintf("%s, so it is taken to be %s; if it is not, give --flash-size",
			problem, chip.FormatSize(largest)))
	}
	return 0, nil
}

// readOption reads a word of the option bytes. If that is refused, it asks for the aligned 16 bytes that hold it.
func (l *Loader) readOption(ctx context.Context, address uint32) (uint32, error) {
	const row = 16
	offset := uint32(0)
	data, err := l.readConfirmed(ctx, chip.Span(address, 4))
	if isPlainRefusal(err) {
		offset = address % row
		data, err = l.readConfirmed(ctx, chip.Span(address-offset, row))
	}
	if err != nil {
		return 0, err
	}
	return binary.LittleEndian.Uint32(data[offset:]), nil
}

// readInfo reads some bytes of system memory.
func (l *Loader) readInfo(ctx context.Context, address uint32, size int) ([]byte, error) {
	if !l.Chip.WholeBlockInfo {
		return l.readConfirmed(ctx, chip.Span(address, size))
	}
	offset := address % uint32(l.Chip.Block)
	block, err := l.readConfirmed(ctx, chip.Span(address-offset, l.Chip.Block))
	if err != nil {
		return nil, err
	}
	return block[offset:][:size], nil
}

// UniqueID returns the chip's twelve bytes in address order, or none if they cannot be read.
func (l *Loader) UniqueID(ctx context.Context) ([]byte, error) {
	if l.Chip.SizeRegister == 0 || l.ReadProtected {
		return nil, nil
	}
	var id []byte
	for _, address := range l.Chip.UID {
		word, err := l.readInfo(ctx, address, 4)
		if isPlainRefusal(err) {
			return nil, nil
		} else if err != nil {
			return nil, explain(err, "read the unique ID", remedyLine)
		}
		id = append(id, word...)
	}
	return id, nil
}
