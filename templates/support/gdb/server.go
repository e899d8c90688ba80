//go:build !(tinygo && baremetal)

package gdb

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
)

// Server names the program at the other end of a Bus.
type Server string

// The servers that Dial recognises. Any other is Unknown, and is assumed to do what each packet asks.
const (
	Unknown    Server = ""
	BlackMagic Server = "Black Magic Probe"
	OpenOCD    Server = "OpenOCD"
	ProbeRS    Server = "probe-rs"
	PyOCD      Server = "pyOCD"
	QEMU       Server = "QEMU"
	STUtil     Server = "st-util"
)

// ErrWidth is the cause of a fault if the server would split or widen the access. Nothing was sent.
var ErrWidth = errors.New("the server cannot make an access of this width")

// ErrNoTarget is the cause of a failure to connect if a Black Magic Probe finds no chip.
var ErrNoTarget = errors.New("the probe finds no target")

// Server returns the server that was recognised.
func (b *Bus) Server() Server { return b.server }

// recognise identifies a server other than QEMU, by its reply to qSupported or to the monitor command "version".
func (b *Bus) recognise(features string) (Server, error) {
	switch {
	case features == "": // every server that is known here lists some
		return Unknown, nil
	case strings.TrimSuffix(features, ";qXfer:features:read+") == "PacketSize=3fff;qXfer:memory-map:read+":
		return STUtil, nil
	case strings.Contains(features, "qXfer:threads:read+;QNonStop+;PacketSize="):
		return PyOCD, nil
	}
	reply, err := b.link.exchange(fmt.Sprintf("qRcmd,%x", "version"))
	text, _ := hex.DecodeString(reply) // an unknown server may answer in any way
	switch version := string(b.link.console) + string(text); {
	case err != nil:
		return Unknown, err
	case strings.Contains(version, "Open On-Chip Debugger"), strings.Contains(version, "OpenOCD"):
		return OpenOCD, nil
	case strings.Contains(version, "Black Magic"):
		return BlackMagic, nil
	case strings.Contains(version, "Supported Commands:"): // probe-rs answers an unknown command with its help
		return ProbeRS, nil
	}
	return Unknown, nil
}

// CheckWidth returns the error with which a Load, or a Store if write is set, would refuse an access
// for its width. It sends nothing, so call it before a read that is of no use without the write that follows.
func (b *Bus) CheckWidth(addr uint64, size int, write bool) error {
	const word = 4
	var instead string
	switch {
	case size != 1 && size != 2 && size != 4 && size != 8:
		return errSize
	case b.anyWidth, b.server == Unknown, b.server == QEMU:
		return nil
	case addr%word != 0 && addr%uint64(size) != 0:
		instead = "splits an access that is not aligned"
	case !write && size < word && (b.server == ProbeRS || b.server == STUtil):
		instead = "reads the whole 32-bit word, with any other register in it"
	case write && size > 1 && b.server == ProbeRS, write && size == 2 && b.server == STUtil:
		instead = "writes it one byte at a time"
	default:
		return nil
	}
	return fmt.Errorf("%w: %s %s", ErrWidth, b.server, instead)
}

// attachBlackMagic finds the probe's first target and halts it. Until then the probe refuses every access.
func (b *Bus) attachBlackMagic() error {
	var output string
	for _, scan := range []string{"swdp_scan", "jtag_scan"} {
		text, _ := b.link.monitor(scan) // the attach shows whether the scan found a target
		output += text
		if attached, err := b.link.attach(); attached || err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: %.200q", ErrNoTarget, output)
}

// resume lets the target run, in a way after which the server takes another client.
func (b *Bus) resume() error {
	switch b.server {
	case BlackMagic:
		return b.link.command("D")
	case PyOCD: // after "c", versions up to 0.39 never notice that the client has left
		output, err := b.link.monitor("continue")
		if text := strings.ToLower(output); err == nil && (strings.Contains(text, "error") || strings.Contains(text, "fail")) {
			err = Refusal(strings.TrimSpace(output))
		}
		return err
	default:
		return b.link.post("c")
	}
}
