// Package live works out how to read and change a running device's registers by name,
// without disturbing what was not asked for.
package live

import (
	"github.com/regsmith/regsmith/svd"
)

// Register is a register of a device, with those that share bytes with it.
type Register struct {
	svd.Located
	// Name is the whole path, as in USART1.CR1.
	Name string

	bigEndian bool
	overlaps  []*Register
}

// Locate returns some of an instance's registers. What overlaps them may lie in any peripheral.
func Locate(device *svd.Device, in svd.Instance, wanted []svd.Located) []*Register {
	registers := make([]*Register, len(wanted))
	byAddress := map[uint64][]*Register{}
	for i, l := range wanted {
		registers[i] = &Register{Located: l, Name: in.Name + "." + l.Path, bigEndian: device.BigEndian}
		byAddress[l.Address] = append(byAddress[l.Address], registers[i])
	}
	const widest = 8
	for _, owner := range device.Instances() {
		for _, l := range owner.Registers() {
			for distance := 1 - widest; distance < l.Register.Bytes(); distance++ {
				for _, r := range byAddress[l.Address+uint64(distance)] {
					isItself := r.Register == l.Register && r.Address == l.Address
					if !isItself && distance+r.Register.Bytes() > 0 {
						r.overlaps = append(r.overlaps, &Register{Located: l, Name: owner.Name + "." + l.Path})
					}
				}
			}
		}
	}
	return registers
}

// bitsFrom returns bits of an overlapping register as they lie in r.
func (r *Register) bitsFrom(other *Register, bits uint64) uint64 {
	bytes := int(int64(other.Address - r.Address))
	if r.bigEndian {
		bytes = r.Register.Bytes() - other.Register.Bytes() - bytes
	}
	if bytes < 0 {
		return bits >> (-8 * bytes) & r.Register.Mask()
	}
	return bits << (8 * bytes) & r.Register.Mask()
}

// ReadEffect says what a read of r's bytes would change, according to the SVD. It is "" if nothing.
func (r *Register) ReadEffect() string {
	if effect := readEffect(r.Register); effect != "" {
		return effect
	}
	for _, other := range r.overlaps {
		if effect := readEffect(other.Register); effect != "" && other.Register.Access.Readable() {
			return "it overlaps " + other.Name + ", and " + effect
		}
	}
	return ""
}

func readEffect(r *svd.Register) string {
	if r.OnRead != "" {
		return r.OnRead.Describe()
	}
	for _, f := range r.Fields {
		if f.OnRead != "" {
			return f.OnRead.Describe() + " (" + f.Element(0).Name + ")"
		}
	}
	return ""
}

// MarksReadEffects reports whether the SVD gives any register a side effect on reading. Many give none.
func MarksReadEffects(device *svd.Device) bool {
	for _, p := range device.Peripherals {
		for _, l := range (svd.Instance{Peripheral: p}).Registers() {
			if l.Register.ReadHasEffect() {
				return true
			}
		}
	}
	return false
}
