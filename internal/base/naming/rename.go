package naming

import "github.com/regsmith/regsmith/internal/base/diag"

// Rename is a user's choice of name for something in an input.
type Rename struct {
	From, To string
	// Pos is where the user wrote it, for an error.
	Pos diag.Pos
}
