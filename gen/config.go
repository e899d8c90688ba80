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
)

// LoadConfig reads a config file.
func LoadConfig(path string) (*Config, error) { return config.Load(path) }

// ParseConfig is [LoadConfig] for content that is already in memory.
func ParseConfig(path string, data []byte) (*Config, error) { return config.Parse(path, data) }
