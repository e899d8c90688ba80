package diag

// The codes of lint and diff.
var (
	CodeUnmarkedFlags     = newCode("unmarked-flags")
	CodeBuiltinUnknown    = newCode("builtin-unknown")
	CodeRemovedPeripheral = newCode("removed-peripheral")
	CodeNewConfig         = newCode("new-config")
	CodeUsesTypeError     = newCode("uses-type-error")
	CodeUsesExcluded      = newCode("uses-excluded")
	CodeUsesNothing       = newCode("uses-nothing")
)
