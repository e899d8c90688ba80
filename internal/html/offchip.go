package html

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/register/chipnames"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/templates/page"
)

// offChip is what the page for a register description has beyond that for an SVD.
type offChip struct {
	AddressBits   int     `json:"addressBits"`
	ByteAddressed bool    `json:"byteAddressed,omitempty"`
	Bursts        []burst `json:"bursts,omitempty"`
}

type burst struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Address     number `json:"address"`
	Access      string `json:"access"`
	Registers   string `json:"registers"`
	Go          string `json:"go"`
}

// offChipPage returns the register map of a chip on I2C, SPI or an indexed bus.
func offChipPage(chip *regyaml.Chip, names *chipnames.Names, source page.Source) ([]byte, error) {
	model := &deviceModel{
		heading: heading{Title: chip.Device.Name, Description: chip.Device.Description, Source: source},
		OffChip: &offChip{AddressBits: 8 * chip.AddressBytes, ByteAddressed: chip.ByteAddressed},
		chip:    chip,
	}
	var constructors []string
	if chip.I2C != nil {
		model.addFact("I2C", cmp.Or(chip.I2C.String(), "at any address"))
		address := "addr"
		if chip.I2C.Address != 0 {
			address = fmt.Sprintf("%#x", chip.I2C.Address)
		}
		constructors = append(constructors, chipnames.I2C+"(bus, "+address+")")
	}
	if chip.SPI != nil {
		model.addFact("SPI", chip.SPI.String())
		constructors = append(constructors, chipnames.SPI+"(bus, chipSelect)")
	}
	if chip.Indexed {
		model.addFact("Indexed bus", "an address, then a value")
		constructors = append(constructors, chipnames.Indexed+"(bus)")
	}
	for _, b := range names.Bursts {
		model.OffChip.Bursts = append(model.OffChip.Bursts,
			burst{b.Name, b.Description, number(b.Address()), string(b.Access()), strings.Join(b.RegisterNames(), ", "), b.Type})
	}
	model.addPeripherals(names.Plan, nil)
	model.Peripherals[0].Instances[0].Go = constructors[0]
	return model.render()
}
