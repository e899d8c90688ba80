package source

// OpenRaw is Open for a file whose bytes are wanted as they are: it unpacks nothing.
func (l Loader) OpenRaw(path string) (*File, error) {
	data, err := l.read(path)
	if err != nil {
		return nil, readError(path, err)
	}
	return l.Adopt(path, data), nil
}
