package uart

import (
	"bytes"
	"math"
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/sim"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

func (l *line) openBuffered() *Buffered {
	port := new(Buffered)
	if err := port.Open(l.regs, config); err != nil {
		l.t.Fatal(err)
	}
	return port
}

// interrupt runs the handler for as long as the USART asks for it, as the NVIC would.
func (l *line) interrupt(port *Buffered) {
	for range 3 {
		status, control := sim.Get(l.chip, l.regs.SR()), sim.Get(l.chip, l.regs.CR1())
		receive, send := control.RXNEIE() && (status.RXNE() || status.ORE()), control.TXEIE() && status.TXE()
		if !receive && !send {
			return
		}
		port.HandleInterrupt()
	}
	l.t.Fatal("the interrupt does not end")
}

func TestBufferedEchoesAcrossTheCountersWrap(t *testing.T) {
	l := newLine(t)
	port := l.openBuffered()
	for _, r := range []*ring{&port.rx, &port.tx} {
		r.written.Store(math.MaxUint32 - 10)
		r.read.Store(math.MaxUint32 - 10)
	}
	text := bytes.Repeat([]byte("0123456789"), 20)
	buffer := make([]byte, 8)
	for _, b := range text {
		l.arrive(uint16(b))
		l.interrupt(port)
		port.Send(buffer[:port.Receive(buffer)])
		l.interrupt(port)
		sim.Raise(l.chip, l.regs.SR(), usart.SR.TXE)
		l.interrupt(port)
	}
	if !bytes.Equal(l.sent, text) || port.Faults() != 0 {
		t.Errorf("sent %q, with %d faults", l.sent, port.Faults())
	}
}

func TestBufferedSendTakesWhatFits(t *testing.T) {
	if n := newLine(t).openBuffered().Send(make([]byte, BufferSize+1)); n != BufferSize {
		t.Errorf("Send took %d bytes, want %d", n, BufferSize)
	}
}

func TestBufferedCountsWhatIsLost(t *testing.T) {
	l := newLine(t)
	port := l.openBuffered()
	l.arrive('x', usart.SR.FE)
	l.interrupt(port)
	sim.Raise(l.chip, l.regs.SR(), usart.SR.ORE) // alone: DR holds nothing new
	l.interrupt(port)
	l.arrive('a', usart.SR.ORE)
	l.interrupt(port)
	for range BufferSize { // one too many
		l.arrive('b')
		l.interrupt(port)
	}
	got := make([]byte, 2*BufferSize)
	got = got[:port.Receive(got)]
	if want := "a" + string(bytes.Repeat([]byte("b"), BufferSize-1)); string(got) != want || port.Faults() != 4 {
		t.Errorf("received %q with %d faults, want %q with 4", got, port.Faults(), want)
	}
}
