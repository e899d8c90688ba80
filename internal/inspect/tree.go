package inspect

import (
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/dma/devicetree"
	"github.com/regsmith/regsmith/internal/dma/dmas"
	"github.com/regsmith/regsmith/internal/plan/input"
)

// inspectTree lists a tree's requests raw, or those of the client that the path or label names.
func (p *Printer) inspectTree(doc *input.Document, o Options) error {
	requests, err := dmas.List(doc.Tree, nil, p.Report)
	if err != nil {
		return err
	}
	if o.Path != "" {
		var clients []string
		requests = slices.DeleteFunc(requests, func(r *dmas.Request) bool {
			names := append([]string{r.Client.Path(), r.Client.Name}, r.Client.Labels...)
			if r.Index == 0 {
				clients = append(clients, names...)
			}
			return !slices.Contains(names, o.Path)
		})
		if len(requests) == 0 {
			return diag.Errorf(doc.Pos(), "there is no DMA client %q", o.Path).Fix("%s", suggest.Remedy(o.Path, clients))
		}
	}
	return p.Requests(requests, o.JSON)
}

// Requests prints the DMA requests of a device tree.
func (p *Printer) Requests(requests []*dmas.Request, asJSON bool) error {
	if asJSON {
		return p.JSON(requestsJSON(requests))
	}
	if len(requests) == 0 {
		p.printf("no node has a dmas property\n")
	}
	seen := map[string]bool{}
	for i, r := range requests {
		if r.Index == 0 {
			clear(seen)
			if i > 0 {
				p.printf("\n")
			}
			p.printf("%s\n", diag.Printable(clientHeading(r.Client)))
		}
		name := r.Label()
		if seen[name] {
			name += " (alternative)"
		}
		seen[r.Label()] = true
		p.printf("  %s\n", diag.Printable(name+": "+specifierText(r)))
		p.printTable(readingRows("    ", r.Readings))
	}
	return nil
}

func clientHeading(client *devicetree.Node) string {
	remarks := slices.Clone(client.Labels)
	if !client.Enabled() {
		remarks = append(remarks, "disabled")
	}
	if len(remarks) == 0 {
		return client.Path()
	}
	return client.Path() + " (" + strings.Join(remarks, ", ") + ")"
}

// specifierText returns a request as source would have it, and the controllers that it leads to.
func specifierText(r *dmas.Request) string {
	c := r.Controller
	if c == nil {
		if slices.ContainsFunc(r.Problems, func(p cells.Problem) bool { return p.Severity == diag.Error }) {
			return "unreadable"
		}
		return "empty"
	}
	text := "<" + nodeReference(c.Node)
	for i, word := range r.Cells {
		text += " " + cells.Number(word, len(r.Readings) == 0 || c.Binding.Layout.First(len(r.Cells))[i].PrintsInHex())
	}
	text += "> " + c.Compatible
	var masters []string
	for _, master := range c.Masters {
		masters = append(masters, nodeReference(master))
	}
	if len(masters) > 0 {
		text += ", routed to " + strings.Join(masters, " or ")
	}
	return text
}

func nodeReference(node *devicetree.Node) string {
	if len(node.Labels) > 0 {
		return "&" + node.Labels[0]
	}
	return "&{" + node.Path() + "}"
}

type requestListJSON struct {
	Requests []requestJSON `json:"requests"`
}

type requestJSON struct {
	Node       string   `json:"node"`
	Name       string   `json:"name"`
	Enabled    bool     `json:"enabled"`
	Controller string   `json:"controller"`
	Compatible string   `json:"compatible"`
	Masters    []string `json:"masters,omitempty"`
	Cells      []string `json:"cells"`
	// Fields has each field's value, and Meanings the name of those that are documented.
	Fields   map[string]string `json:"fields"`
	Meanings map[string]string `json:"meanings"`
	Problems []string          `json:"problems"`
}

func requestsJSON(requests []*dmas.Request) requestListJSON {
	list := requestListJSON{Requests: []requestJSON{}}
	for _, r := range requests {
		out := requestJSON{
			Node: r.Client.Path(), Name: r.Name, Enabled: r.Enabled(),
			Cells: []string{}, Fields: map[string]string{}, Meanings: map[string]string{}, Problems: []string{},
		}
		if c := r.Controller; c != nil {
			out.Controller, out.Compatible = c.Node.Path(), c.Compatible
			for _, master := range c.Masters {
				out.Masters = append(out.Masters, master.Path())
			}
		}
		for _, word := range r.Cells {
			out.Cells = append(out.Cells, numeral.Hex(uint64(word)))
		}
		for _, reading := range r.Readings {
			if out.Fields[reading.Path] = numeral.Hex(uint64(reading.Value)); reading.Meaning != nil {
				out.Meanings[reading.Path] = reading.Meaning.Name
			}
		}
		for _, p := range r.Problems {
			if p.Severity > diag.Note {
				out.Problems = append(out.Problems, p.Severity.String()+": "+p.Text)
			}
		}
		list.Requests = append(list.Requests, out)
	}
	return list
}
