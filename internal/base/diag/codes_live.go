package diag

// The codes of peek and poke.
var (
	CodeNoReadActions = newCode("no-read-actions")
	CodeRefused       = newCode("refused")
	CodeServerEffect  = newCode("server-effect")
	CodeIdleWrite     = newCode("idle-write")
	CodeWriteOnly     = newCode("write-only")
)
