package xmltree

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// The schema has no place in a register for [ElementResets], so a file holds them in its vendorExtensions:
//
//	<regsmith>
//	  <elementResetValues><register>DMA.CH%s.CR</register><values>0x1,0x2</values></elementResetValues>
//	</regsmith>

var ownExtension = regexp.MustCompile(`(?s)\n? *<regsmith>.*</regsmith>\n?`)

// eachRegister visits the registers beneath e with their dotted paths. A path that repeats gets #2, #3 and so on.
func (e *Element) eachRegister(prefix string, visit func(path string, register *Element)) {
	holder := e
	if wrapper := Wrapper(e.Tag); wrapper != "" {
		holder = e.Child(wrapper)
	}
	seen := map[string]int{}
	for _, member := range holder.All("peripheral", "cluster", "register") {
		path := prefix + member.Value("name")
		if seen[path]++; seen[path] > 1 {
			path += "#" + strconv.Itoa(seen[path])
		}
		if member.Tag == "register" {
			visit(path, member)
		} else {
			member.eachRegister(path+".", visit)
		}
	}
}

// extensions returns the content of a device's vendorExtensions, and moves the registers' lists of reset values there.
func (e *Element) extensions() string {
	var own strings.Builder
	e.eachRegister("", func(path string, register *Element) {
		if values := register.Value(ElementResets); register.Unset(ElementResets) {
			own.WriteString("      <" + ElementResets + "><register>" + escapeText(path) + "</register>")
			own.WriteString("<values>" + escapeText(values) + "</values></" + ElementResets + ">\n")
		}
	})
	vendors := ownExtension.ReplaceAllString(e.details().extensions, "")
	if own.Len() == 0 {
		return vendors
	}
	return "\n    <regsmith>\n" + own.String() + "    </regsmith>\n" + vendors
}

// readExtension moves the lists of reset values from a device's vendorExtensions back into their registers.
func (e *Element) readExtension() {
	lists := e.Child("vendorExtensions").Child("regsmith").All(ElementResets)
	if len(lists) == 0 {
		return
	}
	registers := map[string]*Element{}
	e.eachRegister("", func(path string, register *Element) { registers[path] = register })
	for _, list := range lists {
		path, values := list.Value("register"), list.Value("values")
		first, _, _ := strings.Cut(values, ",")
		if register := registers[path]; register != nil && register.Value("resetValue") == first {
			register.Set(ElementResets, values, list.Pos)
			continue
		}
		e.details().Repairs.Warnf(list.Pos, diag.CodeStrayTag, "the reset values for %s are ignored, since that register has changed",
			path).
			Fix("write the file again with regsmith patch")
	}
}
