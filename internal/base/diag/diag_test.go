package diag

import "testing"

func TestSummary(t *testing.T) {
	var l List
	l.Errorf(Pos{"f", 9}, "bad\x1b[2J\n\u202e").In("A.B").Fix("fix it")
	for line := range 6 {
		l.Warnf(Pos{"f", line + 1}, "typo", "odd")
		l.Warnf(Pos{"f", line + 1}, "typo", "odd")
	}
	const want = `f:1: warning: odd
f:2: warning: odd
f:3: warning: odd
f: warning: 3 more of the kind "typo"; --verbose lists them
f:9: error: bad\x1b[2J\n\u202e, in A.B; fix it`
	if got := l.Error(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
