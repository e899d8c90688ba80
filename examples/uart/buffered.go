package uart

import (
	"sync/atomic"

	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

// Buffered is a serial port that moves bytes in its interrupt handler. Keep it
// in a package-level variable, where the handler can reach it. One goroutine
// may read while one writes.
type Buffered struct {
	regs   usart.Block
	rx, tx ring
	faults atomic.Uint32
}

// Open configures and starts a USART. Enable its interrupt afterwards.
func (p *Buffered) Open(regs usart.Block, c Config) error {
	p.regs = regs
	return configure(regs, c, usart.CR1_RXNEIE)
}

// HandleInterrupt moves at most one byte each way. It does not allocate or block.
func (p *Buffered) HandleInterrupt() {
	status := p.regs.SR().Read()
	if received(status) {
		p.receive(status)
	}
	if status.TXE() && p.regs.CR1().Read().TXEIE() && !p.sendNext() {
		p.regs.CR1().Clear(usart.CR1_TXEIE)
	}
}

func (p *Buffered) receive(status usart.SR) {
	b, err := readData(p.regs, status)
	valid := status.RXNE() && !status.FE() && !status.PE() && !status.NE()
	queued := valid && p.rx.push(b)
	if err != nil || !queued {
		p.faults.Add(1)
	}
}

// Receive copies the bytes that have arrived into data and returns how many. It does not wait.
func (p *Buffered) Receive(data []byte) int {
	for i := range data {
		b, ok := p.rx.pop()
		if !ok {
			return i
		}
		data[i] = b
	}
	return len(data)
}

// Send queues as much of data as fits and returns how much that was. It does not wait.
func (p *Buffered) Send(data []byte) int {
	n := 0
	for n < len(data) && p.tx.push(data[n]) {
		n++
	}
	// With TXEIE off the handler leaves the queue alone, so bytes that the USART can take now need no interrupt.
	// This is also what sends them on QEMU 7, which never raises the transmit interrupt.
	p.regs.CR1().Clear(usart.CR1_TXEIE)
	for p.regs.SR().Read().TXE() {
		if !p.sendNext() {
			return n
		}
	}
	p.regs.CR1().Set(usart.CR1_TXEIE)
	return n
}

// sendNext moves a byte from the queue to the USART, and reports whether there was one.
func (p *Buffered) sendNext() bool {
	b, ok := p.tx.pop()
	if ok {
		p.regs.DR().Write(usart.DR(0).WithDR(uint16(b)))
	}
	return ok
}

// Faults counts the times that input was lost: to damage, an overrun or a full buffer.
func (p *Buffered) Faults() uint32 { return p.faults.Load() }
