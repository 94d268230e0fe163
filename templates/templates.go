// Package templates holds what sunsheet says and how it looks, as files that
// can be reviewed without reading Go: the wording in each language, the theme, and the page.
package templates

import (
	"embed"
	"io/fs"
)

//go:embed wording/*.toml theme.toml page
var files embed.FS

// Files returns the embedded files. Their names and contents may change in any release.
func Files() fs.FS { return files }
