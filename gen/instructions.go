package gen

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/templates/instructions"
)

func (j *job) emitInstructions() ([]File, error) {
	names := instructions.Name(j.doc.Instructions, j.report)
	if j.report.Has(diag.Error) {
		return nil, nil
	}
	return instructions.Emit(j.doc.Instructions, names, j.pkg, j.origin)
}
