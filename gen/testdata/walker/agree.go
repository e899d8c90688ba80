package main

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"
)

// agreed counts the comparisons of the present device.
var agreed struct{ indexed, views int }

// call is a method with its index, if it takes one.
type call struct {
	method reflect.Method
	index  []reflect.Value
}

func (c call) on(receiver reflect.Value) reflect.Value {
	return c.method.Func.Call(append([]reflect.Value{receiver}, c.index...))[0]
}

func (c call) String() string {
	if c.index == nil {
		return c.method.Name
	}
	return fmt.Sprintf("%s(%d)", c.method.Name, c.index[0].Int())
}

// methodSet has every call of a type's methods, and the same by their keys.
type methodSet struct {
	calls []call
	byKey map[string][]call
}

var methodSets = map[reflect.Type]methodSet{}

var (
	clashSuffix  = regexp.MustCompile(`_(0x[0-9a-f]+|Bit\d+)(_\d+)?`)
	leadingZeros = regexp.MustCompile(`(\D)0+(\d)`)
)

// key returns a name without what may differ between two names for one thing.
func key(name string) string {
	return leadingZeros.ReplaceAllString(clashSuffix.ReplaceAllString(name, ""), "$1$2")
}

func methodsOf(t reflect.Type) methodSet {
	set, known := methodSets[t]
	if known {
		return set
	}
	set.byKey = map[string][]call{}
	for i := 0; i < t.NumMethod(); i++ {
		method := t.Method(i)
		for _, index := range indices(method.Func, 1, reflect.Zero(t)) {
			c := call{method, index}
			set.calls = append(set.calls, c)
			set.byKey[key(c.String())] = append(set.byKey[key(c.String())], c)
		}
	}
	methodSets[t] = set
	return set
}

// withNumber returns the calls whose names have the number in place of one x of name, or of all.
func (s methodSet) withNumber(name string, number int64) (found []call) {
	name, digits := clashSuffix.ReplaceAllString(name, ""), fmt.Sprint(number)
	for i, r := range name {
		if r == 'x' {
			found = append(found, s.byKey[key(name[:i]+digits+name[i+1:])]...)
		}
	}
	if strings.Count(name, "x") > 1 {
		found = append(found, s.byKey[key(strings.ReplaceAll(name, "x", digits))]...)
	}
	return found
}

// named returns the calls that an indexed one stands for, such as MODER3 for MODERx(3). An array's has none.
func (s methodSet) named(c call) []call {
	if c.index == nil {
		return nil
	}
	return s.withNumber(c.method.Name, c.index[0].Int())
}

// counterparts finds, among another type's methods, those that should do what a call does.
type counterparts func(c call, among methodSet) []call

// inMember is for a call of a view. The member need not have the view's indexed forms, but has their named ones.
func inMember(c call, among methodSet) []call {
	return append(among.named(c), among.byKey[key(c.String())]...)
}

// inElement is for a field of an indexed register, whose name may have an x for the register's number.
func inElement(number int64) counterparts {
	return func(c call, among methodSet) []call {
		return append(among.withNumber(c.String(), number), inMember(c, among)...)
	}
}

// requireOne requires that one of the candidates agrees. There are several only where names have clashed.
func requireOne(t reflect.Type, c call, candidates []call, differs func(call) string) {
	fault := "has no counterpart"
	for _, candidate := range candidates {
		if fault = differs(candidate); fault == "" {
			return
		}
	}
	require(false, t, c.String()+" "+fault)
}

func isHandle(v reflect.Value) bool { return strings.HasSuffix(v.Type().PkgPath(), "/mmio") }

// checkIndexedRegisters requires that a block's indexed accessors reach what the named ones do.
func checkIndexedRegisters(block reflect.Value) {
	methods := methodsOf(block.Type())
	for _, c := range methods.calls {
		if named := methods.named(c); named != nil && isHandle(c.on(block)) {
			agreed.indexed++
			requireOne(block.Type(), c, named, func(other call) string {
				return compareRegisters(c.on(block), other.on(block), inElement(c.index[0].Int()))
			})
		}
	}
}

// checkIndexedFields does the same for the fields of a register's value type.
func checkIndexedFields(t reflect.Type) {
	methods := methodsOf(t)
	for _, c := range methods.calls {
		if named := methods.named(c); named != nil {
			agreed.indexed++
			requireOne(t, c, named, func(other call) string { return compareFields(t, c, t, other) })
		}
	}
}

