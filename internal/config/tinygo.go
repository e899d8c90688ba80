package config

import (
	"math"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// TinyGo describes a chip for TinyGo. What is left out is taken from the SVD or its pack.
type TinyGo struct {
	// CPU is the core, such as cortex-m3.
	CPU        string
	Flash, RAM *Memory
	// Clock is the core's rate after reset, in Hz.
	Clock uint64
	// Console is where println and panic write: semihosting, or none.
	Console string
	Pos     diag.Pos
}

// Memory is a range of addresses.
type Memory struct {
	Origin, Size uint64
	Pos          diag.Pos
}

func (r reader) tinyGo(node *yamldoc.Node) *TinyGo {
	if node == nil {
		return nil
	}
	node.Allow(r.report, "cpu", "flash", "ram", "clock", "console")
	return &TinyGo{
		CPU:     node.Get("cpu").AsString(r.report),
		Flash:   r.memory(node.Get("flash")),
		RAM:     r.memory(node.Get("ram")),
		Clock:   node.Get("clock").AsUint(r.report),
		Console: node.Get("console").AsString(r.report),
		Pos:     node.Pos,
	}
}

func (r reader) memory(node *yamldoc.Node) *Memory {
	if node == nil {
		return nil
	}
	node.Allow(r.report, "origin", "size")
	return &Memory{Origin: node.Require(r.report, "origin").AsUint(r.report), Size: r.size(node.Require(r.report, "size")), Pos: node.Pos}
}

// size reads a number of bytes, which may end in K or M as in a linker script.
func (r reader) size(node *yamldoc.Node) uint64 {
	if node == nil {
		return 0
	}
	text := strings.ToUpper(node.AsString(r.report))
	digits, unit := text, uint64(1)
	for suffix, bytes := range map[string]uint64{"K": 1 << 10, "KB": 1 << 10, "KIB": 1 << 10, "M": 1 << 20, "MB": 1 << 20, "MIB": 1 << 20} {
		if number, found := strings.CutSuffix(text, suffix); found {
			digits, unit = strings.TrimSpace(number), bytes
		}
	}
	count, ok := numeral.ParseUint(digits)
	if node.Kind == yamldoc.Scalar && (!ok || count > math.MaxUint64/unit) {
		r.report.Errorf(node.Pos, "%q is not a size", node.Text).Fix("write it as 65536, 0x10000, 64K or 1M")
	}
	return count * unit
}
