package cli

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/wholefile"
	"github.com/regsmith/regsmith/internal/diff/report"
	"github.com/regsmith/regsmith/internal/html"
)

// writeResult writes a page or a report to the file that -o names, or to stdout.
// It replaces nothing but an earlier one or an empty file, and so never an input.
func (s *session) writeResult(path string, content []byte) error {
	return s.writeOutput(path, content, "a page or report", func(head []byte) bool {
		return report.Recognize(head) || html.Recognize(head)
	})
}

// writeOutput writes to the file that -o names, or to stdout. It replaces only an empty file, or one of a kind that it recognizes.
func (s *session) writeOutput(path string, content []byte, kind string, recognize func(head []byte) bool) error {
	if path == standardOutput {
		_, err := s.out.Write(content)
		return err
	}
	pos := diag.Pos{File: path}
	ours, err := isReplaceable(path, recognize)
	if err == nil && !ours {
		return diag.Errorf(pos, "the output exists, and is not %s that regsmith made", kind).
			Fix("name another file with -o, or remove this one")
	}
	if err == nil {
		err = wholefile.Write(path, content)
	}
	if err != nil {
		// The cause alone is told, since the path in err may be that of a temporary file.
		return diag.Errorf(pos, "cannot write the result: %v", cmp.Or(errors.Unwrap(err), err)).
			Fix("check that the folder exists, can be written and has room")
	}
	return nil
}

func isReplaceable(path string, recognize func(head []byte) bool) (bool, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return true, nil
	}
	if err != nil || !info.Mode().IsRegular() {
		return false, err
	}
	file, err := os.Open(path)
	if err != nil {
		return false, err
	}
	defer func() { _ = file.Close() }()
	head, err := io.ReadAll(io.LimitReader(file, 64<<10))
	return len(head) == 0 || recognize(head), err
}
