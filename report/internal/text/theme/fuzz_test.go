package theme

import (
	"regexp"
	"testing"
)

// FuzzColour holds that a colour is six hexadecimal digits, since they go into XML as they are, and that it reads back.
func FuzzColour(f *testing.F) {
	for _, text := range []string{"#1B5E20", "#abc", "rgb(27, 94, 32)", "27;94;320", "navy", "azul marino"} {
		f.Add(text)
	}
	digits := regexp.MustCompile(`^[0-9A-F]{6}$`)
	f.Fuzz(func(t *testing.T, text string) {
		if colour, ok := Parse(text); ok {
			if again, _ := Parse(string(colour)); again != colour || !digits.MatchString(string(colour)) {
				t.Fatalf("got %q, which reads back as %q", colour, again)
			}
		}
	})
}
