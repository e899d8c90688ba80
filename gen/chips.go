package gen

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"go/build/constraint"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/registers"
)

// chipFile is a file as it is generated for one chip alone.
type chipFile struct {
	chip    *plan.Plan
	content []byte
}

// emitChips generates each chip's tree, and merges them into one. A file that differs between the chips
// is split by declaration, so that what they share is emitted once and the rest is behind their build tags.
func emitChips(p *plan.Plan) ([]File, error) {
	versions := map[string][]chipFile{}
	for _, chip := range p.Chips {
		files, err := emitFiles(chip)
		if err != nil {
			return nil, err
		}
		for _, f := range files {
			versions[f.Path] = append(versions[f.Path], chipFile{chip, f.Content})
		}
	}
	merged, err := registers.ChipGuards(chipTags(p.Chips), originOf(p.Chips))
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(versions)) {
		files, err := mergeVersions(name, versions[name], p.Chips)
		if err != nil {
			return nil, err
		}
		merged = append(merged, files...)
	}
	return merged, nil
}

func mergeVersions(name string, versions []chipFile, chips []*plan.Plan) ([]File, error) {
	first := versions[0].content
	allEqual := !slices.ContainsFunc(versions, func(v chipFile) bool {
		return !bytes.Equal(withoutHeader(v.content), withoutHeader(first))
	})
	isGo := path.Ext(name) == ".go"
	switch {
	case !isGo && allEqual:
		return []File{{Path: name, Content: first}}, nil
	case !isGo:
		return nil, diag.Errorf(chips[0].Document.Pos(), "%s differs between the chips, and build tags cannot choose such a file", name).
			Fix("generate a tree for each chip")
	case allEqual && len(versions) == len(chips):
		return []File{{Path: name, Content: append([]byte(originOf(chips).Header()+"\n"), withoutHeader(first)...)}}, nil
	}
	return splitByChips(name, versions, chips)
}

func withoutHeader(content []byte) []byte {
	_, rest, _ := bytes.Cut(content, []byte("\n"))
	return rest
}

// sharedDeclaration is a declaration with the chips that have it.
type sharedDeclaration struct {
	declaration
	chips []*plan.Plan
}

// splitByChips returns a file with what all chips have, and one for each set of chips that share anything else.
func splitByChips(name string, versions []chipFile, chips []*plan.Plan) ([]File, error) {
	var all []*sharedDeclaration
	byKey := map[string]*sharedDeclaration{}
	var source goSource
	for _, v := range versions {
		var err error
		if source, err = parseGoSource(name, v.content); err != nil {
			return nil, err
		}
		for _, d := range source.declarations {
			if byKey[d.key] == nil {
				byKey[d.key] = &sharedDeclaration{declaration: d}
				all = append(all, byKey[d.key])
			}
			byKey[d.key].chips = append(byKey[d.key].chips, v.chip)
		}
	}
	// The first file is there even if it is empty, so that a build with no tag reaches the guard in mmio.
	names := []string{name}
	parts := map[string]*chipPart{name: {goSource{pkg: source.pkg, constraint: source.constraint}, chips}}
	if source.pkg != "mmio" {
		parts[name].alwaysImports = chips[0].ImportPath + "/mmio"
	}
	for _, d := range all {
		partName := name
		if len(d.chips) < len(chips) {
			partName = taggedName(name, chipTags(d.chips))
		}
		if parts[partName] == nil {
			names = append(names, partName)
			parts[partName] = &chipPart{goSource{pkg: source.pkg, constraint: onlyFor(d.chips, source.constraint)}, d.chips}
		}
		parts[partName].declarations = append(parts[partName].declarations, d.declaration)
	}
	files := make([]File, len(names))
	for i, name := range names {
		files[i] = File{Path: name, Content: parts[name].render(originOf(parts[name].chips).Header())}
	}
	return files, nil
}

// chipPart is a file for some of the chips.
type chipPart struct {
	goSource
	chips []*plan.Plan
}

// onlyFor narrows a file's build constraint, which may be nil, to the given chips.
func onlyFor(chips []*plan.Plan, own constraint.Expr) constraint.Expr {
	tags := registers.AnyTag(chipTags(chips))
	if own == nil {
		return tags
	}
	return &constraint.AndExpr{X: own, Y: tags}
}

const longestTagList = 80

// taggedName returns a name such as usart/usart.stm32f405.go. Go gives no meaning to what follows the first dot,
// whereas it would take usart_arm.go to be for one architecture.
func taggedName(name string, tags []string) string {
	list := strings.Join(tags, ".")
	if len(list) > longestTagList {
		hash := sha256.Sum256([]byte(list))
		list = fmt.Sprintf("%s.and-%d-more-%x", tags[0], len(tags)-1, hash[:6])
	}
	return strings.TrimSuffix(name, ".go") + "." + list + ".go"
}

func chipTags(chips []*plan.Plan) []string {
	var tags []string
	for _, chip := range chips {
		tags = append(tags, chip.Chip)
	}
	return tags
}

// originOf names the inputs of the given chips, for a header.
func originOf(chips []*plan.Plan) emit.Origin {
	var sources []string
	for _, chip := range chips {
		if !slices.Contains(sources, chip.Document.Name) {
			sources = append(sources, chip.Document.Name)
		}
	}
	return emit.Origin{Source: strings.Join(sources, ", "), ImportPath: chips[0].ImportPath}
}
