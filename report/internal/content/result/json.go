package result

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf8"
)

const indent = "  "

// Encode writes the record as an element of an Array.
func (r Record) Encode() (json.RawMessage, error) {
	if r.Warnings == nil {
		r.Warnings = []string{}
	}
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	e.SetIndent(indent, indent)
	if err := e.Encode(r); err != nil {
		return nil, err
	}
	return escapeControls(bytes.TrimSpace(b.Bytes())), nil
}

// IsControl reports whether a character would steer a terminal or reorder its text.
func IsControl(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// escapeControls escapes those that JSON allows in a string, since it may be printed.
func escapeControls(text []byte) []byte {
	allowed := func(r rune) bool { return r > '~' && IsControl(r) }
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

// Array writes encoded records one at a time, so that a batch never holds them all.
type Array struct {
	w       io.Writer
	started bool
	err     error
}

// NewArray starts an array, which is whole once it is closed.
func NewArray(w io.Writer) *Array { return &Array{w: w} }

// Add appends a record. Close reports a failure to write.
func (a *Array) Add(record json.RawMessage) {
	before := ",\n"
	if !a.started {
		before, a.started = "[\n", true
	}
	a.write([]byte(before + indent))
	a.write(record)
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

// Key tells a record from the others of its array.
type Key struct {
	ID   string `json:"id"`
	File string `json:"file"`
}

// Keyed is an encoded record with its Key.
type Keyed struct {
	Key
	JSON json.RawMessage
}

// Decode reads an array back, without reading more of each record than its Key.
func Decode(r io.Reader) ([]Keyed, error) {
	d := json.NewDecoder(r)
	if _, err := d.Token(); err != nil {
		return nil, err
	}
	var records []Keyed
	for d.More() {
		var k Keyed
		if err := d.Decode(&k.JSON); err != nil {
			return nil, err
		}
		if err := json.Unmarshal(k.JSON, &k.Key); err != nil {
			return nil, err
		}
		records = append(records, k)
	}
	return records, nil
}
