//go:build !(tinygo && baremetal)

package sim

// device describes the chip. In an output tree this file is generated from the SVD.
var device = &table{}
