package prose

import (
	"regexp"
	"sync"
)

// lazyRegexp is compiled on first use. Compiling all of this package's at start-up would
// be a sixth of the time that a small SVD takes, which needs none of them.
type lazyRegexp func() *regexp.Regexp

func compile(pattern string) lazyRegexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func (r lazyRegexp) MatchString(s string) bool { return r().MatchString(s) }

func (r lazyRegexp) FindString(s string) string { return r().FindString(s) }

func (r lazyRegexp) FindStringSubmatch(s string) []string { return r().FindStringSubmatch(s) }

func (r lazyRegexp) FindAllString(s string, n int) []string { return r().FindAllString(s, n) }

func (r lazyRegexp) ReplaceAllString(s, with string) string { return r().ReplaceAllString(s, with) }
