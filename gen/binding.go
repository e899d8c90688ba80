package gen

import "errors"

func (j *job) emitBinding() ([]File, error) { return nil, errors.ErrUnsupported }
