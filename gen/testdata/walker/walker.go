// Command walker calls every accessor of generated register packages on a recording bus, and
// prints the addresses, widths and bits that they turn out to touch. It knows nothing of any SVD.
// It also requires that indexed forms agree with named ones, and views with their members' own packages.
package main

import (
	"bytes"
	"fmt"
	"math/bits"
	"os"
	"reflect"
	"strings"
)

// recorder is a bus that remembers the accesses since it was last asked.
type recorder struct {
	accesses []access
	// loads is what every load gives, and stored is the last value stored.
	loads, stored uint64
}

type access struct {
	addr uint64
	size int
}

func (r *recorder) Load(addr uint64, size int) uint64 {
	r.accesses = append(r.accesses, access{addr, size})
	return r.loads & (1<<(8*size) - 1)
}

func (r *recorder) Store(addr uint64, size int, value uint64) {
	r.Load(addr, size)
	r.stored = value
}

// device has a chip's peripheral functions, and pairs of a view's function and the member's own.
type device struct {
	name        string
	peripherals []any
	views       [][2]any
}

var (
	bus    recorder
	out    = new(bytes.Buffer) // printed at the end, so that a fault's message is not buried
	probed = map[reflect.Type][]uint64{}
)

func main() {
	for _, device := range devices {
		fmt.Fprintln(out, "#", device.name)
		agreed.indexed, agreed.views = 0, 0
		for _, peripheral := range device.peripherals {
			for _, block := range blocksOf(peripheral) {
				walk(block)
			}
		}
		for _, pair := range device.views {
			own := blocksOf(pair[1])
			for i, block := range blocksOf(pair[0]) {
				compareBlocks(block, own[i])
			}
		}
		fmt.Fprintln(out, agreed.indexed, agreed.views)
	}
	os.Stdout.Write(out.Bytes())
}

func blocksOf(peripheral any) (blocks []reflect.Value) {
	f := reflect.ValueOf(peripheral)
	for _, index := range indices(f, 1, reflect.ValueOf(&bus)) {
		blocks = append(blocks, f.Call(append([]reflect.Value{reflect.ValueOf(&bus)}, index...))[0])
	}
	return blocks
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
	checkIndexedRegisters(block)
	for _, c := range methodsOf(block.Type()).calls {
		switch result := c.on(block); {
		case isHandle(result):
			register(result)
		case result.Kind() == reflect.Struct:
			walk(result)
		}
	}
}

// exercise reads and writes a register as far as its handle allows. It returns the types of the values, and the accesses.
func exercise(handle reflect.Value) (types []reflect.Type, accesses []access) {
	bus.accesses = nil
	if read := handle.MethodByName("Read"); read.IsValid() {
		types = append(types, read.Call(nil)[0].Type())
	}
	if write := handle.MethodByName("Write"); write.IsValid() {
		types = append(types, write.Type().In(0))
		write.Call([]reflect.Value{reflect.Zero(write.Type().In(0))})
	}
	return types, bus.accesses
}

func register(handle reflect.Value) {
	types, accesses := exercise(handle)
	addr := handle.MethodByName("Addr").Call(nil)[0].Uint()
	require(len(accesses) == len(types), types[0], "a call is not one access")
	for _, a := range accesses {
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
	checkIndexedFields(t)
	var masks []uint64
	for _, c := range methodsOf(t).calls {
		if c.method.Name != "Keep" {
			masks = append(masks, effectOf(t, c).mask)
		}
	}
	probed[t] = masks
	return masks
}

// effect has the bits that a method of a register's value reads or changes, and its results for all zeros and all ones.
type effect struct{ mask, onZeros, onOnes uint64 }

type effectKey struct {
	t    reflect.Type
	call string
}

var effects = map[effectKey]effect{}

func effectOf(t reflect.Type, c call) effect {
	k := effectKey{t, c.String()}
	if _, done := effects[k]; !done {
		effects[k] = probe(t, c.method, c.index)
	}
	return effects[k]
}

func probe(t reflect.Type, method reflect.Method, index []reflect.Value) effect {
	var mask uint64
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
		return effect{mask, call(0, 0), call(all, 0)}
	}
	mask = call(0, ^uint64(0)) | all&^call(all, ^uint64(0))
	if strings.HasPrefix(method.Name, "With") {
		require(call(all, 0) == all&^mask && call(0, 1) == mask&-mask, t, method.Name+" touches a neighbour")
	}
	return effect{mask, call(0, ^uint64(0)), call(all, 0)}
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
