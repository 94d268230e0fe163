package formkey

import (
	"strings"
	"testing"
	"unicode/utf8"

	"sunsheet/calc"
	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/text/wording"
)

// FuzzKey holds that a placeholder is refused in few words, or else is a key that any building can fill.
func FuzzKey(f *testing.F) {
	for _, text := range []string{"solar_fraction:1%", " Name ", "occupancy", "occupancy[3]", "solar_fracton", "date:x", "tilt:9"} {
		f.Add(text)
	}
	f.Add("name" + strings.Repeat("_", 56))
	f.Fuzz(func(t *testing.T, placeholder string) {
		key, why := Parse(placeholder)
		if why != nil {
			if text := why.In(wording.Spanish); !utf8.ValidString(text) || len(text) > 500 {
				t.Fatalf("the refusal is %q", text)
			}
			return
		}
		// What follows a key is never passed over.
		if _, why := Parse(placeholder + "?"); why == nil {
			t.Fatalf("%q is taken for %s", placeholder+"?", key.name)
		}
		blank := &calc.Project{}
		alone, words := key.Of(&Building{Record: &result.Record{}, Typed: blank, Used: blank, Language: wording.Spanish})
		if (alone.IsNumber || alone.Text != "") != (words != "") {
			t.Fatalf("alone it is %+v, and in a sentence %q", alone, words)
		}
	})
}
