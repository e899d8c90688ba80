package html_test

import (
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/internal/testenv/browser"
	"github.com/regsmith/regsmith/svd"
)

var allVendors = flag.Bool("all-vendors", false, "check the Go on the page of every vendor SVD")

// shownRegister is the Go in a register's view.
type shownRegister struct {
	Go     string
	Fields []struct{ Bits, Read, Write string }
}

const scrapeRegister = `{
	Go: document.querySelector("[data-code=Go]").textContent,
	Fields: [...document.querySelectorAll(".field")].reverse().map(row => ({
		Bits: row.querySelector(".field-bits").textContent,
		Read: row.querySelector("[data-code=read]")?.textContent,
		Write: row.querySelector("[data-code=write]")?.textContent,
	})),
}`

func testRegisterGo(t *testing.T, tab *browser.Tab) {
	checkRegisterGo(t, tab, awkward, 100, 4)
	checkRegisterGo(t, tab, stm32f103, 20, 1)
}

func TestVendorsRegisterGo(t *testing.T) {
	if !*allVendors {
		t.Skip("it takes minutes, so it needs -all-vendors")
	}
	tab := browser.Start(t)
	for _, v := range testenv.Vendors(t) {
		t.Run(v.Name, func(t *testing.T) { checkRegisterGo(t, tab.For(t), v.Path, 12, 1) })
	}
}

// checkRegisterGo runs the Go that the page shows for a sample of registers, each with some values.
func checkRegisterGo(t *testing.T, tab *browser.Tab, input string, registers, values int) {
	device, err := svd.ReadFile(input, svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	tab.Open(pageFor(t, input), "")
	p := newProgram(t)
	regsmith(t, "generate", input, "-o", p.Path("chip"))
	random := rand.New(rand.NewPCG(1, 2))
	for id, l := range sampleRegisters(device, registers, random) {
		_, noEffect := l.Register.Flags()
		for _, value := range []uint64{random.Uint64(), 0, ^uint64(0), noEffect}[:values] {
			value &= l.Register.Mask()
			var shown shownRegister
			visit(tab, id, fmt.Sprintf("%#x", value), scrapeRegister, &shown)
			pkg, _, _ := strings.Cut(strings.TrimPrefix(shown.Go, "r := "), ".")
			folder := pkg
			if _, note, renamed := strings.Cut(shown.Go, "// import "+pkg+` ".../`); renamed {
				folder, _, _ = strings.Cut(note, `"`)
			}
			p.useAs(pkg, "chip/"+folder)
			expectRegister(p, l, value, shown)
		}
	}
	p.run(t, "bus.go")
}

// sampleRegisters yields up to n registers with their ids. It takes two elements at most of an array.
func sampleRegisters(device *svd.Device, n int, random *rand.Rand) iter.Seq2[string, svd.Located] {
	var ids []string
	located := map[string]svd.Located{}
	for _, in := range device.Instances() {
		for _, l := range in.Registers() {
			id := in.Name + "." + l.Path
			if group := l.Register.AlternateGroup; group != "" {
				id += "_" + group
			}
			if _, repeated := located[id]; !repeated && l.Index < 2 {
				ids, located[id] = append(ids, id), l
			}
		}
	}
	random.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
	return func(yield func(string, svd.Located) bool) {
		for _, id := range ids[:min(n, len(ids))] {
			if !yield(id, located[id]) {
				return
			}
		}
	}
}

func expectRegister(p *program, l svd.Located, value uint64, shown shownRegister) {
	r := l.Register
	hold := func(held uint64) string { return fmt.Sprintf("*bus = probe{held: %#x}\n", held&r.Mask()) }
	if r.Access.Writable() {
		p.expect(hold(^value)+shown.Go+"\nshow(bus.address, bus.size, bus.stored)", fmt.Sprint(l.Address, r.Bytes(), value))
	} else {
		p.expect(hold(value)+shown.Go+"\nshow(bus.address, bus.size, same)", fmt.Sprint(l.Address, r.Bytes(), true))
	}
	handle, _, _ := strings.Cut(shown.Go, "\n")
	fields := r.ExpandedFields()
	for _, f := range fields {
		// Fields that start at one bit may come in either order.
		i := slices.IndexFunc(shown.Fields, func(row struct{ Bits, Read, Write string }) bool { return row.Bits == bitRange(f, r) })
		twins := slices.ContainsFunc(fields, func(other *svd.Field) bool { return other != f && bitRange(other, r) == bitRange(f, r) })
		if twins || f.Mask()&r.Mask() == 0 {
			continue
		}
		if f.Access.Readable() {
			p.expect(hold(value)+handle+"\nshowField("+shown.Fields[i].Read+")", fmt.Sprint(f.Extract(value)))
		}
		if f.Access.Writable() {
			code := hold(^value) + handle + "\n" + shown.Fields[i].Write + "\nshow(bus.stored)"
			p.checks = append(p.checks, check{code, func(printed string) bool {
				stored, err := strconv.ParseUint(printed, 10, 64)
				return err == nil && changesOnly(r, f, ^value, stored)
			}})
		}
	}
}

func bitRange(f *svd.Field, r *svd.Register) string {
	if msb := min(f.MSB(), 8*r.Bytes()-1); msb > f.LSB {
		return fmt.Sprint(msb, ":", f.LSB)
	}
	return strconv.Itoa(f.LSB)
}

// changesOnly reports whether a store to r inverts a plain field, or acts on a flag, and spares all else that it held.
func changesOnly(r *svd.Register, f *svd.Field, held, stored uint64) bool {
	flags, noEffect := r.Flags()
	flags |= r.Action.Bits
	var plain uint64
	for _, other := range r.Fields {
		if other.Access.Readable() && other.Access.Writable() && !other.OnWrite.IsFlag() {
			plain |= other.AllBits()
		}
	}
	want := (held&plain&^flags | noEffect) &^ f.Mask()
	switch {
	case f.Mask()&r.Action.Bits != 0 && f.Width == 1:
		want |= f.Mask()
	case !f.OnWrite.IsFlag():
		want |= ^held & f.Mask()
	case !f.OnWrite.ActsOnZero():
		want |= f.Mask()
	}
	return (stored^want)&(plain|flags|f.Mask())&r.Mask() == 0
}
