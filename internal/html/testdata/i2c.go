package main

import "fmt"

// probe is an I2C bus on which every byte reads as 0xff. It remembers what was last written to a register.
type probe struct{ written []byte }

var bus = new(probe)

func (p *probe) Tx(_ uint16, w, r []byte) error {
	if len(r) == 0 {
		p.written = append([]byte{}, w...)
	}
	for i := range r {
		r[i] = 0xff
	}
	return nil
}

func show(values ...interface{}) { fmt.Println(values...) }
