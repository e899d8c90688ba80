package cli

import (
	"errors"

	"github.com/regsmith/regsmith/internal/input"
)

func inspectProtocol(*session, *input.Document, inspectOptions) error { return errors.ErrUnsupported }
