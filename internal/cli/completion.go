package cli

import (
	"embed"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/flagset"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/register/regpath"
)

// completeCommand is what the shell scripts call, with the words typed so far.
const completeCommand = "__complete"

var shells = []string{"bash", "fish", "zsh"}

//go:embed completion
var completionScripts embed.FS

var completionCommand = command{
	name:    "completion",
	summary: "print a script that completes commands, flags and register names in a shell",
	usage:   []string{"completion bash|fish|zsh"},
	examples: []string{
		"completion bash > ~/.local/share/bash-completion/completions/regsmith",
		"completion fish > ~/.config/fish/completions/regsmith.fish",
	},
	minArgs: 1,
	maxArgs: 1,
	define: func(*pflag.FlagSet) runFunc {
		return func(s *session, args []string) error {
			script, err := completionScripts.ReadFile("completion/regsmith." + args[0])
			if err != nil {
				return diag.Errorf(diag.Pos{}, "unknown shell %q", args[0]).Fix("%s", suggest.Remedy(args[0], shells))
			}
			s.printf("%s", strings.ReplaceAll(string(script), "\r\n", "\n"))
			return nil
		}
	},
}

// complete prints what the last of words may become. Where it prints nothing, the shell offers files.
func complete(s *session, words []string) {
	if len(words) == 0 {
		return
	}
	typed := words[len(words)-1]
	for _, candidate := range candidates(words[:len(words)-1], typed) {
		// A name from an input must not reach the command line as shell syntax.
		if strings.HasPrefix(strings.ToLower(candidate), strings.ToLower(typed)) && !strings.ContainsFunc(candidate, isShellSyntax) {
			s.printf("%s\n", candidate)
		}
	}
}

func isShellSyntax(r rune) bool {
	return !strings.ContainsRune("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.:", r)
}

func candidates(before []string, typed string) []string {
	all := commands()
	if len(before) == 0 || slices.Equal(before, []string{"help"}) {
		return append(commandNames(), "--help", "--version")
	}
	i := slices.IndexFunc(all, func(c command) bool { return c.name == before[0] })
	if i < 0 {
		return nil
	}
	flags, _ := all[i].flagSet(&session{})
	switch {
	case flags.Parse(before[1:]) != nil: // a flag's value is being typed
		return nil
	case strings.HasPrefix(typed, "-"):
		return flagset.Names(flags)
	case before[0] == "completion":
		return shells
	case flags.NArg() == 0 && strings.HasPrefix(typed, "built"):
		return builtin.Names()
	case flags.NArg() == 1 && slices.Contains([]string{"inspect", "decode", "peek", "poke"}, before[0]):
		patches, _ := flags.GetStringArray("patch")
		if doc := input.Load(source.Loader{}, flags.Arg(0), patches, new(diag.List)); doc != nil && doc.Device != nil {
			return regpath.Continuations(doc.Device, typed)
		}
	}
	return nil
}
