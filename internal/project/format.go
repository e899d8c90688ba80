package project

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/internal/register/firmware"
)

// format returns the draft as a regsmith.yaml.
func (d *draft) format() []byte {
	lines := []string{"output: " + pathText(d.Output)}
	add := func(given bool, more ...string) {
		if given {
			lines = append(lines, more...)
		}
	}
	add(d.ImportPath != "", "import-path: "+quoted(d.ImportPath))
	add(d.Package != "", "package: "+quoted(d.Package))
	add(len(d.Patches) > 0, "patches: "+list(d.Patches, pathText))
	add(len(d.Bindings) > 0, "bindings: "+list(d.Bindings, pathText))
	add(len(d.Only) > 0, "only: "+list(d.Only, quoted))
	add(d.Host, "host: true")
	if d.TinyGo != nil {
		lines = append(lines, d.tinyGoLines()...)
	}
	add(len(d.Views) > 0, "", "# Each view is a package that gives its peripherals one type, with what they have in common.", "views:")
	for _, view := range d.Views {
		lines = append(lines, "  "+quoted(view.Name)+": "+list(view.Members, quoted))
	}
	add(len(d.Packages) > 0, "", "# The package that holds each of these peripherals keeps its name when the SVD changes.", "packages:")
	for _, pin := range d.Packages {
		lines = append(lines, "  "+quoted(pin.From)+": "+quoted(pin.To))
	}
	text := []byte("version: 1\ntargets:\n  - input: " + pathText(d.Input) + "\n")
	for _, line := range lines {
		text = append(text, strings.TrimRight("    "+line, " ")+"\n"...)
	}
	return text
}

func (d *draft) tinyGoLines() []string {
	options := d.TinyGo
	lines := []string{
		"tinygo:",
		"  cpu: " + cmp.Or(options.CPU, "CORE # such as cortex-m3"),
		"  flash: " + memoryText(options.Flash),
		"  ram: " + memoryText(options.RAM),
	}
	const clock = "clock: HZ # the core's rate after reset"
	const console = "  # console: semihosting # for println under a debugger or an emulator; it stops a chip that has neither"
	heading := []string{""}
	if d.smallestPart {
		heading = append(heading,
			"# The pack has parts of several sizes with this SVD. These are the smallest, so raise them to your part's.")
	}
	if d.tinyGoIsComplete {
		return slices.Concat(heading, lines, []string{"  # " + clock, console})
	}
	heading = append(heading,
		"# To run Go on a Cortex-M that TinyGo does not know, uncomment this and fill in the capitals from the datasheet.")
	for _, line := range append(lines, "  "+clock, console) {
		heading = append(heading, "# "+line)
	}
	return heading
}

func memoryText(m *config.Memory) string {
	if m == nil {
		return "{origin: ADDRESS, size: SIZE}"
	}
	return fmt.Sprintf("{origin: 0x%08x, size: %s}", m.Origin, firmware.FormatSize(m.Size))
}

func list(items []string, text func(string) string) string {
	var texts []string
	for _, item := range items {
		texts = append(texts, text(item))
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func pathText(path string) string { return quoted(filepath.ToSlash(path)) }

var (
	plainText = regexp.MustCompile(`^(\.$|\.\.?/|[A-Za-z_/])([\w./*#@+-]|:\w)*$`)
	keyword   = regexp.MustCompile(`(?i)^(null|true|false|yes|no|on|off|y|n)$`)
)

// quoted returns text as a YAML string, in quotes unless it is safe without them. YAML has all of Go's escapes.
func quoted(text string) string {
	if plainText.MatchString(text) && !keyword.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}
