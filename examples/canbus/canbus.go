// Package canbus sends and receives frames with the bxCAN controller, by polling.
//
// The caller starts the controller's clock and configures its pins.
package canbus

import (
	"errors"

	"github.com/regsmith/regsmith/out/stm32f103/can"
)

// What can go wrong.
var (
	ErrTimeout = errors.New("canbus: the controller did not change mode; is it clocked, and RX high?")
	ErrBusy    = errors.New("canbus: all three mailboxes are full")
	ErrFrame   = errors.New("canbus: identifier or length out of range")
)

// modeBits bounds a change of mode, which waits for a frame to end and for 11 quiet bits.
const modeBits = 200

// Config describes the bus.
type Config struct {
	// ClockHz is PCLK1.
	ClockHz uint32
	BitRate uint32
	// Loopback makes the controller hear only itself and keep off the bus. It needs no transceiver.
	Loopback bool
}

// Controller is a running bxCAN controller that takes every frame into FIFO 0.
type Controller struct {
	regs can.Block
}

// Open configures the controller and joins the bus.
func Open(regs can.Block, c Config) (Controller, error) {
	timing, err := BitTiming(c.ClockHz, c.BitRate)
	if err != nil {
		return Controller{}, err
	}
	ctl := Controller{regs}
	polls := modeBits * (c.ClockHz / c.BitRate) // a read takes at least one bus cycle
	if !ctl.setInitialising(true, polls) {
		return Controller{}, ErrTimeout
	}
	regs.MCR().Set(can.MCR_TXFP | can.MCR_ABOM)
	regs.BTR().Write(timing.WithLBKM(c.Loopback).WithSILM(c.Loopback))
	ctl.acceptAll()
	if !ctl.setInitialising(false, polls) {
		return Controller{}, ErrTimeout
	}
	return ctl, nil
}

// setInitialising enters or leaves initialisation mode. It also ends the sleep that follows a reset.
func (c Controller) setInitialising(on bool, polls uint32) bool {
	c.regs.MCR().Write(c.regs.MCR().Read().WithSLEEP(false).WithINRQ(on))
	for ; polls > 0; polls-- {
		if status := c.regs.MSR().Read(); status.INAK() == on && !status.SLAK() {
			return true
		}
	}
	return false
}

// acceptAll gives bank 0 an empty mask. With no bank in use, nothing would be received.
func (c Controller) acceptAll() {
	c.regs.FMR().Set(can.FMR_FINIT)
	c.regs.FM1R().Clear(can.FM1R_FBM0)
	c.regs.FS1R().Set(can.FS1R_FSC0)
	c.regs.FFA1R().Clear(can.FFA1R_FFA0)
	c.regs.FB(0).FR1().Write(0)
	c.regs.FB(0).FR2().Write(0)
	c.regs.FA1R().Set(can.FA1R_FACT0)
	c.regs.FMR().Clear(can.FMR_FINIT)
}

// Send queues a frame without waiting. Frames leave in the order they were queued.
func (c Controller) Send(f Frame) error {
	if !f.valid() {
		return ErrFrame
	}
	status := c.regs.TSR().Read()
	for box := 0; box < can.TX_Len; box++ {
		if status.TMEx(box) {
			f.store(c.regs.TX(box))
			return nil
		}
	}
	return ErrBusy
}

// Receive returns the oldest frame, or false if none waits.
func (c Controller) Receive() (Frame, bool) {
	// While RFOM is up, the mailbox still shows the frame that was last taken.
	if status := c.regs.RF0R().Read(); status.FMP() == 0 || status.RFOM() {
		return Frame{}, false
	}
	f := load(c.regs.RX(0))
	c.regs.RF0R().Write(can.RFxR_NoEffect.SetRFOM()) // a read-modify-write would wipe FOVR
	return f, true
}

// Overrun reports whether a frame was lost to a full FIFO since the last call.
func (c Controller) Overrun() bool {
	lost := c.regs.RF0R().Read().FOVR()
	if lost {
		c.regs.RF0R().Write(can.RFxR_NoEffect.ClearFOVR())
	}
	return lost
}
