package diag

import (
	"fmt"
	"path/filepath"
	"strings"
)

var (
	messageEscaper  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	propertyEscaper = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// Annotation returns the workflow command that makes GitHub Actions show a message beside a line.
func Annotation(severity Severity, pos Pos, title, message string) string {
	level := [...]string{Note: "notice", Warning: "warning", Error: "error"}[severity]
	place := "file=" + propertyEscaper.Replace(Printable(filepath.ToSlash(pos.File)))
	if pos.Line > 0 {
		place += fmt.Sprintf(",line=%d", pos.Line)
	}
	return fmt.Sprintf("::%s %s,title=%s::%s\n", level, place, propertyEscaper.Replace(title), messageEscaper.Replace(message))
}
