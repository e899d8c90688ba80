package gen

import "github.com/regsmith/regsmith/internal/config"

// ConfigName is the usual name of a config file.
const ConfigName = config.FileName

type (
	// Target is one input and the folder that is generated from it. It has a field for each key of
	// a target in regsmith.yaml, as docs/config.md lists them: Input, Output, ImportPath, Patches and so on.
	// Paths are relative to the working folder.
	Target = config.Target
	// Config is the content of a regsmith.yaml: its Targets, with paths made relative to the working folder, and its DisabledRules.
	Config = config.Config
	// DisabledRule is a lint rule that a config turns off: its Name, and the Pos at which that was written.
	DisabledRule = config.DisabledRule

	// Chip is one of a target's Chips: its build Tag and its Input.
	Chip = config.Chip
	// View is one of a target's Views: the package's Name, and globs for its Members.
	View = config.View
	// Atomic has the offsets of a chip's Set, Clear and Toggle mirrors, and globs for the peripherals to Except.
	Atomic = config.Atomic
	// TinyGo describes a chip for TinyGo: its CPU, Flash, RAM, Clock and Console.
	TinyGo = config.TinyGo
	// Memory is a range of addresses, with an Origin and a Size in bytes.
	Memory = config.Memory
)

// LoadConfig reads a config file.
func LoadConfig(path string) (*Config, error) { return config.Load(path) }

// ParseConfig is [LoadConfig] for content that is already in memory.
func ParseConfig(path string, data []byte) (*Config, error) { return config.Parse(path, data) }
