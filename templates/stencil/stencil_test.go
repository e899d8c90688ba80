package stencil

import (
	"bytes"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"
)

func TestFillEqualsRendering(t *testing.T) {
	type holes struct {
		Name, Mask string
		Inverted   bool
	}
	build := func(h holes) *jen.Statement {
		operator := "&"
		if h.Inverted {
			operator = "&^"
		}
		return jen.Func().Id(h.Name).Params(jen.Id("v").Int()).Int().Block(
			jen.Return(jen.Id("v").Op(operator).Id(h.Mask).Op("|").Id(h.Mask)))
	}
	s := New(build)
	for _, h := range []holes{{"F", "0x1", false}, {strings.Repeat("Long", 50), "_hole0_", true}} {
		var got bytes.Buffer
		if s.Fill(&got, &h); got.String() != build(h).GoString()+"\n" {
			t.Errorf("got\n%s\nwant\n%#v", &got, build(h))
		}
	}
}
