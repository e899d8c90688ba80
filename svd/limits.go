package svd

// The limits on one SVD, each far above real use: see docs/limits.md.
const (
	maxBits            = 1 << 12
	maxDerivationChain = 1000
	maxClusterDepth    = 16
	// maxRegisters and maxFields count with every array expanded, the latter documented values too.
	maxRegisters = 250_000
	maxFields    = 2_000_000
	// maxWork bounds the effort of resolving, and so the size of the model and of the code made from it.
	// An element or documented value costs 1, as does each 128 bytes of its text.
	maxWork      = 1_000_000
	bytesPerWork = 128
	strayTagCost = 10
)

// extent is the size of a block with its arrays expanded.
type extent struct {
	registers, fields int
	// lastByte is the highest offset in use.
	lastByte uint64
}

// add counts inner a number of times. It saturates, so that nested arrays cannot overflow it.
func (e *extent) add(inner extent, times int, lastByte uint64) {
	e.registers = int(min(int64(e.registers)+int64(max(inner.registers, 1))*int64(times), maxRegisters+1))
	e.fields = int(min(int64(e.fields)+int64(inner.fields)*int64(times), maxFields+1))
	e.lastByte = max(e.lastByte, lastByte)
}

// spend counts work, and stops the resolver once there is too much.
func (r *resolver) spend(n *node, work int) {
	if r.work += work; r.work > maxWork {
		r.exceed(n, "with all that is derived and listed spelt out, the device is over the limit of %d elements", maxWork)
	}
}

// spendOn counts an element, which for a list is declared once for each index.
func (r *resolver) spendOn(n *node, dim *Dim, description string) {
	times := 1
	if !dim.IsArray() {
		times = dim.Len()
	}
	r.spend(n, int(min(int64(times)*int64(1+(len(n.name)+len(description))/bytesPerWork), maxWork+1)))
}

func (r *resolver) exceed(n *node, format string, limit int) {
	if !r.overLimit {
		r.refuse(n, n.Element, format, limit).Fix("look for a wrong <dim> or derivedFrom, or split the file")
	}
	r.overLimit = true
}
