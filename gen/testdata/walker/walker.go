// Command walker calls every accessor of generated register packages on a recording bus, and
// prints the addresses, widths and bits that they turn out to touch. It knows nothing of any SVD.
package main

import (
	"bufio"
	"fmt"
	"math/bits"
	"os"
	"reflect"
	"strings"
)

// recorder is a bus that remembers the accesses since it was last asked.
type recorder struct{ accesses []access }

type access struct {
	addr uint64
	size int
}

func (r *recorder) Load(addr uint64, size int) uint64 {
	r.accesses = append(r.accesses, access{addr, size})
	return 0
}

func (r *recorder) Store(addr uint64, size int, _ uint64) { r.Load(addr, size) }

var (
	bus    recorder
	out    = bufio.NewWriter(os.Stdout)
	probed = map[reflect.Type][]uint64{}
)

func main() {
	for _, device := range devices {
		fmt.Fprintln(out, "#", device.name)
		for _, peripheral := range device.peripherals {
			f := reflect.ValueOf(peripheral)
			for _, index := range indices(f, 1, reflect.ValueOf(&bus)) {
				walk(f.Call(append([]reflect.Value{reflect.ValueOf(&bus)}, index...))[0])
			}
		}
	}
	out.Flush()
}

// indices returns the index arguments that f takes at place without panicking, or one empty list if it takes none.
func indices(f reflect.Value, place int, before ...reflect.Value) (found [][]reflect.Value) {
	if f.Type().NumIn() <= place || f.Type().In(place).Kind() != reflect.Int {
		return [][]reflect.Value{nil}
	}
	for i := -1; i < 1<<17; i++ {
		args := append(before[:place:place], reflect.ValueOf(i))
		for len(args) < f.Type().NumIn() {
			args = append(args, reflect.Zero(f.Type().In(len(args))))
		}
		if !panics(f, args) {
			found = append(found, args[place:place+1])
		} else if found != nil {
			return found
		}
	}
	panic("an indexed accessor takes no index, or every one")
}

func panics(f reflect.Value, args []reflect.Value) (did bool) {
	defer func() { did = recover() != nil }()
	f.Call(args)
	return false
}

func walk(block reflect.Value) {
	for i := 0; i < block.NumMethod(); i++ {
		method := block.Method(i)
		for _, index := range indices(method, 0) {
			switch result := method.Call(index)[0]; {
			case strings.HasSuffix(result.Type().PkgPath(), "/mmio"):
				register(result)
			case result.Kind() == reflect.Struct:
				walk(result)
			}
		}
	}
}

func register(handle reflect.Value) {
	var types []reflect.Type
	bus.accesses = nil
	if read := handle.MethodByName("Read"); read.IsValid() {
		types = append(types, read.Call(nil)[0].Type())
	}
	if write := handle.MethodByName("Write"); write.IsValid() {
		types = append(types, write.Type().In(0))
		write.Call([]reflect.Value{reflect.Zero(write.Type().In(0))})
	}
	addr := handle.MethodByName("Addr").Call(nil)[0].Uint()
	require(len(bus.accesses) == len(types), types[0], "a call is not one access")
	for _, a := range bus.accesses {
		require(a.addr == addr, types[0], "Addr differs from the access")
		fmt.Fprintf(out, "R 0x%08x %d\n", a.addr, 8*a.size)
	}
	for _, t := range types {
		for _, mask := range fieldMasks(t) {
			lsb, width := bits.TrailingZeros64(mask), bits.OnesCount64(mask)
			require(mask>>lsb == 1<<width-1, t, "a field's bits are not adjacent")
			fmt.Fprintf(out, "F 0x%08x %d %d\n", addr, lsb, width)
		}
	}
}

func fieldMasks(t reflect.Type) []uint64 {
	if masks, done := probed[t]; done {
		return masks
	}
	var masks []uint64
	for i := 0; i < t.NumMethod(); i++ {
		if method := t.Method(i); method.Name != "Keep" {
			for _, index := range indices(method.Func, 1, reflect.Zero(t)) {
				masks = append(masks, probe(t, method, index))
			}
		}
	}
	probed[t] = masks
	return masks
}

// probe returns the bits that a method of a register's value reads or changes.
func probe(t reflect.Type, method reflect.Method, index []reflect.Value) (mask uint64) {
	takesValue := method.Type.NumIn() > 1+len(index)
	call := func(v, x uint64) uint64 {
		args := append([]reflect.Value{valueOf(t, v)}, index...)
		if takesValue {
			args = append(args, valueOf(method.Type.In(len(args)), x))
		}
		return numberOf(method.Func.Call(args)[0])
	}
	all := numberOf(valueOf(t, ^uint64(0)))
	if method.Type.Out(0) != t {
		for bit := 0; bit < t.Bits(); bit++ {
			if got := call(1<<bit, 0); got != 0 {
				require(got == 1<<bits.OnesCount64(mask), t, method.Name+" returns a bit in the wrong place")
				mask |= 1 << bit
			}
		}
		return mask
	}
	mask = call(0, ^uint64(0)) | all&^call(all, ^uint64(0))
	if strings.HasPrefix(method.Name, "With") {
		require(call(all, 0) == all&^mask && call(0, 1) == mask&-mask, t, method.Name+" touches a neighbour")
	}
	return mask
}

func valueOf(t reflect.Type, n uint64) reflect.Value {
	if t.Kind() == reflect.Bool {
		return reflect.ValueOf(n != 0)
	}
	return reflect.ValueOf(n).Convert(t)
}

func numberOf(v reflect.Value) uint64 {
	if v.Kind() != reflect.Bool {
		return v.Uint()
	}
	if v.Bool() {
		return 1
	}
	return 0
}

func require(ok bool, t reflect.Type, fault string) {
	if !ok {
		panic(t.String() + ": " + fault)
	}
}
