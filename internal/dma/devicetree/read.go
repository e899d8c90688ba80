package devicetree

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
)

// sourceStart matches the first statement of devicetree source, after any comments and line markers.
var sourceStart = regexp.MustCompile(`^(?:\s+|//[^\n]*|(?s:/\*.*?\*/)|#\s*(?:line\s+)?\d+ "[^\n]*|` +
	`#\s*(?:include|define|ifn?def)\b[^\n]*)*` +
	`(?:/dts-v1/|/include/|/\s*\{|&\w+\s*\{)`)

var sourceExtensions = []string{".dts", ".dtsi", ".dtso", ".overlay"}

// OverlayRemedy is the advice for an input that is only a part of a tree.
const OverlayRemedy = "for Zephyr, give build/zephyr/zephyr.dts from your build; " +
	"for Linux, give the board's .dts, or apply the overlay to its .dtb with fdtoverlay"

// Recognize reports whether f is meant as a device tree. The file's name counts only so that a damaged one is called that.
func Recognize(f *source.File) bool {
	return isBlob(f) || sourceStart.Match(f.Head(1<<16)) || slices.Contains(sourceExtensions, extension(f))
}

func extension(f *source.File) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(f.Name()), ".gz"))
}

func isBlob(f *source.File) bool {
	return bytes.HasPrefix(f.Data, []byte(magic)) || extension(f) == ".dtb" && !sourceStart.Match(f.Head(1<<16))
}

// Read returns nil after reporting an error.
func Read(f *source.File, report *diag.List) *Tree {
	data := f.Data
	if !isBlob(f) {
		var ok bool
		if data, ok = compile(f, report); !ok {
			return nil
		}
	}
	tree, err := parseBlob(f.Pos(0), data)
	if err != nil {
		report.AddError(err)
		return nil
	}
	return tree
}
