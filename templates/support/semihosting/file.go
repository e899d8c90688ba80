//go:build cortexm

package semihosting

import (
	"device/arm"
	"io"
	"unsafe"
)

// Error is a request that the host refused.
type Error struct {
	// Op is open, read, write or close.
	Op, Name string
	// Errno is the host's error number. On most hosts, 2 means that there is no such file.
	Errno int
}

// Error returns the request and the file's name.
func (e *Error) Error() string { return "semihosting: cannot " + e.Op + " " + e.Name }

// File is an open file of the host's.
type File struct {
	name   string
	handle uintptr
}

// The numbers of fopen's modes "rb", "wb" and "ab".
const (
	modeRead   = 1
	modeWrite  = 5
	modeAppend = 9
)

// Open opens a file for reading. A relative name is taken from the folder in which the debugger or emulator runs.
func Open(name string) (*File, error) { return open(name, modeRead) }

// Create opens a file for writing, and empties it if it exists.
func Create(name string) (*File, error) { return open(name, modeWrite) }

// Append opens a file for writing at its end, and creates it if need be.
func Append(name string) (*File, error) { return open(name, modeAppend) }

func open(name string, mode uintptr) (*File, error) {
	f := &File{name: name}
	handle := call(arm.SemihostingOpen, address([]byte(name+"\x00")), mode, uintptr(len(name)))
	if handle == -1 {
		return nil, f.failure("open")
	}
	f.handle = uintptr(handle)
	return f, nil
}

// Read implements io.Reader. Most hosts report a failed read as the end of the file.
func (f *File) Read(data []byte) (int, error) {
	if len(data) == 0 {
		return 0, nil
	}
	switch unread := call(arm.SemihostingRead, f.handle, address(data), uintptr(len(data))); {
	case unread < 0 || unread > len(data):
		return 0, f.failure("read")
	case unread == len(data):
		return 0, io.EOF
	default:
		return len(data) - unread, nil
	}
}

// Write implements io.Writer.
func (f *File) Write(data []byte) (int, error) {
	if len(data) == 0 {
		return 0, nil
	}
	switch unwritten := call(arm.SemihostingWrite, f.handle, address(data), uintptr(len(data))); {
	case unwritten == 0:
		return len(data), nil
	case unwritten < 0 || unwritten > len(data):
		return 0, f.failure("write")
	default:
		return len(data) - unwritten, f.failure("write")
	}
}

// Close closes the file.
func (f *File) Close() error {
	if call(arm.SemihostingClose, f.handle, 0, 0) != 0 {
		return f.failure("close")
	}
	return nil
}

func (f *File) failure(op string) error {
	return &Error{Op: op, Name: f.name, Errno: arm.SemihostingCall(arm.SemihostingErrno, 0)}
}

func address(data []byte) uintptr { return uintptr(unsafe.Pointer(&data[0])) }
