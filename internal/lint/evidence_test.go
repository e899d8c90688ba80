package lint

import (
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

func TestClearedBy(t *testing.T) {
	for want, descriptions := range map[string][]string{
		"_W0C": {
			"Overflow. Hardware sets it, and it is cleared by software by writing 0.",
			"Cleared by writing it to '0\u00e2. More text",
			"Software must clear this flag by writing a zero to it",
			"Write 0 to clear",
			"Overflow (rc_w0)",
			"OVF is cleared by software write at 0",
		},
		"_W1C": {
			"It is raised when a byte is lost and cleared by writing\n   a 1 to this bit.",
			"Writing 0 has no effect. Writing a one clears the flag.",
			"Cleared by software (by programming it to 1).",
			"Cleared by writing 1 to it or by reading the data.",
			"Overflow, W1C",
		},
		"": {
			"", "Overflow flag", "It is cleared by software.",
			"Cleared by writing 1 to the OVFCF bit in the ICR register.",
			"Cleared by writing 1 to the bit OVFCF.",
			"Cleared by writing 1 in ICR.",
			"Writing 1 clears the OVF flag in the status register.",
			"It cannot be cleared by writing 0.",
			"It drops when ERR is cleared by writing 1.",
			"Note that ERR is cleared by writing 1.",
			"Write 1 to set it, write 0 to clear.",
			"This bit is set by software, and cleared by writing 0.",
			"Cleared by writing 0. On later chips, cleared by writing 1.",
			"Cleared by writing 0x5A.", "Cleared by writing 10.", "Cleared by writing 1 then 0.",
		},
	} {
		for _, description := range descriptions {
			got, _ := clearedBy(&svd.Field{Bitfield: svd.Bitfield{Name: "OVF", Description: description}})
			if got.directive != want {
				t.Errorf("%q gives %q, want %q", description, got.directive, want)
			}
			if !strings.Contains(strings.Join(strings.Fields(description), " "), got.quote) || (got.quote == "") != (want == "") {
				t.Errorf("%q is quoted as %q", description, got.quote)
			}
		}
	}
}

// TestClearedByAgreesWithDeclaredFlags checks the reading of descriptions against the flags that vendors' files
// and stm32-rs's patches declare.
func TestClearedByAgreesWithDeclaredFlags(t *testing.T) {
	inputs := map[string][]string{
		"ST-current/STM32F103": {testenv.Corpus(t, "patch/2026/devices/stm32f103.yaml")},
		"ST-current/STM32F405": {testenv.Corpus(t, "patch/2026/devices/stm32f405.yaml")},
		"Renesas/R7FA4M1AB":    nil, "RaspberryPi/rp2040": nil, "Allwinner-Community/D1-H": nil,
	}
	agreed := 0
	for name, patches := range inputs {
		device, err := svd.ReadFile(testenv.Corpus(t, "svd/"+name+".svd.gz"), svd.Options{Patches: patches})
		if err != nil {
			t.Fatal(err)
		}
		walk(device.Peripherals, func(s validate.Subject) {
			if s.Field == nil || !s.Field.OnWrite.IsFlag() {
				return
			}
			if e, ok := clearedBy(s.Field); ok && (e.directive == "_W0C") != s.Field.OnWrite.ActsOnZero() {
				t.Errorf("%s: %s is %s, and is read as %s from %q", name, s.Path(), s.Field.OnWrite, e.directive, e.quote)
			} else if ok {
				agreed++
			}
		})
	}
	if t.Logf("%d flags agree", agreed); agreed < 30 {
		t.Error("too few descriptions were understood")
	}
}
