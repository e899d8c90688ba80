package regplan

// FieldsByModel returns the names for each of Model.Fields, and so for the fields of any register with the same layout.
// An entry is nil for a field that gets no Go, such as one past the register's end.
func (r *Register) FieldsByModel() []*Field {
	names, rest := make([]*Field, len(r.Model.Fields)), r.Fields
	for i, f := range r.Model.Fields {
		if len(rest) > 0 && rest[0].Model == f {
			names[i], rest = rest[0], rest[1:]
		}
	}
	return names
}
