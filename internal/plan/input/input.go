// Package input detects an input's kind from its content, and hands it to the right reader.
package input

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/register/patch"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/svd"
)

// Kind is a kind of input. Its text is for messages.
type Kind string

// The kinds of input.
const (
	SVD            Kind = "an SVD"
	OffChip        Kind = "a register description"
	Binding        Kind = "a DMA binding"
	Tree           Kind = "a device tree"
	Protocol       Kind = "a command description"
	InstructionSet Kind = "an instruction set"
)

// Document is an input that has been read. Of its models, the one for its Kind is set.
// A register description sets both Chip and Device.
type Document struct {
	// Path is the input as the user named it, and Name its file name alone.
	Path, Name string
	Kind       Kind

	Device       *svd.Device
	Chip         *regyaml.Chip
	Binding      *binding.Document
	Tree         *devicetree.Tree
	Protocol     *protocol.Description
	Instructions *isa.Set
}

// Pos returns the position of the input as a whole.
func (d *Document) Pos() diag.Pos { return diag.Pos{File: d.Path} }

// Unsupported returns the error that follows a switch on Kind. The linter proves that such a switch has every case.
func (d *Document) Unsupported(command string) error {
	return diag.Errorf(d.Pos(), "%s cannot handle %s, which is a bug in regsmith", command, d.Kind)
}

// Load reads an input, with any patches applied. It returns nil after reporting an error.
func Load(loader source.Loader, path string, patches []string, report *diag.List) *Document {
	if loader.ReadFile == nil && len(patches) == 0 && devicetree.IsFolder(path) {
		return loadTreeFolder(path, report)
	}
	open := loader.Open
	if builtin.Is(path) {
		open = builtin.Open
	}
	file, err := open(path)
	if err != nil {
		report.AddError(err)
		return nil
	}
	var problems diag.List
	doc := read(file, svd.Options{Patches: patches, ReadFile: loader.ReadFile}, &problems)
	*report = append(*report, problems...)
	if problems.Has(diag.Error) {
		return nil
	}
	return doc
}

func loadTreeFolder(path string, report *diag.List) *Document {
	tree, err := devicetree.ReadFolder(path)
	if err != nil {
		report.AddError(err)
		return nil
	}
	return &Document{Path: path, Name: filepath.Base(path), Kind: Tree, Tree: tree}
}

func read(file *source.File, options svd.Options, report *diag.List) *Document {
	doc := &Document{Path: file.Path, Name: file.Name(), Kind: kindOf(file)}
	switch doc.Kind {
	case SVD:
		var err error
		if doc.Device, err = svd.Parse(file.Path, file.Data, options); err != nil {
			report.AddError(err)
			return nil
		}
		*report = append(*report, doc.Device.Warnings...)
		return doc
	case OffChip:
		if doc.Chip = regyaml.Read(file, report); doc.Chip != nil {
			doc.Device = doc.Chip.Device
		}
	case Binding:
		doc.Binding = binding.Read(file, report)
	case Tree:
		doc.Tree = devicetree.Read(file, report)
	case Protocol:
		doc.Protocol = protocol.Read(file, report)
	case InstructionSet:
		doc.Instructions = isa.Read(file, report)
	default:
		reportUnknown(file, report)
		return nil
	}
	if len(options.Patches) > 0 {
		report.Errorf(doc.Pos(), "patches apply to an SVD, and this is %s", doc.Kind).Fix("leave the patches out")
	}
	return doc
}

var xmlStart = regexp.MustCompile(`^\s*<(\?xml|(\w+:)?device\b|!--|!DOCTYPE device)`)

func kindOf(file *source.File) Kind {
	head := file.Head(4096)
	switch {
	case xmlStart.Match(head):
		return SVD
	case protocol.Recognize(file):
		return Protocol
	case isa.Recognize(file):
		return InstructionSet
	case regyaml.Recognize(file):
		return OffChip
	case patch.Recognize(file):
		return SVD
	case devicetree.Recognize(file):
		return Tree
	case binding.Recognize(file):
		return Binding
	case bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")), bytes.Contains(head, []byte("<device")),
		strings.EqualFold(filepath.Ext(strings.TrimSuffix(file.Name(), ".gz")), ".svd"):
		return SVD // its reader can say best what is wrong
	}
	return ""
}

func reportUnknown(file *source.File, report *diag.List) {
	text, ok := file.Text(report)
	switch {
	case !ok:
	case len(bytes.TrimSpace(text)) == 0:
		report.Errorf(file.Pos(1), "the file is empty").Fix("check that it is the file you meant")
	default:
		report.Errorf(file.Pos(1),
			"the file is not XML, so not an SVD, nor a DMA binding, a device tree, a description or a patch with _svd").
			Fix("check that it is the file you meant")
	}
}
