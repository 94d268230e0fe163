package json

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

func TestAnArrayIsSafeToPrintAndReadsBack(t *testing.T) {
	type item struct{ Name string }
	for _, items := range [][]item{{}, {{"A & B"}, {"\u009b2J \u202e ñ"}}} {
		var text bytes.Buffer
		var written []Element
		array := NewArray(&text)
		for _, it := range items {
			element, err := Encode(it)
			if err != nil {
				t.Fatal(err)
			}
			array.Add(element)
			written = append(written, element)
		}
		if err := array.Close(); err != nil || strings.ContainsAny(text.String(), "\u009b\u202e") {
			t.Errorf("wrote %q, with the error %v", &text, err)
		}
		elements, values, err := Decode[item](&text)
		if err != nil || !slices.Equal(values, items) || !slices.EqualFunc(elements, written, slices.Equal) {
			t.Errorf("read %q as %v, with the error %v", elements, values, err)
		}
	}
}
