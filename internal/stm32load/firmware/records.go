package firmware

import (
	"bytes"
	"encoding/hex"
	"errors"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// readRecords calls read for each line of a text format that is not blank or a comment. It returns the position of the last line.
func readRecords(f *source.File, format string, read func(pos diag.Pos, line []byte) error) (diag.Pos, error) {
	if len(f.Data) > maxTextSize {
		return f.Pos(0), diag.Errorf(f.Pos(0), "the file is over the limit of %d MiB for %s", maxTextSize>>20, format).
			Fix("check that it is the file you meant")
	}
	var report diag.List
	text, ok := f.Text(&report)
	if !ok {
		return f.Pos(0), report
	}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if line = bytes.TrimSpace(line); isComment(line) {
			continue
		}
		if err := read(f.Pos(number), line); err != nil {
			return f.Pos(number), err
		}
	}
	return f.Pos(number), nil
}

func isComment(line []byte) bool {
	return len(line) == 0 || line[0] == ';' || line[0] == '#' || bytes.HasPrefix(line, []byte("//"))
}

// decodeRecord returns the bytes of a record. The first is a count of all but some uncounted ones,
// and the last is a checksum that makes all of them add up to total.
func decodeRecord(pos diag.Pos, digits []byte, uncounted int, total byte) ([]byte, error) {
	record, err := hex.AppendDecode(nil, digits)
	if _, ok := errors.AsType[hex.InvalidByteError](err); ok {
		stray := bytes.TrimLeft(digits, "0123456789abcdefABCDEF")
		return nil, diag.Errorf(pos, "%q is not a hexadecimal digit", bytes.Runes(stray[:min(len(stray), 4)])[0]).Fix(damaged)
	}
	if err != nil || len(record) == 0 || len(record) != uncounted+int(record[0]) {
		return nil, diag.Errorf(pos, "the record's length does not match its byte count").Fix(damaged)
	}
	var sum byte
	for _, b := range record {
		sum += b
	}
	if stated := record[len(record)-1]; sum != total {
		return nil, diag.Errorf(pos, "the record's checksum is %02X, and its bytes give %02X", stated, stated-sum+total).Fix(damaged)
	}
	return record, nil
}

func afterEnd(pos diag.Pos, endLine int) error {
	return diag.Errorf(pos, "a record follows the end record on line %d", endLine).Fix("if two files were joined, remove that line")
}
