// Package json writes an indented JSON array one element at a time, and reads it back.
package json

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf8"

	"sunsheet/report/internal/text/printable"
)

const indent = "  "

// Element is an encoded element of an Array.
type Element = json.RawMessage

// Encode makes an Element of a value.
func Encode(value any) (Element, error) {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	e.SetIndent(indent, indent)
	if err := e.Encode(value); err != nil {
		return nil, err
	}
	return escapeControls(bytes.TrimSpace(b.Bytes())), nil
}

// escapeControls escapes the control characters that JSON allows in a string, since the text may be printed.
func escapeControls(text []byte) []byte {
	allowed := func(r rune) bool { return r > '~' && printable.IsControl(r) }
	if !bytes.ContainsFunc(text, allowed) {
		return text
	}
	var out []byte
	for _, r := range string(text) {
		if allowed(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}

// Array writes elements as they come, so that they need not all be in memory.
type Array struct {
	w       io.Writer
	started bool
	err     error
}

// NewArray starts an array, which Close ends.
func NewArray(w io.Writer) *Array { return &Array{w: w} }

// Add appends an element. Close reports a failure to write.
func (a *Array) Add(element Element) {
	before := ",\n"
	if !a.started {
		before, a.started = "[\n", true
	}
	a.write([]byte(before + indent))
	a.write(element)
}

// Close ends the array.
func (a *Array) Close() error {
	if a.started {
		a.write([]byte("\n]\n"))
	} else {
		a.write([]byte("[]\n"))
	}
	return a.err
}

func (a *Array) write(text []byte) {
	if a.err == nil {
		_, a.err = a.w.Write(text)
	}
}

// Decode reads an array back. It returns each element as it was written, and also decoded as a T.
func Decode[T any](r io.Reader) (elements []Element, values []T, err error) {
	if err := json.NewDecoder(r).Decode(&elements); err != nil {
		return nil, nil, err
	}
	values = make([]T, len(elements))
	for i, element := range elements {
		if err := json.Unmarshal(element, &values[i]); err != nil {
			return nil, nil, err
		}
	}
	return elements, values, nil
}

// DecodeEach reads an array as values of T, without ever holding its whole text.
func DecodeEach[T any](r io.Reader) ([]T, error) {
	d := json.NewDecoder(r)
	if _, err := d.Token(); err != nil {
		return nil, err
	}
	var values []T
	for d.More() {
		var value T
		if err := d.Decode(&value); err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}
