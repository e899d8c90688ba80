package config

import "github.com/regsmith/regsmith/internal/base/naming"

// Target is one input and the folder that is generated from it. Paths are relative to the working folder.
type Target struct {
	// Input is a file, "archive#member" or "builtin:name". Its kind is detected from its content.
	Input string
	// Chips stands in place of Input, for one tree that serves several chips.
	Chips []Chip
	// Output is the output folder.
	Output string
	// ImportPath is that of Output. By default it comes from the nearest go.mod.
	ImportPath string
	// Package names the package in Output itself. By default it is that of
	// the user's own Go files there, or else the folder's name.
	Package string

	// Patches are svdtools patch files for an SVD, applied in order.
	Patches []string
	// Only, if not empty, keeps an SVD's peripherals whose names match one of these globs.
	Only []string
	// Host adds the packages for tests and host tools to an SVD's output.
	Host bool
	// Packages pins package names: From is a peripheral, and To the name for the package that holds it.
	Packages []naming.Rename
	// Views add packages that give several peripherals one type.
	Views []View
	// Atomic is set if the chip mirrors its registers for atomic writes.
	Atomic *Atomic
	// TinyGo, if set, adds what TinyGo needs to build firmware for the chip.
	TinyGo *TinyGo

	// Bindings are the DMA binding files and folders for a device tree.
	Bindings []string
	// Renames gives other names to a binding's cells, fields and values.
	Renames []naming.Rename
}
