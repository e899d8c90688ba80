//go:build !linux

package port

import "go.bug.st/serial"

func open(path string, mode *serial.Mode) (serial.Port, error) { return serial.Open(path, mode) }
