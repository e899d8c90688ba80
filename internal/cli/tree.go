package cli

import (
	"errors"

	"github.com/regsmith/regsmith/internal/input"
)

func inspectTree(*session, *input.Document, inspectOptions) error { return errors.ErrUnsupported }
