// Package validate finds what is contradictory in a resolved register model.
// Its findings are the warnings of generate, and most of the rules of lint.
package validate

import (
	"strconv"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/svd"
)

// Finding is a warning, whose Code names the rule, with the element that it is about.
type Finding struct {
	*diag.Diagnostic
	Subject
	// Rival is the name of the sibling that the subject overlaps or clashes with, if any.
	Rival string
}

// Subject leads from a peripheral down to an element. What lies below the element is nil.
type Subject struct {
	Peripheral *svd.Peripheral
	Clusters   []*svd.Cluster
	Register   *svd.Register
	Field      *svd.Field
	Value      *svd.Value
	Interrupt  *svd.Interrupt
}

// Path returns the subject's dotted names, with arrays left folded.
func (s Subject) Path() string {
	path := s.Peripheral.Name
	for _, c := range s.Clusters {
		path += "." + c.Name
	}
	if s.Register != nil {
		path += "." + s.Register.Name
	}
	if s.Field != nil {
		path += "." + s.Field.Name
	}
	return path
}

type checker struct{ findings []Finding }

func (c *checker) warn(s Subject, pos diag.Pos, code, format string, args ...any) *diag.Diagnostic {
	d := new(diag.List).Warnf(pos, code, format, args...).In(s.Path())
	c.findings = append(c.findings, Finding{Diagnostic: d, Subject: s})
	return d
}

// clash is warn for a finding that is about two elements.
func (c *checker) clash(s Subject, rival string, pos diag.Pos, code, format string, args ...any) *diag.Diagnostic {
	d := c.warn(s, pos, code, format, args...)
	c.findings[len(c.findings)-1].Rival = rival
	return d
}

// seenFrom says where pos is, for a message at from. With patches the two may be in different files.
func seenFrom(from, pos diag.Pos) string {
	if pos.File == from.File {
		return "on line " + strconv.Itoa(pos.Line)
	}
	return "at " + pos.String()
}

// Peripherals checks some or all of a device's peripherals. Registers that several inherit are checked once.
func Peripherals(device *svd.Device, peripherals []*svd.Peripheral) []Finding {
	var c checker
	checked := map[*svd.Block]bool{}
	for _, derived := range []bool{false, true} { // originals first, since they hold the lines that are reported
		for _, p := range peripherals {
			if (p.DerivedFrom != "") == derived && !checked[p.Block] {
				checked[p.Block] = true
				c.block(Subject{Peripheral: p}, p.Block)
				c.placement(p)
			}
		}
	}
	c.bases(device, peripherals)
	c.interrupts(peripherals)
	return c.findings
}
