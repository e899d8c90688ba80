package patch

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// otherDevices are the devices that peripherals are copied from. Each is read once, and never changed.
type otherDevices struct {
	byPath map[string]otherDevice
	// chain is the files that are being read, each for a copy in the one before.
	chain []string
}

type otherDevice struct {
	// root is nil if the report has an error.
	root   *xmltree.Element
	report diag.List
}

// otherPeripheral returns a peripheral of another SVD, or of another patch's result, or nil after reporting an error.
func (s *scope) otherPeripheral(fileName, name string, pos diag.Pos) *scope {
	file, err := s.openOther(fileName, pos)
	if err != nil {
		s.fail(pos, "cannot open the SVD to copy from: %s", describe(err)).Fix("put that device's file there too; it may be gzipped")
		return nil
	}
	other := s.readOther(file, pos)
	if other.root == nil {
		for _, d := range other.report.Errors()[:min(len(other.report.Errors()), 1)] {
			s.fail(pos, "cannot read the SVD to copy from: %s: %s", d.Pos, d.What).Fix("%s", d.Remedy)
		}
		return nil
	}
	device := &scope{run: s.run, elem: other.root}
	if !s.pinned[other.root] {
		s.pinned[other.root] = true
		device.pinLinks()
	}
	for _, d := range other.report {
		if d.Severity == diag.Warning && strings.HasPrefix(d.Where+".", name+".") {
			s.diagnose(d.Severity, d.Pos, d.Code, "%s", d.What).In(d.Where).Fix("%s", d.Remedy)
		}
	}
	return device.require(pos, name, peripheral)
}

// openOther opens the file to copy from. A missing X.svd.patched, which is svdtools' name for a result, stands for the patch X.yaml.
func (s *scope) openOther(name string, pos diag.Pos) (*source.File, error) {
	if file := s.opened[name]; file != nil {
		return file, nil
	}
	file, err := s.openSVD(name, pos)
	if stem, isResult := strings.CutSuffix(filepath.Base(name), ".svd.patched"); isResult && source.IsMissing(err) {
		if sibling, siblingErr := s.root.OpenRelative(stem + ".yaml"); siblingErr == nil {
			file, err = sibling, nil
		}
	}
	s.opened[name] = file
	return file, err
}

func (s *scope) readOther(file *source.File, pos diag.Pos) otherDevice {
	others, path := s.others, filepath.Clean(file.Path)
	other, known := others.byPath[path]
	switch start := slices.Index(others.chain, path); {
	case known:
	case start >= 0:
		s.fail(pos, "the copies form a cycle: %s", baseNames(append(slices.Clone(others.chain[start:]), path))).
			Fix("copy from the vendor's SVD in one of them")
	case len(others.chain) >= maxIncludeDepth:
		s.fail(pos, "patches copy from each other over the limit of %d levels", maxIncludeDepth).Fix("copy from the first of them")
	case s.spend(pos, 1000+len(file.Data)/8):
		others.chain = append(others.chain, path)
		other.root = load(file, nil, others, &other.report)
		others.chain = others.chain[:len(others.chain)-1]
		others.byPath[path] = other
	}
	return other
}

// keepForeignLinks sees that the paths in s, a copy of a peripheral from another device, lead where they did there.
func (s *scope) keepForeignLinks(original *scope) {
	s.walk(func(m *scope) {
		first, rest, isPath := strings.Cut(m.elem.DerivedFrom, ".")
		switch {
		case !isPath:
		case first == original.name():
			m.setBase(s.name() + "." + rest)
		default:
			if base := original.parent.enter(m.elem).lookUp(); base != nil {
				s.links[m.elem] = link{target: base.elem, within: base.parent, foreign: true}
			}
		}
	})
}
