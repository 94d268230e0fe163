// Package samples holds the sample inputs, so that the page can offer them wherever the program is.
package samples

import (
	"embed"
	"io/fs"
)

//go:embed *.xlsx *.csv
var files embed.FS

// Files returns the embedded files. Their names and contents may change in any release.
func Files() fs.FS { return files }
