package uart

import (
	"io"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/out/stm32f103/gdb"
	"github.com/regsmith/regsmith/out/stm32f103/mmio"
	"github.com/regsmith/regsmith/out/stm32f103/usart"
)

// QEMU's board has an STM32F100, whose USART1 is that of the F103.
func TestTextBothWaysOnQEMU(t *testing.T) {
	const question, answer = "who is there?\r\n", "a test\r\n"
	qemu := testenv.StartQEMU(t, "stm32vldiscovery")
	serial := qemu.DialSerial()
	bus, err := gdb.Dial(qemu.GDB)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = bus.Close() })
	defer time.AfterFunc(time.Minute, qemu.Kill).Stop() // ends a poll that would not end

	var port Port
	fault := mmio.Try(func() {
		if port, err = Open(usart.USART1(bus), Config{ClockHz: 24_000_000, Baud: 115200}); err == nil {
			_, err = port.Write([]byte(question))
			port.Flush()
		}
	})
	if fault != nil || err != nil {
		t.Fatal(fault, err)
	}
	got := make([]byte, len(question))
	if _, err := io.ReadFull(serial, got); err != nil || string(got) != question {
		t.Fatalf("the serial socket gave %q, %v; want %q", got, err, question)
	}

	// QEMU drops input unless CR1 enables the receiver, so this also shows that Open arrived.
	if _, err := io.WriteString(serial, answer); err != nil {
		t.Fatal(err)
	}
	got = make([]byte, len(answer))
	fault = mmio.Try(func() {
		for i := 0; i < len(got) && err == nil; i++ {
			got[i], err = port.ReadByte()
		}
	})
	if fault != nil || err != nil || string(got) != answer {
		t.Errorf("the driver read %q (%v, %v), want %q", got, fault, err, answer)
	}
}
