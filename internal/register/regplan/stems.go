package regplan

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// stemmer finds what peripherals are called without the marks that tell instances apart: spi for SPI1, and gpio for GPIOA.
type stemmer struct {
	// plain has each peripheral's name in lower case, without the mark of a TrustZone alias.
	plain map[*svd.Peripheral]string
	// numbered counts the distinct plain names that differ only in the number at their end.
	numbered map[string]int
	// sorted has all the peripherals' names in lower case.
	sorted []string
}

var (
	securityMark = regexp.MustCompile(`^sec_|_(?:s|ns|sec)(_|$)`)
	port         = regexp.MustCompile(`^f?(gpio|pio|port)_?[a-z]$`)
	// oneWordAndNumber matches spi1 and uart_0, but not io_bank0, where the number is part of what it is called.
	oneWordAndNumber = regexp.MustCompile(`^([a-z0-9]*[a-z])_?([0-9]+)$`)
)

func newStemmer(device *svd.Device) stemmer {
	s := stemmer{map[*svd.Peripheral]string{}, map[string]int{}, sortedNames(device)}
	aliases := map[string]int{}
	unmarked := func(p *svd.Peripheral) string { return securityMark.ReplaceAllString(lowerPart(userNames(p)[0]), "$1") }
	for _, p := range device.Peripherals {
		aliases[unmarked(p)]++
	}
	for _, p := range device.Peripherals {
		name := unmarked(p)
		if aliases[name] == 1 { // with no twin, it is no mark
			name = lowerPart(userNames(p)[0])
		}
		s.plain[p] = name
	}
	for _, name := range slices.Compact(slices.Sorted(maps.Values(s.plain))) {
		s.numbered[strings.TrimRight(name, naming.Digits)]++
	}
	return s
}

func lowerPart(name string) string { return strings.ToLower(strings.Trim(naming.Part(name), "_")) }

// stemChoice has the names that a group of peripherals could have.
type stemChoice struct {
	stem string
	// instance is for a group that cannot have its stem. It is the name of the first member with that stem.
	instance string
	// instances counts the group's peripherals, without their aliases.
	instances int
}

// choose picks among the members' stems: one that is a groupName, else the commonest, else the shortest.
func (s stemmer) choose(group []*svd.Peripheral) stemChoice {
	var choice stemChoice
	members := slices.Clone(group)
	slices.SortStableFunc(members, func(a, b *svd.Peripheral) int { return naming.Compare(s.plain[a], s.plain[b]) })
	members = slices.CompactFunc(members, func(a, b *svd.Peripheral) bool { return s.plain[a] == s.plain[b] })
	varying := s.varyingParts(members)

	var stems []string
	count, first, groupNames := map[string]int{}, map[string]*svd.Peripheral{}, map[string]int{}
	for _, p := range members {
		stem := s.stem(p, varying)
		if count[stem] == 0 {
			stems, first[stem] = append(stems, stem), p
		}
		count[stem] += p.Dim.Len()
		groupNames[lowerPart(p.Group)] = 1
		choice.instances += p.Dim.Len()
	}
	choice.stem = slices.MaxFunc(stems, func(a, b string) int {
		return cmp.Or(cmp.Compare(groupNames[a], groupNames[b]), cmp.Compare(count[a], count[b]), cmp.Compare(len(b), len(a)))
	})
	if p := first[choice.stem]; p.Dim == nil {
		choice.instance = s.plain[p]
	}
	// Different stems may still share their first words (PLL_SYS and PLL_USB), or have only a prefix to go by (RFSYS and RFVBAT).
	prefix := commonPrefix(group)
	wholeWords := !slices.ContainsFunc(stems, func(stem string) bool { return !strings.HasPrefix(stem+"_", prefix+"_") })
	theirsAlone := len(prefix) > 1 && countWithPrefix(s.sorted, prefix) == len(group)
	if len(stems) > 1 && theirsAlone && (wholeWords || len(stems) == choice.instances) {
		choice.stem = prefix
	}
	return choice
}

// varying counts the members of a group that are alike but for their numbers, or but for their port letter.
type varying struct {
	byWords  map[string][][]string
	byLetter map[string]int
}

func (s stemmer) varyingParts(members []*svd.Peripheral) varying {
	v := varying{map[string][][]string{}, map[string]int{}}
	for _, p := range members {
		words := strings.Split(s.plain[p], "_")
		v.byWords[withoutNumbers(words)] = append(v.byWords[withoutNumbers(words)], words)
		v.byLetter[withoutPortLetter(s.plain[p])]++
	}
	return v
}

func withoutNumbers(words []string) string {
	var b strings.Builder
	for _, word := range words {
		b.WriteString(strings.TrimRight(word, naming.Digits) + "_")
	}
	return b.String()
}

var portLetter = regexp.MustCompile(`^([a-z]+)_?[a-z](_|$)`)

// withoutPortLetter turns gpioa and gpio_a into gpio, and gpa_bits into gp_bits.
func withoutPortLetter(name string) string {
	if word, letter, found := strings.Cut(name, "_"); found && len(letter) == 1 {
		return word
	}
	return portLetter.ReplaceAllString(name, "$1$2")
}

func (s stemmer) stem(p *svd.Peripheral, v varying) string {
	name, group := s.plain[p], lowerPart(p.Group)
	stem, words := name, strings.Split(name, "_")
	switch alike := v.byWords[withoutNumbers(words)]; {
	case len(alike) > 1:
		for i, word := range words {
			if slices.ContainsFunc(alike, func(other []string) bool { return other[i] != word }) {
				words[i] = withoutNumber(word, group)
			}
		}
		stem = lowerPart(strings.ReplaceAll(strings.Join(words, "_"), "__", "_"))
	case v.byLetter[withoutPortLetter(name)] > 1 || port.MatchString(name):
		stem = withoutPortLetter(name)
	case s.endsInInstanceNumber(name, group):
		stem = strings.TrimSuffix(withoutNumber(name, group), "_")
	}
	// P and GP say too little, but the groupName of P0 or GPA is GPIO.
	head, _, _ := strings.Cut(stem, "_")
	switch group = withoutNumber(group, ""); {
	case stem == name || len(head) > 2:
		return stem
	case len(group) > 1 && (len(head) < 2 || strings.HasPrefix(group, head)):
		return group
	case len(head) < 2:
		return name
	}
	return stem
}

// endsInInstanceNumber distinguishes SPI2 and SAI1 from SHA256 and DAC12.
func (s stemmer) endsInInstanceNumber(name, group string) bool {
	match := oneWordAndNumber.FindStringSubmatch(name)
	if match == nil {
		return false
	}
	number := match[2]
	if len(number) > 1 && group == name {
		return false
	}
	return number == "0" || number == "1" || len(number) == 1 && group == match[1] || isNumberedType(name, group) ||
		s.numbered[strings.TrimSuffix(name, number)] > 1
}

var typeNumber = regexp.MustCompile(`[a-z][2-9]$`)

// isNumberedType reports whether a word is a groupName with a number of its own, and then one more digit: CCU40 of CCU4.
func isNumberedType(word, group string) bool {
	return len(word) == len(group)+1 && strings.HasPrefix(word, group) && typeNumber.MatchString(group)
}

func withoutNumber(word, group string) string {
	if isNumberedType(word, group) {
		return group
	}
	return strings.TrimRight(word, naming.Digits)
}
