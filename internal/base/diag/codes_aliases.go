package diag

// CodeCoreAlias is for atomic aliases that a config gives to the registers of a Cortex-M core.
var CodeCoreAlias = newCode("core-alias")
