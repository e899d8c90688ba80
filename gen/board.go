package gen

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/dmas"
	"github.com/regsmith/regsmith/templates/board"
)

func (j *job) emitBoard() ([]File, error) {
	catalog := binding.LoadCatalog(j.Bindings, j.report)
	if catalog == nil {
		return nil, nil
	}
	requests, err := dmas.List(j.doc.Tree, catalog, j.report)
	if err != nil || j.report.Has(diag.Error) {
		return nil, err
	}
	return board.Plan(requests, j.Renames, j.report).Emit(j.pkg, j.origin)
}
