package live

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
)

func tricky(t testing.TB, endian string) *svd.Device {
	t.Helper()
	text, err := os.ReadFile("testdata/tricky.svd")
	if err != nil {
		t.Fatal(err)
	}
	device, err := svd.Parse("tricky.svd", []byte(strings.Replace(string(text), "little", endian, 1)), svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return device
}

// plan takes "REGISTER FIELD=VALUE...", in which "!" allows side effects. It returns what would be written
// after reading all zeros and all ones, or the one value if nothing is read, and then any diagnostics.
func plan(t *testing.T, device *svd.Device, command string) string {
	t.Helper()
	words := strings.Fields(command)
	selection, err := regpath.Find(device, "P."+words[0])
	if err != nil {
		t.Fatal(err)
	}
	r := Locate(device, selection.Instance, selection.Registers)[0]
	var change Change
	for _, word := range words[1:] {
		name, text, isField := strings.Cut(word, "=")
		if f, _ := regpath.Field(r.Register, name); isField {
			change.Fields = append(change.Fields, Assignment{f, text})
		} else if change.SideEffects = word == "!"; !change.SideEffects {
			change.Whole = new(uint64)
			_, _ = fmt.Sscan(word, change.Whole)
		}
	}
	var report diag.List
	w, err := r.Plan(change, &report)
	if err != nil {
		return err.Error()
	}
	result := fmt.Sprintf("%#x", w.Value(0))
	if w.NeedsRead() {
		result += fmt.Sprintf(" to %#x", w.Value(r.Register.Mask()))
	}
	for _, d := range report {
		result += ", " + d.Code
	}
	return result
}

func TestWrites(t *testing.T) {
	device := tricky(t, "little")
	for command, want := range map[string]string{
		"CTRL EN=1":                       "0x9 to 0xffffff7b",
		"CTRL EN=0 MODE=start":            "0x28 to 0xffffff6a",
		"CTRL MODE=0x1 DIV=9 KICK=1":      "0x998 to 0xfffff9db",
		"CTRL DONE=clear":                 "0xc to 0xffffff7f",
		"CTRL LATE=clear":                 "0x0 to 0xffffff73",
		"CTRL LATE=0":                     "0x0 to 0xffffff73",
		"CTRL DONE=0":                     "0x8 to 0xffffff7b, idle-write",
		"CTRL 0xffffffff":                 "0xffffffff",
		"CTRL 0xf00 EN=1":                 "0xf01",
		"TX DATA=0x41":                    "0x41, write-only",
		"TX DATA=0x41 LAST=1":             "0xc1",
		"BAUD LOW=1 HIGH=2":               "0x201",
		"BAUD LOW=1 !":                    "0x1 to 0xff01",
		"EVENT IE=1":                      "0x82",
		"WIDE ON=0":                       "0x2000000 to 0xfeff7fff",
		"PENDING A=clear":                 "0x3 to 0xff",
		"TIMER RUN=1 !":                   "0x1 to 0xffff00ff",
		"TIMER RUN=1 COUNT=clear LOCK=1 ": "0x1ff01 to 0xffffffff",
		"DATA BYTE=0x41":                  "0x41",
	} {
		if got := plan(t, device, command); got != want {
			t.Errorf("%s writes %s, want %s", command, got, want)
		}
	}
}

func TestSetAndClearRegistersHoldFlags(t *testing.T) {
	const fields = `<fields><field><name>A</name><bitRange>[0:0]</bitRange></field>
		<field><name>B</name><bitRange>[1:1]</bitRange></field></fields>`
	device, err := svd.Parse("pair.svd", []byte(`<device><name>D</name><size>32</size><peripherals><peripheral>
		<name>P</name><baseAddress>0</baseAddress><registers>
		<register><name>INTENSET</name><addressOffset>0</addressOffset>`+fields+`</register>
		<register><name>INTENCLR</name><addressOffset>4</addressOffset>`+fields+`</register>
		</registers></peripheral></peripherals></device>`), svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for command, want := range map[string]string{"INTENCLR B=clear": "0x2", "INTENSET A=set": "0x1", "INTENCLR A=0": "0x0, idle-write"} {
		if got := plan(t, device, command); got != want {
			t.Errorf("%s writes %s, want %s", command, got, want)
		}
	}
}

func TestOverlapFollowsByteOrder(t *testing.T) {
	if got := plan(t, tricky(t, "big"), "WIDE ON=0"); got != "0x2 to 0xffff7ffe" {
		t.Errorf("writes %s", got)
	}
}

func TestRefusals(t *testing.T) {
	device := tricky(t, "little")
	for command, want := range map[string]string{
		"CTRL EN=2":               "2 does not fit in bit 0, in P.CTRL.EN",
		"CTRL EN=-1":              "neither a whole number",
		"CTRL EN=":                "neither a whole number",
		"CTRL EN=1 EN=0":          "a value twice",
		"CTRL BUSY=0":             "the field is read-only",
		"CTRL MODE=Running":       "only read",
		"CTRL MODE=Strat":         `did you mean "Start"?`,
		"CTRL MODE=1":             "may mean 0x1 or 0x3",
		"CTRL DIV=10":             "allows 2 to 9",
		"CTRL DONE=set":           "the choices are clear",
		"CTRL 0x100000000":        "does not fit in 32 bits",
		"DATA 0x1000000":          "does not fit in 24 bits",
		"RX 1":                    "the register is read-only",
		"BAUD LOW=1":              "takes a read, but it overlaps P.RX, and reading changes other state",
		"TIMER RUN=1":             "disturb P.TIMER.COUNT: any write to the register clears it",
		"TIMER RUN=1 COUNT=clear": "disturb P.TIMER.LOCK: it takes only one write",
	} {
		if got := plan(t, device, command); !strings.Contains(got, "error") || !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", command, got, want)
		}
	}
}
