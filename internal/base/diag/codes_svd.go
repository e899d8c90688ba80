package diag

// The codes for an SVD.
var (
	CodeFieldOverlap      = newCode("field-overlap")
	CodeRegisterOverlap   = newCode("register-overlap")
	CodeFieldPastEnd      = newCode("field-past-end")
	CodeValueTooWide      = newCode("value-too-wide")
	CodeResetTooWide      = newCode("reset-too-wide")
	CodeMisaligned        = newCode("misaligned")
	CodeShortStride       = newCode("short-stride")
	CodeAddressOverflow   = newCode("address-overflow")
	CodeInterruptClash    = newCode("interrupt-clash")
	CodePeripheralOverlap = newCode("peripheral-overlap")
	CodeOddSize           = newCode("odd-size")
	CodeAccessConflict    = newCode("access-conflict")
	CodeLeadingZeros      = newCode("leading-zeros")
	CodeMisspeltWord      = newCode("misspelt-word")
	CodeUnknownWord       = newCode("unknown-word")
	CodeMissingName       = newCode("missing-name")
	CodeMissingValue      = newCode("missing-value")
	CodeFieldSlip         = newCode("field-slip")
	CodeDimSlip           = newCode("dim-slip")
	CodeAmbiguousBase     = newCode("ambiguous-base")
	CodeDanglingValues    = newCode("dangling-values")
	CodeDanglingBase      = newCode("dangling-base")
	CodeBadNumber         = newCode("bad-number")
	CodeUnescapedText     = newCode("unescaped-text")
	CodeMisplacedTag      = newCode("misplaced-tag")
	CodeRepeatedTag       = newCode("repeated-tag")
	CodeStrayTag          = newCode("stray-tag")
	CodeAddressUnit       = newCode("address-unit")
)

// The codes for the options of an SVD's target.
var (
	CodeViewLeftOut = newCode("view-left-out")
	CodeCoreAlias   = newCode("core-alias")
)
