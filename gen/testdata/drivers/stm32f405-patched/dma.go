package main

import "example.com/scratch/chip/dma"

// Send moves bytes from memory to a peripheral's register.
func (s Stream) Send(channel uint8, from, to uint32, length uint16) {
	regs := s.regs.STx(s.number)
	for regs.CR().Clear(dma.STx_CR_EN); regs.CR().Read().EN(); {
	}
	s.clearFlags()
	regs.PAR().Write(dma.STx_PAR(to))
	regs.M0AR().Write(dma.STx_M0AR(from))
	regs.NDTR().Write(dma.STx_NDTR(0).WithNDT(length))
	regs.CR().Write(dma.STx_CR_Reset.WithCHSEL(channel).WithDIR(dma.STx_CR_DIR_MemoryToPeripheral).WithMINC(true))
	regs.CR().Set(dma.STx_CR_EN)
}
