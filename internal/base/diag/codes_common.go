package diag

// The codes that any input or command can give.
var (
	CodeEncoding    = newCode("encoding")
	CodeMissingFile = newCode("missing-file")
	CodeNameClash   = newCode("name-clash")
	CodeNoTarget    = newCode("no-target")
	CodeOther       = newCode("other")
)
