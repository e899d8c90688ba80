package svd_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

// siblings returns an SVD whose registers lie 4 bytes apart. Each is given as its name and then its other elements.
func siblings(each ...string) string {
	var xml []string
	for i, text := range each {
		name, rest, _ := strings.Cut(text, " ")
		xml = append(xml, fmt.Sprintf("<register>{name %s}{addressOffset %d}%s</register>", name, 4*i, rest))
	}
	return testenv.SVD(testenv.Peripheral(xml...))
}

// actions returns, for each register that has an Action, its effect and target, and its bits unless they are all.
func actions(device *svd.Device) map[string]string {
	found := map[string]string{}
	for _, in := range device.Instances() {
		for _, l := range in.Registers() {
			if r := l.Register; r.Action.Bits != 0 {
				text := string(r.Action.Effect) + " " + r.Action.Target
				if r.Action.Bits != r.Mask() {
					text += fmt.Sprintf("%#x", r.Action.Bits)
				}
				found[in.Name+"."+l.Path] = strings.TrimSpace(text)
			}
		}
	}
	return found
}

func TestActions(t *testing.T) {
	field := func(name, bits string, more ...string) string {
		return "{field {name " + name + "}{bitRange [" + bits + "]}" + strings.Join(more, "") + "}"
	}
	only := func(fields ...string) string { return " {fields " + strings.Join(fields, "") + "}" }
	values := func(usage string, names ...string) (xml string) {
		for value, name := range names {
			if name != "" {
				xml += fmt.Sprintf("{enumeratedValue {name %s}{value %d}}", name, value)
			}
		}
		return "{enumeratedValues {usage " + usage + "}" + xml + "}"
	}
	const modify, writeOnly = "{modifiedWriteValues modify}", "{access write-only}"
	ab := only(field("A", "0:0"), field("B", "1:1"))
	word := func(name string) string { return only(field(name, "15:0")) }
	channel := only(field("CHANNEL", "3:0"), field("EN", "31:31"))
	pair := map[string]string{"P.ENSET": "oneToSet", "P.ENCLR": "oneToClear ENSET"}

	for name, c := range map[string]struct {
		registers []string
		want      map[string]string
	}{
		"pair":                     {[]string{"ENSET" + ab, "ENCLR" + ab}, pair},
		"pair without fields":      {[]string{"ENSET", "ENCLR"}, pair},
		"fields named by the word": {[]string{"ENSET" + word("SETENA"), "ENCLR" + word("CLRENA")}, pair},
		"write-only sibling":       {[]string{"ENSET" + word("SET"), "ENCLR " + writeOnly + word("CLR")}, pair},
		"state and toggle": {
			[]string{"out" + word("V"), "out_set" + word("S"), "Out_Clear" + word("C"), "OUT_XOR" + word("X")},
			map[string]string{"P.out_set": "oneToSet out", "P.Out_Clear": "oneToClear out", "P.OUT_XOR": "oneToToggle out"},
		},
		"the word twice": {
			[]string{"RESETSET" + ab, "RESETCLR" + ab}, map[string]string{"P.RESETSET": "oneToSet", "P.RESETCLR": "oneToClear RESETSET"},
		},
		"NVIC": {
			[]string{"ISER0" + word("SETENA"), "ICER0" + word("CLRENA"), "ICER1" + word("CLRENA")},
			map[string]string{"P.ISER0": "oneToSet", "P.ICER0": "oneToClear ISER0"},
		},
		"one sibling of flags": {[]string{"INTR" + ab, "INTR_SET" + ab}, map[string]string{"P.INTR_SET": "oneToSet INTR"}},
		"values": {
			[]string{"ACK" + only(field("A", "0:0", values("read", "Idle", "Pending"), values("write", "", "Clear")))},
			map[string]string{"P.ACK": "oneToClear"},
		},
		"values beside a plain field": {
			[]string{"CSR" + only(field("ON", "0:0"), field("A", "4:4", values("write", "NoEffect", "Clear")))},
			map[string]string{"P.CSR": "oneToClear 0x10"},
		},
		"a field overruled": {
			[]string{"ENSET" + only(field("A", "0:0"), field("B", "1:1", modify)), "ENCLR" + ab},
			map[string]string{"P.ENSET": "oneToSet 0xfffffffd", "P.ENCLR": "oneToClear ENSET"},
		},

		"a register overruled":       {registers: []string{"ENSET " + modify + ab, "ENCLR" + ab}},
		"values overruled":           {registers: []string{"ACK " + modify + only(field("A", "0:0", values("write", "", "Clear")))}},
		"another effect declared":    {registers: []string{"ENSET" + ab, "ENCLR {modifiedWriteValues zeroToClear}" + ab}},
		"a name alone":               {registers: []string{"OFFSET" + ab, "ICLR" + ab, "OUT_XOR" + ab, "OUT" + ab}},
		"different fields":           {registers: []string{"ENSET" + ab, "ENCLR" + only(field("A", "0:0"), field("C", "1:1"))}},
		"different sizes":            {registers: []string{"ENSET" + ab, "ENCLR {size 16}" + ab}},
		"events that set and clear":  {registers: []string{"OUT0_SET" + word("SET"), "OUT0_CLR" + word("CLR")}},
		"channels for two tasks":     {registers: []string{"SUBSCRIBE_SET" + channel, "SUBSCRIBE_CLR" + channel}},
		"two commands":               {registers: []string{"TASKS_SET " + writeOnly + ab, "TASKS_CLR " + writeOnly + ab}},
		"a value to load":            {registers: []string{"TIME" + word("T"), "TIME_SET" + word("T")}},
		"a bit that is clear or set": {registers: []string{"R" + only(field("A", "0:0", values("write", "Clear", "Set")))}},
		"a bit that enables setting": {registers: []string{"R" + only(field("A", "0:0", values("read-write", "NoEffect", "Set")))}},
	} {
		t.Run(name, func(t *testing.T) {
			device, err := svd.Parse("chip.svd", []byte(siblings(c.registers...)), svd.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if got := actions(device); len(got)+len(c.want) > 0 && !cmp.Equal(got, c.want) {
				t.Error(cmp.Diff(c.want, got))
			}
		})
	}
}

// An empty string marks a register that looks like one of a pair, and is plain according to its description.
func TestActionsInVendorFiles(t *testing.T) {
	for file, want := range map[string]map[string]string{
		"Nordic/nrf9160": {
			"TIMER0_S.INTENCLR": "oneToClear INTENSET", "SAADC_S.INTENSET": "oneToSet INTEN", "P0_S.OUTSET": "oneToSet OUT",
			"SAADC_S.INTEN": "", "GPIOTE0_S.SUBSCRIBE_SET[0]": "", "GPIOTE0_S.TASKS_CLR[0]": "",
		},
		"Atmel/ATSAMD21G18A": {
			"PORT.OUTTGL1": "oneToToggle OUT%s", "TC3.COUNT8.CTRLBCLR": "oneToClear CTRLBSET", "PAC0.WPSET": "oneToSet", "PORT.OUT0": "",
		},
		"RaspberryPi/rp2040": {"SIO.GPIO_OUT_XOR": "oneToToggle GPIO_OUT", "PPB.NVIC_ICER": "oneToClear NVIC_ISER", "RTC.SETUP_0": ""},
		"NXP/LPC5410x_v0.4":  {"USART0.INTENSET": "oneToSet", "SCT0.OUT0_SET": "", "SCT0.OUT0_CLR": "", "DMA.XFERCFG0": ""},
	} {
		device, err := svd.ReadFile(testenv.Corpus(t, "svd/"+file+".svd.gz"), svd.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := actions(device)
		for _, in := range device.Instances() {
			for _, l := range in.Registers() {
				path := in.Name + "." + l.Path
				if action, listed := want[path]; listed && got[path] != action {
					t.Errorf("%s: %s is %q, want %q", file, path, got[path], action)
				}
				delete(want, path)
			}
		}
		if len(want) > 0 {
			t.Errorf("%s lacks %v", file, want)
		}
	}
}
