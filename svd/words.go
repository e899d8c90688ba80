package svd

import (
	"math"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
)

var (
	accessWords = []Access{ReadWrite, ReadOnly, WriteOnly, WriteOnce, ReadWriteOnce}
	writeWords  = []WriteEffect{
		OneToClear, OneToSet, OneToToggle, ZeroToClear, ZeroToSet, ZeroToToggle, WriteClears, WriteSets, WriteModifies,
	}
	readWords = []ReadEffect{ReadClears, ReadSets, ReadModifies, ReadModifiesExternal}

	accessSynonyms = map[string]Access{
		"read": ReadOnly, "r": ReadOnly, "ro": ReadOnly,
		"write": WriteOnly, "w": WriteOnly, "wo": WriteOnly,
		"rw": ReadWrite, "r/w": ReadWrite, "writeread": ReadWrite,
	}
	separators = strings.NewReplacer("-", "", "_", "", " ", "")
)

func (r *resolver) access(n *node) Access { return word(r, n, "access", accessWords, accessSynonyms) }

func (r *resolver) writeEffect(n *node) WriteEffect {
	return word(r, n, "modifiedWriteValues", writeWords, nil)
}

func (r *resolver) readEffect(n *node) ReadEffect { return word(r, n, "readAction", readWords, nil) }

// word returns the one of words that a property of n means, or "" if it is absent or means none.
func word[W ~string](r *resolver, n *node, tag string, words []W, synonyms map[string]W) W {
	e := n.merged.Child(tag)
	if e == nil || e.Text == "" {
		return ""
	}
	if i := slices.Index(words, W(e.Text)); i >= 0 {
		return words[i]
	}
	loose := func(text string) string { return separators.Replace(strings.ToLower(text)) }
	meant := synonyms[loose(e.Text)]
	choices := make([]string, len(words))
	for i, w := range words {
		if choices[i] = string(w); loose(choices[i]) == loose(e.Text) {
			meant = w
		}
	}
	if meant == "" {
		r.warn(n, e, diag.CodeUnknownWord, "<%s> is %q, which has no meaning and is ignored", tag, e.Text).
			Fix("%s", suggest.Remedy(e.Text, choices))
	} else {
		r.warn(n, e, diag.CodeMisspeltWord, "<%s> is %q", tag, e.Text).Fix("it is taken as %s", meant)
	}
	return meant
}

func (r *resolver) constraint(n *node) Constraint {
	e := n.merged.Child("writeConstraint")
	switch bounds := e.Child("range"); {
	case bounds != nil:
		lowest, _ := r.optionalNumber(n, bounds.Child("minimum"), math.MaxUint64, "there is no lower bound")
		highest, ok := r.optionalNumber(n, bounds.Child("maximum"), math.MaxUint64, "there is no upper bound")
		if !ok {
			highest = math.MaxUint64
		}
		return Constraint{Kind: WriteInRange, Min: lowest, Max: highest}
	case isTrue(e.Value(string(WriteAsRead))):
		return Constraint{Kind: WriteAsRead}
	case isTrue(e.Value(string(WriteEnumerated))):
		return Constraint{Kind: WriteEnumerated}
	}
	return Constraint{}
}
