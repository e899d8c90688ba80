package firmware

import (
	"regexp"
	"slices"
	"strings"
)

// Core is a Cortex-M core.
type Core struct {
	// Name is the one in the config, such as cortex-m3.
	Name string
	// Inherits is TinyGo's target for the core, or for an older core whose code it runs.
	Inherits string
	// MaxInterrupts is the number of lines that both the core and TinyGo's NVIC driver can handle.
	MaxInterrupts int
	// HasVTOR is false if the core cannot have a register for the vector table's address.
	HasVTOR bool
}

var cores = []Core{
	{"cortex-m0", "cortex-m0", 32, false},
	{"cortex-m0plus", "cortex-m0plus", 32, true},
	{"cortex-m1", "cortex-m0", 32, false},
	{"cortex-m3", "cortex-m3", 240, true},
	{"cortex-m4", "cortex-m4", 240, true},
	{"cortex-m7", "cortex-m7", 240, true},
	{"cortex-m23", "cortex-m0plus", 240, true},
	{"cortex-m33", "cortex-m33", 240, true},
	{"cortex-m35p", "cortex-m33", 240, true},
	{"cortex-m55", "cortex-m33", 240, true},
	{"cortex-m85", "cortex-m33", 240, true},
}

// coreSpelling matches an SVD's CM0PLUS, a pack's Cortex-M0+ and a datasheet's Cortex-M4F, in lower case and without separators.
var coreSpelling = regexp.MustCompile(`^(?:arm)?(?:cortex|c)?m(\d+(?:plus|p)?)f?$`)

// FindCore returns the core that a config, an SVD or a pack names.
func FindCore(name string) (core Core, found bool) {
	plain := strings.NewReplacer("-", "", "_", "", " ", "", "+", "plus").Replace(strings.ToLower(name))
	match := coreSpelling.FindStringSubmatch(plain)
	if match == nil {
		return Core{}, false
	}
	model := match[1]
	if model == "0p" {
		model = "0plus"
	}
	i := slices.IndexFunc(cores, func(c Core) bool { return c.Name == "cortex-m"+model })
	if i < 0 {
		return Core{}, false
	}
	return cores[i], true
}

func coreNames() string {
	var names []string
	for _, c := range cores {
		names = append(names, c.Name)
	}
	return strings.Join(names, ", ")
}
