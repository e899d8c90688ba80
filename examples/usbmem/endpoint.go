package usbmem

import (
	"errors"

	"github.com/regsmith/regsmith/out/stm32f103/pma"
	"github.com/regsmith/regsmith/out/stm32f103/usb"
)

// ErrBusy means that the host has not yet fetched the last packet.
var ErrBusy = errors.New("usbmem: the last packet is still waiting")

// MaxPacket is the most that a full-speed bulk packet holds.
const MaxPacket = 64

// Each endpoint has four words in the buffer table; these two are for sending.
const (
	entryWords  = 4
	addressWord = 0
	countWord   = 1
)

// BulkIn is the sending half of a bulk endpoint.
type BulkIn struct {
	regs   usb.Block
	mem    pma.Block
	number int
	buffer int
}

// OpenBulkIn sets up endpoint 1 to 7 to send from MaxPacket bytes at an offset
// in packet memory, clear of the buffer table. It answers NAK until Send is called.
// A bus reset clears the endpoint, so call it after each one.
func OpenBulkIn(regs usb.Block, mem pma.Block, number, buffer int) (BulkIn, error) {
	if !fits(buffer, MaxPacket) {
		return BulkIn{}, ErrRange
	}
	e := BulkIn{regs, mem, number, buffer}
	state := regs.EPxR(number).Read()
	mem.WORD(e.entry() + addressWord).Write(pma.WORD(buffer))
	next := withStatus(state, usb.EPxR_STAT_TX_NAK).
		WithEA(uint8(number)).WithEP_TYPE(usb.EPxR_EP_TYPE_Bulk).WithEP_KIND(false)
	if state.DTOG_TX() {
		next = next.ToggleDTOG_TX() // the first packet is DATA0
	}
	regs.EPxR(number).Write(next)
	return e, nil
}

// Send hands a packet to the endpoint, for the host to fetch.
func (e BulkIn) Send(packet []byte) error {
	if len(packet) > MaxPacket {
		return ErrRange
	}
	state := e.regs.EPxR(e.number).Read()
	if state.STAT_TX() == usb.EPxR_STAT_TX_Valid {
		return ErrBusy
	}
	if err := Write(e.mem, e.buffer, packet); err != nil {
		return err
	}
	e.mem.WORD(e.entry() + countWord).Write(pma.WORD(len(packet)))
	e.regs.EPxR(e.number).Write(withStatus(state, usb.EPxR_STAT_TX_Valid).ClearCTR_TX())
	return nil
}

// entry returns the index of the endpoint's first word in the buffer table.
func (e BulkIn) entry() int {
	return entryWords * (int(e.regs.BTABLE().Read().BTABLE()) + e.number)
}

// withStatus returns the write that moves STAT_TX to status. Its bits can only
// be toggled; Keep sees that no other bit toggles and no pending transfer is lost.
func withStatus(state usb.EPxR, status usb.EPxR_STAT_TX) usb.EPxR_Write {
	return state.Keep().ToggleSTAT_TX_Bits(state.STAT_TX() ^ status)
}
