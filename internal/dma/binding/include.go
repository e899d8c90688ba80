package binding

import (
	"path/filepath"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/dma/binding/prose"
)

// maxIncludes is the most files that one input includes, directly or not.
const maxIncludes = 256

// includer reads the files that an input's bindings include. Those that are not there are
// skipped, since most hold only common properties.
type includer struct {
	report      *diag.List
	files, size int
	absent      []string
}

// includedBy returns the documents that doc includes, the nearest first.
func (in *includer) includedBy(f *source.File, doc *prose.Document) []*prose.Document {
	return in.follow(f, doc, map[string]bool{filepath.Clean(f.Path): true})
}

func (in *includer) follow(f *source.File, doc *prose.Document, seen map[string]bool) (docs []*prose.Document) {
	for _, name := range doc.Includes() {
		if seen[f.Resolve(name)] || in.report.Has(diag.Error) {
			continue
		}
		seen[f.Resolve(name)] = true
		file, err := f.OpenRelative(name)
		if in.files++; err == nil {
			in.size += len(file.Data)
		}
		if in.files > maxIncludes || in.size > MaxSize {
			in.report.Errorf(f.Pos(0), "the includes are over the limit of %d files or %d KiB", maxIncludes, MaxSize>>10).
				Fix("include fewer")
		} else if err != nil {
			in.absent = append(in.absent, name)
		} else if texts, ok := recoverTexts(file, in.report); ok {
			included := prose.Scan(file.Path, texts[0].Lines)
			docs = append(append(docs, included), in.follow(file, included, seen)...)
		}
	}
	return docs
}
