package regplan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/svd"
)

// Accessors are the names by which an element, or each of an array or list of them, is reached.
type Accessors struct {
	// Elements has a name for each element of a list, or the one of an element that stands alone. An array has none.
	Elements []string
	// Indexed is the name of the accessor that takes an index, if there is one.
	Indexed string
	// First is the first element's index. The others count up from it, or down if Descending.
	First      int
	Descending bool
	// Count is the number of elements.
	Count int
}

// Index returns the index of the element in place i.
func (a Accessors) Index(i int) int {
	if a.Descending {
		return a.First - i
	}
	return a.First + i
}

// element returns the accessor of one element of a list, as if it stood alone.
func (a Accessors) element(i int) Accessors {
	if a.Elements == nil {
		return Accessors{}
	}
	return Accessors{Elements: a.Elements[i : i+1], Count: 1}
}

// Call returns a call of the accessor for the element in place i, with arguments before and after
// any index, as in "CCR1()", "SMHC(bus, 2)" or "Pin(3, true)".
func (a Accessors) Call(i int, before, after string) string {
	name, args := a.Indexed, []string{before, strconv.Itoa(a.Index(i)), after}
	if a.Elements != nil {
		name, args = a.Elements[i], []string{before, after}
	}
	return name + "(" + strings.Join(slices.DeleteFunc(args, func(arg string) bool { return arg == "" }), ", ") + ")"
}

// Expression returns the Go that reaches a register of a kept instance, such as "usart.USART1(bus).CR1()".
func (p *Plan) Expression(in svd.Instance, l svd.Located) string {
	pkg := p.packageOf[in.Peripheral]
	i := slices.IndexFunc(pkg.Peripherals, func(named *Peripheral) bool { return named.Peripheral == in.Peripheral })
	expression := pkg.Name + "." + pkg.Peripherals[i].Funcs.Call(in.Index, "bus", "")
	for _, element := range l.Clusters {
		expression += "." + pkg.clusters[element.Cluster].Methods.Call(element.Index, "", "")
	}
	return expression + "." + pkg.registers[l.Register].Methods.Call(l.Index, "", "")
}

// stem returns the Go name that stands for all the elements: X for X[%s], and CCRx for CCR%s.
func stem(name string) string {
	if strings.Contains(name, "%s") {
		name = strings.ReplaceAll(strings.TrimSuffix(name, "[%s]"), "%s", "x")
	}
	return naming.Exported(name)
}

// preferredAccessors returns the names that the first count elements would have if nothing clashed.
func preferredAccessors(name string, dim *svd.Dim, count int) Accessors {
	a := Accessors{Count: count}
	if dim.IsArray() {
		a.Indexed = stem(name)
		return a
	}
	a.Elements = make([]string, count)
	for i := range count {
		a.Elements[i] = naming.Exported(dim.Expand(name, i))
	}
	if dim != nil {
		var consecutive bool
		if a.First, a.Descending, consecutive = numbering(dim.Indices[:count]); consecutive {
			a.Indexed = stem(name)
		}
	}
	return a
}

// numbering reports whether indices are numbers that count up or down by one.
func numbering(indices []string) (first int, descending, consecutive bool) {
	for i, index := range indices {
		n, err := strconv.ParseUint(index, 10, 30)
		if i == 0 {
			first = int(n)
		}
		if i == 1 {
			descending = int(n) < first
		}
		if err != nil || int(n) != (Accessors{First: first, Descending: descending}).Index(i) {
			return 0, false, false
		}
	}
	return first, descending, true
}
