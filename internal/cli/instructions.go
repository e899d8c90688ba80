package cli

import (
	"errors"

	"github.com/regsmith/regsmith/internal/input"
)

func inspectInstructions(*session, *input.Document, inspectOptions) error {
	return errors.ErrUnsupported
}

func decodeInstructions(*session, *input.Document, []string) error { return errors.ErrUnsupported }
