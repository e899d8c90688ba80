package main

import "example.com/scratch/chip/dma"

// Send moves bytes from memory to a peripheral's register.
func (s Stream) Send(channel uint8, from, to uint32, length uint16) {
	const memoryToPeripheral = 1
	control := s.regs.SxCR(s.number)
	for control.Clear(dma.SxCR_EN); control.Read().EN(); {
	}
	s.clearFlags()
	s.regs.SxPAR(s.number).Write(dma.SxPAR(to))
	s.regs.SxM0AR(s.number).Write(dma.SxM0AR(from))
	s.regs.SxNDTR(s.number).Write(dma.SxNDTR(0).WithNDT(length))
	control.Write(dma.SxCR_Reset.WithCHSEL(channel).WithDIR(memoryToPeripheral).WithMINC(true))
	control.Set(dma.SxCR_EN)
}
