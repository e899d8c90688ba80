package cli

import (
	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/flagset"
	"github.com/regsmith/regsmith/internal/config"
)

// inputFlags are the flags that describe one target, and so go with an INPUT.
type inputFlags struct {
	*pflag.FlagSet
	given   config.Target
	patches *[]string
}

func addInputFlags(flags *pflag.FlagSet) *inputFlags {
	f := &inputFlags{FlagSet: flagset.New("")}
	f.StringVarP(&f.given.Output, "output", "o", "", "put the Go packages in the folder `DIR`")
	f.StringVar(&f.given.ImportPath, "import-path", "", "the import `PATH` of DIR (default: from the nearest go.mod)")
	f.StringVar(&f.given.Package, "package", "", "the `NAME` of the package in DIR (default: your own files' there, or the folder's)")
	f.patches = patchFlag(f.FlagSet)
	f.StringArrayVar(&f.given.Only, "only", nil, "keep the peripherals that match `GLOB` (repeatable)")
	f.Func("view", "add a package with what some peripherals share, given as `NAME=GLOB,GLOB` (repeatable)", f.addView)
	f.BoolVar(&f.given.Host, "host", false, "add the simulator and the buses for host tools")
	f.StringArrayVar(&f.given.Bindings, "bindings", nil, "read a device tree's DMA bindings from this `FILE` or folder (more may follow)")
	flags.AddFlagSet(f.FlagSet)
	return f
}

func (f *inputFlags) addView(text string) error {
	view, err := config.ParseView(text)
	f.given.Views = append(f.given.Views, view)
	return err
}

// target returns what the flags and a command's arguments describe. The first argument is the INPUT.
func (f *inputFlags) target(command string, args []string) (config.Target, error) {
	if len(args) > 1 && len(f.given.Bindings) == 0 {
		return config.Target{}, diag.Usagef(command, "unexpected argument %q", args[1])
	}
	target := f.given
	// A shell expands "--bindings *.yaml" into the flag's value and further arguments.
	target.Input, target.Patches, target.Bindings = args[0], *f.patches, append(target.Bindings, args[1:]...)
	return target, nil
}
