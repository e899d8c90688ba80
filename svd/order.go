package svd

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
)

// The orders here are total but for source lines, so that shuffling an SVD changes nothing.
// Each compares position and name first, and looks deeper only at the rare duplicate.

func sortPeripherals(peripherals []*Peripheral) {
	slices.SortStableFunc(peripherals, func(a, b *Peripheral) int {
		if c := cmp.Or(naming.Compare(a.Name, b.Name), cmp.Compare(a.Address, b.Address)); c != 0 {
			return c
		}
		return cmp.Or(compareDims(a.Dim, b.Dim), strings.Compare(a.Description, b.Description), compareBlocks(a.Block, b.Block))
	})
}

func sortInterrupts(interrupts []Interrupt) []Interrupt {
	slices.SortStableFunc(interrupts, func(a, b Interrupt) int {
		// Of two entries for one interrupt, the fuller description is kept.
		return cmp.Or(cmp.Compare(a.Number, b.Number), naming.Compare(a.Name, b.Name),
			cmp.Compare(len(b.Description), len(a.Description)), strings.Compare(a.Description, b.Description))
	})
	return slices.CompactFunc(interrupts, func(a, b Interrupt) bool { return a.Number == b.Number && a.Name == b.Name })
}

func sortAddressBlocks(blocks []AddressBlock) {
	slices.SortFunc(blocks, func(a, b AddressBlock) int {
		return cmp.Or(cmp.Compare(a.Offset, b.Offset), cmp.Compare(a.Size, b.Size), cmp.Compare(a.Usage, b.Usage))
	})
}

func (b *Block) sort() {
	slices.SortStableFunc(b.Registers, compareRegisters)
	slices.SortStableFunc(b.Clusters, compareClusters)
}

func sortFields(fields []*Field) { slices.SortStableFunc(fields, compareFields) }

func sortValues(values []Value) { slices.SortStableFunc(values, compareValues) }

func sortLocated(all []Located) {
	slices.SortStableFunc(all, func(a, b Located) int {
		if a.Address != b.Address {
			return cmp.Compare(a.Address, b.Address)
		}
		return naming.Compare(a.Path, b.Path)
	})
}

func compareBlocks(a, b *Block) int {
	return cmp.Or(slices.CompareFunc(a.Registers, b.Registers, compareRegisters),
		slices.CompareFunc(a.Clusters, b.Clusters, compareClusters))
}

func compareClusters(a, b *Cluster) int {
	if c := cmp.Or(cmp.Compare(a.Offset, b.Offset), naming.Compare(a.Name, b.Name)); c != 0 {
		return c
	}
	return cmp.Or(compareDims(a.Dim, b.Dim), cmp.Compare(a.Alternate, b.Alternate), compareBlocks(a.Block, b.Block),
		cmp.Compare(a.Description, b.Description))
}

func compareRegisters(a, b *Register) int {
	if a.Offset != b.Offset {
		return cmp.Compare(a.Offset, b.Offset)
	}
	if c := naming.Compare(a.Name, b.Name); c != 0 {
		return c
	}
	return cmp.Or(cmp.Compare(a.AlternateGroup, b.AlternateGroup), cmp.Compare(a.Alternate, b.Alternate),
		cmp.Compare(a.Size, b.Size), cmp.Compare(a.Access, b.Access), compareDims(a.Dim, b.Dim),
		cmp.Compare(a.OnWrite, b.OnWrite), cmp.Compare(a.OnRead, b.OnRead), compareConstraints(a.Constraint, b.Constraint),
		slices.CompareFunc(a.Fields, b.Fields, compareFields),
		compareBools(a.HasReset, b.HasReset), cmp.Compare(a.Reset, b.Reset), cmp.Compare(a.ResetMask, b.ResetMask),
		cmp.Compare(a.Description, b.Description))
}

func compareFields(a, b *Field) int {
	if a.LSB != b.LSB {
		return cmp.Compare(a.LSB, b.LSB)
	}
	return cmp.Or(naming.Compare(a.Name, b.Name), cmp.Compare(a.Width, b.Width), cmp.Compare(a.Access, b.Access),
		compareDims(a.Dim, b.Dim), cmp.Compare(a.OnWrite, b.OnWrite), cmp.Compare(a.OnRead, b.OnRead),
		compareConstraints(a.Constraint, b.Constraint), slices.CompareFunc(a.Values, b.Values, compareValues),
		cmp.Compare(a.Description, b.Description))
}

func compareValues(a, b Value) int {
	if c := cmp.Or(compareBools(a.Default, b.Default), cmp.Compare(a.Value, b.Value)); c != 0 {
		return c
	}
	return cmp.Or(cmp.Compare(a.DontCare, b.DontCare), naming.Compare(a.Name, b.Name), cmp.Compare(a.Usage, b.Usage),
		cmp.Compare(a.Description, b.Description))
}

func compareDims(a, b *Dim) int {
	if a == nil || b == nil {
		return compareBools(a != nil, b != nil)
	}
	return cmp.Or(cmp.Compare(a.Count, b.Count), cmp.Compare(a.Increment, b.Increment), slices.Compare(a.Indices, b.Indices),
		slices.CompareFunc(a.IndexNames, b.IndexNames, compareValues))
}

func compareConstraints(a, b Constraint) int {
	return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Min, b.Min), cmp.Compare(a.Max, b.Max))
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}
