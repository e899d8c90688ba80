// Firmware feeds some servers, with no heap, and prints their answers.
package main

import (
	"io"
	"time"

	"example.com/scratch/embeddedpi"
	"example.com/scratch/esprom"
	"example.com/scratch/kiln"
	"example.com/scratch/logger"
	"example.com/scratch/modbusrtu"
	"example.com/scratch/stk500v1"
	"example.com/scratch/stk500v2"
	"example.com/scratch/stm32usart"
)

type console struct{}

func (console) Write(data []byte) (int, error) {
	const digits = "0123456789ABCDEF"
	for _, b := range data {
		print(digits[b>>4:][:1], digits[b&15:][:1], " ")
	}
	return len(data), nil
}

type chip struct {
	stm32usart.UnimplementedHandler
}

var id = [...]byte{0x04, 0x10}

func (chip) GetID() ([]byte, error) { return id[:], nil }

type board struct {
	embeddedpi.UnimplementedHandler
}

func (board) SetRed(uint8) error { return nil }

type oven struct{ kiln.UnimplementedHandler }

func (oven) State() (kiln.StateResult, error) { return kiln.StateResult{Celsius: -5, Flags: 0x11}, nil }

type avr struct{ stk500v1.UnimplementedHandler }

func (avr) GetSync() error { return nil }

type meter struct{ modbusrtu.UnimplementedHandler }

func (meter) ReadHoldingRegisters(address uint16, values []uint16) error {
	for i := range values {
		values[i] = address + uint16(i)
	}
	return nil
}

type recorder struct{ logger.UnimplementedHandler }

func (recorder) Measure() (int64, error) { return 1, nil }

// uart gives its bytes one at a time.
type uart struct{ unread string }

func (u *uart) Read(data []byte) (int, error) {
	if u.unread == "" {
		return 0, io.EOF
	}
	data[0], u.unread = u.unread[0], u.unread[1:]
	return 1, nil
}

var (
	uno        stk500v1.Server
	mega       stk500v2.Server
	esp        esprom.Server
	modbus     modbusrtu.Server
	log        logger.Server
	line       uart
	bootloader stm32usart.Server
	demo       embeddedpi.Server
	controller kiln.Server
)

func feed(server interface{ Feed(byte) error }, data string) {
	for i := 0; i < len(data); i++ {
		if server.Feed(data[i]) != nil {
			print("failed")
		}
	}
}

func main() {
	bootloader.Init(chip{}, console{})
	feed(&bootloader, "\x7f\x02\xfd\x11\xee\x08\x00\x00\x00\x08\x05\xfa")
	demo.Init(board{}, console{})
	feed(&demo, "\xa5\x40\x05\x01\x01\x80\x5a\xa5\x40\x05\x04\x00\x5a")
	controller.Init(oven{}, console{})
	feed(&controller, "\xaa\x55\x01\x00\x31\x33")

	uno.Init(avr{}, console{})
	feed(&uno, "\x64")
	uno.Tick(time.Second)
	feed(&uno, "\x30\x20")
	mega.Init(stk500v2.UnimplementedHandler{}, console{})
	feed(&mega, "\x1b\x01\x00\x01\x0e\x01\x14")
	esp.Init(esprom.UnimplementedHandler{}, console{})
	feed(&esp, "\xc0\x00\x14\x00\x00\x00\x00\x00\x00\xc0")
	modbus.Init(meter{}, console{})
	modbus.IdleTimeout = time.Hour // the end of the input ends the frame, however slow the emulator is
	line.unread = "\x11\x03\x00\x00\x00\x04\x46\x99"
	if modbus.Serve(&line) != nil {
		println("the end of the input was taken for an error")
	}
	log.Init(recorder{}, console{})
	feed(&log, "\x01\x04\x04\x63\x49\x00")
}
