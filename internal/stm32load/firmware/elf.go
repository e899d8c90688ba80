package firmware

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

const (
	elfMagic          = elf.ELFMAG
	maxProgramHeaders = 1024
)

// readELF takes what objcopy does: each allocated section, at its load address. Whole program segments
// will not do, since a linker may start one with the ELF header, on top of a bootloader below the image.
//
// It reads the three tables itself because debug/elf unpacks and copies section names without bound.
func readELF(f *source.File, out *collector) error {
	header, err := readELFHeader(f)
	if err != nil {
		return err
	}
	programs, err := readTable[elf.Prog32](f, header.Phoff, header.Phnum, header.Phentsize)
	if err != nil {
		return err
	}
	sections, err := readTable[elf.Section32](f, header.Shoff, header.Shnum, header.Shentsize)
	if err != nil {
		return err
	}
	programs = slices.DeleteFunc(programs, func(p elf.Prog32) bool { return elf.ProgType(p.Type) != elf.PT_LOAD || p.Filesz == 0 })
	if len(sections) > 0 {
		if programs, err = narrowToSections(f, programs, sections); err != nil {
			return err
		}
	}
	for _, p := range programs {
		data, err := span(f, p.Off, uint64(p.Filesz))
		if err != nil {
			return err
		}
		if err := out.add(f.Pos(0), uint64(p.Paddr), data); err != nil {
			return err
		}
	}
	return nil
}

func readELFHeader(f *source.File) (elf.Header32, error) {
	var h elf.Header32
	refuse := func(what, remedy string) (elf.Header32, error) {
		return h, diag.Errorf(f.Pos(0), "%s", what).Fix("%s", remedy)
	}
	_, err := binary.Decode(f.Data, binary.LittleEndian, &h)
	switch {
	case !bytes.HasPrefix(f.Data, []byte(elfMagic)):
		return refuse("the file does not start as an ELF file does", "if it is a raw binary, give --format bin")
	case err != nil:
		return refuse("the ELF header is cut short", damaged)
	case elf.Class(h.Ident[elf.EI_CLASS]) != elf.ELFCLASS32, elf.Data(h.Ident[elf.EI_DATA]) != elf.ELFDATA2LSB,
		elf.Machine(h.Machine) != elf.EM_ARM:
		return refuse("the ELF file is not for a 32-bit little-endian Arm", "build it for the chip, not for the host")
	case elf.Type(h.Type) != elf.ET_EXEC && elf.Type(h.Type) != elf.ET_DYN:
		return refuse("the ELF file is not a linked program", "give the linker's output, not an object file")
	case h.Phnum > maxProgramHeaders:
		return refuse("the ELF file is over the limit of 1024 program headers", "check that it is the file you meant")
	}
	return h, nil
}

func readTable[Entry elf.Prog32 | elf.Section32](f *source.File, offset uint32, count, entrySize uint16) ([]Entry, error) {
	if count == 0 {
		return nil, nil
	}
	entries := make([]Entry, count)
	data, err := span(f, offset, uint64(count)*uint64(entrySize))
	if err != nil {
		return nil, err
	}
	if n, err := binary.Decode(data, binary.LittleEndian, entries); err != nil || n != len(data) {
		return nil, diag.Errorf(f.Pos(0), "a table of the ELF file has entries of %d bytes, which is not their size", entrySize).
			Fix(damaged)
	}
	return entries, nil
}

// narrowToSections returns a program segment for each section that has bytes to load.
func narrowToSections(f *source.File, programs []elf.Prog32, sections []elf.Section32) ([]elf.Prog32, error) {
	var narrowed []elf.Prog32
	for _, s := range sections {
		if elf.SectionFlag(s.Flags)&elf.SHF_ALLOC == 0 || elf.SectionType(s.Type) == elf.SHT_NOBITS || s.Size == 0 {
			continue
		}
		i := slices.IndexFunc(programs, func(p elf.Prog32) bool {
			return p.Off <= s.Off && uint64(s.Off)+uint64(s.Size) <= uint64(p.Off)+uint64(p.Filesz)
		})
		if i < 0 {
			return nil, diag.Errorf(f.Pos(0), "the section at %#08x is in no loadable segment, so it has no load address", s.Addr).
				Fix("place it in the linker script, or mark it NOLOAD")
		}
		narrowed = append(narrowed, elf.Prog32{Off: s.Off, Filesz: s.Size, Paddr: programs[i].Paddr + s.Off - programs[i].Off})
	}
	return narrowed, nil
}

func span(f *source.File, offset uint32, size uint64) ([]byte, error) {
	end := uint64(offset) + size
	if end > uint64(len(f.Data)) {
		return nil, diag.Errorf(f.Pos(0), "the ELF file is cut short: it has %d bytes and needs %d", len(f.Data), end).
			Fix("build or download it again")
	}
	return f.Data[offset:end], nil
}
