package inspect

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/regsmith/regsmith/internal/base/diag"
)

// Printer writes results to Out, whose errors are for its owner to see, and adds diagnostics to Report.
type Printer struct {
	Out    io.Writer
	Report *diag.List

	// offChip is set for the registers of a chip on a serial bus, which have short addresses and exactly their declared size.
	offChip bool
}

func (p *Printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p.Out, format, args...) }

// JSON prints a result as indented JSON.
func (p *Printer) JSON(result any) error {
	encoder := json.NewEncoder(p.Out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// printTable prints rows in aligned columns. The cells may hold text from an input.
func (p *Printer) printTable(rows [][]string) {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for _, cell := range row {
			_, _ = io.WriteString(table, diag.Printable(cell)+"\t")
		}
		_, _ = io.WriteString(table, "\n")
	}
	_ = table.Flush() // a strings.Builder takes everything
	for line := range strings.Lines(text.String()) {
		p.printf("%s\n", strings.TrimRight(line, " \n"))
	}
}

// printHeading prints the parts that are not empty on one line.
func (p *Printer) printHeading(parts ...string) {
	var line string
	for _, part := range parts {
		if part != "" {
			line += "  " + diag.Printable(part)
		}
	}
	p.printf("%s\n", strings.TrimPrefix(line, "  "))
}
