package firmware

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

const (
	dfuSeMagic = "DfuSe"
	suffixSize = 16
)

// dfuSuffix ends every DFU file.
type dfuSuffix struct {
	Device, Product, Vendor, Version uint16
	Signature                        [3]byte
	Length                           uint8
	CRC                              uint32
}

// A DfuSe file is a dfuSePrefix and its targets. Each is a dfuSeTarget and its elements, and each of those a dfuSeElement and its data.
type (
	dfuSePrefix struct {
		Signature [5]byte
		Version   uint8
		Size      uint32
		Targets   uint8
	}
	dfuSeTarget struct {
		Signature      [6]byte
		Alternate      uint8
		Named          uint32
		Name           [255]byte
		Size, Elements uint32
	}
	dfuSeElement struct{ Address, Size uint32 }
)

// findSuffix returns the DFU suffix at the end of data, and reports whether there is one.
func findSuffix(data []byte) (suffix dfuSuffix, ok bool) {
	_, err := binary.Decode(data[max(len(data)-suffixSize, 0):], binary.LittleEndian, &suffix)
	return suffix, err == nil && string(suffix.Signature[:]) == "UFD" && suffix.Length >= suffixSize && int(suffix.Length) <= len(data)
}

// readDFU reads a DfuSe file, which holds its own addresses, or else a raw binary with a suffix, which goes at base.
func readDFU(f *source.File, out *collector, base uint32) error {
	suffix, ok := findSuffix(f.Data)
	if !ok {
		return diag.Errorf(f.Pos(0), "the file does not end in a DFU suffix, so it may be cut short").
			Fix("download it again or, if it is a raw binary, give --format bin")
	}
	if crc := ^crc32.ChecksumIEEE(f.Data[:len(f.Data)-4]); crc != suffix.CRC {
		return diag.Errorf(f.Pos(0), "the CRC in the DFU suffix is %08X, and the file's bytes give %08X", suffix.CRC, crc).Fix(damaged)
	}
	body := f.Data[:len(f.Data)-int(suffix.Length)]
	if bytes.HasPrefix(body, []byte(dfuSeMagic)) {
		return readDfuSe(f.Pos(0), bytes.NewBuffer(body), out)
	}
	if _, inner := sniff(source.New(f.Path, body)); inner != "" {
		return diag.Errorf(f.Pos(0), "what precedes the DFU suffix is %s, and not a raw binary", inner).
			Fix("give the file without its suffix")
	}
	return out.addRaw(f.Pos(0), base, body)
}

func readDfuSe(pos diag.Pos, rest *bytes.Buffer, out *collector) error {
	malformed := diag.Errorf(pos, "the sizes of the DfuSe file's parts do not add up").Fix(damaged)
	var prefix dfuSePrefix
	if binary.Read(rest, binary.LittleEndian, &prefix) != nil {
		return malformed
	}
	if prefix.Version != 1 {
		return diag.Errorf(pos, "the file is version %d of DfuSe, and only version 1 is known", prefix.Version).
			Fix("give the HEX or ELF file")
	}
	for range prefix.Targets {
		var target dfuSeTarget
		if binary.Read(rest, binary.LittleEndian, &target) != nil || string(target.Signature[:]) != "Target" {
			return malformed
		}
		for range target.Elements {
			var element dfuSeElement
			if binary.Read(rest, binary.LittleEndian, &element) != nil || uint64(element.Size) > uint64(rest.Len()) {
				return malformed
			}
			if err := out.add(pos, uint64(element.Address), rest.Next(int(element.Size))); err != nil {
				return err
			}
		}
	}
	if rest.Len() > 0 {
		return malformed
	}
	return nil
}
