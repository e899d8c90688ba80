package cli

import (
	"bytes"
	"encoding/json"
	"strconv"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

func TestInspectReducesToEachVendorsLayout(t *testing.T) {
	for _, vendor := range testenv.Vendors(t) {
		t.Run(vendor.Name, func(t *testing.T) {
			t.Parallel()
			var stdout, stderr bytes.Buffer
			if status := Main([]string{"inspect", vendor.Path, "--json"}, &stdout, &stderr); status != 0 {
				t.Fatalf("exit status %d\n%s", status, &stderr)
			}
			// The keys are spelt here as released, and not taken from the types that print them.
			var device struct {
				Peripherals []struct {
					Registers []struct {
						Address string
						Size    int
						Fields  []struct{ LSB, Width int }
					}
				}
			}
			if err := json.Unmarshal(stdout.Bytes(), &device); err != nil {
				t.Fatal(err)
			}
			got := testenv.Layout{}
			for _, p := range device.Peripherals {
				for _, r := range p.Registers {
					address, err := strconv.ParseUint(r.Address, 0, 64)
					if err != nil {
						t.Fatal(err)
					}
					got.AddRegister(address, r.Size)
					for _, f := range r.Fields {
						got.AddField(address, f.LSB, f.Width)
					}
				}
			}
			got.Require(t, vendor.Layout(t))
		})
	}
}
