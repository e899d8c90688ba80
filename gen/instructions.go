package gen

import "errors"

func (j *job) emitInstructions() ([]File, error) { return nil, errors.ErrUnsupported }
