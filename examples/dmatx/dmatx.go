// Package dmatx transmits on a USART by DMA, with the channel set up from a
// devicetree specifier for st,stm32-dma-v2bis.
//
// The caller starts DMA1's clock and opens the USART.
package dmatx

import (
	"errors"

	v2bis "github.com/regsmith/regsmith/out/stm32dmav2bis"
	"github.com/regsmith/regsmith/out/stm32f103/dma"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

// What can go wrong.
var (
	ErrChannel  = errors.New("dmatx: that channel is not wired to this USART's transmitter")
	ErrConfig   = errors.New("dmatx: the specifier must move bytes once, from advancing memory to a fixed peripheral")
	ErrLength   = errors.New("dmatx: a transfer has 1 to 65535 bytes")
	ErrBusy     = errors.New("dmatx: the last transfer is still running")
	ErrTransfer = errors.New("dmatx: a bus error stopped the transfer")
)

// Sender feeds one USART from one channel of DMA1.
type Sender struct {
	controller dma.Block
	port       usart.Block
	channel    int
	control    dma.CHx_CCR
}

// New checks a specifier against the USART, and connects the two.
func New(bus mmio.Bus, port usart.Block, spec v2bis.Spec) (Sender, error) {
	channel := transmitChannel(bus, port)
	if spec.Channel != uint32(channel) {
		return Sender{}, ErrChannel
	}
	if !sendsBytes(spec.ChannelConfig) {
		return Sender{}, ErrConfig
	}
	s := Sender{dma.DMA1(bus), port, channel, control(spec.ChannelConfig)}
	regs := s.controller.CHx(channel)
	regs.CCR().Write(s.control)
	regs.CPAR().Write(dma.CHx_CPAR(port.DR().Addr()))
	port.CR3().Set(usart.CR3_DMAT)
	return s, nil
}

// transmitChannel returns the channel that a USART's requests go to. The wiring is fixed.
func transmitChannel(bus mmio.Bus, port usart.Block) int {
	switch port.BaseAddr() {
	case usart.USART1(bus).BaseAddr():
		return 4
	case usart.USART2(bus).BaseAddr():
		return 7
	default:
		return 2
	}
}

func sendsBytes(c v2bis.ChannelConfig) bool {
	return c.Direction == v2bis.DirectionMemoryToPeripheral && !c.CircularMode &&
		c.MemoryIncrement && c.MemoryDataSize == v2bis.MemoryDataSizeByte &&
		!c.PeripheralIncrement && c.PeripheralDataSize <= v2bis.PeripheralDataSizeWord &&
		c.Priority <= v2bis.PriorityVeryHigh && c.Undocumented == 0
}

// control translates a configuration cell. It has CCR's codes, but not at CCR's bits.
func control(c v2bis.ChannelConfig) dma.CHx_CCR {
	return dma.CHx_CCR_Reset.
		WithDIR(c.Direction == v2bis.DirectionMemoryToPeripheral).
		WithMINC(c.MemoryIncrement).
		WithPSIZE(dma.CHx_CCR_PSIZE(c.PeripheralDataSize)).
		WithMSIZE(dma.CHx_CCR_MSIZE(c.MemoryDataSize)).
		WithPL(dma.CHx_CCR_PL(c.Priority))
}

// Start begins to send length bytes from an address on the chip. They must stay
// there, unchanged, until Busy reports false.
func (s Sender) Start(address uint32, length int) error {
	if length < 1 || length > 0xffff {
		return ErrLength
	}
	if s.Busy() {
		return ErrBusy
	}
	regs := s.controller.CHx(s.channel)
	regs.CCR().Write(s.control) // off, or the next two writes would be ignored
	regs.CMAR().Write(dma.CHx_CMAR(address))
	regs.CNDTR().Write(dma.CHx_CNDTR(0).WithNDT(uint16(length)))
	s.controller.IFCR().Write(dma.IFCR_NoEffect.ClearCGIFx(s.channel))
	s.port.SR().Write(usart.SR_NoEffect.ClearTC()) // so that TC reports this transfer
	regs.CCR().Write(s.control.WithEN(true))
	return nil
}

// Busy reports whether the channel is still reading memory. A bus error turns it off.
func (s Sender) Busy() bool {
	return s.controller.CHx(s.channel).CCR().Read().EN() && !s.controller.ISR().Read().TCIFx(s.channel)
}

// Wait returns when the last stop bit of the transfer has left.
func (s Sender) Wait() error {
	for s.Busy() {
	}
	if s.controller.ISR().Read().TEIFx(s.channel) {
		return ErrTransfer
	}
	for !s.port.SR().Read().TC() {
	}
	return nil
}
