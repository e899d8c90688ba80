package cli

import (
	"errors"

	"github.com/regsmith/regsmith/internal/input"
)

func inspectDevice(*session, *input.Document, inspectOptions) error { return errors.ErrUnsupported }

func decodeRegister(*session, *input.Document, []string) error { return errors.ErrUnsupported }
