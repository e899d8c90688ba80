package tinygo

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
)

// fakeInstallation returns a TINYGOROOT whose runtime has the least that ours needs, and then more.
func fakeInstallation(t *testing.T, more string) *testenv.Module {
	m := testenv.NewModule(t)
	m.Write("targets/arm.ld", nil)
	m.Write("src/machine/machine.go", []byte("package machine"))
	m.Write("src/runtime/core.go", []byte("package runtime\nconst hasScheduler = true\nfunc preinit() {}\nfunc run() {}\n"+more))
	m.Write("src/runtime/abort.go", []byte("//go:build cortexm && !qemu\n\npackage runtime\nfunc abort() {}\n"))
	m.Write("src/runtime/other.go", []byte("//go:build avr\n\npackage runtime\ntype timeUnit int32\nfunc putchar(byte) {}\n"))
	must(t, os.Mkdir(m.Path("src/net"), 0o777))
	return m
}

func TestTheRuntimeAdaptsToWhatIsInstalled(t *testing.T) {
	for more, wantOurType := range map[string]bool{"": true, "type (\nother int\ntimeUnit int64\n)": false} {
		files, err := adaptedSources(fakeInstallation(t, more).Dir)
		must(t, err)
		if ours := string(files[ourRuntime]); strings.Contains(ours, "type timeUnit") != wantOurType {
			t.Errorf("beside %q, our file is\n%s", more, ours)
		}
		if theirs := string(files["src/runtime/abort.go"]); !strings.Contains(theirs, "func "+replacedPrefix+"abort()") {
			t.Errorf("TinyGo's abort is still there:\n%s", theirs)
		}
		if files["src/runtime/other.go"] != nil || files["src/runtime/core.go"] != nil {
			t.Error("a file that clashes with nothing was replaced")
		}
	}
}

func TestAChipsTagSelectsNoneOfTinyGosFiles(t *testing.T) {
	m := fakeInstallation(t, "")
	m.Write("src/machine/chip.go", []byte("//go:build f4 || (f405 && !f4) || xf4 || f4.x\n\npackage machine // f4\n"))
	o, err := planOverlay(m.Dir, []string{"cortexm", "f4"})
	must(t, err)
	got := strings.ReplaceAll(string(o.files["src/machine/chip.go"]), replacedPrefix+"tag", "_")
	if got != "//go:build _ || (f405 && !_) || xf4 || f4.x\n\npackage machine // f4\n" {
		t.Errorf("got %s", got)
	}
}

func TestAnUnknownRuntimeIsRefused(t *testing.T) {
	m := fakeInstallation(t, "")
	m.Write("src/runtime/core.go", []byte("package runtime\nfunc run() {}"))
	if _, err := adaptedSources(m.Dir); err == nil || !strings.Contains(err.Error(), "it does not declare preinit; use a release") {
		t.Errorf("got %v", err)
	}
}

func TestTheOverlayIsReusedRepairedAndRenewed(t *testing.T) {
	m, cache := fakeInstallation(t, ""), t.TempDir()
	original := testenv.ReadFile(t, m.Path("src/runtime/abort.go"))
	install := func() string {
		o, err := planOverlay(m.Dir, nil)
		root := ""
		if err == nil {
			root, err = o.install(cache)
		}
		for _, name := range []string{"targets/arm.ld", "src/net", "src/runtime/core.go", ourRuntime} {
			if _, statErr := os.Stat(filepath.Join(root, name)); err != nil || statErr != nil {
				t.Error(err, statErr)
			}
		}
		return root
	}
	roots := make([]string, 4)
	var runs sync.WaitGroup
	for i := range roots {
		runs.Go(func() { roots[i] = install() })
	}
	runs.Wait()
	must(t, os.Remove(filepath.Join(roots[0], "src/runtime/core.go")))
	if roots = slices.Compact(append(roots, install())); len(roots) != 1 {
		t.Errorf("one installation has the overlays %v", roots)
	}
	if testenv.ReadFile(t, m.Path("src/runtime/abort.go")) != original {
		t.Error("the installation was changed")
	}
	if m.Write("src/runtime/new.go", []byte("package runtime")); install() == roots[0] {
		t.Error("an upgraded installation has the old overlay")
	}
}
