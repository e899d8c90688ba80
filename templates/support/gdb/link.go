//go:build !(tinygo && baremetal)

package gdb

import (
	"bufio"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"strings"
	"time"
)

const (
	// mostRetries bounds how often one request, or its reply, is sent again.
	mostRetries = 3
	// mostConsole bounds the console text that is kept for one request.
	mostConsole = 1 << 20
)

var (
	errUnsupported = errors.New("the server does not support the request")
	errNoisy       = errors.New("packets keep arriving damaged")
)

// Refusal is the server's error reply, such as "E14". An unmapped address is the usual cause.
// It is empty for st-util, which answers a failed read with an empty packet.
type Refusal string

// Error quotes the reply.
func (r Refusal) Error() string {
	if r == "" {
		return "the server could not read the memory"
	}
	return fmt.Sprintf("the server refused with %.80q", string(r))
}

func errUnexpected(reply string) error { return fmt.Errorf("unexpected reply %.40q", reply) }

// link exchanges packets with a server, one request at a time.
type link struct {
	conn    net.Conn
	in      *bufio.Reader
	timeout time.Duration
	// dead is why the link can no longer be trusted.
	dead error
	// mayDrop says that the server discards a request that finds the target running.
	mayDrop bool
	// sawStop says that the server has reported that the target halted.
	sawStop bool

	// The state of the current request.
	sent    []byte
	acked   bool
	retries int
	console []byte
}

func newLink(conn net.Conn, timeout time.Duration) *link {
	return &link{conn: conn, in: bufio.NewReader(conn), timeout: timeout}
}

// command sends a request whose answer is OK.
func (l *link) command(request string) error {
	reply, err := l.request(request)
	if err == nil && reply != "OK" {
		return l.unexpected(reply)
	}
	return err
}

// request is exchange, with an empty reply or a refusal as an error.
func (l *link) request(request string) (string, error) {
	reply, err := l.exchange(request)
	switch {
	case err != nil:
		return "", err
	case reply == "":
		return "", errUnsupported
	case isRefusal(reply):
		return "", Refusal(reply)
	}
	return reply, nil
}

// exchange sends a request and returns its reply.
func (l *link) exchange(request string) (string, error) {
	if err := l.start(request); err != nil {
		return "", err
	}
	reply, err := l.next()
	if err == nil && isStop(reply) {
		if l.mayDrop && !l.acked {
			reply, err = l.recoverDropped(request)
		} else {
			reply, err = l.reply()
		}
	}
	if err != nil {
		return "", l.fail(err)
	}
	return reply, nil
}

// monitor runs one of the server's own commands, and returns what it printed, even if it failed.
func (l *link) monitor(command string) (string, error) {
	reply, err := l.request(fmt.Sprintf("qRcmd,%x", command))
	output := string(l.console)
	if err != nil || reply == "OK" {
		return output, err
	}
	// The reply may itself be the output.
	text, err := hex.DecodeString(reply)
	if err != nil {
		return output, l.unexpected(reply)
	}
	return output + string(text), nil
}

// attach asks the server to take control of its first target, and reports whether it did. Success is a stop report.
func (l *link) attach() (bool, error) {
	if err := l.start("vAttach;1"); err != nil {
		return false, err
	}
	reply, err := l.next()
	if err != nil {
		return false, l.fail(err)
	}
	return isStop(reply), nil
}

// post sends a request that has no reply, and waits until the server has taken it.
func (l *link) post(request string) error {
	if err := l.start(request); err != nil {
		return err
	}
	for !l.acked {
		if _, _, err := l.step(); err != nil {
			return l.fail(err)
		}
	}
	return nil
}

// awaitHangUp tells the server that no more requests will come, and waits for it to close the connection.
func (l *link) awaitHangUp() {
	conn, ok := l.conn.(interface{ CloseWrite() error })
	if ok && l.dead == nil && l.conn.SetDeadline(time.Now().Add(l.timeout)) == nil && conn.CloseWrite() == nil {
		_, _ = io.Copy(io.Discard, l.in) // the session is over, however this ends
	}
}

// start sends a request. All that follows has one deadline, which console text and keep-alives do not extend.
func (l *link) start(request string) error {
	if l.dead != nil {
		return l.dead
	}
	l.retries, l.console = 0, nil
	err := l.conn.SetDeadline(time.Now().Add(l.timeout))
	if err == nil {
		err = l.send(request)
	}
	if err != nil {
		return l.fail(err)
	}
	return nil
}

func (l *link) send(request string) error {
	l.sent, l.acked = frame(request), false
	return l.write(l.sent)
}

func (l *link) write(data []byte) error {
	_, err := l.conn.Write(data)
	return err
}

// reply returns the next packet that is neither console text nor a stop report.
func (l *link) reply() (string, error) {
	for {
		if packet, err := l.next(); err != nil || !isStop(packet) {
			return packet, err
		}
	}
}

// next returns the next packet that is not console text.
func (l *link) next() (string, error) {
	for {
		packet, ok, err := l.step()
		switch {
		case err != nil:
			return "", err
		case !ok:
		case strings.HasPrefix(packet, "O") && packet != "OK":
			if text, err := hex.DecodeString(packet[1:]); err == nil && len(l.console) < mostConsole {
				l.console = append(l.console, text...)
			}
		default:
			l.sawStop = l.sawStop || isStop(packet)
			return packet, nil
		}
	}
}

// step deals with the next thing that the server sends, and reports whether that was a valid packet.
func (l *link) step() (packet string, ok bool, err error) {
	c, err := l.in.ReadByte()
	switch {
	case err != nil:
	case c == '+':
		l.acked = true
	case c == '-' && !l.acked:
		err = l.retry(l.sent)
	case c == '%': // a notification, which gets no acknowledgement
		if _, err = readPacket(l.in); errors.Is(err, errChecksum) {
			err = nil
		}
	case c == '$':
		if packet, err = readPacket(l.in); errors.Is(err, errChecksum) {
			return "", false, l.retry([]byte("-"))
		} else if err == nil {
			// The reply holds even if the link is lost now; the next request finds that out.
			_ = l.write([]byte("+"))
			return packet, true, nil
		}
	}
	return "", false, err
}

func (l *link) retry(data []byte) error {
	if l.retries++; l.retries > mostRetries {
		return errNoisy
	}
	return l.write(data)
}

// unexpected gives up on a server whose reply does not fit the request.
func (l *link) unexpected(reply string) error { return l.fail(errUnexpected(reply)) }

// fail closes the link, and returns the error that first closed it.
func (l *link) fail(cause error) error {
	if l.dead != nil {
		return l.dead
	}
	switch {
	case errors.Is(cause, os.ErrDeadlineExceeded):
		cause = fmt.Errorf("no reply within %v: %w", l.timeout, os.ErrDeadlineExceeded)
	case errors.Is(cause, io.EOF):
		cause = fmt.Errorf("the server closed the connection: %w", io.ErrUnexpectedEOF)
	}
	l.dead = cause
	_ = l.conn.Close() // nothing is buffered that closing could lose
	return cause
}
