// Package theme reads the colours that the report and the workbooks share.
package theme

import (
	"fmt"
	"io/fs"
	"strconv"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"sunsheet/templates"
)

// Colour is six hexadecimal digits: red, green, blue.
type Colour string

// RGB returns the colour's parts, each from 0 to 255.
func (c Colour) RGB() (r, g, b int) {
	n, _ := strconv.ParseUint(string(c), 16, 24) // it comes from the theme or from Parse
	return int(n >> 16), int(n >> 8 & 0xFF), int(n & 0xFF)
}

// Pair is a colour for text and the pale one to put behind it.
type Pair struct{ Strong, Tint Colour }

// Palette names each colour by its job.
type Palette struct {
	Ink, Muted, Primary, Accent Colour
	Rule                        Colour // lines between rows
	Band, Head                  Colour // behind formulas, and behind the headings of columns
	Title, OnTitle, KindOnTitle Colour // behind the title, of its text, and of the line above it
	Entry                       Colour // behind cells that the user types in
	Series                      []Colour
	Neutral, Good, Caution, Bad Pair
}

// Colours returns the embedded palette.
var Colours = sync.OnceValue(func() Palette {
	var p Palette
	data, err := fs.ReadFile(templates.Files(), "theme.toml")
	if err == nil {
		err = toml.Unmarshal(data, &p)
	}
	if err != nil {
		panic(fmt.Sprintf("embedded theme: %v", err))
	}
	return p
})
