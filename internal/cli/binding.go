package cli

import (
	"errors"

	"github.com/regsmith/regsmith/internal/input"
)

func inspectBinding(*session, *input.Document, inspectOptions) error { return errors.ErrUnsupported }

func decodeCells(*session, *input.Document, []string) error { return errors.ErrUnsupported }
