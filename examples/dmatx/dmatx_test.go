package dmatx

import (
	"errors"
	"testing"

	v2bis "github.com/regsmith/regsmith/out/stm32dmav2bis"
	"github.com/regsmith/regsmith/out/stm32f103/dma"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

const ram = 0x20000000

func open(t *testing.T, chip *sim.Chip, port usart.Block, cells ...uint32) (Sender, error) {
	t.Helper()
	spec, err := v2bis.Decode(cells)
	if err != nil {
		t.Fatal(err)
	}
	return New(chip, port, spec)
}

// started returns a sender that has begun to send five bytes on USART1, at high priority.
func started(t *testing.T, chip *sim.Chip) Sender {
	t.Helper()
	sender, err := open(t, chip, usart.USART1(chip), 4, 0x20440)
	if err != nil {
		t.Fatal(err)
	}
	if err := sender.Start(ram, 5); err != nil {
		t.Fatal(err)
	}
	return sender
}

func TestStart(t *testing.T) {
	chip := sim.New()
	sim.Raise(chip, usart.USART1(chip).SR(), usart.SR.RXNE)
	started(t, chip)
	for addr, want := range map[uint64]uint64{
		0x40020044: 0x2091,     // CCR4
		0x40020048: 5,          // CNDTR4
		0x4002004c: 0x40013804, // CPAR4
		0x40020050: ram,        // CMAR4
		0x40013814: 0x80,       // CR3
		0x40013800: 0xa0,       // SR: TC has gone, and RXNE has not
	} {
		if got := chip.Load(addr, 4); got != want {
			t.Errorf("%#x holds %#x, want %#x", addr, got, want)
		}
	}
}

func TestSecondTransferWaitsForTheFirst(t *testing.T) {
	chip := sim.New()
	controller := dma.DMA1(chip)
	sender := started(t, chip)
	if err := sender.Start(ram, 1); !errors.Is(err, ErrBusy) {
		t.Errorf("Start in mid-transfer: got %v", err)
	}

	sim.Raise(chip, controller.ISR(), dma.ISR.TCIF4)
	if err := mmio.Try(func() { _ = sender.Wait() }); !errors.Is(err, sim.ErrStuck) {
		t.Errorf("Wait did not wait for the last byte to leave: %v", err)
	}
	sim.Raise(chip, usart.USART1(chip).SR(), usart.SR.TC)
	if err := sender.Wait(); err != nil {
		t.Error(err)
	}

	var acknowledged dma.IFCR_Write
	sim.OnWrite(chip, controller.IFCR(), func(v dma.IFCR_Write) { acknowledged |= v })
	sim.OnWrite(chip, controller.CH4().CNDTR(), func(dma.CHx_CNDTR) {
		if sim.Get(chip, controller.CH4().CCR()).EN() {
			t.Error("CNDTR was written with the channel on")
		}
	})
	if err := sender.Start(ram, 1); err != nil || acknowledged != 1<<12 {
		t.Errorf("Start gave %v, and wrote %#x to IFCR", err, acknowledged)
	}
}

func TestBusError(t *testing.T) {
	chip := sim.New()
	sender := started(t, chip)
	sim.Raise(chip, dma.DMA1(chip).ISR(), dma.ISR.TEIF4)
	sim.Lower(chip, dma.DMA1(chip).CH4().CCR(), dma.CHx_CCR.EN)
	if err := sender.Wait(); !errors.Is(err, ErrTransfer) {
		t.Errorf("got %v", err)
	}
}

func TestLength(t *testing.T) {
	sender := started(t, sim.New())
	for _, length := range []int{-1, 0, 1 << 16} {
		if err := sender.Start(ram, length); !errors.Is(err, ErrLength) {
			t.Errorf("%d bytes: got %v", length, err)
		}
	}
}

func TestSpecifiers(t *testing.T) {
	chip := sim.New()
	tests := []struct {
		name            string
		port            usart.Block
		channel, config uint32
		want            error
	}{
		{"USART2", usart.USART2(chip), 7, 0x440, nil},
		{"USART3", usart.USART3(chip), 2, 0x440, nil},
		{"the receiver's channel", usart.USART1(chip), 5, 0x440, ErrChannel},
		{"receiving", usart.USART1(chip), 4, 0x480, ErrConfig},
		{"fixed memory", usart.USART1(chip), 4, 0x040, ErrConfig},
		{"circular", usart.USART1(chip), 4, 0x460, ErrConfig},
		{"half-words", usart.USART1(chip), 4, 0x2440, ErrConfig},
		{"a value meant for CCR", usart.USART1(chip), 4, 0x90, ErrConfig},
	}
	for _, test := range tests {
		if _, err := open(t, chip, test.port, test.channel, test.config); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", test.name, err, test.want)
		}
	}
}
