package firmware

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"errors"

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
	record    []byte
}

func readHEX(f *source.File, out *collector) error {
	if len(f.Data) > maxHEXSize {
		return diag.Errorf(f.Pos(0), "the file is over the limit of %d MiB for Intel HEX", maxHEXSize>>20).
			Fix("check that it is the file you meant")
	}
	var report diag.List
	text, ok := f.Text(&report)
	if !ok {
		return report
	}
	r := hexReader{out: out}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if line = bytes.TrimSpace(line); isComment(line) {
			continue
		}
		if err := r.parse(f.Pos(number), line); err != nil {
			return err
		}
		if err := r.apply(f.Pos(number)); err != nil {
			return err
		}
	}
	if r.endLine == 0 {
		return diag.Errorf(f.Pos(number), "the file has no end record (:00000001FF), so it may be cut short").
			Fix("build or download it again")
	}
	return nil
}

func isComment(line []byte) bool {
	return len(line) == 0 || line[0] == ';' || line[0] == '#' || bytes.HasPrefix(line, []byte("//"))
}

// parse checks a line, and leaves its bytes in r.record.
func (r *hexReader) parse(pos diag.Pos, line []byte) error {
	digits, ok := bytes.CutPrefix(line, []byte(":"))
	if !ok {
		return diag.Errorf(pos, "the line does not start with a colon, so it is not an Intel HEX record").
			Fix("remove it or, if the file is a raw binary, give --format bin")
	}
	var err error
	r.record, err = hex.AppendDecode(r.record[:0], digits)
	if _, ok := errors.AsType[hex.InvalidByteError](err); ok {
		stray := bytes.TrimLeft(digits, "0123456789abcdefABCDEF")
		return diag.Errorf(pos, "%q is not a hexadecimal digit", bytes.Runes(stray[:min(len(stray), 4)])[0]).Fix(damaged)
	}
	if err != nil || len(r.record) < recordOverhead || len(r.record) != recordOverhead+int(r.record[0]) {
		return diag.Errorf(pos, "the record's length does not match its byte count").Fix(damaged)
	}
	var sum byte
	for _, b := range r.record {
		sum += b
	}
	if stated := r.record[len(r.record)-1]; sum != 0 {
		return diag.Errorf(pos, "the record's checksum is %02X, and its bytes give %02X", stated, stated-sum).Fix(damaged)
	}
	return nil
}

func (r *hexReader) apply(pos diag.Pos) error {
	offset, kind, payload := binary.BigEndian.Uint16(r.record[1:]), int(r.record[3]), r.record[4:len(r.record)-1]
	switch {
	case r.endLine != 0 && kind != recordEnd:
		return diag.Errorf(pos, "a record follows the end record on line %d", r.endLine).Fix("if two files were joined, remove that line")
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
