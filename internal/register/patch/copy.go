package patch

import (
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// copy makes an independent register or cluster from another.
func (s *scope) copy(r rule, tag string) {
	from, overrides := s.source(r)
	var original *scope
	if from != "" {
		original = s.require(r.Pos, from, tag)
	}
	if original != nil && s.member(r.Key, tag) == nil && overrides.Get("addressOffset") == nil {
		s.warnOrNote(r.Pos, diag.CodePatchConflict, "the copy %s has the address of its original", r.Key).
			In(s.path()).Fix("give it an addressOffset")
	}
	s.copyOver(r, tag, original, overrides)
}

// copyOver makes the member that r names a copy of original, which is nil after an error.
// If the member exists, it keeps its address and interrupts.
func (s *scope) copyOver(r rule, tag string, original *scope, overrides *yamldoc.Node) {
	s.checkNewName(r)
	if original == nil || s.broken[original.elem] || !s.grow(r.Pos, original.elem.Size()) {
		s.markBroken(r.Key, tag)
		return
	}
	isForeign := original.parent.elem != s.elem
	clone := original.parent.enter(s.cloneLinked(original.elem))
	s.links[clone.elem] = s.links[original.elem]
	if !s.older || isForeign {
		clone.makeIndependent(r.Pos)
	}
	if !isForeign {
		clone.elem.Unset(interrupt)
	}
	clone.elem.Unset("displayName")
	defaults, skip := clone.defaults(), sourceKeys

	target := s.member(r.Key, tag)
	if target == nil {
		target = s.adopt(clone.elem)
	} else {
		defer target.noteReplaced(r, target.content(), original.name(), overrides)
		target.checkKeptAddress(overrides)
		clone.detachFrom(target)
		skip = append([]string{required[tag]}, skip...)
		target.addRequired()
		clone.elem.Unset(required[tag], interrupt)
		clone.elem.Children = append(clone.elem.Children, target.elem.All(required[tag], interrupt)...)
		*target.elem = *clone.elem
	}
	target.elem.Pos = r.Pos
	target.elem.Set("name", r.Key, r.Pos)
	target.setBase(target.elem.DerivedFrom)
	if isForeign {
		target.keepDefaults(defaults, r.Pos) // the other device's are part of what its registers mean
		target.keepForeignLinks(original)
	}
	target.pinLinks()
	target.define(overrides, skip...)
}

// checkKeptAddress warns if a rule that copies onto s states another address for it.
func (s *scope) checkKeptAddress(overrides *yamldoc.Node) {
	tag := required[s.elem.Tag]
	if stated := overrides.Get(tag); stated != nil && !sameText(stated.Text, s.own(tag)) {
		s.warn(stated.Pos, diag.CodePatchIgnored, "%s exists, and so keeps its %s of %s", s.name(), tag, s.own(tag)).
			Fix("move it with _modify")
	}
}

// detachFrom makes independent whatever beneath s derives from a part of target, which s is about to replace.
func (s *scope) detachFrom(target *scope) {
	s.walk(func(m *scope) {
		if strings.HasPrefix(m.elem.DerivedFrom, target.path()+".") {
			m.setBase(m.elem.DerivedFrom)
			m.makeIndependent(m.elem.Pos)
		}
	})
}
