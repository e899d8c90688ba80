// Package driver runs both ends of any generated protocol against bytes that were worked out elsewhere.
package driver

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/rand"
	"os"
	"reflect"
	"strings"
	"time"
)

// Case is one command, with its parameters and results as lists of numbers.
type Case struct {
	Method     string
	Parameters []struct {
		Values []int64
		Filled bool
	}
	Results [][]int64
	// Sync brings a server that was reset into step.
	Sync, Host, Device []byte
	// Checks is the number of the handler's checks that come before Method.
	Checks int
	// Use has the values for the client's methods that set a header field.
	Use map[string]int64
	// Error, if set, is in the text of the client's error. The server is then not run.
	Error string
}

// Handle stands for every method of a handler. Result is a pointer, or nil.
type Handle func(method string, result any, parameters ...any)

// Server is what all generated servers have.
type Server interface {
	io.Writer
	Reset() error
	Idle() error
}

type port struct {
	io.Reader
	io.Writer
}

func (port) SetReadTimeout(time.Duration) error { return nil }

// Run prints what goes wrong with the cases in a package's folder.
func Run(folder string, newClient func(io.ReadWriter) any, newServer func(Handle, io.Writer) Server) {
	var cases []Case
	text, err := os.ReadFile(folder + "/cases.json")
	if err != nil || json.Unmarshal(text, &cases) != nil {
		panic("no cases in " + folder)
	}
	random := rand.New(rand.NewSource(1))
	for _, c := range cases {
		expect := func(what string, got, want any) {
			if fmt.Sprint(got) != fmt.Sprint(want) {
				fmt.Printf("%s: %s: %s is %v, want %v\n", folder, c.Method, what, got, want)
			}
		}
		c.runClient(newClient, c.Device, expect)
		if c.Error == "" {
			c.runServer(newServer, random, expect)
		}
		for i := 0; i < 20; i++ {
			c.runClient(newClient, damage(c.Device, random), func(string, any, any) {})
		}
	}
}

func (c Case) runClient(newClient func(io.ReadWriter) any, answers []byte, expect func(string, any, any)) {
	var sent bytes.Buffer
	unread := bytes.NewReader(answers)
	client := reflect.ValueOf(newClient(port{unread, &sent}))
	client.Elem().FieldByName("Quiet").SetInt(0)
	for name, value := range c.Use {
		use := client.MethodByName(name)
		use.Call([]reflect.Value{reflect.ValueOf(value).Convert(use.Type().In(0))})
	}
	method := client.MethodByName(c.Method)
	in := []reflect.Value{reflect.ValueOf(context.Background())}
	for i, p := range c.Parameters {
		in = append(in, reflect.New(method.Type().In(i+1)).Elem())
		if p.Filled {
			set(in[i+1], make([]int64, len(p.Values)))
		} else {
			set(in[i+1], p.Values)
		}
	}
	out := method.Call(in)
	if err := out[len(out)-1]; c.Error == "" {
		expect("the client's error", err, nil)
	} else if !strings.Contains(fmt.Sprint(err), c.Error) {
		expect("the client's error", err, c.Error)
	}
	expect("what the client sent", sent.Bytes(), c.Host)
	expect("what the client left unread", unread.Len(), 0)
	if c.Error != "" {
		return
	}
	for i, p := range c.Parameters {
		expect("a parameter afterwards", get(in[i+1]), p.Values)
	}
	for i, want := range c.Results {
		expect("a result", get(member(out[0], i)), want)
	}
}

func (c Case) runServer(newServer func(Handle, io.Writer) Server, random *rand.Rand, expect func(string, any, any)) {
	var answers bytes.Buffer
	calls, clean := 0, false
	server := newServer(func(method string, result any, parameters ...any) {
		if calls++; !clean || method != c.Method && strings.HasPrefix(method, "Check") {
			return
		}
		expect("the handler's method", method, c.Method)
		for i, p := range c.Parameters {
			if v := reflect.ValueOf(parameters[i]); p.Filled {
				expect("a list to fill", get(v), make([]int64, len(p.Values)))
				for j := range p.Values {
					set(v.Index(j), p.Values[j:])
				}
			} else {
				expect("an argument", get(v), p.Values)
			}
		}
		for i, values := range c.Results {
			set(member(reflect.ValueOf(result).Elem(), i), values)
		}
	}, &answers)
	for i := 0; i <= 50; i++ {
		server.Reset()
		server.Write(c.Sync)
		answers.Reset()
		if calls, clean = 0, i == 50; clean {
			server.Write(c.Host)
		} else {
			server.Write(append(damage(c.Host, random), c.Host...))
		}
		server.Idle()
	}
	expect("what the server sent", answers.Bytes(), c.Device)
	expect("the number of calls", calls, c.Checks+1)
}

// damage returns data with a byte changed, lost or added.
func damage(data []byte, random *rand.Rand) []byte {
	at := random.Intn(len(data) + 1)
	damaged := append([]byte(nil), data[:at]...)
	if random.Intn(3) > 0 {
		damaged = append(damaged, byte(random.Intn(256)))
	}
	if at < len(data) && random.Intn(3) > 0 {
		at++
	}
	return append(damaged, data[at:]...)
}

func member(result reflect.Value, i int) reflect.Value {
	if result.Kind() == reflect.Struct {
		return result.Field(i)
	}
	return result
}

func set(v reflect.Value, values []int64) {
	switch {
	case v.Kind() == reflect.String:
		text := reflect.New(reflect.TypeOf([]byte(nil))).Elem()
		set(text, values)
		v.SetString(string(text.Bytes()))
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), len(values), len(values)))
		for i := range values {
			set(v.Index(i), values[i:])
		}
	case v.Kind() == reflect.Bool:
		v.SetBool(values[0] != 0)
	case v.CanInt():
		v.SetInt(values[0])
	default:
		v.SetUint(uint64(values[0]))
	}
}

func get(v reflect.Value) (values []int64) {
	switch {
	case v.Kind() == reflect.String || v.Kind() == reflect.Slice:
		for i := 0; i < v.Len(); i++ {
			values = append(values, get(v.Index(i))...)
		}
		return values
	case v.Kind() == reflect.Bool:
		return []int64{map[bool]int64{true: 1}[v.Bool()]}
	case v.CanInt():
		return []int64{v.Int()}
	}
	return []int64{int64(v.Uint())}
}
