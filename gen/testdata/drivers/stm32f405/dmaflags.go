package main

import "example.com/scratch/chip/dma"

// Stream is one of the eight streams of a DMA controller.
type Stream struct {
	regs   dma.Block
	number int
}

// Done reports whether the last transfer is complete.
func (s Stream) Done() bool {
	if s.number < 4 {
		return s.regs.LISR().Read().TCIFx(s.number)
	}
	return s.regs.HISR().Read().TCIFx(s.number)
}

func (s Stream) clearFlags() {
	if n := s.number; n < 4 {
		s.regs.LIFCR().Write(dma.LIFCR_CTCIFx(n) | dma.LIFCR_CHTIFx(n) | dma.LIFCR_CTEIFx(n))
	} else {
		s.regs.HIFCR().Write(dma.HIFCR_CTCIFx(n) | dma.HIFCR_CHTIFx(n) | dma.HIFCR_CTEIFx(n))
	}
}