// withoutFirstWords returns a block's methods by the names that a view gives them, such as CR1 for TIM2_CR1.
func (s methodSet) withoutFirstWords() methodSet {
	cut := methodSet{s.calls, map[string][]call{}}
	for _, c := range s.calls {
		_, rest, _ := strings.Cut(c.String(), "_")
		cut.byKey[key(rest)] = append(cut.byKey[key(rest)], c)
	}
	return cut
}

// compareBlocks says how a view's block differs from a member's own, or returns "".
func compareBlocks(view, member reflect.Value) string {
	own := methodsOf(member.Type())
	unprefixed := own.withoutFirstWords()
	for _, c := range methodsOf(view.Type()).calls {
		agreed.views++
		requireOne(view.Type(), c, append(inMember(c, own), inMember(c, unprefixed)...), func(other call) string {
			switch got, want := c.on(view), other.on(member); {
			case isHandle(got) != isHandle(want) || got.Kind() != want.Kind():
				return "is of another kind"
			case isHandle(got):
				return compareRegisters(got, want, inMember)
			case got.Kind() == reflect.Struct:
				return compareBlocks(got, want)
			case got.Uint() != want.Uint():
				return "gives another address"
			}
			return ""
		})
	}
	return ""
}

// compareRegisters says how a handle differs from the one that it stands for, or returns "".
func compareRegisters(got, want reflect.Value, find counterparts) string {
	if !isHandle(want) {
		return "is no register"
	}
	gotTypes, gotAccesses := exercise(got)
	wantTypes, wantAccesses := exercise(want)
	if !reflect.DeepEqual(gotAccesses, wantAccesses) {
		return fmt.Sprintf("makes the accesses %x, not %x", gotAccesses, wantAccesses)
	}
	for _, t := range gotTypes {
		for _, c := range methodsOf(t).calls {
			if c.method.Name != "Keep" && !hasField(t, c, wantTypes, find) {
				return "differs in " + c.String()
			}
		}
	}
	readable, _ := fieldBits(wantTypes[0])
	_, writable := fieldBits(wantTypes[len(wantTypes)-1])
	for _, read := range []uint64{0, ^uint64(0)} {
		a, canWriteBack := writtenBack(got, read)
		b, hasOwnWay := writtenBack(want, read)
		if !hasOwnWay {
			b = read & readable
		}
		if canWriteBack && (a^b)&writable != 0 {
			return fmt.Sprintf("writes %#x back as %#x, not %#x", read, a, b)
		}
	}
	return ""
}

func hasField(t reflect.Type, c call, among []reflect.Type, find counterparts) bool {
	for _, other := range among {
		for _, candidate := range find(c, methodsOf(other)) {
			if compareFields(t, c, other, candidate) == "" {
				return true
			}
		}
	}
	return false
}

// compareFields says how two methods of value types differ, within the bits that the second type has.
func compareFields(t reflect.Type, c call, otherType reflect.Type, other call) string {
	all := numberOf(valueOf(otherType, ^uint64(0)))
	got, want := effectOf(t, c), effectOf(otherType, other)
	if got.mask != want.mask || got.onZeros != want.onZeros || got.onOnes&all != want.onOnes {
		return fmt.Sprintf("has the effect %x, not %x", got, want)
	}
	return ""
}

// writtenBack returns what Keep, or else Set with no bits, makes of a value read. It returns false if the handle has neither.
func writtenBack(handle reflect.Value, value uint64) (uint64, bool) {
	bus.loads, bus.stored = value, 0
	defer func() { bus.loads = 0 }()
	if set := handle.MethodByName("Set"); set.IsValid() {
		set.Call([]reflect.Value{reflect.Zero(set.Type().In(0))})
		return bus.stored, true
	}
	if read := handle.MethodByName("Read"); read.IsValid() {
		if keep := read.Call(nil)[0].MethodByName("Keep"); keep.IsValid() {
			return keep.Call(nil)[0].Uint(), true
		}
	}
	return 0, false
}

func fieldBits(t reflect.Type) (readable, writable uint64) {
	for _, c := range methodsOf(t).calls {
		if c.method.Type.Out(0) == t {
			writable |= effectOf(t, c).mask
		} else if c.method.Name != "Keep" {
			readable |= effectOf(t, c).mask
		}
	}
	return readable, writable
}
