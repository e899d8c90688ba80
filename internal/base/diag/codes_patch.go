package diag

// The codes for a patch.
var (
	CodePatchIgnored  = newCode("patch-ignored")
	CodePatchNoMatch  = newCode("patch-no-match")
	CodePatchNoEffect = newCode("patch-no-effect")
	CodePatchConflict = newCode("patch-conflict")
	CodePatchLoss     = newCode("patch-loss")
	CodePatchDialect  = newCode("patch-dialect")
)
