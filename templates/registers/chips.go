package registers

import (
	"go/build/constraint"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/regsmith/regsmith/templates/emit"
)

// ChipGuards returns the files that stop a build which sets no chip's tag, or several.
// They are in mmio, which the rest of the tree imports, so their error comes before any other.
func ChipGuards(tags []string, origin emit.Origin) ([]emit.File, error) {
	remedy := ": build with exactly one of the tags " + strings.Join(tags, ", ")
	none, err := guard("mmio/no_chip.go", &constraint.NotExpr{X: AnyTag(tags)}, "no chip is chosen"+remedy, origin)
	if err != nil || len(tags) == 1 {
		return []emit.File{none}, err
	}
	several, err := guard("mmio/several_chips.go", twoOrMore(tags), "more than one chip is chosen"+remedy, origin)
	return []emit.File{none, several}, err
}

func guard(path string, when constraint.Expr, message string, origin emit.Origin) (emit.File, error) {
	f := jen.NewFile("mmio")
	f.HeaderComment(origin.Header() + "\n\n//go:build " + when.String())
	f.Add(emit.Doc("This is a type error on purpose, so that the compiler prints the message."))
	f.Var().Id("_").Int().Op("=").Lit(message)
	return emit.Render(path, f)
}

// AnyTag returns the build constraint that one of the tags is set.
func AnyTag(tags []string) constraint.Expr {
	var expr constraint.Expr = &constraint.TagExpr{Tag: tags[0]}
	for _, tag := range tags[1:] {
		expr = &constraint.OrExpr{X: expr, Y: &constraint.TagExpr{Tag: tag}}
	}
	return expr
}

// twoOrMore returns the constraint that at least two of the tags are set.
// It works by halves, because a list of every pair would pass Go's limit on a constraint's size at about 30 chips.
func twoOrMore(tags []string) constraint.Expr {
	left, right := tags[:len(tags)/2], tags[len(tags)/2:]
	var expr constraint.Expr = &constraint.AndExpr{X: AnyTag(left), Y: AnyTag(right)}
	for _, half := range [][]string{left, right} {
		if len(half) > 1 {
			expr = &constraint.OrExpr{X: expr, Y: twoOrMore(half)}
		}
	}
	return expr
}
