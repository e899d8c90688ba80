//go:build !tinygo

package wire

import (
	"io"
	"time"
)

// ChunkSize is how many bytes Serve reads at a time. Most messages fit, so a busy machine is not taken for a pause within one.
const ChunkSize = 4096

func isEOF(err error) bool {
	return err == io.EOF //nolint:errorlint // a Reader returns io.EOF itself
}

// serveUntilEOF reads in a goroutine, since a frame must be answered while the next read still blocks.
func serveUntilEOF(s Server, r io.Reader, chunk []byte, pause time.Duration) error {
	next, reads := make(chan struct{}), make(chan callResult, 1)
	defer close(next)
	go func() {
		own := make([]byte, len(chunk)) // a read may outlive the call
		for range next {
			n, err := r.Read(own)
			reads <- callResult{own[:n], err}
		}
	}()
	timer := time.NewTimer(time.Hour)
	defer timer.Stop()
	var idleAt time.Time
	for next <- struct{}{}; ; {
		select {
		case read := <-reads:
			if done, err := feed(s, read.data, read.err); done {
				return err
			}
			if len(read.data) > 0 && pause > 0 {
				idleAt = time.Now().Add(pause)
				timer.Reset(pause)
			}
			next <- struct{}{}
		case <-timer.C:
			if time.Now().Before(idleAt) { // it fired before the last Reset
				timer.Reset(time.Until(idleAt))
			} else if err := s.Idle(); err != nil {
				return err
			}
		}
	}
}
