// Package regsmith holds the directive that makes out/ from regsmith.yaml.
// The tool is cmd/regsmith, and the libraries are gen and svd.
package regsmith

//go:generate go run ./cmd/regsmith generate
