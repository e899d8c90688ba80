package release

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var commands = []string{
	"regsmith generate", "regsmith inspect", "regsmith decode", "regsmith lint", "regsmith diff", "regsmith html", "regsmith dmas",
	"regsmith peek", "regsmith poke", "regsmith completion", "stm32load", "stm32load emulate",
}

// flagLine matches a flag in a command's help: its short name, its long name, and its value if it takes one.
var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( [A-Z]\S*)? `)

func TestFlags(t *testing.T) {
	t.Parallel()
	list := func(t *testing.T, v version) listing {
		flags := listing{}
		for _, command := range commands {
			help := v.run(t, ".", append(strings.Fields(command), "--help")...)
			for _, match := range flagLine.FindAllStringSubmatch(string(help), -1) {
				short, long, value := match[1], match[2], match[3]
				flags[item{command, long}] = "takes a value"
				if value == "" {
					flags[item{command, long}] = "takes no value"
				}
				if short != "" {
					flags[item{command, short}] = long
				}
			}
		}
		return flags
	}
	committed(t, "flags.txt", list).requireKept(t, list(t, current(t)))
}

// readerCommands print all that was read from a stored file.
var readerCommands = []string{
	"inspect shapes.svd --patch patch.yaml --patch marks.yaml --json",
	"inspect kiln.yaml --json",
	"inspect sequencer.yaml --json",
	"inspect layout.yaml --json",
	"inspect bindings/router.yaml --json",
}

var otherJSONCommands = []string{
	"inspect builtin:stm32-usart --json",
	"inspect builtin:embedded-pi --json",
	"inspect builtin:pl330 --json",
	"dmas board.dtb --bindings bindings --json",
	"lint shapes.svd --patch patch.yaml --format json",
	"diff shapes.svd shapes.svd --patch patch.yaml --new-patch marks.yaml --format json",
	"peek shapes.svd UNIT[0] --gdb SERVER --json",
}

// listJSON runs commands on the stored samples, and lists what they print. With values, an item is one value in the JSON.
// Without, it is a key, and stands for that key in all elements of a list.
func listJSON(t *testing.T, v version, commands []string, values bool) listing {
	dir, server := storedModule(t).Dir, serveOnes(t)
	found := listing{}
	var walk func(command, path string, value any)
	walk = func(command, path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, member := range value {
				walk(command, path+"."+key, member)
			}
		case []any:
			for i, element := range value {
				if values {
					walk(command, fmt.Sprintf("%s[%d]", path, i), element)
				} else {
					walk(command, path+"[]", element)
				}
			}
		case nil:
		default:
			found[item{command, path}] = fmt.Sprintf("%T", value)
			if values {
				found[item{command, path}] = fmt.Sprintf("%#v", value)
			}
		}
	}
	for _, command := range commands {
		var printed any
		args := strings.Fields("regsmith " + strings.ReplaceAll(command, "SERVER", server))
		require(t, json.Unmarshal(v.run(t, dir, args...), &printed))
		walk(command, "", printed)
	}
	return found
}

func TestJSONKeys(t *testing.T) {
	t.Parallel()
	list := func(t *testing.T, v version) listing {
		return listJSON(t, v, slices.Concat(readerCommands, otherJSONCommands), false)
	}
	committed(t, "json.txt", list).requireKept(t, list(t, current(t)))
}

func TestStoredFilesAreReadWhole(t *testing.T) {
	t.Parallel()
	listJSON(t, released(t), readerCommands, true).requireKept(t, listJSON(t, current(t), readerCommands, true))
}

// serveOnes starts a GDB server for peek, on which every byte of memory is 0x11, and returns its address.
func serveOnes(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer func() { _ = conn.Close() }()
		for reader := bufio.NewReader(conn); ; {
			packet, err := reader.ReadString('#')
			if err != nil {
				return
			}
			_, request, _ := strings.Cut(strings.TrimSuffix(packet, "#"), "$")
			reply := replyTo(request)
			var checksum byte
			for _, b := range []byte(reply) {
				checksum += b
			}
			_, _ = fmt.Fprintf(conn, "+$%s#%02x", reply, checksum) // peek reports a lost reply
		}
	}()
	return listener.Addr().String()
}

func replyTo(request string) string {
	switch {
	case strings.HasPrefix(request, "m"):
		_, length, _ := strings.Cut(request, ",")
		n, _ := strconv.ParseUint(length, 16, 16)
		return strings.Repeat("11", int(n))
	case strings.HasPrefix(request, "D"):
		return "OK"
	case request == "?":
		return "S05"
	}
	return "" // not supported
}
