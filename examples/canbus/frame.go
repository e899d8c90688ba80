package canbus

import "github.com/regsmith/regsmith/out/stm32f103/can"

// A 29-bit identifier is the 11 bits of STID above the 18 bits of EXID.
const (
	standardBits = 11
	exidBits     = 18
)

// Frame is a classic CAN frame.
type Frame struct {
	// ID has 11 bits, or 29 if Extended is set.
	ID       uint32
	Extended bool
	// Remote asks for Len bytes and carries none.
	Remote bool
	Len    uint8
	Data   [8]byte
}

func (f Frame) valid() bool {
	bits := standardBits
	if f.Extended {
		bits += exidBits
	}
	return f.ID>>bits == 0 && int(f.Len) <= len(f.Data)
}

// store fills an empty mailbox and asks for it to be sent.
func (f Frame) store(box can.TX) {
	var low can.TX_TDLR
	var high can.TX_TDHR
	for i := 0; i < 4; i++ {
		low = low.WithDATAx(i, f.Data[i])
		high = high.WithDATAx(i+4, f.Data[i+4])
	}
	id := can.TX_TIR(0).WithSTID(uint16(f.ID))
	if f.Extended {
		id = can.TX_TIR_IDE.WithSTID(uint16(f.ID >> exidBits)).WithEXID(f.ID)
	}
	box.TDTR().Write(can.TX_TDTR(0).WithDLC(f.Len))
	box.TDLR().Write(low)
	box.TDHR().Write(high)
	box.TIR().Write(id.WithRTR(f.Remote).WithTXRQ(true)) // last: it hands the mailbox over
}

// load reads the oldest frame of a FIFO. Bytes past its length are zero.
func load(box can.RX) Frame {
	id := box.RIR().Read()
	f := Frame{ID: uint32(id.STID()), Extended: id.IDE(), Remote: id.RTR(), Len: box.RDTR().Read().DLC()}
	if f.Extended {
		f.ID = f.ID<<exidBits | id.EXID()
	}
	if f.Len > 8 {
		f.Len = 8
	}
	if f.Remote {
		return f
	}
	low, high := box.RDLR().Read(), box.RDHR().Read()
	for i := 0; i < int(f.Len); i++ {
		if i < 4 {
			f.Data[i] = low.DATAx(i)
		} else {
			f.Data[i] = high.DATAx(i)
		}
	}
	return f
}
