//go:build !(tinygo && baremetal)

package gdb

import (
	"bufio"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
)

const (
	// longestPacket bounds a reply, before and after its runs are expanded.
	longestPacket = 1 << 16
	// runBias is added to the length of a run to make it a printable character.
	runBias = 29
)

var (
	errChecksum = errors.New("wrong checksum")
	errTooLong  = errors.New("a reply is longer than 64 KiB")
	errBadRun   = errors.New("a reply has a malformed run-length code")
)

// frame returns a payload as a packet. Requests are plain text and hex, which need no escapes.
func frame(payload string) []byte {
	return []byte(fmt.Sprintf("$%s#%02x", payload, checksum([]byte(payload))))
}

func checksum(payload []byte) (sum byte) {
	for _, c := range payload {
		sum += c
	}
	return sum
}

// readPacket reads the rest of a packet whose first character has been read, and returns its payload.
func readPacket(in *bufio.Reader) (string, error) {
	var payload []byte
	for len(payload) < 3 || payload[len(payload)-3] != '#' {
		c, err := in.ReadByte()
		if err != nil {
			return "", err
		}
		if payload = append(payload, c); len(payload) > longestPacket {
			return "", errTooLong
		}
	}
	sum, err := hex.DecodeString(string(payload[len(payload)-2:]))
	payload = payload[:len(payload)-3]
	if err != nil || sum[0] != checksum(payload) {
		return "", errChecksum
	}
	return expandRuns(payload)
}

// expandRuns undoes run-length coding, in which "0* " stands for "0000".
func expandRuns(payload []byte) (string, error) {
	var plain []byte
	for i := 0; i < len(payload); i++ {
		if payload[i] != '*' {
			plain = append(plain, payload[i])
			continue
		}
		if i++; len(plain) == 0 || i == len(payload) || payload[i] < runBias {
			return "", errBadRun
		}
		for n := payload[i] - runBias; n > 0; n-- {
			plain = append(plain, plain[len(plain)-1])
		}
		if len(plain) > longestPacket {
			return "", errTooLong
		}
	}
	return string(plain), nil
}

// isStop reports whether a packet says that the target halted, as "T02thread:01;" does.
func isStop(packet string) bool {
	return len(packet) >= 3 && (packet[0] == 'S' || packet[0] == 'T') && isHex(packet[1:3])
}

// isRefusal distinguishes "E14" and "E.text" from data, which may start with E too but is whole bytes of hex.
func isRefusal(packet string) bool { return strings.HasPrefix(packet, "E") && !isHex(packet) }

func isHex(text string) bool {
	_, err := hex.DecodeString(text)
	return err == nil
}
