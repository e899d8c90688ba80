package cli

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
)

// setAddress returns the parser of a flag that holds an address.
func setAddress(address *uint32) func(string) error {
	return func(text string) error {
		value, ok := numeral.ParseUint(text)
		// A user who types 08000000 means hexadecimal, so it must not be read as decimal.
		if !ok || value > math.MaxUint32 || len(text) > 1 && text[0] == '0' && text[1] <= '9' {
			return errors.New("write a 32-bit address, as 0x08000000")
		}
		*address = uint32(value)
		return nil
	}
}

var sizeUnits = map[string]uint64{"k": 1 << 10, "kb": 1 << 10, "kib": 1 << 10, "m": 1 << 20, "mb": 1 << 20, "mib": 1 << 20}

// setSize returns the parser of a flag that holds a number of bytes.
func setSize(size *int) func(string) error {
	return func(text string) error {
		text, unit := strings.ToLower(strings.ReplaceAll(text, " ", "")), uint64(1)
		for suffix, factor := range sizeUnits {
			if digits, ok := strings.CutSuffix(text, suffix); ok {
				text, unit = digits, factor
				break
			}
		}
		value, ok := numeral.ParseUint(text)
		if !ok || value == 0 || value > firmware.MaxData/unit {
			return fmt.Errorf("write a size from 1 byte to %dM, as 4096, 0x1000 or 4K", firmware.MaxData>>20)
		}
		*size = int(value * unit)
		return nil
	}
}

// setSectors returns the parser of a flag that holds a list such as "0-3,7".
func setSectors(sectors *[]byte) func(string) error {
	return func(text string) error {
		for item := range strings.SplitSeq(text, ",") {
			from, to, isRange := strings.Cut(item, "-")
			if !isRange {
				to = from
			}
			first, firstOK := numeral.ParseUint(strings.TrimSpace(from))
			last, lastOK := numeral.ParseUint(strings.TrimSpace(to))
			if !firstOK || !lastOK || first > last || last > math.MaxUint8 {
				return errors.New("write sector numbers from 0 to 255, as 0-3,7")
			}
			for n := first; n <= last; n++ {
				*sectors = append(*sectors, byte(n))
			}
		}
		slices.Sort(*sectors)
		*sectors = slices.Compact(*sectors)
		return nil
	}
}

// setChoice returns the parser of a flag that holds one of some words.
func setChoice[Word ~string](word *Word, choices ...Word) func(string) error {
	return func(text string) error {
		if *word = Word(strings.ToLower(text)); !slices.Contains(choices, *word) {
			return fmt.Errorf("write one of %v", choices)
		}
		return nil
	}
}

// setNumber returns the parser of a flag that holds a number from 1 to largest.
func setNumber(number *int, largest uint64) func(string) error {
	return func(text string) error {
		value, ok := numeral.ParseUint(text)
		if !ok || value == 0 || value > largest {
			return fmt.Errorf("write a number from 1 to %d", largest)
		}
		*number = int(value)
		return nil
	}
}

const (
	smallestPage = 128
	lastPage     = math.MaxUint16
)

func geometryFlags(flags *pflag.FlagSet, g *chip.Geometry) {
	flags.Func("flash-size", "the `SIZE` of the flash, such as 128K, in place of the chip's", func(text string) error {
		if err := setSize(&g.FlashSize)(text); err != nil || g.FlashSize%1024 == 0 {
			return err
		}
		return errors.New("write a whole number of KiB, as 128K")
	})
	flags.Func("page-size", "the `SIZE` of every page, such as 2K, in place of the chip's", func(text string) error {
		if err := setSize(&g.PageSize)(text); err != nil || g.PageSize >= smallestPage && bits.OnesCount(uint(g.PageSize)) == 1 {
			return err
		}
		return fmt.Errorf("write a power of two from %d bytes, as 2K", smallestPage)
	})
	flags.Func("banks", "the `NUMBER` of banks that the option bytes select, 1 or 2", setNumber(&g.Banks, 2))
	flags.Func("bank2-page", "the `NUMBER` by which the bootloader erases the first page of bank 2", setNumber(&g.Bank2Page, lastPage))
}
