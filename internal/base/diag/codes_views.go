package diag

// CodeViewLeftOut is the code for a view whose members the option "only" all leaves out.
var CodeViewLeftOut = newCode("view-left-out")
