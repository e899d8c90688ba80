// Package port opens the serial port to a bootloader, and drives a board's reset and BOOT0 from its modem lines.
package port

import (
	"errors"
	"io/fs"

	"go.bug.st/serial"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Open opens a port with 8 data bits and 1 stop bit. An error is a [*diag.Diagnostic].
func Open(path string, baud int, parity serial.Parity) (serial.Port, error) {
	port, err := serial.Open(path, &serial.Mode{BaudRate: baud, DataBits: 8, Parity: parity, StopBits: serial.OneStopBit})
	if err != nil {
		return nil, diag.Errorf(diag.Pos{File: path}, "cannot open the port: %v", err).Fix("%s", remedy(err))
	}
	return port, nil
}

func remedy(err error) string {
	code := serial.InvalidSerialPort
	if portErr, ok := errors.AsType[*serial.PortError](err); ok {
		code = portErr.Code()
	}
	switch {
	case code == serial.PortNotFound, errors.Is(err, fs.ErrNotExist):
		return "plug the adapter in, and check its name: /dev/ttyUSB0 on Linux, /dev/cu.usbserial-* on macOS, COM3 on Windows"
	case code == serial.PortBusy:
		return "close the terminal or other program that is using it"
	case code == serial.PermissionDenied, errors.Is(err, fs.ErrPermission):
		return "on Linux, join the group that owns it (dialout or uucp) and log in again"
	}
	return "check that -p names a serial port, and that its adapter takes this baud rate (-b) and parity (-P)"
}
