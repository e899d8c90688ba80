package gen

import "errors"

func (j *job) emitRegisters() ([]File, error) { return nil, errors.ErrUnsupported }
