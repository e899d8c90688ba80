package mmio

// The offsets from a register to its atomic aliases. They are 0, because the config gives none.
const (
	setAlias    = 0
	clearAlias  = 0
	toggleAlias = 0
)

// hasAliases reports whether the register at an address has atomic aliases.
func hasAliases(uint64) bool { return false }
