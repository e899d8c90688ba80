package report

import "regexp"

var reportStart = regexp.MustCompile(`^((silent|breaking|compatible|docs)  +\S|no changes\r?\n$|reached: nothing; |` +
	`::(error|notice) file=.*,title=\w+ change::|## regsmith diff: |\{\s+"changes": \[)`)

// Recognize reports whether head is the start of a report in one of the formats.
func Recognize(head []byte) bool { return reportStart.Match(head) }
