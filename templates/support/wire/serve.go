package wire

import (
	"io"
	"time"
)

// Server is the part of a generated server that Serve drives.
type Server interface {
	io.Writer
	Tick(elapsed time.Duration) error
	Idle() error
}

// Serve feeds s all that r gives, through the buffer chunk, and tells it how long it waited for each read.
// A pause is thus noticed before the bytes that follow it are fed, even if r blocks.
func Serve(s Server, r io.Reader, chunk []byte) error {
	for since := time.Now(); ; {
		n, readErr := r.Read(chunk)
		now := time.Now()
		if err := s.Tick(now.Sub(since)); err != nil {
			return err
		}
		if done, err := feed(s, chunk[:n], readErr); done {
			return err
		}
		if since = now; n > 0 {
			since = time.Now() // the handler's time is no pause
		}
	}
}

// feed passes on the result of a read, and reports whether serving is over.
func feed(s Server, data []byte, readErr error) (done bool, err error) {
	if _, err := s.Write(data); err != nil {
		return true, err
	}
	if isEOF(readErr) {
		return true, nil
	}
	return readErr != nil, readErr
}

// ServePauses is Serve for a protocol in which a pause ends each frame. The end of the input counts as a pause.
func ServePauses(s Server, r io.Reader, chunk []byte, pause time.Duration) error {
	if err := serveUntilEOF(s, r, chunk, pause); err != nil {
		return err
	}
	return s.Idle()
}
