//go:build !(tinygo && baremetal)

package devmem

import "encoding/binary"

// deviceOrder is the device's byte order. In an output tree this file is generated from the SVD.
var deviceOrder binary.ByteOrder = binary.LittleEndian
