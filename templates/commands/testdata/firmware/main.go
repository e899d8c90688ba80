// Firmware feeds three servers, with no heap, and prints their answers.
package main

import (
	"example.com/scratch/embeddedpi"
	"example.com/scratch/kiln"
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

var (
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
}
