package diag

// The codes of lint and diff.
var (
	CodeUnmarkedFlags  = newCode("unmarked-flags")
	CodeBuiltinUnknown = newCode("builtin-unknown")
	CodeNewConfig      = newCode("new-config")
)
