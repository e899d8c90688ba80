//go:build tinygo && baremetal

// Command usbmem queues a packet on a USB endpoint, reads it back from packet
// memory and lights the LED if it is unchanged. It does not answer a host.
package main

import (
	"time"

	"github.com/regsmith/regsmith/examples/blink"
	"github.com/regsmith/regsmith/examples/usbmem"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/pma"
	"github.com/regsmith/regsmith/out/stm32f103/rcc"
	"github.com/regsmith/regsmith/out/stm32f103/usb"
)

// buffer lies just past a buffer table for all eight endpoints.
const buffer = 64

func main() {
	led := blink.New(mmio.Direct)
	regs, mem := usb.USB(mmio.Direct), pma.PMA(mmio.Direct)
	rcc.RCC(mmio.Direct).APB1ENR().Set(rcc.APB1ENR_USBEN)
	regs.CNTR().Clear(usb.CNTR_PDWN)
	time.Sleep(time.Millisecond) // the transceiver must settle before the reset ends
	regs.CNTR().Clear(usb.CNTR_FRES)

	sent := [...]byte{'h', 'e', 'l', 'l', 'o'}
	var got [len(sent)]byte
	endpoint, err := usbmem.OpenBulkIn(regs, mem, 1, buffer)
	check(err)
	check(endpoint.Send(sent[:]))
	check(usbmem.Read(mem, buffer, got[:]))
	led.Set(got == sent)
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
