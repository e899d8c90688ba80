package gen

import (
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/templates/board"
	"github.com/regsmith/regsmith/templates/cellpkg"
	"github.com/regsmith/regsmith/templates/commands"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/instructions"
	"github.com/regsmith/regsmith/templates/offchippkg"
	"github.com/regsmith/regsmith/templates/startup"
)

// emitFiles hands a plan to the emitters for its kind of input.
func emitFiles(p *plan.Plan) ([]File, error) {
	if len(p.Chips) > 0 {
		return emitChips(p)
	}
	doc := p.Document
	origin := emit.Origin{Source: doc.Name, ImportPath: p.ImportPath}
	switch doc.Kind {
	case input.SVD:
		files, err := emitRegisters(p, origin)
		if err != nil || p.Firmware == nil {
			return files, err
		}
		startupFiles, err := startup.Files(p.Firmware, p.Package, origin)
		return append(files, startupFiles...), err
	case input.OffChip:
		return offchippkg.Emit(doc.Chip, p.OffChip, p.Target.Host, origin)
	case input.Binding:
		return cellpkg.Emit(p.Cells, origin)
	case input.Tree:
		return board.Table(*p.Board).Emit(p.Package, origin)
	case input.Protocol:
		return commands.Emit(doc.Protocol, p.Commands, p.Package, origin)
	case input.InstructionSet:
		return instructions.Emit(doc.Instructions, p.Instructions, p.Package, origin)
	}
	return nil, doc.Unsupported("generate")
}
