package main

import (
	"bytes"
	"compress/zlib"
	"crypto/md5"
	"fmt"
	"io"

	"github.com/regsmith/regsmith/out/esprom"
)

// The registers that esptool looks at, and what it takes from them.
const (
	chipMagic   = 0x40001000 // the kind of chip
	uartDivider = 0x3ff40014 // the crystal's rate
	spiCommand  = 0x3ff42000 // starts a command to the flash chip, and reads 0 when that is done
	spiOpcode   = 0x3ff42024
	spiData     = 0x3ff42080

	readFlashID    = 0x9f
	flashID        = 0x1640ef // 4 MiB
	sectorSize     = 4 << 10
	readBufferSize = 64
)

// esp32 is an ESP32 in its ROM loader, with 4 MiB of flash. It cannot run code, so esptool needs --no-stub.
type esp32 struct {
	esprom.UnimplementedHandler
	registers map[uint32]uint32
	flash     []byte
	// The write under way began at offset, and has blocks of blockSize. The next has the number next.
	offset, blocks, blockSize, next uint32
	// stream has the compressed blocks so far.
	stream []byte
}

func newESP32(w io.Writer) server {
	registers := map[uint32]uint32{chipMagic: 0x00f01d83, uartDivider: 347}
	return esprom.NewServer(&esp32{registers: registers, flash: erase(make([]byte, 4<<20))}, w)
}

func (*esp32) Sync() error                                    { return nil }
func (*esp32) ChangeBaudRate(uint32) error                    { return nil }
func (*esp32) AttachFlash(uint32) error                       { return nil }
func (*esp32) SetFlashGeometry(_, _, _, _, _, _ uint32) error { return nil }
func (*esp32) FlashEnd(uint32) error                          { return nil }
func (*esp32) CompressedEnd(uint32) error                     { return nil }

func (e *esp32) ReadRegister(address uint32) (uint32, error) { return e.registers[address], nil }

func (e *esp32) WriteRegister(address, value, mask, _ uint32) error {
	if address != spiCommand {
		e.registers[address] = e.registers[address]&^mask | value&mask
	} else if byte(e.registers[spiOpcode]) == readFlashID {
		e.registers[spiData] = flashID
	}
	return nil
}

func (e *esp32) FlashBegin(size, blocks, blockSize, offset uint32) error {
	if _, ok := region(e.flash, uint64(offset), int(size)); !ok {
		return esprom.ErrInvalidMessage
	}
	if size > 0 {
		erase(e.flash[offset&^(sectorSize-1) : (offset+size+sectorSize-1)&^(sectorSize-1)])
	}
	e.offset, e.blocks, e.blockSize, e.next, e.stream = offset, blocks, blockSize, 0, nil
	return nil
}

func (e *esp32) CompressedBegin(size, blocks, blockSize, offset uint32) error {
	return e.FlashBegin(size, blocks, blockSize, offset)
}

// program can only clear bits, as with a real flash.
func (e *esp32) program(offset uint64, data []byte) error {
	part, ok := region(e.flash, offset, len(data))
	if !ok {
		return esprom.ErrFlashWriteFailed
	}
	for i, b := range data {
		part[i] &= b
	}
	return nil
}

func (e *esp32) FlashData(block uint32, data []byte) error {
	if block >= e.blocks {
		return esprom.ErrInvalidMessage
	}
	return e.program(uint64(e.offset)+uint64(block)*uint64(e.blockSize), data)
}

func (e *esp32) CompressedData(block uint32, data []byte) error {
	if block != e.next || block >= e.blocks {
		return esprom.ErrInvalidMessage
	}
	if e.stream, e.next = append(e.stream, data...), block+1; e.next < e.blocks {
		return nil
	}
	reader, err := zlib.NewReader(bytes.NewReader(e.stream))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(reader, int64(len(e.flash))+1))
	}
	if err != nil {
		return esprom.ErrInflateFailed
	}
	return e.program(uint64(e.offset), data)
}

// ReadFlash answers with a whole buffer whatever the length, as the ROM does. esptool 5 counts on that.
func (e *esp32) ReadFlash(offset, length uint32) ([]byte, error) {
	part, ok := region(e.flash, uint64(offset), int(length))
	if !ok {
		return nil, esprom.ErrFlashReadFailed
	}
	buffer := make([]byte, readBufferSize)
	copy(buffer, part)
	return buffer, nil
}

func (e *esp32) FlashMD5(offset, length uint32) (string, error) {
	part, ok := region(e.flash, uint64(offset), int(length))
	if !ok {
		return "", esprom.ErrFlashReadFailed
	}
	return fmt.Sprintf("%x", md5.Sum(part)), nil
}
