package naming

import (
	"go/token"
	"slices"
	"testing"
)

func TestSpellings(t *testing.T) {
	for _, c := range []struct{ name, exported, camel string }{
		{"memory increment", "Memory_increment", "MemoryIncrement"},
		{"FIFO_threshold", "FIFO_threshold", "FIFOThreshold"},
		{"1/2 full", "X1_2_full", "X1_2Full"},
		{"durée (µs)", "Duree_us", "DureeUs"},
		{"", "X", "X"},
	} {
		if exported, camel := Exported(c.name), Camel(c.name); exported != c.exported || camel != c.camel {
			t.Errorf("%q gives %s and %s, want %s and %s", c.name, exported, camel, c.exported, c.camel)
		}
	}
}

func TestInitialisms(t *testing.T) {
	for phrase, want := range map[string]string{"fifo-threshold": "FIFOThreshold", "uart2 rx": "UART2Rx", "1 2 fifo": "1_2FIFO", "-": ""} {
		if got := Words(phrase, "fifo", "uart"); got != want {
			t.Errorf("%q gives %s, want %s", phrase, got, want)
		}
	}
}

func FuzzNames(f *testing.F) {
	for _, name := range []string{"", "_", "9", "type", "名前", "a\xffb", "ǅ-①"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		for _, identifier := range []string{Exported(name), Camel(name)} {
			if !token.IsIdentifier(identifier) || !token.IsExported(identifier) {
				t.Fatalf("got %q", identifier)
			}
		}
		if pkg := Package(name); !token.IsIdentifier(pkg) {
			t.Fatalf("got package %q", pkg)
		}
	})
}

func TestNaturalOrder(t *testing.T) {
	want := []string{"TIM", "TIM02", "TIM2", "TIM2_S", "TIM10", "TIMA"}
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, Compare); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestScope(t *testing.T) {
	scope := NewScope("A")
	var got []string
	for range 4 {
		got = append(got, scope.Claim("A", "Group", "0x4"))
	}
	if want := []string{"A_Group", "A_0x4", "A_0x4_2", "A_0x4_3"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
