//go:build !linux && !(tinygo && baremetal)

package devmem

import (
	"errors"
	"os"
)

var errNotLinux = errors.New("only Linux is supported")

func mapPages(*os.File, int64, int) ([]byte, error) { return nil, errNotLinux }

func unmapPages([]byte) error { return errNotLinux }
