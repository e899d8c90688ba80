package canbus

import (
	"errors"
	"testing"

	"github.com/regsmith/regsmith/out/stm32f103/can"
	"github.com/regsmith/regsmith/out/stm32f103/sim"
)

var loopback = Config{ClockHz: 32_000_000, BitRate: 500_000, Loopback: true}

// open returns a controller on a chip that changes mode when asked, and in
// loopback passes a frame from mailbox 0 to FIFO 0.
func open(t *testing.T) (*sim.Chip, can.Block, Controller) {
	chip := sim.New()
	regs := can.CAN(chip)
	sim.OnWrite(chip, regs.MCR(), func(v can.MCR) {
		sim.Lower(chip, regs.MSR(), can.MSR.INAK, can.MSR.SLAK)
		if v.SLEEP() {
			sim.Raise(chip, regs.MSR(), can.MSR.SLAK)
		} else if v.INRQ() {
			sim.Raise(chip, regs.MSR(), can.MSR.INAK)
		}
	})
	sim.OnWrite(chip, regs.BTR(), func(can.BTR) {
		if !sim.Get(chip, regs.MSR()).INAK() {
			t.Error("BTR was written outside initialisation mode")
		}
	})
	tx, rx := regs.TX(0), regs.RX(0)
	sim.OnWrite(chip, tx.TIR(), func(id can.TX_TIR) {
		listening := sim.Get(chip, regs.BTR()).LBKM() && sim.Get(chip, regs.FA1R()).FACT0() && !sim.Get(chip, regs.FMR()).FINIT()
		if id.TXRQ() && listening {
			sim.Set(chip, rx.RIR(), can.RX_RIR(id.WithTXRQ(false)))
			sim.Set(chip, rx.RDTR(), can.RX_RDTR(sim.Get(chip, tx.TDTR())))
			sim.Set(chip, rx.RDLR(), can.RX_RDLR(sim.Get(chip, tx.TDLR())))
			sim.Set(chip, rx.RDHR(), can.RX_RDHR(sim.Get(chip, tx.TDHR())))
			sim.SetField(chip, regs.RF0R(), can.RFxR.FMP, 1)
		}
	})
	sim.OnWrite(chip, regs.RF0R(), func(can.RFxR_Write) {
		if sim.Get(chip, regs.RF0R()).RFOM() {
			sim.SetField(chip, regs.RF0R(), can.RFxR.FMP, 0)
			sim.Lower(chip, regs.RF0R(), can.RFxR.RFOM)
		}
	})
	controller, err := Open(regs, loopback)
	if err != nil {
		t.Fatal(err)
	}
	return chip, regs, controller
}

func TestLoopback(t *testing.T) {
	_, regs, controller := open(t)
	if got := regs.BTR().Read(); got != 0xc22b0003 {
		t.Errorf("BTR = %#x", got)
	}
	for id, sent := range map[can.TX_TIR]Frame{
		0x24600001: {ID: 0x123, Len: 3, Data: [8]byte{1, 2, 3}},
		0xffe00003: {ID: 0x7ff, Remote: true, Len: 2},
		0xd5e6f785: {ID: 0x1abcdef0, Extended: true, Len: 8, Data: [8]byte{1, 2, 3, 4, 5, 6, 7, 8}},
	} {
		if err := controller.Send(sent); err != nil {
			t.Fatal(err)
		}
		if got := regs.TX(0).TIR().Read(); got != id {
			t.Errorf("%+v: TIR = %#x, want %#x", sent, got, id)
		}
		if got, ok := controller.Receive(); !ok || got != sent {
			t.Errorf("received %+v, %t; want %+v", got, ok, sent)
		}
		if got, ok := controller.Receive(); ok {
			t.Errorf("received %+v twice", got)
		}
	}
}

func TestOverrunInTheMiddleOfReceiveIsKept(t *testing.T) {
	chip, regs, controller := open(t)
	sim.SetField(chip, regs.RF0R(), can.RFxR.FMP, 3)
	sim.OnRead(chip, regs.RX(0).RIR(), func(v can.RX_RIR) can.RX_RIR {
		sim.Raise(chip, regs.RF0R(), can.RFxR.FOVR)
		return v
	})
	controller.Receive()
	if first, second := controller.Overrun(), controller.Overrun(); !first || second {
		t.Errorf("Overrun gave %t and then %t", first, second)
	}
}

func TestSendTakesAnEmptyMailbox(t *testing.T) {
	chip, regs, controller := open(t)
	sim.Lower(chip, regs.TSR(), can.TSR.TME0, can.TSR.TME1)
	if err := controller.Send(Frame{ID: 1}); err != nil || !regs.TX(2).TIR().Read().TXRQ() {
		t.Errorf("the last mailbox was not used: %v", err)
	}
	sim.Lower(chip, regs.TSR(), can.TSR.TME2)
	if err := controller.Send(Frame{ID: 1}); !errors.Is(err, ErrBusy) {
		t.Errorf("with all mailboxes full: got %v", err)
	}
}

func TestSendRefusesWhatDoesNotFit(t *testing.T) {
	_, _, controller := open(t)
	for _, f := range []Frame{{ID: 1 << 11}, {ID: 1 << 29, Extended: true}, {Len: 9}} {
		if err := controller.Send(f); !errors.Is(err, ErrFrame) {
			t.Errorf("%+v: got %v", f, err)
		}
	}
}

func TestOpenGivesUpOnADeadController(t *testing.T) {
	chip := sim.New()
	chip.PollLimit = 0 // the driver has a limit of its own
	if _, err := Open(can.CAN(chip), loopback); !errors.Is(err, ErrTimeout) {
		t.Errorf("got %v", err)
	}
}
