package inspect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/internal/register/regyaml"
)

type chipJSON struct {
	deviceJSON
	AddressBits    int         `json:"address_bits"`
	AddressesCount string      `json:"addresses_count"`
	I2C            *i2cJSON    `json:"i2c,omitempty"`
	SPI            *spiJSON    `json:"spi,omitempty"`
	Indexed        bool        `json:"indexed"`
	LittleEndian   []string    `json:"little_endian"`
	Bursts         []burstJSON `json:"bursts"`
}

type i2cJSON struct {
	Address string `json:"address,omitempty"`
	Burst   string `json:"burst"`
}

type spiJSON struct {
	Read       string `json:"read"`
	Write      string `json:"write"`
	Burst      string `json:"burst"`
	Shift      int    `json:"shift"`
	DummyBytes int    `json:"dummy_bytes"`
}

type burstJSON struct {
	Name      string   `json:"name"`
	Address   string   `json:"address"`
	Bytes     int      `json:"bytes"`
	Access    string   `json:"access"`
	Registers []string `json:"registers"`
}

func (p *Printer) inspectChip(doc *input.Document, o Options) error {
	p.offChip = true
	switch chip := doc.Chip; {
	case o.Path != "":
		o.Path = chipPath(doc, o.Path)
		return p.inspectDevice(doc, o)
	case o.JSON:
		return p.JSON(chipAsJSON(chip))
	default:
		p.printRegisters(selectAll(doc.Device)[0])
		p.printf("\n")
		p.printTransfers(chip)
		return nil
	}
}

func (p *Printer) decodeChipRegister(doc *input.Document, args []string) error {
	p.offChip = true
	return p.decodeRegister(doc, slices.Concat([]string{chipPath(doc, args[0])}, args[1:]))
}

// chipPath puts the chip's name in front of a path, since there is no other peripheral to choose.
func chipPath(doc *input.Document, path string) string {
	first, _, _ := strings.Cut(path, ".")
	full := doc.Device.Name + "." + path
	if _, err := regpath.Find(doc.Device, full); err != nil && strings.EqualFold(first, doc.Device.Name) {
		return path
	}
	return full
}

func (p *Printer) printTransfers(chip *regyaml.Chip) {
	rows := [][]string{{"addresses", strconv.Itoa(8*chip.AddressBytes) + " bits, counting " + addressUnit(chip)}}
	if chip.I2C != nil {
		rows = append(rows, []string{"I2C", cmp.Or(chip.I2C.String(), "yes")})
	}
	if chip.SPI != nil {
		rows = append(rows, []string{"SPI", chip.SPI.String()})
	}
	if chip.Indexed {
		rows = append(rows, []string{"indexed bus", "yes"})
	}
	for _, order := range []string{"big", "little"} {
		if names := inByteOrder(chip, order); len(names) > 0 {
			rows = append(rows, []string{order + "-endian", strings.Join(names, ", ")})
		}
	}
	for _, b := range chip.Bursts {
		rows = append(rows, []string{"burst " + b.Name, string(b.Access()) + ": " + strings.Join(b.RegisterNames(), ", ")})
	}
	p.printTable(rows)
}

func addressUnit(chip *regyaml.Chip) string {
	if chip.ByteAddressed {
		return "bytes"
	}
	return "registers"
}

func inByteOrder(chip *regyaml.Chip, order string) []string {
	names := []string{}
	for _, r := range chip.Registers() {
		if chip.ByteOrder(r) == order {
			names = append(names, regyaml.PlainName(r.Name))
		}
	}
	return names
}

func chipAsJSON(chip *regyaml.Chip) chipJSON {
	result := chipJSON{
		deviceJSON:  deviceAsJSON(chip.Device, selectAll(chip.Device)),
		AddressBits: 8 * chip.AddressBytes, AddressesCount: addressUnit(chip), Indexed: chip.Indexed,
		LittleEndian: inByteOrder(chip, "little"), Bursts: []burstJSON{},
	}
	if b := chip.I2C; b != nil {
		result.I2C = &i2cJSON{Burst: numeral.Hex(b.Burst)}
		if b.Address != 0 {
			result.I2C.Address = numeral.Hex(b.Address)
		}
	}
	if b := chip.SPI; b != nil {
		result.SPI = &spiJSON{numeral.Hex(b.Read), numeral.Hex(b.Write), numeral.Hex(b.Burst), b.Shift, b.DummyBytes}
	}
	for _, b := range chip.Bursts {
		result.Bursts = append(result.Bursts, burstJSON{b.Name, numeral.Hex(b.Address()), b.Bytes(), string(b.Access()), b.RegisterNames()})
	}
	return result
}
