package firmware

import (
	"bytes"
	"encoding/binary"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// The types of Intel HEX record.
const (
	recordData = iota
	recordEnd
	recordSegment
	recordStartSegment
	recordLinear
	recordStartLinear
)

const (
	recordOverhead = 5 // count, offset, type and checksum
	damaged        = "the file is damaged: build or download it again"
)

// payloadSizes gives the one size that each type of record but data may have.
var payloadSizes = [...]int{recordEnd: 0, recordSegment: 2, recordStartSegment: 4, recordLinear: 2, recordStartLinear: 4}

type hexReader struct {
	out  *collector
	base uint64
	// segmented is set while offsets wrap within 64 KiB, as they do after a segment record.
	segmented bool
	endLine   int
}

func readHEX(f *source.File, out *collector) error {
	r := hexReader{out: out}
	last, err := readRecords(f, "Intel HEX", r.read)
	if err == nil && r.endLine == 0 {
		return diag.Errorf(last, "the file has no end record (:00000001FF), so it may be cut short").Fix("build or download it again")
	}
	return err
}

func (r *hexReader) read(pos diag.Pos, line []byte) error {
	digits, ok := bytes.CutPrefix(line, []byte(":"))
	if !ok {
		return diag.Errorf(pos, "the line does not start with a colon, so it is not an Intel HEX record").
			Fix("remove it or, if the file is a raw binary, give --format bin")
	}
	record, err := decodeRecord(pos, digits, recordOverhead, 0)
	if err != nil {
		return err
	}
	offset, kind, payload := binary.BigEndian.Uint16(record[1:]), int(record[3]), record[4:len(record)-1]
	switch {
	case r.endLine != 0 && kind != recordEnd:
		return afterEnd(pos, r.endLine)
	case kind == recordData:
		return r.data(pos, int(offset), payload)
	case kind >= len(payloadSizes):
		return diag.Errorf(pos, "the record type %02X is not one of Intel HEX's, 00 to 05", kind).Fix("export the image as plain Intel HEX")
	case len(payload) != payloadSizes[kind]:
		return diag.Errorf(pos, "a record of type %02X has %d bytes of data, not %d", kind, payloadSizes[kind], len(payload)).Fix(damaged)
	case kind == recordEnd:
		r.endLine = pos.Line
	case kind == recordSegment:
		r.base, r.segmented = uint64(binary.BigEndian.Uint16(payload))<<4, true
	case kind == recordLinear:
		r.base, r.segmented = uint64(binary.BigEndian.Uint16(payload))<<16, false
	}
	return nil // a start address is of no use: a Cortex-M starts from its vector table
}

func (r *hexReader) data(pos diag.Pos, offset int, payload []byte) error {
	if room := 1<<16 - offset; r.segmented && len(payload) > room {
		if err := r.out.add(pos, r.base+uint64(offset), payload[:room]); err != nil {
			return err
		}
		offset, payload = 0, payload[room:]
	}
	return r.out.add(pos, r.base+uint64(offset), payload)
}
