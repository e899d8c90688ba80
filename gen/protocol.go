package gen

import "errors"

func (j *job) emitProtocol() ([]File, error) { return nil, errors.ErrUnsupported }
