package cells

import "testing"

func TestFlowOf(t *testing.T) {
	for name, want := range map[string]Flow{
		"tx": TX, "rx0": RX, "audio-rx": RX, "memory-to-device": TX, "PERIPH_TO_MEM": RX, "ram-to-port": TX,
		"rx-tx": "", "rxa": "", "memory-to-memory": "", "device-to-device": "", "host-to-memory": "", "data": "", "": "",
	} {
		if got := FlowOf(name); got != want {
			t.Errorf("%q gives %q, want %q", name, got, want)
		}
	}
}
