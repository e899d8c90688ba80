package host

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

// probe reads the registers that a file lists, each straight after reset, and prints the trace.
// If a line has a second address, it first writes all ones there.
const probe = `package main

import (
	"bufio"
	"fmt"
	"os"

	"example.com/scratch/chip/sim"
)

func main() {
	file, _ := os.Open("accesses.txt")
	chip := sim.New()
	bus := sim.Watch(chip, func(e sim.Event) { fmt.Println(e) })
	for input := bufio.NewReader(file); ; chip.Reset() {
		var addr, first uint64
		var size int
		if _, err := fmt.Fscan(input, &addr, &size, &first); err != nil {
			return
		}
		if first != 0 {
			chip.Store(first, size, 1<<(8*size)-1)
		}
		bus.Load(addr, size)
	}
}
`

// TestVendorDevices compares the simulator's table, whose arrays are folded, with the model's own expansion.
// REGSMITH_SIM_SVDS, a pattern within the corpus's svd folder, widens it: "*/*.svd.gz" is every file.
func TestVendorDevices(t *testing.T) {
	pattern := os.Getenv("REGSMITH_SIM_SVDS")
	if pattern == "" {
		pattern = "*/nrf52840.svd.gz"
	}
	paths := must(filepath.Glob(filepath.Join(testenv.Corpus(t, "svd"), pattern)))
	if len(paths) == 0 {
		t.Fatal("nothing matches", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			device, err := svd.ReadFile(path, svd.Options{})
			if err != nil {
				t.Fatal(err)
			}
			checkEveryRegister(t, device)
		})
	}
}

func checkEveryRegister(t *testing.T, device *svd.Device) {
	var registers []svd.Located
	var accesses strings.Builder
	owners := map[uint64]int{}
	for _, in := range device.Instances() {
		for _, r := range in.Registers() {
			for i := range r.Register.Bytes() {
				owners[r.Address+uint64(i)]++
			}
			if r.Path = in.Name + "." + r.Path; r.Register.Access.Readable() {
				registers = append(registers, r)
				fmt.Fprintln(&accesses, r.Address, r.Register.Bytes(), 0)
			}
		}
	}
	sets := setRegisters(device)
	for _, s := range sets {
		fmt.Fprintln(&accesses, s.target, s.Register.Bytes(), s.Address)
	}
	m := testenv.NewModule(t)
	writeTree(m, "chip", device, device.Instances())
	m.Write("main.go", []byte(probe))
	m.Write("accesses.txt", []byte(accesses.String()))
	trace := strings.Split(m.Go("run", "."), "\n")
	for i, r := range registers {
		want, alone := word(r.Path)+" ", true
		for i := range r.Register.Bytes() {
			alone = alone && owners[r.Address+uint64(i)] == 1
		}
		if alone && r.Register.Action.Target == "" {
			want += fmt.Sprintf("-> 0x%0*x ", 2*r.Register.Bytes(), r.Reset&readableBits(r.Register))
		}
		if !strings.Contains(trace[i]+" ", want) {
			t.Fatalf("traced %q, want %q", trace[i], want)
		}
	}
	for i, s := range sets {
		var register string
		var value uint64
		if _, err := fmt.Sscanf(trace[len(registers)+i], "%s -> %v", &register, &value); err != nil || value&s.bits != s.bits {
			t.Errorf("after setting the bits %#x through %s: %s", s.bits, s.Path, trace[len(registers)+i])
		}
	}
}

// setRegister is a register such as OUTSET, with the address of OUT and the bits that both have.
type setRegister struct {
	svd.Located
	target, bits uint64
}

func setRegisters(device *svd.Device) (sets []setRegister) {
	for _, in := range device.Instances() {
		all := in.Registers()
		for _, l := range all {
			if a := l.Register.Action; a.Effect == svd.OneToSet && a.Target != "" {
				address := l.Address - l.Register.Offset + a.TargetOffset
				i := slices.IndexFunc(all, func(o svd.Located) bool { return o.Address == address && o.Register.Name == a.Target })
				bits := readableBits(all[i].Register)
				var writable uint64
				for _, f := range l.Register.Fields {
					if f.Access.Writable() {
						writable |= f.AllBits()
					}
				}
				sets = append(sets, setRegister{l, address, bits & writable})
			}
		}
	}
	return sets
}

func readableBits(r *svd.Register) uint64 {
	var hidden, shown uint64
	for _, f := range r.Fields {
		if f.Access.Readable() {
			shown |= f.AllBits()
		} else {
			hidden |= f.AllBits()
		}
	}
	return r.Mask() &^ (hidden &^ shown)
}
