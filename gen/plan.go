package gen

import "github.com/regsmith/regsmith/internal/plan"

// Emit returns the files for an input that is already loaded, as regsmith diff loads one from a git revision.
// Other programs cannot make a plan, and call [Generate].
func Emit(p *plan.Plan) ([]File, error) { return emitFiles(p) }
