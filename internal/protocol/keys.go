package protocol

// keys lists what each kind of mapping may hold. The kinds are named as the definitions
// in docs/schema/description.schema.json are, and a test keeps the two in step.
var keys = map[string][]string{
	"description": {
		"protocol", "version", "description", "byte-order", "timeout", "request", "reply", "status",
		"skip", "sync", "greeting", "module-mask", "faults", "types", "commands",
		"framing", "idle", "refusal", "handshake",
	},
	"const-part":      {"const", "name"},
	"opcode-part":     {"opcode", "plus", "set-bits"},
	"status-part":     {"status"},
	"length-part":     {"length", "plus", "omit-empty"},
	"checksum-part":   {"checksum", "from", "to"},
	"header-part":     {"name", "description", "type", "min", "max", "default", "counter", "broadcast"},
	"echo":            {"echo"},
	"ignore":          {"ignore"},
	"text-literal":    {"text"},
	"escaping":        {"start", "end", "escape", "escaped", "as"},
	"handshake":       {"ack", "nack", "both-ways"},
	"named-checksum":  {"name", "byte-order"},
	"custom-checksum": {"algorithm", "width", "polynomial", "init", "xor-out", "reflect", "byte-order"},
	"status":          {"ack", "nack", "refusals"},
	"sync":            {"send", "repeat", "answered", "tries"},
	"faults":          {"bad-frame", "bad-checksum", "bad-arguments", "unknown-opcode", "unknown-module"},
	"type":            {"name", "description", "type", "values", "fields"},
	"command": {
		"name", "description", "opcode", "arguments", "results", "steps", "answered", "timeout", "timeout-per-item", "resets",
		"request", "reply", "copies", "handshake",
	},
	"command-with-forms": {"name", "description", "opcode", "forms", "request"},
	"form": {
		"name", "description", "arguments", "results", "steps", "answered", "timeout", "timeout-per-item", "resets",
		"reply", "copies", "handshake",
	},
	"send-step":    {"send", "name", "checksum", "frame"},
	"receive-step": {"receive", "name", "checksum", "frame"},
	"value-field":  {"name", "description", "type", "min", "max", "multiple-of"},
	"list-field": {
		"name", "description", "list", "min", "max", "multiple-of", "count", "min-count", "max-count", "count-multiple-of", "until",
	},
	"count-field": {"count-of", "type", "minus-one", "in-bytes", "plus"},
	"const-field": {"const", "type"},
}
