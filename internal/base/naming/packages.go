package naming

import (
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

// unusable matches the folder, file and package names that the go tool or Windows reserves.
var unusable = regexp.MustCompile(`^(con|prn|aux|nul|com[0-9]|lpt[0-9]|internal|testdata|vendor|main|init|documentation)$`)

// buildSuffix matches the file-name endings that make the go tool leave a file out of a build.
var buildSuffix = regexp.MustCompile(`_(test|` +
	`aix|android|darwin|dragonfly|freebsd|hurd|illumos|ios|js|linux|nacl|netbsd|openbsd|plan9|solaris|wasip[0-9]|windows|zos|` +
	`386|amd64|amd64p32|arm|armbe|arm64|arm64be|loong64|mips|mipsle|mips64|mips64le|mips64p32|mips64p32le|` +
	`ppc|ppc64|ppc64le|riscv|riscv64|s390|s390x|sparc|sparc64|wasm)$`)

// Package returns name in lower case, as the name of a package, of its folder and of a Go file in it.
// A name that Go, the go tool or Windows reserves gets the ending "_pkg".
func Package(name string) string {
	name = strings.ToLower(strings.Trim(Part(name), "_"))
	if name == "" || isDigit(name[0]) {
		name = "x" + name
	}
	if token.IsKeyword(name) || types.Universe.Lookup(name) != nil || unusable.MatchString(name) || buildSuffix.MatchString(name) {
		name += "_pkg"
	}
	return name
}
