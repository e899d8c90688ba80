// Package builtin holds the descriptions that ship with regsmith.
package builtin

import (
	"embed"
	"io/fs"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

const (
	prefix    = "builtin:"
	extension = ".yaml"
)

//go:embed *
var descriptions embed.FS

// Is reports whether an input is named as a built-in description and not by a path.
func Is(input string) bool { return strings.HasPrefix(input, prefix) }

// Names returns the inputs that there are, such as "builtin:stm32-usart".
func Names() []string {
	names, _ := fs.Glob(descriptions, "*"+extension) // the pattern is valid
	for i, file := range names {
		names[i] = prefix + strings.TrimSuffix(file, extension)
	}
	return names
}

// Open returns the description with one of those names.
func Open(name string) (*source.File, error) {
	data, err := descriptions.ReadFile(strings.TrimPrefix(name, prefix) + extension)
	if err != nil {
		return nil, diag.Errorf(diag.Pos{File: name}, "no such built-in description").Fix("%s", suggest.Remedy(name, Names()))
	}
	return source.New(name, data), nil
}
