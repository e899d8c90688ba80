package diag

// Failf returns an error that belongs to no file, such as a device's failure or a wrong flag.
func Failf(format string, args ...any) *Diagnostic { return Errorf(Pos{}, format, args...) }
