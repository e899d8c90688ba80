package commands

import (
	"encoding/hex"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/builtin"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/internal/testenv"
)

// Both ends of each protocol must move just the bytes that are in testdata/transcripts, whose README has the notation.
func TestTranscripts(t *testing.T) {
	p := newDrivenProgram(t)
	for _, entry := range must(os.ReadDir("testdata/transcripts")) {
		name, ok := strings.CutSuffix(entry.Name(), ".txt")
		if !ok {
			continue
		}
		text, err := os.ReadFile(testenv.Root("testdata/protocols/" + name + ".yaml"))
		if err != nil {
			text = must(builtin.Open("builtin:" + name)).Data
		}
		pkg := strings.ReplaceAll(name, "-", "")
		d, files := emitText(t, text, pkg)
		if files == nil {
			t.Fatalf("%s is refused", name)
		}
		var samples []sample
		for paragraph := range strings.SplitSeq(testenv.ReadFile(t, "templates/commands/testdata/transcripts/"+entry.Name()), "\n\n") {
			samples = append(samples, parseSample(t, d, paragraph))
		}
		p.add(t, pkg, files, samples)
	}
	p.run(t)
}

func parseSample(t *testing.T, d *protocol.Description, paragraph string) sample {
	s := sample{Use: map[string]int64{}}
	if d.Sync != nil && d.Sync.Answered {
		s.Sync = d.Sync.Bytes
	}
	for line := range strings.Lines(paragraph) {
		switch word, rest, _ := strings.Cut(strings.TrimSpace(line), " "); {
		case word == "#":
		case word == ">":
			s.Host = append(s.Host, ParseBytes(rest)...)
		case word == "<":
			s.Device = append(s.Device, ParseBytes(rest)...)
		case word == "=":
			s.Results = parseValues(rest)
		case word == "!":
			s.Error = rest
		case strings.HasPrefix(word, "Use"):
			s.Use[word] = parseValues(rest)[0][0]
		default:
			s.setCall(t, d, word, parseValues(rest))
		}
	}
	return s
}

func (s *sample) setCall(t *testing.T, d *protocol.Description, method string, values [][]int64) {
	names := commandnames.Name(d, new(diag.List))
	for _, form := range d.Forms() {
		if parameters := commandnames.Parameters(form); names.Method[form] == method && len(parameters) == len(values) {
			for i, f := range parameters {
				s.Parameters = append(s.Parameters, sampleParameter{values[i], f.Requested})
			}
			s.Method, s.Checks = method, 0
			for _, m := range form.Messages {
				if names.Check[m] != "" {
					s.Checks++
				}
			}
			return
		}
	}
	t.Fatalf("%s has no method %s with %d parameters", d.Name, method, len(values))
}

// expand returns the words of a text, in which "FF*3" stands for three of FF, and a quoted text for its bytes.
func expand(text string) []string {
	var words []string
	for word := range strings.FieldsSeq(text) {
		if quoted, err := strconv.Unquote(word); err == nil {
			for _, b := range []byte(quoted) {
				words = append(words, hex.EncodeToString([]byte{b}))
			}
		} else if item, times, repeated := strings.Cut(word, "*"); repeated {
			words = append(words, strings.Fields(strings.Repeat(item+" ", must(strconv.Atoi(times))))...)
		} else {
			words = append(words, word)
		}
	}
	return words
}

// ParseBytes reads bytes in the notation of the transcripts.
func ParseBytes(text string) []byte {
	return must(hex.DecodeString(strings.Join(expand(text), "")))
}

func parseValues(text string) [][]int64 {
	var all [][]int64
	for value := range strings.SplitSeq(text, ",") {
		var items []int64
		for _, word := range expand(value) {
			items = append(items, must(strconv.ParseInt(word, 16, 64)))
		}
		if text != "" {
			all = append(all, items)
		}
	}
	return all
}
