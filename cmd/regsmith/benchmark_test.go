//go:build linux

package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
)

var peer = flag.String("peer", "", "the path of TinyGo's gen-device-svd, for BenchmarkGenerate")

// cost is the wall time and the peak resident memory of each run.
type cost struct{ seconds, mebibytes []float64 }

// run runs the commands one after the other, and records them as one run. GNU time measures the memory,
// because the figure that Linux gives for a child of this process starts from this process's own.
func (c *cost) run(b *testing.B, commands ...[]string) {
	timer, report := testenv.Tool(b, "time", "time"), filepath.Join(b.TempDir(), "peak")
	start, peak := time.Now(), 0.0
	for _, command := range commands {
		output, err := exec.Command(timer, append([]string{"-q", "-f", "%M", "-o", report}, command...)...).CombinedOutput()
		if err != nil {
			b.Fatalf("%v: %v\n%s", command, err, output)
		}
		kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(readFile(b, report))), 64)
		if err != nil {
			b.Fatal(err)
		}
		peak = max(peak, kibibytes/1024)
	}
	c.seconds, c.mebibytes = append(c.seconds, time.Since(start).Seconds()), append(c.mebibytes, peak)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func (c *cost) report(b *testing.B, prefix string) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(c.seconds), prefix+"s")
	if c.mebibytes != nil {
		b.ReportMetric(median(c.mebibytes), prefix+"MiB")
	}
}

func readFile(b *testing.B, path string) []byte {
	file, err := source.Loader{}.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	return file.Data
}

func vendorSVD(b *testing.B, name string) []byte {
	return readFile(b, testenv.Corpus(b, "svd/"+name+".svd.gz"))
}

// bench is a scratch module with regsmith built and an SVD saved as in/chip.svd.
type bench struct {
	*testenv.Module
	regsmith string
}

func newBench(b *testing.B, svd []byte) bench {
	m := bench{testenv.NewModule(b), filepath.Join(b.TempDir(), "regsmith")}
	if output, err := exec.Command("go", "build", "-o", m.regsmith, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	m.Write("in/chip.svd", svd)
	return m
}

func (m bench) generate(dir string) []string {
	return []string{m.regsmith, "generate", m.Path("in/chip.svd"), "-o", m.Path(dir)}
}

// BenchmarkGenerate runs regsmith and the peer by turns, each into an empty folder.
// Without -peer, the comparison is one encoding/xml pass over the file's tokens.
func BenchmarkGenerate(b *testing.B) {
	for _, name := range []string{"STMicro/STM32F103xx", "ST-current/STM32N657"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			svd := vendorSVD(b, name)
			m := newBench(b, svd)
			var ours, theirs cost
			for b.Loop() {
				ours.run(b, m.generate(fmt.Sprint("out", len(ours.seconds))))
				if *peer != "" {
					dir := filepath.Join(b.TempDir(), "device") // the peer names its package after the folder
					if err := os.Mkdir(dir, 0o777); err != nil {
						b.Fatal(err)
					}
					theirs.run(b, []string{*peer, "-source=none", m.Path("in"), dir}, []string{"gofmt", "-l", "-w", dir})
				} else {
					theirs.seconds = append(theirs.seconds, tokenPass(b, svd))
				}
			}
			ours.report(b, "")
			theirs.report(b, "peer-")
			b.ReportMetric(median(ours.seconds)/median(theirs.seconds), "of-peer")
		})
	}
}

func tokenPass(b *testing.B, svd []byte) (seconds float64) {
	start := time.Now()
	for decoder := xml.NewDecoder(bytes.NewReader(svd)); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return time.Since(start).Seconds()
		} else if err != nil {
			b.Fatal(err)
		}
	}
}

var (
	peripheralsElement = regexp.MustCompile(`(?s)<peripherals>(.*)</peripherals>`)
	registerElement    = regexp.MustCompile(`(?s)<register>.*?</register>`)
	namesToPrefix      = regexp.MustCompile(`(<(?:peripheral|register|interrupt)>\s*<name>|derivedFrom="|">\s*<name>)`)
	nameAndOffset      = regexp.MustCompile(`(?s)^<register>\s*<name>(.*?)<addressOffset>[^<]*`)
)

// BenchmarkGrowth generates STM32F405 and ten times as much: as more peripherals, each with
// a layout of its own, and as more registers in one peripheral.
func BenchmarkGrowth(b *testing.B) {
	original := vendorSVD(b, "STMicro/STM32F405")
	peripherals := peripheralsElement.FindSubmatch(original)[1]
	shapes := []struct {
		name string
		grow func(times int) []byte
	}{
		{"peripherals", func(times int) (xml []byte) {
			for i := range times {
				xml = append(xml, namesToPrefix.ReplaceAll(peripherals, fmt.Appendf(nil, "${1}C%d_", i))...)
			}
			return xml
		}},
		{"registers", func(times int) (xml []byte) {
			for i, register := range slices.Repeat(registerElement.FindAll(peripherals, -1), times) {
				start := fmt.Appendf(nil, "<register><name>R%d_${1}<addressOffset>%d", i, 4*i)
				xml = append(xml, nameAndOffset.ReplaceAll(register, start)...)
			}
			return []byte(testenv.XML("<peripheral>{name P}{baseAddress 0}") + "<registers>" + string(xml) + "</registers></peripheral>")
		}},
	}
	for _, shape := range shapes {
		for _, times := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/x%d", shape.name, times), func(b *testing.B) {
				m := newBench(b, bytes.Replace(original, peripherals, shape.grow(times), 1))
				var c cost
				for b.Loop() {
					c.run(b, m.generate(fmt.Sprint("out", len(c.seconds))))
				}
				c.report(b, "")
			})
		}
	}
}

// BenchmarkColdBuild builds generated code with an empty build cache, the standard library's included.
// The empty program shows that share.
func BenchmarkColdBuild(b *testing.B) {
	const usesUSART = "package main\n\nimport usart %q\n\nfunc main() { usart.USART1(nil).%s().Write(1) }\n"
	divisorMethod := regexp.MustCompile(`\) (\w*BRR)\(\)`)
	for _, name := range []string{"STMicro/STM32F103xx", "ST-current/STM32N657"} {
		m := newBench(b, vendorSVD(b, name))
		new(cost).run(b, m.generate("chip"))
		files, _ := filepath.Glob(m.Path("chip/*/*.go"))
		i := slices.IndexFunc(files, func(file string) bool {
			code := readFile(b, file)
			return bytes.Contains(code, []byte("func USART1(")) && divisorMethod.Match(code) // a forwarder has no methods
		})
		divisor := divisorMethod.FindSubmatch(readFile(b, files[i]))[1]
		m.Write("usart/main.go", fmt.Appendf(nil, usesUSART, testenv.ModulePath+"/chip/"+filepath.Base(filepath.Dir(files[i])), divisor))
		m.Write("empty/main.go", []byte("package main\n\nfunc main() {}\n"))
		for _, target := range []string{"empty", "usart", "chip"} {
			b.Run(filepath.Base(name)+"/"+target, func(b *testing.B) {
				var c cost
				for b.Loop() {
					c.run(b, []string{"env", "GOCACHE=" + b.TempDir(), "go", "build", "-C", m.Path(target), "./..."})
					_ = os.Remove(m.Path(target + "/" + target)) // or the next build would find it up to date
				}
				c.report(b, "")
			})
		}
	}
}
