package outline

import (
	"fmt"
	"hash/fnv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/chipnames"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/svd"
)

// ofOffChip outlines a register description. Its registers are in the output folder's own package, on the type Device.
func ofOffChip(chip *regyaml.Chip, names *chipnames.Names) *Node {
	b := newPackageBuilder(names.Plan, names.Package())
	b.chip = chip
	counted := "registers"
	if chip.ByteAddressed {
		counted = "bytes"
	}
	device, peripheral := chip.Device, b.pkg.Peripherals[0]
	root := &Node{
		Kind: Device, Name: device.Name, Summary: "the chip " + device.Name,
		Facts: []Fact{
			fact(Addressing, Silent, fmt.Sprintf("%d bits, counting %s", 8*chip.AddressBytes, counted)),
			described(device.Description),
		},
		children: buses(chip),
	}
	block := *b.pkg.Block
	block.Type = chipnames.DeviceType
	root.children = append(root.children, b.block(peripheral.Block, site{peripheral: peripheral, names: &block}, false)...)
	for _, burst := range names.Bursts {
		root.children = append(root.children, b.burst(burst))
	}
	return root
}

func buses(chip *regyaml.Chip) []*Node {
	var nodes []*Node
	add := func(name, settings string) *Node {
		n := &Node{
			Kind: Bus, Name: name, Summary: settings, Group: "Buses", Facts: []Fact{fact(Encoding, Compatible, orNone(settings))},
			Symbols: []Symbol{{Role: "constructor", Name: name, Meaning: []Term{{[]What{Encoding}, digest(settings)}}}},
		}
		nodes = append(nodes, n)
		return n
	}
	if chip.I2C != nil {
		// A new address also concerns the calls that give the old one as a number.
		if n := add(chipnames.I2C, chip.I2C.String()); chip.I2C.Address != 0 {
			address := Term{[]What{Encoding}, chip.I2C.Address}
			n.Symbols = append(n.Symbols, Symbol{Role: "address", Name: chipnames.DefaultAddress, Meaning: []Term{address}})
		}
	}
	if chip.SPI != nil {
		add(chipnames.SPI, chip.SPI.String())
	}
	if chip.Indexed {
		add(chipnames.Indexed, "")
	}
	return nodes
}

// digest turns text into the value of a term.
func digest(text string) uint64 {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(text)) // a hash takes everything
	return hash.Sum64()
}

// transfer returns what decides an off-chip register's bytes on the bus, beside its address.
func (b *packageBuilder) transfer(r *svd.Register, named *regplan.Register) (order Fact, terms []Term) {
	if named.Elements != nil {
		r = named.Elements[0].Model
	}
	text := b.chip.ByteOrder(r)
	if text != "" {
		order = byteOrder(text == "big", Compatible)
	}
	return order, []Term{{bySize, uint64(r.Size)}, {[]What{ByteOrder, Resized}, digest(text)}}
}

func (b *packageBuilder) burst(burst chipnames.Burst) *Node {
	var parts []string
	var members []Symbol
	layout := ""
	for _, r := range burst.Registers {
		part := strings.TrimSpace(bits(r.Size) + " " + b.chip.ByteOrder(r))
		member := Symbol{Role: "member " + r.Name, Name: burst.Type + "." + b.pkg.Register(r).Type, Shape: []What{Members}}
		if r.Dim != nil {
			part, member.Type = fmt.Sprint(r.Dim.Count, " of ", part), fmt.Sprintf("[%d]", r.Dim.Count)
		}
		member.Meaning = []Term{{[]What{Members}, digest(layout)}} // its place in the transfer
		parts, members = append(parts, regyaml.PlainName(r.Name)+" ("+part+")"), append(members, member)
		layout += part + ";"
	}
	address := "address " + numeral.Hex(burst.Address())
	accessor := Symbol{
		Role: "accessor", Name: chipnames.DeviceType + "." + burst.Type, Type: "offchip.Burst", Lenient: true, Shape: byBehaviour,
		Meaning: []Term{{byPosition, burst.Address()}, {[]What{Members}, digest(layout)}},
	}
	if burst.Writable {
		accessor.Type = "offchip.RWBurst"
	}
	return &Node{
		Kind: Burst, Name: burst.Name, Place: address, Summary: strings.Join(burst.RegisterNames(), ", "), Group: "Bursts",
		Facts: []Fact{
			fact(Moved, Compatible, address), fact(Members, Compatible, strings.Join(parts, ", ")),
			fact(Access, Compatible, string(burst.Access())), described(burst.Description),
		},
		Symbols: append([]Symbol{accessor, {Role: "type", Name: burst.Type, Type: "struct"}}, members...),
	}
}
