package bittypes

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/bitnames"
	"github.com/regsmith/regsmith/internal/base/naming"
)

// Vetted are the methods for which go vet insists on the standard library's signature.
//
// Deprecated: the emitters do not use it.
var Vetted = slices.Clone(naming.VetMethods)

// NewNames returns Names that hold no name yet.
//
// Deprecated: the naming stages make them.
func NewNames() Names { return Names(bitnames.New()) }

// HasOwnType reports whether a field is an enum.
//
// Deprecated: the naming stages decide this.
func HasOwnType(field *bitfield.Field) bool { return bitnames.HasOwnType(field) }
