package firmware

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// addressSizes gives the bytes in the address field of each type of S-record. S0 is a header, S1 to S3 hold data,
// S5 and S6 count the data records before them, and S7 to S9 end the file.
var addressSizes = map[byte]int{'0': 2, '1': 2, '2': 3, '3': 4, '5': 2, '6': 3, '7': 4, '8': 3, '9': 2}

type sRecordReader struct {
	out *collector
	// records counts the data records since the header.
	records uint64
	// complete is set if a count or an end record follows the last data record.
	complete bool
	endLine  int
}

func readSRecords(f *source.File, out *collector) error {
	r := sRecordReader{out: out}
	last, err := readRecords(f, "S-records", r.read)
	if err == nil && !r.complete {
		return diag.Errorf(last, "the file ends without a count or an end record (S5 to S9), so it may be cut short").
			Fix("build or download it again")
	}
	return err
}

func (r *sRecordReader) read(pos diag.Pos, line []byte) error {
	if len(line) < 2 || line[0] != 'S' && line[0] != 's' || addressSizes[line[1]] == 0 {
		return diag.Errorf(pos, "the line does not start with S0 to S3 or S5 to S9, so it is not an S-record").
			Fix("remove it or, if the file is a raw binary, give --format bin")
	}
	kind, addressSize := line[1], addressSizes[line[1]]
	record, err := decodeRecord(pos, line[2:], 1, 0xff)
	if err != nil {
		return err
	}
	if len(record) < addressSize+2 {
		return diag.Errorf(pos, "the record is too short for its address of %d bytes", addressSize).Fix(damaged)
	}
	var address uint64
	for _, b := range record[1:][:addressSize] {
		address = address<<8 | uint64(b)
	}
	switch {
	case kind >= '7':
		r.complete, r.endLine = true, pos.Line
	case r.endLine != 0:
		return afterEnd(pos, r.endLine)
	case kind == '0':
		r.records = 0
	case kind <= '3':
		r.records, r.complete = r.records+1, false
		return r.out.add(pos, address, record[1+addressSize:len(record)-1])
	case address != r.records%(1<<(8*addressSize)):
		return diag.Errorf(pos, "the record counts %d data records, and the file has %d", address, r.records).Fix(damaged)
	default:
		r.complete = true
	}
	return nil
}
