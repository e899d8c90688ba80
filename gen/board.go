package gen

import "errors"

func (j *job) emitBoard() ([]File, error) { return nil, errors.ErrUnsupported }
