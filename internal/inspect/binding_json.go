package inspect

import (
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/dma/cells"
)

type bindingListJSON struct {
	Bindings []layoutJSON `json:"bindings"`
}

type layoutJSON struct {
	Title       string     `json:"title,omitempty"`
	Compatibles []string   `json:"compatibles"`
	CellCounts  []int      `json:"cell_counts"`
	Incomplete  bool       `json:"incomplete,omitempty"`
	Cells       []cellJSON `json:"cells"`
}

type cellJSON struct {
	cellPartJSON
	Optional bool            `json:"optional"`
	Fields   []cellFieldJSON `json:"fields"`
}

type cellFieldJSON struct {
	cellPartJSON
	LSB   int `json:"lsb"`
	Width int `json:"width"`
}

// cellPartJSON is what a cell and a field have in common.
type cellPartJSON struct {
	Name        string          `json:"name"`
	Description string          `json:"description,omitempty"`
	Line        int             `json:"line"`
	Min         string          `json:"min,omitempty"`
	Max         string          `json:"max,omitempty"`
	Limit       string          `json:"limit,omitempty"`
	Values      []cellValueJSON `json:"values"`
}

type cellValueJSON struct {
	Name        string `json:"name"`
	Value       string `json:"value"`
	Description string `json:"description,omitempty"`
}

func bindingsJSON(layouts []*cells.Layout) bindingListJSON {
	list := bindingListJSON{Bindings: []layoutJSON{}}
	for _, l := range layouts {
		out := layoutJSON{Title: l.Title, Compatibles: append([]string{}, l.Compatibles...),
			CellCounts: l.Counts, Incomplete: l.Missing != nil}
		for i, cell := range l.Cells {
			c := cellJSON{cellPartJSON: cellPart(cell.Field), Optional: l.Optional(i), Fields: []cellFieldJSON{}}
			for _, f := range cell.Fields {
				c.Fields = append(c.Fields, cellFieldJSON{cellPart(f), f.LSB, f.Width})
			}
			out.Cells = append(out.Cells, c)
		}
		list.Bindings = append(list.Bindings, out)
	}
	return list
}

func cellPart(f cells.Field) cellPartJSON {
	part := cellPartJSON{Name: f.Name, Description: f.Description, Line: f.Pos.Line, Limit: f.Limit.String(), Values: []cellValueJSON{}}
	if f.Minimum != nil {
		part.Min = numeral.Hex(uint64(*f.Minimum))
	}
	if f.Maximum != nil {
		part.Max = numeral.Hex(uint64(*f.Maximum))
	}
	for _, v := range f.Values {
		part.Values = append(part.Values, cellValueJSON{v.Name, numeral.Hex(v.Value), v.Description})
	}
	return part
}
