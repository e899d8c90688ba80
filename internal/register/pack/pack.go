// Package pack reads the cores and memories of an SVD's chips from the description (.pdsc) of its CMSIS pack.
package pack

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/config"
)

// Part is a device or a variant that uses the SVD.
type Part struct {
	Name string
	// Core is as the pack spells it, such as Cortex-M3. It may be empty.
	Core string
	// Flash is the memory that the part starts from, and RAM its main one. Either may be nil.
	Flash, RAM *config.Memory
}

// Parts returns the parts that use an SVD, or none if it is not a member of a pack.
func Parts(loader source.Loader, svdPath string, report *diag.List) []Part {
	file, member, err := loader.OpenBeside(svdPath, ".pdsc")
	if report.AddError(err); err != nil || file == nil {
		return nil
	}
	text, ok := file.Text(report)
	if !ok {
		return nil
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	decoder.Entity = xml.HTMLEntity
	var description struct {
		Families []level `xml:"devices>family"`
	}
	if err := decoder.Decode(&description); err != nil {
		line, _ := decoder.InputPos()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = errors.New(syntax.Msg)
		}
		report.Errorf(file.Pos(line), "the pack's description is not valid XML: %v", err).Fix(giveMemories)
		return nil
	}
	r := reader{file: file, svd: member, report: report}
	return r.parts(level{}, level{SubFamilies: description.Families})
}

const giveMemories = "give cpu, flash and ram under tinygo in the config"

// level is a family, a subfamily, a device or a variant. Each inherits from the one around it.
type level struct {
	Device      string      `xml:"Dname,attr"`
	Variant     string      `xml:"Dvariant,attr"`
	Processors  []processor `xml:"processor"`
	Debugs      []debug     `xml:"debug"`
	Memories    []memory    `xml:"memory"`
	SubFamilies []level     `xml:"subFamily"`
	Devices     []level     `xml:"device"`
	Variants    []level     `xml:"variant"`
}

type processor struct {
	Name string `xml:"Pname,attr"`
	Core string `xml:"Dcore,attr"`
}

type debug struct {
	Processor string `xml:"Pname,attr"`
	SVD       string `xml:"svd,attr"`
}

type reader struct {
	file *source.File
	// svd is the SVD's path from the description's folder.
	svd    string
	report *diag.List
}

// parts returns those at or beneath a level. What is inherited goes last in each list, so that the first match wins.
func (r reader) parts(outer, l level) []Part {
	l.Processors = slices.Concat(l.Processors, outer.Processors)
	l.Debugs = slices.Concat(l.Debugs, outer.Debugs)
	l.Memories = slices.Concat(l.Memories, outer.Memories)
	var parts []Part
	inner := slices.Concat(l.SubFamilies, l.Devices, l.Variants)
	for _, child := range inner {
		parts = append(parts, r.parts(l, child)...)
	}
	name := cmp.Or(l.Variant, l.Device)
	if processorName, uses := r.processorOfSVD(l); uses && len(inner) == 0 && name != "" {
		part := Part{Name: name}
		for _, p := range l.Processors {
			if p.Name == "" || processorName == "" || p.Name == processorName {
				part.Core = cmp.Or(part.Core, p.Core)
			}
		}
		part.Flash, part.RAM = r.mainMemories(l.Memories, processorName)
		parts = append(parts, part)
	}
	return parts
}

// processorOfSVD reports whether one of a level's processors uses the SVD, and returns its name, which may be empty.
func (r reader) processorOfSVD(l level) (name string, uses bool) {
	overridden := map[string]bool{}
	for _, d := range l.Debugs {
		if d.SVD == "" || overridden[d.Processor] {
			continue
		}
		if strings.EqualFold(path.Clean(strings.ReplaceAll(strings.TrimSpace(d.SVD), `\`, "/")), r.svd) {
			return d.Processor, true
		}
		overridden[d.Processor] = true
	}
	return "", false
}
