package output

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

const (
	lockTimeout = time.Minute
	lockRetry   = 10 * time.Millisecond
)

// lock waits until no other run is writing to dir. The system drops the lock of a run that is killed.
func lock(dir string) (unlock func(), err error) {
	l := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	if runtime.GOOS == "windows" { // which cannot lock a folder
		l = flock.New(filepath.Join(os.TempDir(), fmt.Sprintf("regsmith-%x.lock", sha256.Sum256([]byte(strings.ToLower(dir))))))
	}
	ctx, cancel := context.WithTimeout(context.Background(), lockTimeout)
	defer cancel()
	if _, err := l.TryLockContext(ctx, lockRetry); errors.Is(err, context.DeadlineExceeded) {
		return nil, errors.New("another run has held it for a minute")
	}
	// Any other failure means a file system without locks, such as some network mounts. Carry on unlocked there.
	return func() { _ = l.Unlock() }, nil
}
