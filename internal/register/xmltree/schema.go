package xmltree

import "slices"

// ElementResets is the tag of regsmith's one addition to the schema: a register's reset values, where the elements of an
// array differ. There is one for each time that it occurs in a peripheral, with the outermost cluster's index changing slowest.
const ElementResets = "elementResetValues"

// Groups of tags that several elements have.
var (
	DimTags       = []string{"dim", "dimIncrement", "dimIndex", "dimName", "dimArrayIndex"}
	InheritedTags = []string{"size", "access", "protection", "resetValue", "resetMask"}
	BitTags       = []string{"bitOffset", "bitWidth", "lsb", "msb", "bitRange"}

	effectTags = []string{"modifiedWriteValues", "writeConstraint", "readAction"}
)

var childTags = map[string][]string{
	"device": slices.Concat([]string{
		"vendor", "vendorID", "name", "series", "version", "description", "licenseText", "cpu",
		"headerSystemFilename", "headerDefinitionsPrefix", "addressUnitBits", "width",
	}, InheritedTags, []string{"peripherals", "vendorExtensions"}),
	"cpu": {
		"name", "revision", "endian", "mpuPresent", "fpuPresent", "fpuDP", "dspPresent", "icachePresent", "dcachePresent",
		"itcmPresent", "dtcmPresent", "vtorPresent", "nvicPrioBits", "vendorSystickConfig", "deviceNumInterrupts",
		"pmuPresent", "pmuNumEventCnt", "sauNumRegions", "sauRegionsConfig",
	},
	"peripherals": {"peripheral"},
	"peripheral": slices.Concat(DimTags, []string{
		"name", "version", "description", "alternatePeripheral", "groupName", "prependToName", "appendToName",
		"headerStructName", "disableCondition", "baseAddress",
	}, InheritedTags, []string{"addressBlock", "interrupt", "registers"}),
	"addressBlock": {"offset", "size", "usage", "protection"},
	"interrupt":    {"name", "description", "value"},
	"registers":    {"register", "cluster"},
	"cluster": slices.Concat(DimTags, []string{"name", "description", "alternateCluster", "headerStructName", "addressOffset"},
		InheritedTags, []string{"register", "cluster"}),
	"register": slices.Concat(DimTags, []string{"name", "displayName", "description", "alternateGroup", "alternateRegister"},
		[]string{"addressOffset"}, InheritedTags, []string{ElementResets, "dataType"}, effectTags, []string{"fields"}),
	"fields": {"field"},
	"field": slices.Concat(DimTags, []string{"name", "description"}, BitTags,
		[]string{"access"}, effectTags, []string{"enumeratedValues"}),
	"writeConstraint":  {"writeAsRead", "useEnumeratedValues", "range"},
	"range":            {"minimum", "maximum"},
	"enumeratedValues": {"name", "headerEnumName", "usage", "enumeratedValue"},
	"dimArrayIndex":    {"headerEnumName", "enumeratedValue"},
	"enumeratedValue":  {"name", "description", "value", "isDefault"},
}

// ChildTags returns the tags that the schema allows in an element, in its order. The caller must not change them.
// There are none for an element that holds text, or whose content regsmith does not read.
func ChildTags(tag string) []string { return childTags[tag] }

// MayRepeat reports whether an element may hold several children with the tag.
func MayRepeat(tag string) bool {
	switch tag {
	case "addressBlock", "interrupt", "enumeratedValue", "vendorExtensions":
		return true
	}
	return MayDerive(tag)
}

// MayDerive reports whether an element with the tag may have a derivedFrom.
func MayDerive(tag string) bool {
	switch tag {
	case "peripheral", "cluster", "register", "field", "enumeratedValues":
		return true
	}
	return false
}

// Wrapper returns the tag of the list in which an element holds its members, or "" if it holds them itself.
func Wrapper(tag string) string {
	switch tag {
	case "device":
		return "peripherals"
	case "peripheral":
		return "registers"
	case "register":
		return "fields"
	}
	return ""
}
