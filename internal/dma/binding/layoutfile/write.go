package layoutfile

import (
	"bytes"
	"fmt"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

type file struct {
	Version int      `yaml:"version"`
	Layouts []layout `yaml:"dma-layouts"`
}

type layout struct {
	Title           string   `yaml:"title,omitempty"`
	Compatibles     []string `yaml:"compatibles,omitempty"`
	Counts          []int    `yaml:"cell-counts,flow"`
	FollowsMaster   bool     `yaml:"follows-master,omitempty"`
	ClientsFallBack bool     `yaml:"clients-fall-back,omitempty"`
	ChannelKey      []string `yaml:"channel-key,flow,omitempty"`
	Cells           []field  `yaml:"cells"`
}

// field is a cell or a field.
type field struct {
	Name        string     `yaml:"name"`
	Bits        *yaml.Node `yaml:"bits,omitempty"`
	Description string     `yaml:"description,omitempty"`
	Role        cells.Role `yaml:"role,omitempty"`
	Hex         bool       `yaml:"hex,omitempty"`
	Min         *uint32    `yaml:"min,omitempty"`
	Max         *uint32    `yaml:"max,omitempty"`
	Limit       string     `yaml:"limit,omitempty"`
	Values      []value    `yaml:"values,omitempty"`
	Fields      []field    `yaml:"fields,omitempty"`
}

type value struct {
	Value       uint64 `yaml:"value"`
	Name        string `yaml:"name"`
	Description string `yaml:"description,omitempty"`
}

// MarshalYAML keeps a value on one line.
func (v value) MarshalYAML() (any, error) {
	type plain value
	var node yaml.Node
	err := node.Encode(plain(v))
	node.Style = yaml.FlowStyle
	return &node, err
}

// Marshal returns layouts in the form that [Read] takes.
func Marshal(layouts []*cells.Layout) ([]byte, error) {
	var text bytes.Buffer
	f := file{Version: version}
	for _, l := range layouts {
		if l.Missing != nil {
			fmt.Fprintf(&text, "# Complete this before use: %s.\n", diag.Printable(l.Missing.What))
		}
		out := layout{
			Title: l.Title, Compatibles: l.Compatibles, Counts: l.Counts,
			FollowsMaster: l.FollowsMaster, ClientsFallBack: l.ClientsFallBack, ChannelKey: l.ChannelKey,
		}
		for _, cell := range l.Cells {
			out.Cells = append(out.Cells, cellOf(cell))
		}
		f.Layouts = append(f.Layouts, out)
	}
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := encoder.Encode(f); err != nil {
		return nil, err
	}
	err := encoder.Close()
	return text.Bytes(), err
}

func cellOf(cell cells.Cell) field {
	out := fieldOf(cell.Field)
	out.Hex = cell.Hex && len(cell.Fields) == 0
	for _, f := range cell.AllFields() {
		bits := strconv.Itoa(f.LSB)
		if f.Width > 1 {
			bits += "-" + strconv.Itoa(f.MSB())
		}
		out.Fields = append(out.Fields, fieldOf(f))
		out.Fields[len(out.Fields)-1].Bits = &yaml.Node{Kind: yaml.ScalarNode, Value: bits}
	}
	return out
}

func fieldOf(f cells.Field) field {
	out := field{Name: f.Name, Description: f.Description, Role: f.Role, Min: f.Minimum, Max: f.Maximum, Limit: f.Limit.String()}
	for _, v := range f.Values {
		out.Values = append(out.Values, value{v.Value, v.Name, v.Description})
	}
	return out
}
