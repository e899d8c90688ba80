package main

import (
	"fmt"
	"reflect"
)

// probe is a bus on which every register holds one value. It remembers the last access.
type probe struct {
	held, address, stored uint64
	size                  int
}

var bus = new(probe)

func (p *probe) Load(address uint64, size int) uint64 {
	p.address, p.size = address, size
	return p.held
}

func (p *probe) Store(address uint64, size int, value uint64) {
	p.address, p.size, p.stored = address, size, value
}

func show(values ...interface{}) { fmt.Println(values...) }

// showField prints what a getter returned, as a number.
func showField(value interface{}) {
	switch value {
	case true:
		show(1)
	case false:
		show(0)
	default:
		show(reflect.ValueOf(value).Uint())
	}
}
