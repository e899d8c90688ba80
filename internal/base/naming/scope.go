package naming

import "strconv"

// Scope hands out the identifiers of one Go scope. Callers claim in an order that
// comes from the input's meaning, so that the same name always wins a clash.
type Scope struct {
	taken   map[string]bool
	counted map[string]int
}

// NewScope returns a scope in which the reserved names are already taken.
func NewScope(reserved ...string) *Scope {
	s := &Scope{taken: make(map[string]bool, len(reserved))}
	for _, name := range reserved {
		s.taken[name] = true
	}
	return s
}

// Take claims all the names, or none of them if one is taken, and reports which it did.
func (s *Scope) Take(names ...string) bool {
	for _, name := range names {
		if s.taken[name] {
			return false
		}
	}
	for _, name := range names {
		s.taken[name] = true
	}
	return true
}

// Claim takes name if it is free, else name with the first of the suffixes that makes it so,
// else the last of those with a number. It returns what it took.
func (s *Scope) Claim(name string, suffixes ...string) string {
	return s.ClaimWith(func(stem string) bool { return s.Take(stem) }, name, suffixes...)
}

// ClaimWith is Claim for a stem that stands for several identifiers: take claims all of them, or none.
func (s *Scope) ClaimWith(take func(stem string) bool, name string, suffixes ...string) string {
	stem := name
	for _, suffix := range suffixes {
		if take(stem) {
			return stem
		}
		stem = name + "_" + suffix
	}
	if take(stem) {
		return stem
	}
	if s.counted == nil {
		s.counted = map[string]int{}
	}
	for {
		s.counted[stem]++
		if numbered := stem + "_" + strconv.Itoa(s.counted[stem]+1); take(numbered) {
			return numbered
		}
	}
}
