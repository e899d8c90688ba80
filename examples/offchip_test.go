package examples

import "testing"

func TestTinyGoOffChipDrivers(t *testing.T) {
	m := tinyGoModule(t)
	typed := tinyGo(t, m, "bluepill", "./examples/testdata/size/sensor")
	bare := tinyGo(t, m, "bluepill", "./examples/testdata/size/baresensor")
	if 100*typed > 105*bare {
		t.Errorf("the typed driver takes %d bytes of code, which is over 5%% more than %d", typed, bare)
	}
	tinyGo(t, m, "bluepill", "./examples/testdata/size/spi")
}
