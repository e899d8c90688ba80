package patch_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
)

// keptOnPurpose returns every way in which our result differs from svdtools' own.
func keptOnPurpose(device string) []string {
	if device != "stm32f405" {
		return nil
	}
	var lines []string
	for i, direction := range []string{"DIEP", "DOEP"} {
		for n := 1; n <= 5; n++ { // svdtools gives each element of an array the first one's reset value, 0x80
			lines = append(lines,
				fmt.Sprintf("~ OTG_HS_DEVICE.%sINT%d %#x 32 read-write reset=0x0", direction, n, 0x40040908+0x200*i+0x20*n))
		}
	}
	// svdtools forgets that the two bits which it merged were read-only.
	return append(lines, "~ RCC.CFGR.SWS 3:2 read-only HSI=0/read HSE=1/read PLL=2/read")
}

func TestSameModelAsSvdtools(t *testing.T) {
	dir := testenv.Corpus(t, "patch/2021")
	for _, device := range []string{"stm32f103", "stm32f405", "stm32l0x1"} {
		t.Run(device, func(t *testing.T) {
			t.Parallel()
			want := outline(mustRead(t, dir+"/expected/"+device+".svd.gz"))
			got := outline(mustRead(t, dir+"/devices/"+device+".yaml"))
			t.Logf("%d elements compared", len(want))
			if diff := cmp.Diff(keptOnPurpose(device), differences(want, got)); diff != "" {
				t.Errorf("differences from svdtools' output (-listed +found):\n%s", diff)
			}
		})
	}
}

func BenchmarkSTM32F405(b *testing.B) {
	input, patch := testenv.Corpus(b, "svd/ST-current/STM32F405.svd.gz"), testenv.Corpus(b, "patch/2026/devices/stm32f405.yaml")
	for b.Loop() {
		mustRead(b, input, patch)
	}
}
