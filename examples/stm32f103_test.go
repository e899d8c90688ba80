package examples

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

// departures are the facts on which our file differs from ST's on purpose.
var departures = []struct{ fact, why string }{
	{`^PMA\.`, "ST's files leave packet memory out"},
	{`^interrupt 42 `, "ST's files leave the USB wake-up line out, or name it otherwise"},
	{`^CAN\.FB\[\d+\]\.FR[12]\.FB `, "one field in place of 32 single bits"},
	{`^CAN\.(MCR|MSR|TSR|BTR|FMR) reset`, "ST's files give 0 for every CAN register"},
	{`^TIM\d\.ARR reset`, "the counter's period is full after reset"},
	{`^GPIO(A\.CRH|B\.CRL|[AB]\.ODR) reset`, "the debug pins are pulled after reset"},
	{`^RCC\.CSR\.\w+RSTF is read-only`, "only RMVF clears them"},
	{`^USB\.(EP\dR\.SETUP|ISTR\.(EP_ID|DIR|CTR)) is read-only`, "hardware alone sets them"},
	{`^RCC\.CFGR\.USBPRE is named`, "ST's files have the name from the connectivity line"},
	{`^TIM\d\.(CCMR1_Input\.IC[12]PSC|CCMR2_Output\.OC4CE) is named`, "ST's files misspell them"},
	{`^TIM\d\.CCR\d\.CCR is named`, "the four registers share one type"},
}

// facts maps each statement about a device, in terms of addresses, to the same in terms of names.
func facts(t *testing.T, path string) map[string]string {
	t.Helper()
	device, err := svd.ReadFile(path, svd.Options{})
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]string{}
	state := func(place, name, fact string) { all[place+" "+fact] = name + " " + fact }
	for _, irq := range device.Interrupts {
		line := fmt.Sprint("interrupt ", irq.Number)
		state(line, line, "is named "+irq.Name)
	}
	for _, instance := range device.Instances() {
		for _, r := range instance.Registers() {
			place, name := fmt.Sprintf("%#x", r.Address), instance.Name+"."+r.Path
			state(place, name, fmt.Sprintf("has %d bits", r.Register.Size))
			state(place, name, fmt.Sprintf("resets to %#x", r.Reset))
			for _, f := range r.Register.ExpandedFields() {
				bits := fmt.Sprintf("%s+%d:%d", place, f.LSB, f.Width)
				state(bits, name+"."+f.Name, "is "+string(f.Access))
				state(bits, name+"."+f.Name, "is named "+fieldName(r, f))
			}
		}
	}
	return all
}

var fifoStatus = regexp.MustCompile(`^RF(\d)R$`)

// fieldName adds the FIFO's number, which our two status registers leave out to share a type.
func fieldName(r svd.Located, f *svd.Field) string {
	if fifo := fifoStatus.FindStringSubmatch(r.Path); fifo != nil && !strings.HasSuffix(f.Name, fifo[1]) {
		return f.Name + fifo[1]
	}
	return f.Name
}

func TestOurSVDAgreesWithSTs(t *testing.T) {
	ours := facts(t, testenv.Root("testdata/stm32f103.svd"))
	total := len(ours)
	for _, file := range []string{"svd/ST-current/STM32F103.svd.gz", "svd/STMicro/STM32F103xx.svd.gz"} {
		for fact := range facts(t, testenv.Corpus(t, file)) {
			delete(ours, fact)
		}
	}
	t.Logf("ST's files confirm %d of %d facts", total-len(ours), total)
	for _, departure := range departures {
		pattern, before := regexp.MustCompile(departure.fact), len(ours)
		for fact, named := range ours {
			if pattern.MatchString(named) {
				delete(ours, fact)
			}
		}
		if len(ours) == before {
			t.Errorf("%s (%s) is no longer a departure", departure.fact, departure.why)
		}
	}
	for fact, named := range ours {
		t.Errorf("neither of ST's files says that %s (%s)", named, fact)
	}
}
