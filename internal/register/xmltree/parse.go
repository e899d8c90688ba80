package xmltree

import (
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// Parse reads an SVD's XML and returns its device element, or nil after reporting an error.
func Parse(f *source.File, report *diag.List) *Element {
	text, ok := f.Text(report)
	if !ok {
		return nil
	}
	var pieces []*piece
	var workers errgroup.Group
	workers.SetLimit(2 * runtime.GOMAXPROCS(0))
	s := scanner{path: f.Path, text: text, line: 1, emit: func(p *piece) {
		pieces = append(pieces, p)
		workers.Go(func() error {
			p.parse(f.Path)
			return nil
		})
	}}
	fault := s.scan()
	_ = workers.Wait() // each piece holds its own error
	for _, p := range pieces {
		if p.err != nil {
			fault = p.err
			break
		}
	}
	if fault != nil {
		report.AddError(fault)
		return nil
	}
	root := pieces[0].root
	for _, p := range pieces[1:] {
		root.join(p)
	}
	if root.Tag != "device" {
		report.Errorf(root.Pos, "the file is XML but not an SVD: its root is <%s>", root.Tag).
			Fix("give a CMSIS-SVD file, whose root is <device>")
		return nil
	}
	root.details().Repairs, root.Details.comments, root.Details.extensions = s.repairs, s.comments, string(s.extensions)
	repair(root)
	root.readExtension()
	return root
}

// join attaches a later piece to the tree. Each element that the piece opened again is the first
// child of its parent there, and the last so far here.
func (e *Element) join(p *piece) {
	from := p.root
	for depth := 1; depth < p.reopened; depth++ {
		last := e.Children[len(e.Children)-1]
		e.Children = append(e.Children, from.Children[1:]...)
		e, from = last, from.Children[0]
	}
	e.Children = append(e.Children, from.Children...)
}
