// Package buildinfo reports the running program's version.
package buildinfo

import "runtime/debug"

// Version returns the module version that the go command recorded in the program.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
