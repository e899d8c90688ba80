//go:build !(tinygo && baremetal)

package devmem

import (
	"os"
	"syscall"
)

func mapPages(file *os.File, offset int64, length int) ([]byte, error) {
	return syscall.Mmap(int(file.Fd()), offset, length, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_SHARED)
}

func unmapPages(pages []byte) error { return syscall.Munmap(pages) }
