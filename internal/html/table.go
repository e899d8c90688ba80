package html

import (
	"crypto/sha256"
	"encoding/json"
)

// table is a JSON list in which equal entries stand once.
type table[T any] struct {
	entries []json.RawMessage
	places  map[[sha256.Size]byte]int
	err     error
}

// add returns the index of an entry.
func (t *table[T]) add(entry T) int {
	data, err := json.Marshal(entry)
	if err != nil {
		t.err = err
	}
	key := sha256.Sum256(data)
	if i, seen := t.places[key]; seen {
		return i
	}
	if t.places == nil {
		t.places = map[[sha256.Size]byte]int{}
	}
	t.places[key] = len(t.entries)
	t.entries = append(t.entries, data)
	return len(t.entries) - 1
}

// MarshalJSON implements [json.Marshaler].
func (t table[T]) MarshalJSON() ([]byte, error) {
	if t.err != nil || t.entries == nil {
		return []byte("[]"), t.err
	}
	return json.Marshal(t.entries)
}
