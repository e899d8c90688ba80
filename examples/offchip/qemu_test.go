package offchip

import (
	"bufio"
	"errors"
	"fmt"
	"net"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/examples/offchip/rtc"
	"github.com/regsmith/regsmith/examples/offchip/thermometer"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/out/ds1338"
	"github.com/regsmith/regsmith/out/tmp105"
	"github.com/regsmith/regsmith/templates/support/gdb"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// setTemperature has QEMU's own control channel change what the sensor measures, in thousandths of a degree.
func setTemperature(t *testing.T, socket string, value int) {
	t.Helper()
	conn, err := net.Dial("unix", socket)
	must(t, err)
	defer func() { _ = conn.Close() }()
	_, err = fmt.Fprintf(conn, `{"execute": "qmp_capabilities"}
		{"execute": "qom-set", "arguments": {"path": "/machine/peripheral/t", "property": "temperature", "value": %d}}`, value)
	must(t, err)
	lines := bufio.NewScanner(conn)
	for _, want := range []string{"QMP", "return", "return"} {
		if !lines.Scan() || !strings.Contains(lines.Text(), want) {
			t.Fatalf("QEMU answers %q", lines.Text())
		}
	}
}

func TestDriversOnQEMUsModels(t *testing.T) {
	control := filepath.Join(testenv.SocketDir(t), "qmp")
	// The machine is stopped, and with clock=vm so is its calendar.
	qemu := testenv.StartQEMU(t, "mps2-an385", "-qmp", "unix:"+control+",server=on,wait=off", "-rtc", "base=2031-10-27T23:59:58,clock=vm",
		"-device", "tmp105,id=t,bus=i2c,address=0x48", "-device", "ds1338,bus=i2c,address=0x68")
	port, err := gdb.Dial(qemu.GDB)
	must(t, err)
	t.Cleanup(func() { _ = port.Close() })
	bus := &twoWire{port: port}
	sensor, clock := tmp105.I2C(bus, tmp105.DefaultAddress), ds1338.I2C(bus, ds1338.DefaultAddress)

	t.Run("temperature", func(t *testing.T) {
		setTemperature(t, control, -12500)
		must(t, thermometer.Start(sensor))
		if got, err := thermometer.Read(sensor); got != -12.5*16 || err != nil {
			t.Errorf("got %d sixteenths of a degree, %v", got, err)
		}
		must(t, thermometer.Stop(sensor))
		if config, err := sensor.CONFIG().Read(); config != 0x61 || err != nil {
			t.Errorf("CONFIG is %#x, %v", config, err)
		}
	})

	t.Run("limits", func(t *testing.T) {
		if high, err := sensor.THIGH().Read(); high != tmp105.THIGH_Reset || err != nil {
			t.Errorf("after reset THIGH is %#x, %v", high, err)
		}
		must(t, thermometer.SetAlert(sensor, -1, 30*16))
		low, errLow := sensor.TLOW().Read()
		high, errHigh := sensor.THIGH().Read()
		if low != 0xfff0 || high != 0x1e00 || low.T() != -1 || errLow != nil || errHigh != nil {
			t.Errorf("the limits are %#x, %v and %#x, %v", low, errLow, high, errHigh)
		}
	})

	t.Run("time", func(t *testing.T) {
		bus.transfers = 0
		want := time.Date(2031, 10, 27, 23, 59, 58, 0, time.UTC)
		if got, err := rtc.Now(clock); !got.Equal(want) || err != nil || bus.transfers != 1 {
			t.Errorf("got %v, %v in %d transfers", got, err, bus.transfers)
		}
		want = time.Date(2047, 3, 19, 14, 6, 41, 0, time.UTC)
		must(t, rtc.Set(clock, want))
		if got, err := rtc.Now(clock); !got.Equal(want) || err != nil {
			t.Errorf("after setting it, got %v, %v", got, err)
		}
	})

	t.Run("memory", func(t *testing.T) {
		must(t, clock.RAM(55).Write(0xa5))
		if got, err := clock.RAM(55).Read(); got != 0xa5 || err != nil {
			t.Errorf("got %#x, %v", got, err)
		}
	})

	t.Run("absent address", func(t *testing.T) {
		if _, err := thermometer.Read(tmp105.I2C(bus, 0x49)); !errors.Is(err, errNoAck) {
			t.Errorf("got %v", err)
		}
	})
}
