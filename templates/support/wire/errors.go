package wire

import (
	"errors"
	"strconv"
)

// The causes of a failed command, beside a refusal, the context's error and the port's.
var (
	ErrTimeout  = errors.New("no answer in time")
	ErrChecksum = errors.New("the reply has a wrong checksum")
	ErrBadReply = errors.New("the reply does not follow the protocol")
	ErrArgument = errors.New("invalid argument")
)

// Error is a failed command.
type Error struct {
	// Command and Step are named as in the description.
	Command, Step string
	Err           error
}

// Error returns "command: step: cause".
func (e *Error) Error() string { return e.Command + ": " + e.Step + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// detailed is one of the causes, with what was seen.
type detailed struct {
	cause  error
	detail string
}

func (d *detailed) Error() string { return d.cause.Error() + ": " + d.detail }

func (d *detailed) Unwrap() error { return d.cause }

// lateError is a timeout before which a frame was passed over. It matches the errors of both.
type lateError struct{ timeout, passedOver error }

func (e *lateError) Error() string {
	return e.timeout.Error() + "; a frame was passed over: " + e.passedOver.Error()
}

func (e *lateError) Unwrap() error { return e.timeout }

func (e *lateError) Is(target error) bool { return errors.Is(e.passedOver, target) }

const (
	// NACK is the name of the plain refusal.
	NACK = "NACK"
	// MaxDetail is the most bytes of a refusal's detail that a Device sends.
	MaxDetail = 64
)

// Refusal is a status with which the device declines.
type Refusal struct {
	// Name is empty for a status that the description lacks.
	Name   string
	Status uint32
	// Detail is the reply's payload, where the reply has a length.
	Detail string
}

// Silence makes a Device end a command without an answer.
var Silence = &Refusal{Name: "silence"}

// NotAcknowledged is the NACK of a Handshake.
var NotAcknowledged = &Refusal{Name: "not acknowledged"}

// Error names the refusal, and quotes any detail.
func (r *Refusal) Error() string {
	name := r.Name
	if name == "" {
		name = "status 0x" + strconv.FormatUint(uint64(r.Status), 16)
	}
	if r.Detail == "" {
		return "the device refused (" + name + ")"
	}
	return "the device refused (" + name + "): " + strconv.Quote(r.Detail)
}

// Is reports whether target has the same status or is the plain NACK, which stands for any refusal.
func (r *Refusal) Is(target error) bool {
	other, ok := target.(*Refusal)
	if !ok || other == Silence || r == Silence {
		return false
	}
	return other.Name == NACK || other.Status == r.Status && other != NotAcknowledged && r != NotAcknowledged
}

// WithDetail returns a copy of r with a detail. It allocates, so firmware calls it once, for a variable.
func (r *Refusal) WithDetail(detail string) *Refusal {
	return &Refusal{Name: r.Name, Status: r.Status, Detail: detail}
}

// asRefusal is errors.As for a refusal, without reflection.
func asRefusal(err error) *Refusal {
	for {
		switch e := err.(type) { //nolint:errorlint // this is the unwrapping
		case *Refusal:
			return e
		case interface{ Unwrap() error }:
			err = e.Unwrap()
		default:
			return nil
		}
	}
}

// hexBytes spells the first few bytes of data.
func hexBytes(data []byte) string {
	const digits, most = "0123456789ABCDEF", 16
	var text []byte
	for i, b := range data {
		if i == most {
			return string(text) + " ..."
		}
		if i > 0 {
			text = append(text, ' ')
		}
		text = append(text, digits[b>>4], digits[b&15])
	}
	return string(text)
}
