package theme

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

var (
	// Three digits need their #, since a spreadsheet drops the zeros that 000123 starts with.
	hexadecimal = regexp.MustCompile(`^(?:#?([0-9A-F]{6})|#([0-9A-F])([0-9A-F])([0-9A-F]))$`)
	decimal     = regexp.MustCompile(`^(?:RGB *\(?)? *(\d{1,3})[,; ]+(\d{1,3})[,; ]+(\d{1,3}) *\)?$`)
)

// Parse reads a colour as #1B5E20, as red, green and blue from 0 to 255, or by its name in CSS or in the wording.
func Parse(text string) (Colour, bool) {
	text = strings.ToUpper(strings.TrimSpace(text))
	if m := hexadecimal.FindStringSubmatch(text); m != nil {
		return Colour(m[1] + m[2] + m[2] + m[3] + m[3] + m[4] + m[4]), true
	}
	if m := decimal.FindStringSubmatch(text); m != nil {
		var parts [3]int
		for i := range parts {
			parts[i], _ = strconv.Atoi(m[i+1]) // they are digits
		}
		return fromRGB(parts[0], parts[1], parts[2]), max(parts[0], parts[1], parts[2]) <= 255
	}
	named, ok := colornames.Map[cssName(fuzzy.Key(text))]
	return fromRGB(int(named.R), int(named.G), int(named.B)), ok
}

// cssName translates a colour's name, or returns it as it is.
func cssName(typed string) string {
	for _, name := range colornames.Names {
		for _, lang := range wording.Languages() {
			if key := "colour.css_" + name; wording.Has(key) && fuzzy.Key(lang.Text(key)) == typed {
				return name
			}
		}
	}
	return typed
}

func fromRGB(r, g, b int) Colour { return Colour(fmt.Sprintf("%02X%02X%02X", r, g, b)) }
