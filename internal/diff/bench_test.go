package diff_test

import (
	"fmt"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/diff"
	"github.com/regsmith/regsmith/internal/diff/report"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/svd"
)

// BenchmarkScale compares the two STM32F405 files, and ten times as much, from the models to all three reports.
func BenchmarkScale(b *testing.B) {
	_, before := vendor(b, "STMicro/STM32F405")
	_, after := vendor(b, "ST-current/STM32F405")
	for _, shape := range []struct {
		name string
		// grow returns a device with that many copies of everything, whose registers' names end in a suffix.
		grow      func(device *svd.Device, copies int, suffix string) *svd.Device
		newSuffix string
	}{
		{"peripherals", morePeripherals, ""},
		{"one-peripheral", onePeripheral, ""},
		{"all-renamed", onePeripheral, "_NEW"},
	} {
		for _, copies := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/x%d", shape.name, copies), func(b *testing.B) {
				was := &input.Document{Kind: input.SVD, Device: shape.grow(before.Device, copies, "")}
				is := &input.Document{Kind: input.SVD, Device: shape.grow(after.Device, copies, shape.newSuffix)}
				b.ReportAllocs()
				for b.Loop() {
					result := diff.Inputs(was, is, new(diag.List))
					report.Text(result, false)
					report.Markdown(result)
					if _, err := report.JSON(result); err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(len(result.Changes)), "changes")
				}
			})
		}
	}
}

// copyRegisters returns registers with new names and offsets, which makes their layout a new one.
func copyRegisters(registers []*svd.Register, prefix, suffix string, offset uint64) []*svd.Register {
	copies := make([]*svd.Register, len(registers))
	for i, r := range registers {
		c := *r
		c.Name, c.Offset, copies[i] = prefix+r.Name+suffix, r.Offset+offset, &c
	}
	return copies
}

func morePeripherals(device *svd.Device, copies int, suffix string) *svd.Device {
	grown := &svd.Device{Name: device.Name}
	for n := range copies {
		prefix := fmt.Sprintf("C%d_", n)
		for _, p := range device.Peripherals {
			block := &svd.Block{Registers: copyRegisters(p.Registers, prefix, suffix, 0)}
			grown.Peripherals = append(grown.Peripherals, &svd.Peripheral{
				Name: prefix + p.Name, Address: p.Address + uint64(n)<<32, Block: block,
			})
		}
	}
	return grown
}

func onePeripheral(device *svd.Device, copies int, suffix string) *svd.Device {
	block := &svd.Block{}
	for _, p := range morePeripherals(device, copies, suffix).Peripherals {
		block.Registers = append(block.Registers, copyRegisters(p.Registers, p.Name+"_", "", p.Address)...)
	}
	return &svd.Device{Name: device.Name, Peripherals: []*svd.Peripheral{{Name: "ALL", Block: block}}}
}
